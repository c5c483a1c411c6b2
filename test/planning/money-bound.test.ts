import { expect, test } from 'vitest';
import { gapText } from '../../src-main/model/bound.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { designExact } from '../../src-main/planning/exact/exact.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { range } from '../../src-main/support/collections.ts';
import { design } from '../support/design.ts';
import { everyBound, restated, tinyWithMoney } from '../support/money.ts';
import { inServiceOn, pinnedUsers, quietRun, readScenario, scenarioOn } from '../support/planning.ts';
import { cheapestByBruteForce } from './exact/brute-force.ts';

/** More seeds are tried with MONEY_SEEDS=first,count. */
const [FIRST_SEED, SEEDS] = (process.env.MONEY_SEEDS ?? '1,40').split(',').map(Number);
const SLOW = { timeout: 3_000 * SEEDS };

test('with every kind of price, exact finds the optimum of brute force and no bound passes it', SLOW, async () => {
  const shares = [];
  for (const seed of range(SEEDS).map((i) => FIRST_SEED + i)) {
    const scenario = await tinyWithMoney(seed);
    const optimum = cheapestByBruteForce(scenario);
    const { status, plan, lowerBound } = await designExact(buildInstance(scenario), undefined, quietRun());
    expect(status, `seed ${seed}`).toBe(optimum === Infinity ? 'impossible' : 'planned');
    if (!plan) continue;
    expect(checkPlan(scenario, plan).faults).toEqual([]);
    expect(plan.cost.total, `seed ${seed}`).toBeCloseTo(optimum, 4);
    expect(lowerBound, `seed ${seed}`).toBe(plan.cost.total);
    const bound = await everyBound(scenario, plan, 600);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum * (1 + 1e-9));
    expect((await design(scenario, 'search', 500)).cost, `seed ${seed}`).toBeGreaterThan(optimum - 1e-6);
    shares.push(optimum ? bound / optimum : 1);
  }
  expect(shares.length).toBeGreaterThan(SEEDS / 2);
  expect(shares.sort((a, b) => a - b)[shares.length >> 1]).toBeGreaterThan(0.95);
});

test('a trunk in service covers one trunk, and takes the capacity of its own route', async () => {
  const scenario = scenarioOn('A-B:10:1 A-C:40:1 C-B:40:1', {
    users: pinnedUsers('AB'),
    demands: [{ from: 'A', to: 'B', mbps: 140, count: 3 }],
  });
  scenario.links[0].expansion = { vc4: 1, cost: 500 };
  const grown = inServiceOn(scenario, {
    switches: [...'AB'].map((node) => ({ id: node, node, type: 'large', role: 'access' })),
    access: [...'AB'].map((user) => ({ user, switch: user, route: [] })),
    trunks: [{ id: 'T', a: 'A', b: 'B', rate: 'STM-1', route: ['A-C', 'C-B'] }],
  });
  // The way round is full with the trunk that is kept. Two more cost 18 each, and one of them a step of 500.
  const { plan, lowerBound } = await designExact(buildInstance(grown), undefined, quietRun());
  expect([plan.cost.total, lowerBound]).toEqual([536, 536]);
  // The bound that counts expansions misses the 8 that each new trunk costs apart from its links.
  expect(await everyBound(grown, plan, 600)).toBeCloseTo(520, 2);
});

test.each(['search', 'exact'])('%s ends at once on an unchanged network without running costs', async (method) => {
  const metro = readScenario('examples/metro-42.json');
  const scenario = inServiceOn(metro, (await design(metro, 'classic')).plan);
  // So many moves would never end.
  const { cost, bound } = await design(scenario, method, 1e12);
  expect([cost, bound, gapText(cost, bound)]).toEqual([0, 0, 'proven optimal']);
});

test.each([
  ['site', 'search'],
  ['link', 'exact'],
  ['yearly', 'exact'],
])('the optimum of small-1 is proven again with %s prices, by %s', { timeout: 120_000 }, async (kind, method) => {
  const scenario = parseScenario(restated(readScenario('examples/small-1.json'), kind));
  const found = { cost: Infinity, bound: 0 };
  const run = quietRun({
    improved: ({ cost }) => (found.cost = Math.min(found.cost, cost.total)),
    bounded: (bound) => (found.bound = Math.max(found.bound, bound)),
  });
  await designInThread(
    buildInstance(scenario),
    { method, alpha: 0.5, minUtilisation: 0.8, lead: true, threads: 2 },
    run,
  );
  expect(found.cost).toBeCloseTo(755_440, 3);
  expect(gapText(found.cost, found.bound)).toBe('proven optimal');
});
