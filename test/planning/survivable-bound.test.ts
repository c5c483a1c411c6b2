import { expect, test } from 'vitest';
import { lowerBound } from '../../src-main/planning/bound/lower-bound.ts';
import { startProof } from '../../src-main/planning/bound/proof.ts';
import { proveFurther } from '../../src-main/planning/bound/prove-further.ts';
import { relaxedInstance } from '../../src-main/planning/bound/relaxed-instance.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { design } from '../support/design.ts';
import { pinnedUsers, scenarioOn, survivableScenario } from '../support/planning.ts';
import { cheapestSurvivable } from './exact/survivable-brute-force.ts';
import { tinySurvivableScenario } from './exact/tiny-scenario.ts';

/** More seeds are tried with BOUND_SEEDS=first,count. */
const [FIRST_SEED, SEEDS] = (process.env.BOUND_SEEDS ?? '1,24').split(',').map(Number);
const TIMEOUT_MS = 5_000 * SEEDS;
/** A scenario that has no plan with this many trunks is skipped. */
const MAX_TRUNKS = 4;

/** The plan check must agree that the brute force's plan is valid, and on its cost. */
function optimumOf(scenario, options) {
  const plan = cheapestSurvivable(scenario, options);
  if (plan) expect(checkPlan(scenario, plan).faults, scenario.name).toEqual([]);
  return plan?.cost.total ?? Infinity;
}

/** The plan is said to cost more than it does, so that nothing holds the bound down but its own reasoning. */
async function proven(scenario, plan, steps = 1_200) {
  const instance = relaxedInstance(buildInstance(scenario));
  let bound = plan ? lowerBound(instance, { ...plan, cost: { total: 3 * plan.cost.total } }, () => false) : 0;
  for (const value of await startProof(instance, () => ({ seconds: Infinity }))) {
    bound = Math.max(bound, value);
    if (!steps--) break;
  }
  return bound;
}

/** Its clock ticks when it is read, so the work does not depend on the machine. */
async function provenFurther(scenario, plan) {
  let [bound, ticks] = [0, 20_000];
  await proveFurther(scenario, plan, {
    secondsLeft: () => ticks--,
    stopped: () => false,
    bounded: (value) => (bound = Math.max(bound, value)),
  });
  return bound;
}

test(
  'on tiny scenarios the optimum by enumeration lies between the bound and the search, which mostly reaches it',
  async () => {
    const [singleHomed, dualHomed, shares] = [[], [], []];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      const scenario = tinySurvivableScenario(seed);
      const limit = optimumOf(scenario, { maxTrunks: MAX_TRUNKS }) + 1e-6;
      if (limit === Infinity) continue;
      const optimum = optimumOf(scenario, { limit });
      const { plan, cost, status, bound } = await design(scenario, 'search', 4_000);
      expect(status, `seed ${seed}`).not.toBe('impossible');
      expect(optimum, `seed ${seed}`).toBeLessThanOrEqual(cost + 1e-6);
      const highest = Math.max(bound, await proven(scenario, plan), seed % 4 ? 0 : await provenFurther(scenario, plan));
      const least = optimumOf(scenario, { limit, mayProtect: true, mayIsolate: true });
      expect(highest, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-6);
      shares.push(highest / optimum);
      (scenario.users.some((user) => user.dualHomed) ? dualHomed : singleHomed).push({ seed, cost, optimum });
    }
    expect(shares.length).toBeGreaterThan(SEEDS / 2);
    expect(shares.sort()[shares.length >> 1]).toBeGreaterThan(0.8);
    for (const cases of [singleHomed, dualHomed]) {
      const missed = cases.filter(({ cost, optimum }) => cost > optimum + 1e-6);
      expect(missed.length, JSON.stringify(missed)).toBeLessThanOrEqual(0.2 * cases.length);
    }
  },
  TIMEOUT_MS,
);

test(
  'on random survivable scenarios the bound stays below the best plan found',
  async () => {
    let planned = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      const scenario = survivableScenario(seed, { maxNodes: 7, maxUsers: 8, maxDemands: 12 });
      const { plan, cost, bound } = await design(scenario, 'search', 500);
      if (!plan) continue;
      planned++;
      expect(Math.max(bound, await proven(scenario, plan)), `seed ${seed}`).toBeLessThanOrEqual(cost * (1 + 1e-9));
    }
    expect(planned).toBeGreaterThan(SEEDS / 3);
  },
  TIMEOUT_MS,
);

const between = (from, to, mbps) => [{ from, to, mbps, duplex: true }];

test('restoration on a ring is proven to need capacity each way round', async () => {
  const scenario = scenarioOn('A-B:10 B-C:20 C-A:30', {
    users: pinnedUsers('AB'),
    demands: between('A', 'B', 100),
    design: { restoration: 'links' },
  });
  // Two switches, two access lines, and one trunk with routes of 10 and 50 km.
  expect(await proven(scenario)).toBeCloseTo(200 + 16 + 68, 3);
});

test('a dual-homed user is proven to need two lines and two switches', async () => {
  const scenario = scenarioOn('A-B:10 B-C:20 C-A:30', {
    users: [{ id: 'A', node: 'A', rate: 'STM-1', dualHomed: true }],
  });
  expect((await design(scenario, 'classic')).bound).toBeCloseTo(200 + 8 + 18, 3);
});

test('without restoration a standby switch keeps a trunk, though the rules and the bound ask for none', async () => {
  const [a, b] = pinnedUsers('AB');
  const scenario = scenarioOn('A-B:100 A-C:10 C-B:95', {
    users: [{ ...a, dualHomed: true }, b],
    demands: between('A', 'B', 100),
    switchTypes: [{ id: 'any', capacityMbps: 2500, cost: 1 }],
    design: { restoration: 'none' },
  });
  // Three switches, two local lines, a standby line to C and a trunk from A to B.
  const isolated = 3 + 16 + 18 + 108;
  expect(optimumOf(scenario, { maxTrunks: 2, mayIsolate: true })).toBe(isolated);
  const { plan, cost } = await design(scenario, 'search');
  // The trunk calls at C.
  expect(cost).toBe(3 + 16 + 18 + 18 + 103);
  expect(await proven(scenario, plan)).toBeLessThanOrEqual(isolated);
});

test('a trunk whose traffic every failure hits may be fuller than the limit after a failure', async () => {
  const oneLink = (demands) =>
    scenarioOn('A-B:10', {
      users: pinnedUsers('AB'),
      demands,
      design: { restoration: 'links', maxUtilisationAfterFailure: 0.5 },
    });
  expect((await design(oneLink(between('A', 'B', 100)), 'classic')).status).not.toBe('impossible');
  expect((await design(oneLink(between('A', 'B', 200)), 'classic')).status).toBe('impossible');

  const scenario = oneLink([...between('A', 'B', 60), ...between('A', 'B', 60)]);
  const optimum = 200 + 16 + 18;
  expect(optimumOf(scenario, { maxTrunks: 2 })).toBe(optimum);
  const { plan, bound } = await design(scenario, 'search');
  const further = await provenFurther(scenario, plan);
  for (const value of [bound, further]) expect(value).toBeCloseTo(optimum, 3);
});

test('under node diversity, the bound allows for trunks that meet at a cut node', async () => {
  const scenario = scenarioOn('A-M:10 A-P:10 P-M:10 M-B:10 M-Q:10 Q-B:10', {
    users: pinnedUsers('AB'),
    demands: between('A', 'B', 100),
    design: { protection: 'trunks', diversity: 'node' },
  });
  const { plan, cost } = await design(scenario, 'search');
  expect(cost).toBe(300 + 16 + 2 * 38);
  expect(await proven(scenario, plan)).toBeLessThanOrEqual(cost);
});

test.each([
  [{ restoration: 'links' }, 'restoration'],
  [{ dualHoming: true }, 'dual homing'],
  [{ protection: 'access', diversity: 'node' }, 'node-diverse protection'],
  [{ protection: 'trunks' }, 'protection against shared risks'],
])('the exact method refuses %o by name', async (rules, name) => {
  const scenario = scenarioOn('A-B:10 B-C:20 C-A:30', { users: pinnedUsers('AB'), design: rules });
  scenario.links[0].risks = ['duct'];
  await expect(design(scenario, 'exact')).rejects.toThrow(`The exact method cannot keep ${name}`);
});

test.each([
  ['protected access lines', { protection: 'access', diversity: 'link' }, false],
  ['risks and node diversity without protection', { protection: 'none', diversity: 'node' }, true],
])(
  'the exact method proves the optimum with %s',
  async (_, rules, withRisks) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 3; seed++) {
      const scenario = tinySurvivableScenario(seed);
      Object.assign(scenario.design, rules, { restoration: 'none' });
      for (const user of scenario.users) user.dualHomed = false;
      scenario.links.forEach((link, l) => (link.risks = withRisks && l < 2 ? ['duct'] : undefined));
      const { cost, bound, status } = await design(scenario, 'exact');
      const optimum = optimumOf(scenario, { maxTrunks: 2 * scenario.demands.length });
      if (optimum === Infinity) expect(status, `seed ${seed}`).toBe('impossible');
      else for (const value of [cost, bound]) expect(value, `seed ${seed}`).toBeCloseTo(optimum, 3);
    }
  },
  TIMEOUT_MS,
);
