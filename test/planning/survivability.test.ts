import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { designSurvivable } from '../../src-main/planning/classic/survivable.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { snapshot, toPlan } from '../../src-main/planning/network/layout.ts';
import { Network } from '../../src-main/planning/network/network.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { obstacles } from '../../src-main/planning/rules/index.ts';
import { movesFor } from '../../src-main/planning/search/moves/index.ts';
import { PenaltyManager } from '../../src-main/planning/search/penalty-manager.ts';
import { Trial } from '../../src-main/planning/search/trial.ts';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import { pinnedUsers, quietRun, readScenario, scenarioOn, survivableScenario } from '../support/planning.ts';
import { failureFaults } from '../support/survival.ts';

const MENTOR = { alpha: 0.5, minUtilisation: 0.8 };
const ring = () => readScenario('test/fixtures/ring-restored.json');
const ringPlan = () => JSON.parse(readFileSync('test/fixtures/ring-restored.plan.json', 'utf8'));
const messages = (scenario, plan) => checkPlan(scenario, plan).faults.map(({ message }) => message);
const duplex = (pairs, mbps) => pairs.split(' ').map(([from, to]) => ({ from, to, mbps, duplex: true }));

async function design(scenario, method = 'search', iterations = 3000) {
  let plan;
  const run = quietRun({ improved: (found) => (plan = found) });
  return (await designInThread(buildInstance(scenario), { ...MENTOR, method, lead: true, iterations }, run)) ?? plan;
}

/** A valid start, from scenarios whose switches and links have room. */
async function randomStart(seed) {
  const scenario = survivableScenario(seed, { maxNodes: 7, maxUsers: 8, maxDemands: 12 });
  scenario.switchTypes.push({ id: 'huge', capacityMbps: 40_000, cost: 500 });
  Object.assign(scenario.design, { maxHops: null, protection: seed % 4 ? 'none' : 'access' });
  const instance = buildInstance(scenario);
  const start = await designSurvivable(instance, MENTOR, quietRun());
  fc.pre(start.status === 'planned');
  return { scenario, instance, ...start };
}

test('the check passes the worked ring, and names what each change to it breaks', () => {
  const broken = (change) => {
    const [scenario, plan] = [ring(), ringPlan()];
    change(scenario, plan);
    return messages(scenario, plan);
  };
  expect(broken(() => {})).toEqual([]);
  expect(broken((_, plan) => delete plan.pvcs[0].backups)).toEqual([
    'Demand 1 (a → b) has no backup for when SDH link "AB" fails.',
  ]);
  expect(
    broken((scenario, plan) => Object.assign(scenario.demands[0], { restore: !delete plan.pvcs[0].backups })),
  ).toEqual([]);
  // With AB cut, T2 carries b–c, a–b and d–b: 130 of 119.81 Mbit/s.
  expect(broken(({ design }) => (design.maxUtilisationAfterFailure = 0.8))).toContain(
    'When SDH link "AB" fails, trunk "T2" needs 130 Mbit/s and has 119.81 Mbit/s: 10.19 Mbit/s short.',
  );
  expect(broken(({ links }) => (links[2].risks = links[3].risks = ['duct']))).toEqual([
    'User "d": its access line and its standby line share the risk "duct".',
  ]);
  expect(broken(({ users }) => (users[0].dualHomed = true))).toEqual([
    'User "a" is dual-homed, but has no standby line.',
  ]);
});

test('backups share spare capacity: a ring of four carries its neighbours on four trunks, where 1+1 goes all the way round', async () => {
  const rest = { users: pinnedUsers('ABCD'), demands: duplex('AB BC CD DA', 70) };
  const on = (rules) => design(scenarioOn('A-B:10 B-C:10 C-D:10 D-A:10', { ...rest, design: rules }));
  // Each trunk has 70 working and 70 spare for any of the other three.
  expect((await on({ restoration: 'links' })).cost.trunks).toBe(4 * (10 + 8));
  expect((await on({ protection: 'trunks' })).cost.trunks).toBe(3 * (40 + 8));
});

test('traffic that may be dropped needs no spare', async () => {
  const demands = [{ from: 'A', to: 'B', mbps: 100, restore: false }];
  const plan = await design(
    scenarioOn('A-B:10 B-C:10 C-A:10', { users: pinnedUsers('AB'), demands, design: { restoration: 'links' } }),
  );
  expect(plan.trunks).toHaveLength(1);
});

test('a second trunk takes the long way round a shared duct, and a bridge is left as it is', async () => {
  const rest = { users: pinnedUsers('ABE'), demands: duplex('AB AE', 10), design: { restoration: 'links' } };
  const scenario = scenarioOn('A-B:10 A-C:6 C-B:6 A-D:50 D-B:50 B-E:7', rest);
  scenario.links[0].risks = scenario.links[1].risks = ['duct'];
  for (const method of ['classic', 'search']) {
    const plan = await design(scenario, method);
    expect(failureFaults(scenario, plan)).toEqual([]);
    expect(plan.trunks.flatMap(({ route }) => route)).toContain('A-D');
    if (method === 'search') expect(plan.cost.trunks).toBe(10 + 100 + 7 + 3 * 8);
  }
});

test('with two levels, a region survives the loss of its transit switch through a standby parent', async () => {
  const rules = { restoration: 'nodes', levels: 2, maxRegionSize: 2 };
  const scenario = scenarioOn('A-B:1 B-C:9 C-D:1 D-A:9', {
    users: pinnedUsers('ABCD'),
    demands: duplex('AB AC AD BC BD CD', 10),
    design: rules,
  });
  const plan = await design(scenario);
  expect(failureFaults(scenario, plan)).toEqual([]);
  expect(plan.switches.some(({ standbyParent }) => standbyParent)).toBe(true);
});

test('node-diverse trunks meet at a switch on the node that all routes pass', async () => {
  const rest = {
    users: pinnedUsers('AC'),
    demands: duplex('AC', 1),
    design: { protection: 'trunks', diversity: 'node' },
  };
  const plan = await design(scenarioOn('A-B:1 A-D:1 D-B:1 B-C:1 B-E:1 E-C:1', rest), 'classic');
  expect(plan.switches.map(({ node }) => node).sort()).toEqual(['A', 'B', 'C']);
});

test('what rules out dual homing or diverse protection is named', async () => {
  const cause = async (links, rest, change = () => {}) => {
    const scenario = scenarioOn(links, { users: pinnedUsers('AC'), demands: duplex('AC', 1), ...rest });
    change(scenario);
    const { status, diagnostics } = await design(scenario, 'classic');
    return `${status}: ${diagnostics[0].message}`;
  };
  const bowTie = 'A-B:1 A-D:1 D-B:1 B-C:1 B-E:1 E-C:1';
  const nodeDiverse = { design: { protection: 'trunks', diversity: 'node' } };
  expect(await cause(bowTie, nodeDiverse, ({ nodes }) => (nodes[1].candidate = false))).toMatch(
    /^impossible: .* passes node "B"/,
  );
  expect(
    await cause(
      bowTie,
      { design: { protection: 'trunks' } },
      ({ links }) => (links[0].risks = links[1].risks = ['tunnel']),
    ),
  ).toMatch(/^impossible: .* shares the risk "tunnel"/);
  const spur = { users: [{ id: 'A', node: 'A', rate: 'STM-1', dualHomed: true }], demands: [] };
  expect(await cause('A-B:1 B-C:1', spur, ({ nodes }) => (nodes[0].candidate = false))).toMatch(
    /^impossible: The user "A" cannot be dual-homed/,
  );
});

test('whatever moves are kept or undone, the network, the plan check and failing every element agree', async () => {
  const weights = { usageShare: 0.5, trunkPenalty: 2, typePenalty: 2, portPenalty: 5, linkPenalty: 2, pathPenalty: 2 };
  const seen = { valid: 0, invalid: 0 };
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const { scenario, instance, layout } = await randomStart(seed);
    const network = new Network(instance, layout, new PenaltyManager(instance, layout, weights));
    const trial = new Trial(network, seededRandom(seed));
    trial.ceiling = Infinity;
    for (let step = 0; step < 60; step++) {
      const [move] = pick(trial.random, movesFor(network));
      const { energy } = network;
      if (move(trial) && trial.settle() && trial.random() < 0.7) network.keep();
      else {
        network.undo();
        expect(network.energy).toBeCloseTo(energy, 6);
      }
      const plan = toPlan(instance, snapshot(network), 'search');
      const faults = messages(scenario, plan);
      expect(faults.filter((message) => !/ short\.$|has no backup/.test(message))).toEqual([]);
      // The search holds working loads to the limit after a failure, even where every failure would lighten them.
      if (network.valid || (scenario.design.maxUtilisationAfterFailure ?? 1) === 1)
        expect(network.valid).toBe(faults.length === 0);
      expect(network.cost).toBeCloseTo(plan.cost.total, 6);
      if (step % 4 === 0)
        expect(failureFaults(scenario, plan).length > 0).toBe(faults.some((message) => / fails/.test(message)));
      seen[network.valid ? 'valid' : 'invalid']++;
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(100);
});

test('an edit that changes nothing keeps a survivable plan as it is', async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const { scenario, plan } = await randomStart(seed);
    const edited = await editPlan({ scenario, plan, edits: [] });
    expect(edited.faults).toEqual([]);
    expect(edited.plan.cost.total).toBeLessThanOrEqual(plan.cost.total + 1e-6);
    expect(failureFaults(scenario, edited.plan)).toEqual([]);
  });
  await fc.assert(property, { seed: 3, numRuns: 30 });
});

test('hand edits keep the backups, find new ones, or say which are lost', async () => {
  const edit = (plan, ...edits) => editPlan({ scenario: ring(), plan, edits });
  expect((await edit(ringPlan())).plan.pvcs).toEqual(ringPlan().pvcs);
  const open = await edit(ringPlan(), { op: 'remove-trunk', trunk: 'T3' });
  expect(open.faults.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/has no backup for when SDH link "AB" fails/),
  );
  const closed = await edit(
    open.plan,
    { op: 'add-trunk', a: 'A', b: 'C', rate: 'STM-1' },
    { op: 'add-trunk', a: 'A', b: 'C', rate: 'STM-1' },
  );
  expect(closed.faults).toEqual([]);
  const swapped = await edit(ringPlan(), { op: 'rehome', user: 'd', switch: 'C' });
  expect(swapped.faults).toEqual([]);
  expect(swapped.plan.access[3]).toEqual({
    user: 'd',
    switch: 'C',
    route: ['CD'],
    standby: { switch: 'A', route: ['DA'] },
  });
  const moved = await edit(ringPlan(), { op: 'set-standby', user: 'd', switch: 'B' });
  expect(moved.plan.access[3].standby).toEqual({ switch: 'B', route: ['CD', 'BC'] });
});

test('a standby line is not moved to a switch that no diverse route reaches', async () => {
  const scenario = ring();
  for (const link of scenario.links.slice(0, 2)) link.risks = ['Duct'];
  scenario.links[3].risks = ['Duct'];
  const edits = [{ op: 'set-standby', user: 'd', switch: 'B' }];
  await expect(editPlan({ scenario, plan: ringPlan(), edits })).rejects.toThrow('cannot have a standby line to "B"');
});

test('a broken rule gives the place of a failure where nodes have names', async () => {
  const scenario = ring();
  scenario.nodes[0].name = 'Ashby';
  const { faults } = await editPlan({ scenario, plan: ringPlan(), edits: [{ op: 'remove-trunk', trunk: 'T3' }] });
  expect(faults.map(({ message }) => message).join()).toContain('when SDH link "AB" (Ashby – B) fails');
});

test('a dual-homed user at the end of a spur needs room on it for a line and a trunk', async () => {
  const spur = (vc4) => {
    const scenario = ring();
    scenario.nodes.push({ id: 'E', x: -10, y: 10 });
    scenario.links.push({ id: 'DE', a: 'D', b: 'E', km: 10, vc4 });
    scenario.users.push({ id: 'e', node: 'E', rate: 'STM-1', dualHomed: true });
    scenario.demands = duplex('de', 10);
    return scenario;
  };
  const thin = await designSurvivable(buildInstance(spur(1)), MENTOR, quietRun());
  expect(thin.status).toBe('impossible');
  expect(thin.diagnostics[0].message).toMatch(/user "e".*link "DE".*has 1 VC-4.*need 2 VC-4/);
  expect(obstacles(buildInstance(spur(2)))).toEqual([]);
});
