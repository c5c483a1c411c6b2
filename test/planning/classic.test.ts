import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { classic, randomScenario, readScenario, scenarioOn } from '../support/planning.ts';

test("hungary-42 comes within 2 % of the thesis's Table 2.3: cost 11,195 with 205 trunks", async () => {
  const { plan } = await classic(readScenario('examples/hungary-42.json'));
  expect(Math.abs(plan.cost.total / 11_195 - 1)).toBeLessThan(0.018);
  expect(Math.abs(plan.trunks.length / 205 - 1)).toBeLessThan(0.02);
});

test("metro-42 gets four switches, as in the thesis's Table 2.1 at λ = γ = 1,000", async () => {
  expect((await classic(readScenario('examples/metro-42.json'))).plan.switches).toHaveLength(4);
});

test('a scenario without users has an empty plan', async () => {
  for (const levels of [1, 2]) {
    const { plan } = await classic(scenarioOn('A-B:1', { design: { levels } }));
    expect(plan).toMatchObject({ switches: [], trunks: [], cost: { total: 0 } });
  }
});

test('random scenarios get a valid plan or a reason, and most get a plan', async () => {
  let planned = 0;
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed);
    const result = await classic(scenario);
    if (result.status !== 'planned') return void expect(result.diagnostics[0].message).not.toMatch(/undefined|NaN|∞/);
    expect(checkPlan(scenario, result.plan).faults).toEqual([]);
    planned++;
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
  expect(planned).toBeGreaterThan(100);
});
