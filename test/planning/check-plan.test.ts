import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { smallPlan, smallScenario, triangle } from '../support/documents.ts';
import { hasShared, sharedPath } from '../support/shared.ts';

/** Prices the changed plan afresh, so that only the rule under test is broken. */
function faultsAfter(change) {
  const { scenario, plan } = triangle();
  change(scenario, plan);
  plan.cost.total = checkPlan(scenario, plan).cost?.total ?? 0;
  return checkPlan(scenario, plan).faults.map(({ message }) => message);
}

const switchAt = (id, node, role = 'access') => ({ id, node, type: 'small', role });

function twoLevels(scenario, plan) {
  scenario.design.levels = 2;
  for (const item of plan.switches) item.parent = 'X';
  plan.switches.push(switchAt('X', 'B', 'transit'));
}

function detour(scenario, plan) {
  plan.switches.push(switchAt('SA', 'A'));
  plan.trunks = [
    { id: 'T1', a: 'SB', b: 'SA', rate: 'STM-4', route: ['AB'] },
    { id: 'T2', a: 'SC', b: 'SA', rate: 'STM-4', route: ['CA'] },
  ];
  plan.pvcs[0].trunks = ['T1', 'T2'];
}

function opposingDemand(scenario, plan, duplex) {
  scenario.demands.push({ from: 'c', to: 'a', mbps: 500, duplex });
  plan.pvcs.push({ demand: 1, count: 1, trunks: ['T'] });
}

test.each([
  ['as it is', () => {}],
  ['with two levels', twoLevels],
  ['with a two-hop path', detour],
  ['with each direction of a trunk loaded apart', (s, p) => opposingDemand(s, p, false)],
  ['with a trunk and a link exactly full', (s) => ((s.demands[0].mbps = 299.52), (s.links[1].vc4 = 4))],
  ['with protected trunks', (s, p) => ((s.design.protection = 'trunks'), (p.trunks[0].protectionRoute = ['AB', 'CA']))],
])('the triangle plan is valid %s', (_name, change) => {
  expect(faultsAfter(change)).toEqual([]);
});

test.each([
  ['Trunk "T" names SDH link "Z", which does not exist.', (s, p) => (p.trunks[0].route = ['Z'])],
  ['A PVC names demand 10, which does not exist.', (s, p) => (p.pvcs[0].demand = 9)],
  ['Trunk "T" is listed twice.', (s, p) => p.trunks.push({ ...p.trunks[0] })],
  ['Switch "S2" is a second access switch at node "B".', (s, p) => p.switches.push(switchAt('S2', 'B'))],
  ['Switch "SB" is at "B", which is not a candidate node.', (s) => (s.nodes[1].candidate = false)],
  ['Switch "X" has the role transit in a one-level design.', (s, p) => p.switches.push(switchAt('X', 'A', 'transit'))],
  ['Switch "SA" has no transit parent.', (s, p) => (twoLevels(s, p), p.switches.push(switchAt('SA', 'A')))],
  [
    'The region of "X" has 2 access switches; the limit is 1.',
    (s, p) => (twoLevels(s, p), (s.design.maxRegionSize = 1)),
  ],
  [
    'Trunk "T" joins two regions at an access switch.',
    (s, p) => (twoLevels(s, p), p.switches.push(switchAt('Y', 'C', 'transit')), (p.switches[1].parent = 'Y')),
  ],
  ['User "a" is on transit switch "X".', (s, p) => (twoLevels(s, p), (p.access[0].switch = p.trunks[0].a = 'X'))],
  ['User "c" has 0 access lines instead of one.', (s, p) => p.access.pop()],
  ['User "a" is pinned to "A" but homed at "B".', (s) => (s.users[0].switchAt = 'A')],
  ['User "a", access line: its route does not lead from "A" to "B".', (s, p) => (p.access[0].route = ['CA'])],
  ['Trunk "T": its route does not lead from "B" to "C".', (s, p) => (p.trunks[0].route = ['AB', 'AB', 'BC'])],
  ['Trunk "T": it has no protection route.', (s) => (s.design.protection = 'trunks')],
  [
    'User "a", access line: it has no protection route.',
    (s, p) => ((s.design.protection = 'all'), (p.trunks[0].protectionRoute = ['AB', 'CA'])),
  ],
  ['Trunk "T": its protection route does not lead from "B" to "C".', (s, p) => (p.trunks[0].protectionRoute = ['AB'])],
  ['Trunk "T": its two routes share SDH link "BC".', (s, p) => (p.trunks[0].protectionRoute = ['BC'])],
  ['Demand 1 (a → c): 1 of 2 connections routed.', (s, p) => (p.pvcs[0].count = 1)],
  ['Demand 1 (a → c): a PVC has the count 0.', (s, p) => p.pvcs.push({ ...p.pvcs[0], count: 0 })],
  ['Demand 1 (a → c): its trunks do not lead from switch "SB" to switch "SC".', (s, p) => (p.pvcs[0].trunks = [])],
  ['Demand 1 (a → c): it crosses 2 trunks; the limit is 1.', (s, p) => (detour(s, p), (s.design.maxHops = 1))],
  [
    'Switch "SC", for its ports, needs 1,244.16 Mbit/s and has 1,000 Mbit/s: 244.16 Mbit/s short.',
    (s) => (s.switchTypes[0].capacityMbps = 1000),
  ],
  [
    'Trunk "T", from "SB", needs 200 Mbit/s and has 149.76 Mbit/s: 50.24 Mbit/s short.',
    (s) => (s.design.maxUtilisation = 0.25),
  ],
  [
    'Trunk "T", from "SB", needs 700 Mbit/s and has 599.04 Mbit/s: 100.96 Mbit/s short.',
    (s, p) => opposingDemand(s, p, true),
  ],
  ['SDH link "AB" needs 2 VC-4 and has 1 VC-4: 1 VC-4 short.', (s) => (s.links[0].vc4 = 1)],
  ['cost.trunks is 146, but the plan says 1.', (s, p) => (p.cost.trunks = 1)],
  ['The lower bound, 3,000, exceeds the cost.', (s, p) => (p.lowerBound = 3000)],
])('%s', (message, change) => {
  expect(faultsAfter(change)).toEqual([message]);
});

test('a wrong total is a broken rule', () => {
  const { scenario, plan } = triangle();
  plan.cost.total = 2000;
  expect(checkPlan(scenario, plan).faults).toMatchObject([
    { message: 'cost.total is 2,221, but the plan says 2,000.' },
  ]);
});

const pick = (items, n) => items[n % items.length];
const MUTATIONS = [
  (s, p, i, j) => (pick(p.switches, i).type = pick(s.switchTypes, j).id),
  (s, p, i, j) => (pick(p.switches, i).node = pick(s.nodes, j).id),
  (s, p, i, j) => p.switches.push({ ...p.switches[0], id: `extra${j % 2}`, node: pick(s.nodes, i).id }),
  (s, p, i, j) => (pick(p.access, i).switch = pick(p.switches, j).id),
  (s, p, i, j) => pick(p.access, i).route.push(pick(s.links, j).id),
  (s, p, i, j) => (pick(p.trunks, i).rate = pick(s.rates, j).id),
  (s, p, i) => pick(p.trunks, i).route.reverse(),
  (s, p, i, j) => (pick(p.trunks, i).protectionRoute = [pick(s.links, j).id]),
  (s, p, i, j) => p.trunks.push({ ...pick(p.trunks, i), id: `spare${j % 2}` }),
  (s, p, i, j) => (pick(p.pvcs, i).trunks = [pick(p.trunks, j).id]),
  (s, p, i, j) => (pick(p.pvcs, i).count = j % 4),
  (s, p, i, j) => (pick(s.demands, i).mbps = j % 80),
  (s, p, i) => (pick(s.demands, i).duplex = false),
  (s, p, i, j) => (pick(s.links, i).vc4 = j % 5),
  (s, p, i) => (pick(s.nodes, i).candidate = false),
  (s, p, i, j) => (pick(s.users, i).switchAt = pick(s.nodes, j).id),
  (s, p, i, j) => (pick(s.users, i).ports = 1 + (j % 4)),
  (s, p, i) => (s.design.maxUtilisation = 1 - (i % 50) / 100),
  (s, p, i) => (s.design.maxHops = 1 + (i % 2)),
];

const REFERENCE_VERDICTS = `
import json, runpy, sys
check = runpy.run_path(sys.argv[1])["check"]
print(json.dumps([not check(scenario, plan)[1] for scenario, plan in json.load(sys.stdin)]))`;

test.skipIf(!hasShared)('agrees with the independent checker, check_plan.py, on 600 mutated plans', () => {
  const mutations = fc.array(fc.tuple(fc.constantFrom(...MUTATIONS), fc.nat(999), fc.nat(999)), {
    minLength: 1,
    maxLength: 2,
  });
  const cases = fc.sample(mutations, { seed: 1, numRuns: 600 }).map((steps) => {
    const [scenario, plan] = [smallScenario(), smallPlan()];
    for (const [mutate, i, j] of steps) mutate(scenario, plan, i, j);
    return [scenario, { ...plan, lowerBound: null, cost: { total: checkPlan(scenario, plan).cost?.total ?? 0 } }];
  });
  const args = ['-c', REFERENCE_VERDICTS, sharedPath('tools/check_plan.py')];
  const expected = JSON.parse(execFileSync('python3', args, { input: JSON.stringify(cases), encoding: 'utf8' }));
  expect(cases.map(([scenario, plan]) => checkPlan(scenario, plan).faults.length === 0)).toEqual(expected);
  for (const verdict of [true, false])
    expect(expected.filter((valid) => valid === verdict).length).toBeGreaterThan(100);
});
