import { expect, test } from 'vitest';
import { seededRandom } from '../../src-main/support/random.ts';
import { evaluatePlan } from '../../src-main/performance/evaluate.ts';
import { designToTarget } from '../../src-main/performance/target/to-target.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { BURSTY, lineScenario, planned } from '../support/performance.ts';
import { classic, pinnedUsers, randomScenario, scenarioOn } from '../support/planning.ts';

async function toTarget({ scenario, plan }) {
  let last;
  await designToTarget(
    scenario,
    plan,
    { alpha: 0.5, minUtilisation: 0.8, iterations: 500 },
    {
      random: seededRandom(1),
      stopped: () => false,
      stage() {},
      startClock: () => () => Infinity,
      improved: (plan, diagnostics) => (last = { plan, diagnostics }),
    },
  );
  expect(checkPlan(scenario, last.plan).faults).toEqual([]);
  return last;
}

const heavyThenLight = [
  { from: 'A', to: 'B', count: 10, onOff: BURSTY },
  { from: 'B', to: 'C', mbps: 140 },
];

test('only the failing trunk is doubled, and the report has the price', async () => {
  const start = await planned(lineScenario(heavyThenLight, 600));
  const { plan, diagnostics } = await toTarget(start);
  expect(plan.trunks.map(({ a, b }) => [a, b].sort().join('')).sort()).toEqual(['AB', 'AB', 'BC']);
  // By hand: an STM-1 over 100 km costs 108.
  expect(plan.cost.total - plan.targets.baseCost).toBe(108);
  expect(plan.targets).toMatchObject({ met: true, baseCost: start.plan.cost.total, upgradedSwitches: [] });
  expect(evaluatePlan(start.scenario, plan).meetsTargets).toBe(true);
  expect(diagnostics).toEqual([]);
});

test('a plan that meets its targets is left alone', async () => {
  const start = await planned(lineScenario(heavyThenLight, 20_000));
  const { plan } = await toTarget(start);
  expect(plan).toEqual({ ...start.plan, targets: expect.objectContaining({ met: true, tightenedPorts: 0 }) });
});

test('a switch with larger buffers is bought where that is cheaper than a trunk', async () => {
  const switchTypes = [
    { id: 'plain', capacityMbps: 100_000, cost: 100, bufferCells: 600 },
    { id: 'deep', capacityMbps: 100_000, cost: 130, bufferCells: 20_000 },
  ];
  const { plan } = await toTarget(await planned(lineScenario(heavyThenLight, 600, { switchTypes })));
  expect(plan.targets).toMatchObject({ met: true, upgradedSwitches: ['A'] });
  expect(plan.cost.total - plan.targets.baseCost).toBe(30);
});

test("a user's port that fails is named with its remedy, and the trunks are mended all the same", async () => {
  const start = await planned(lineScenario(heavyThenLight, 600, { users: pinnedUsers('ABC') }));
  const { plan, diagnostics } = await toTarget(start);
  expect(plan.targets.met).toBe(false);
  expect(diagnostics).toMatchObject([{ subjects: [{ kind: 'user', id: 'B' }] }]);
  expect(diagnostics[0].remedy).toMatch(/or a buffer of [\d,]+ cells/);
  const failing = evaluatePlan(start.scenario, plan).ports.filter(({ status }) => status !== 'meets');
  expect(failing.map(({ user }) => user)).toEqual(['B']);
});

test("a trunk within its even share is tightened where that makes up for a user's port", async () => {
  const mixed = (loss) => [
    { from: 'A', to: 'B', count: 8, onOff: { ...BURSTY, loss } },
    { from: 'A', to: 'C', count: 1, onOff: { ...BURSTY, loss: 0.1 } },
    { from: 'C', to: 'B', count: 1, onOff: { ...BURSTY, peakMbps: 36, meanMbps: 9, loss: 0.1 } },
  ];
  const users = pinnedUsers('ABC').map((user) => ({ ...user, rate: user.id === 'B' ? 'STM-1' : 'STM-4' }));
  const loose = await planned(lineScenario(mixed(1e-3), 600, { users }));
  const { ports, demands } = evaluatePlan(loose.scenario, loose.plan);
  const [trunk, user] = demands[0].ports.map((p) => ports[p].lossProbability);
  const loss = user + 0.9 * trunk;
  expect(trunk).toBeLessThan(loss / 2);
  const { plan } = await toTarget(await planned(lineScenario(mixed(loss), 600, { users })));
  expect(plan.targets.met).toBe(true);
});

test('a demand that a detour makes late gets a direct trunk', async () => {
  // By hand: 200 km by way of B take 1 ms, and the direct 150 km take 0.75 ms.
  const { nodes, links } = scenarioOn('A-B:100 B-C:100 A-C:150');
  const demands = [
    { from: 'A', to: 'B', mbps: 50 },
    { from: 'B', to: 'C', mbps: 50 },
    { from: 'A', to: 'C', onOff: { ...BURSTY, delayMs: 0.9 } },
  ];
  const start = await planned(lineScenario(demands, 600, { nodes, links }));
  expect(evaluatePlan(start.scenario, start.plan)).toMatchObject({ failingPorts: 0, failingDemands: 1 });
  const { plan } = await toTarget(start);
  expect(plan.targets.met).toBe(true);
  expect(evaluatePlan(start.scenario, plan).demands[2].propagationMs).toBe(0.75);
});

test('random scenarios keep every rule, and the report agrees with a fresh evaluation', async () => {
  let tightened = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const drawn = randomScenario(seed, { maxNodes: 6, maxUsers: 8, maxDemands: 12 });
    const scenario = {
      ...drawn,
      switchTypes: drawn.switchTypes.map((type, t) => ({ ...type, bufferCells: 200 * (t + 1) })),
      demands: drawn.demands.map(({ from, to, duplex }) => ({ from, to, duplex, count: 3, onOff: BURSTY })),
      design: { ...drawn.design, allocation: 'effective' },
    };
    const { plan } = await classic(scenario);
    if (!plan) continue;
    const { plan: result } = await toTarget({ scenario, plan });
    const { meetsTargets, failingDemands } = evaluatePlan(scenario, result, { buffers: false });
    expect(result.targets.met).toBe(meetsTargets);
    expect(result.targets.rounds.at(-1)).toMatchObject({ cost: result.cost.total, failingDemands });
    tightened += result.targets.tightenedPorts;
  }
  expect(tightened).toBeGreaterThan(0);
});
