import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../src-main/support/collections.ts';
import { checkPlan } from '../../../src-main/planning/check-plan.ts';
import { designExact } from '../../../src-main/planning/exact/exact.ts';
import { exactRefusal } from '../../../src-main/planning/exact/relaxation.ts';
import { buildInstance } from '../../../src-main/planning/network/instance.ts';
import {
  classic,
  pinnedUsers,
  quietRun,
  randomScenario,
  readScenario,
  scenarioOn,
  STM1,
  STM4,
} from '../../support/planning.ts';
import { cheapestByBruteForce } from './brute-force.ts';
import { tinyScenario } from './tiny-scenario.ts';

const SLOW = { timeout: 60_000 };

function exact(scenario, start, run = {}) {
  return designExact(buildInstance(scenario), start, quietRun({ bounded() {}, ...run }));
}

async function expectOptimum(scenario, optimum, start) {
  const bounds = [];
  const result = await exact(scenario, start, { bounded: (bound) => bounds.push(bound) });
  expect(result.status, scenario.name).toBe(optimum === Infinity ? 'impossible' : 'planned');
  if (!result.plan) return;
  expect(checkPlan(scenario, result.plan).faults).toEqual([]);
  expect(result.plan.cost.total, scenario.name).toBeCloseTo(optimum, 4);
  expect(result.lowerBound).toBe(result.plan.cost.total);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(Math.max(...bounds)).toBeLessThan(optimum + 1e-4);
}

const demand = (from, to, mbps, count = 1, duplex = true) => ({ from, to, mbps, count, duplex });

// Each optimum is worked out in the comment above it, beyond 100 a switch and 8 a local access line.
describe('one rule at a time', SLOW, () => {
  const pinned = (links, nodes, demands, rest) => scenarioOn(links, { users: pinnedUsers(nodes), demands, ...rest });
  const cases = {
    // Two trunks have room for the sum, but no two of the connections share one: 3 · 18.
    'packs whole connections on single trunks': [
      pinned('A-B:10', 'AB', [demand('A', 'B', 90, 2), demand('A', 'B', 80), demand('A', 'B', 20)]),
      216 + 54,
    ],
    // One trunk of 18 serves both.
    'loads the two directions apart': [
      pinned('A-B:10', 'AB', [demand('A', 'B', 140, 1, false), demand('B', 'A', 140, 1, false)]),
      216 + 18,
    ],
    // One trunk of 18.
    'builds a path for a demand of no bandwidth': [pinned('A-B:10', 'AB', [demand('A', 'B', 0)]), 216 + 18],
    // An STM-4 at 50 and an STM-1 at 18, against five STM-1.
    'mixes rates': [pinned('A-B:10', 'AB', [demand('A', 'B', 140, 5)], { rates: [STM1, STM4] }), 216 + 68],
    // A triangle of 3 · 18, in which one connection from A to B goes by C.
    'sends the connections of a demand along different paths': [
      pinned('A-B:10 B-C:10 A-C:10', 'ABC', [demand('A', 'B', 70, 3), demand('A', 'C', 79), demand('B', 'C', 79)], {
        switchTypes: [{ id: 'three ports', capacityMbps: 470, cost: 100 }],
      }),
      324 + 54,
    ],
    // The chain has four hops. A tree with three between A and E passes one node by: 3 · 18 + 28.
    'keeps the hop limit': [
      pinned(
        'A-B:10 B-C:10 C-D:10 D-E:10',
        'ABCDE',
        ['AB', 'BC', 'CD', 'DE', 'AE'].map(([a, b]) => demand(a, b, 2)),
        {
          design: { maxHops: 3 },
        },
      ),
      540 + 82,
    ],
    // The direct link holds one trunk, at 18; the other goes round, at 68.
    'takes a detour round a full link': [
      pinned('A-B:10:1 A-C:30:1 C-B:30:1', 'AB', [demand('A', 'B', 140, 2)]),
      216 + 86,
    ],
    // The shortest route, A-C-D-B, leaves no second one. The two round it are 4 km each.
    'protects across a trap': [
      pinned('A-C:1 C-D:1 D-B:1 A-D:3 C-B:3', 'AB', [demand('A', 'B', 2)], { design: { protection: 'trunks' } }),
      216 + 16,
    ],
    // A fourth switch and three trunks of 18, as each user's switch has one port to spare.
    'opens a switch without users': [
      pinned('A-H:10 B-H:10 C-H:10', 'ABC', [demand('A', 'B', 2), demand('B', 'C', 2)], {
        users: pinnedUsers('ABC').map((user) => ({ ...user, ports: 2 })),
        switchTypes: [{ id: 'three ports', capacityMbps: 470, cost: 100 }],
      }),
      348 + 154,
    ],
    // Two transit switches, two local trunks of 8 and one of 18.
    'joins regions through transit switches': [
      pinned('A-B:10', 'AB', [demand('A', 'B', 2)], { design: { levels: 2, maxRegionSize: 1 } }),
      216 + 234,
    ],
    'proves that three connections do not fit two trunks': [
      pinned('A-B:10:2', 'AB', [demand('A', 'B', 90, 2), demand('A', 'B', 80), demand('A', 'B', 20)]),
      Infinity,
    ],
    'builds nothing for nobody': [scenarioOn('A-B:10'), 0],
  };
  for (const [name, [scenario, optimum]] of Object.entries(cases)) test(name, () => expectOptimum(scenario, optimum));
});

test('agrees with brute force on tiny scenarios', SLOW, async () => {
  for (const scenario of range(50).map(tinyScenario)) await expectOptimum(scenario, cheapestByBruteForce(scenario));
});

test('proves the optimum that optima.json gives for small-1', SLOW, async () => {
  const scenario = readScenario('examples/small-1.json');
  await expectOptimum(scenario, 755_440, await classic(scenario));
});

test('is never dearer than classic, and finds no plan where classic proves there is none', SLOW, async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed, { maxNodes: 4, maxUsers: 5, maxDemands: 6 });
    const [heuristic, result] = [await classic(scenario), await exact(scenario)];
    if (heuristic.status === 'impossible') expect(result.status).toBe('impossible');
    if (heuristic.plan) expect(result.plan.cost.total).toBeLessThan(heuristic.plan.cost.total + 1e-4);
    if (!result.plan) return;
    expect(checkPlan(scenario, result.plan).faults).toEqual([]);
    expect(result.lowerBound).toBe(result.plan.cost.total);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('ends with the start and a true bound when stopped, and with no plan when it has no time', SLOW, async () => {
  const scenario = readScenario('examples/small-1.json');
  const start = await classic(scenario);
  let bounded = false;
  const result = await exact(scenario, start, { bounded: () => (bounded = true), stopped: () => bounded });
  expect(result.plan).toBe(start.plan);
  expect(result.lowerBound).toBeGreaterThan(0);
  expect(result.lowerBound).toBeLessThan(755_440);
  expect((await exact(scenario, undefined, { secondsLeft: () => 0 })).status).toBe('not-found');
});

test('refuses a program that is too large, and names its size and the limit', () => {
  const refusal = (name) => exactRefusal(buildInstance(readScenario(`examples/${name}.json`)));
  expect(refusal('metro-42')).toBeNull();
  expect(refusal('hungary-42').message).toMatch(
    /42 candidate nodes .* about [\d,]+ variables, and the limit is 60,000/,
  );
});
