import { expect, test } from 'vitest';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { lockEquipment } from '../../src-main/editing/locking.ts';
import { BranchAndBound } from '../../src-main/planning/bound/branch-and-bound.ts';
import { trafficCommodities } from '../../src-main/planning/bound/commodities.ts';
import { FlowRelaxation } from '../../src-main/planning/bound/flow-relaxation.ts';
import { startProof } from '../../src-main/planning/bound/proof.ts';
import { designExact } from '../../src-main/planning/exact/exact.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { searchPlan } from '../../src-main/planning/search/search.ts';
import { seededRandom } from '../../src-main/support/random.ts';
import { design } from '../support/design.ts';
import { classic, quietRun, randomScenario, readScenario } from '../support/planning.ts';

/** More seeds are tried with BOUND_SEEDS=first,count. */
const [FIRST_SEED, SEEDS] = (process.env.BOUND_SEEDS ?? '1,24').split(',').map(Number);
const SMALL = { maxNodes: 4, maxUsers: 5, maxDemands: 6 };
const TIMEOUT_MS = 5_000 * SEEDS;

/** The bound knows no plan, so nothing holds it below the optimum but its own reasoning. */
async function proven(scenario, steps) {
  const instance = buildInstance(scenario);
  const highest = (proof, left) => {
    let bound = 0;
    for (const value of proof) {
      bound = Math.max(bound, value);
      if (!left--) break;
    }
    return bound;
  };
  // This one is otherwise kept for large networks. One or two near sites leave most of the others far.
  const sparse = new FlowRelaxation(instance, trafficCommodities(instance, Infinity), 1 + (scenario.users.length % 2));
  const proof = await startProof(instance, () => ({ seconds: Infinity }));
  return Math.max(highest(proof, steps), highest(new BranchAndBound(sparse).begin(), steps));
}

/** Adds what `randomScenario` lacks: traffic that is all one-way, free equipment, loading problems and locks. */
async function variedScenario(seed, size) {
  const random = seededRandom(seed, 1);
  const scenario = structuredClone(randomScenario(seed, size));
  if (random() < 0.3) for (const demand of scenario.demands) demand.duplex = false;
  if (random() < 0.3) for (const demand of scenario.demands) demand.count *= 3;
  if (random() < 0.1) Object.assign(scenario.rates[0], { g1: 0, g2: 0 });
  if (random() < 0.3) {
    for (const node of scenario.nodes) node.candidate = true;
    for (const user of scenario.users) user.switchAt = user.node;
    for (const rate of scenario.rates) rate.g2 = 0;
    scenario.switchTypes = [{ id: 'free', capacityMbps: 1e6, cost: 0 }];
  }
  const { plan } = random() < 0.25 ? await classic(scenario) : {};
  if (!plan) return scenario;
  const { switches, trunks } = plan;
  const some = [
    ...switches.filter(() => random() < 0.5).map(({ id }) => ({ kind: 'switch', id })),
    ...trunks.filter(() => random() < 0.6).map(({ id }) => ({ kind: 'trunk', id })),
  ];
  return applyEdit(scenario, (draft) => lockEquipment(draft, plan, some));
}

test(
  'on small random scenarios the bound is never above the optimum, and mostly close',
  async () => {
    const shares = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      const scenario = await variedScenario(seed, SMALL);
      const { plan } = await designExact(buildInstance(scenario), undefined, quietRun());
      if (!plan) continue;
      const cost = plan.cost.total;
      const found = await proven(scenario, 2_500);
      expect(found, `seed ${seed}`).toBeLessThanOrEqual(cost * (1 + 1e-9));
      shares.push(cost ? found / cost : 1);
    }
    expect(shares.length).toBeGreaterThan(SEEDS / 2);
    expect(shares.sort()[shares.length >> 1]).toBeGreaterThan(0.97);
  },
  TIMEOUT_MS,
);

test(
  'on larger random scenarios the bound stays below the best plan found',
  async () => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      const scenario = await variedScenario(seed);
      const start = await classic(scenario);
      if (!start.plan) continue;
      const { plan } = await searchPlan(buildInstance(scenario), start, { iterations: 1_500 }, quietRun());
      expect(await proven(scenario, 1_500), `seed ${seed}`).toBeLessThanOrEqual(plan.cost.total * (1 + 1e-9));
    }
  },
  TIMEOUT_MS,
);

test('a search improves the first bound, and by the same steps for the same iterations', async () => {
  const scenario = readScenario('examples/metro-42.json');
  const [first, second] = [await design(scenario, 'search', 10_000), await design(scenario, 'search', 10_000)];
  expect(first.bound).toBeGreaterThan(1.02 * (await design(scenario, 'classic')).bound);
  expect(second.bound).toBe(first.bound);
});
