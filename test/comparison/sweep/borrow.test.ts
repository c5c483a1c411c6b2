/** The expected order of costs follows from the model: a plan for dearer or stricter inputs also serves the others. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { borrowPlans } from '../../../src-main/comparison/sweep/borrow.ts';
import { designInputs, scenarioAt } from '../../../src-main/comparison/sweep/grid.ts';
import { totalMbps } from '../../../src-main/editing/traffic/connections.ts';
import { checkPlan } from '../../../src-main/planning/check-plan.ts';
import { smallPlan, smallScenario } from '../../support/library.ts';
import { classic, randomScenario, readScenario } from '../../support/planning.ts';

/** Each from the cheapest to the dearest. */
const RISING = {
  'cost.perKm': [0, 1, 1.1, 9],
  'cost.perHop': [0, 2, 50],
  'rates.STM-1.g1': [0.5, 1, 4],
  'rates.STM-1.g2': [0, 8, 90],
  'switchTypes.0.cost': [1, 60, 900],
  traffic: [0.4, 1, 1.2, 1.7],
  'design.allocation': ['effective', 'peak'],
  'design.maxUtilisation': [1, 0.9, 0.6],
  'design.protection': ['none', 'trunks', 'all'],
};

/** Stands for a noisy search: MENTOR's parameters change from cell to cell. */
async function noisyDesigns(base, axes) {
  const designs = [];
  for (const [n, inputs] of designInputs({ axes, againstPeak: false }).entries()) {
    const { plan = null } = await classic(scenarioAt(base, inputs), {
      alpha: n % 2,
      minUtilisation: n % 3 ? 0.9 : 0.1,
    });
    designs.push({ inputs, plan });
  }
  return designs;
}

test.each(Object.keys(RISING))('cost is monotone in %s, and every borrowed plan is valid', async (path) => {
  const others = Object.keys(RISING).filter((other) => other !== path);
  let loanCount = 0;
  const monotone = async (seed, other, allPairsEffort) => {
    const base = randomScenario(seed, { maxNodes: 6, maxUsers: 8, maxDemands: 12 });
    const axes = [path, other].map((each) => ({ path: each, values: RISING[each] }));
    const designs = await noisyDesigns(base, axes);
    const loans = borrowPlans(base, designs, allPairsEffort);
    const costs = designs.map(({ inputs, plan }, n) => {
      if (!loans[n]) return plan?.cost.total ?? Infinity;
      loanCount++;
      expect(checkPlan(scenarioAt(base, inputs), loans[n].plan).faults).toEqual([]);
      expect(loans[n].plan.cost.total).toBeLessThan(plan?.cost.total ?? Infinity);
      return loans[n].plan.cost.total;
    });
    const width = RISING[other].length;
    for (const [n, cost] of costs.entries()) {
      const dearer = [costs[n + width], (n + 1) % width ? costs[n + 1] : undefined];
      for (const next of dearer) expect(cost).toBeLessThanOrEqual((next ?? Infinity) * (1 + 1e-9));
    }
  };
  const property = fc.asyncProperty(fc.nat(1e6), fc.constantFrom(...others), fc.constantFrom(0, Infinity), monotone);
  await fc.assert(property, { seed: 8, numRuns: 12 });
  expect(loanCount).toBeGreaterThan(0);
});

test("a borrowed plan keeps the cell's own bound, and says where it was designed", async () => {
  const [base, optimal] = [smallScenario(), smallPlan()];
  const [own, other] = [{ 'cost.perKm': 599 }, { 'cost.perKm': base.cost.perKm }];
  const { plan } = await classic(scenarioAt(base, own));
  const [loan, none] = borrowPlans(base, [
    { inputs: own, plan: { ...plan, lowerBound: 1234 } },
    { inputs: other, plan: { ...optimal, lowerBound: optimal.cost.total } },
  ]);
  expect([loan.from, loan.plan.lowerBound, loan.plan.trunks, none]).toEqual([other, 1234, optimal.trunks, null]);
});

test('traffic is scaled exactly where it is constant, and within 3 % by whole on-off connections', () => {
  const [constant, onOff] = [smallScenario(), readScenario('examples/metro-42.json')];
  const scaling = (base, traffic) => totalMbps(scenarioAt(base, { traffic })) / totalMbps(base) / traffic;
  for (const traffic of [0.5, 1.1, 1.25, 2, 7.3]) {
    expect(scaling(constant, traffic)).toBeCloseTo(1, 9);
    expect(Math.abs(scaling(onOff, traffic) - 1)).toBeLessThan(0.03);
  }
});
