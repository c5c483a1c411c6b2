import { afterAll, expect, test } from 'vitest';
import { startDesign } from '../../src-main/jobs/design-job.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { fingerprintOf } from '../../src-main/model/bound.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { smallPlan } from '../support/documents.ts';
import { pinnedUsers, readScenario, scenarioOn } from '../support/planning.ts';

afterAll(closeWorkers);

test('Stop keeps the best plan, with its bound and a history that only improves', async () => {
  const scenario = readScenario('examples/metro-42.json');
  const job = startDesign(scenario, { seconds: 3600 }, ({ cost, classicCost, stage }) => {
    if (stage === 'Searching' && cost < classicCost) job.stop();
  });
  const { plan } = await job.outcome;
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  expect(plan.method).toBe('search');
  expect(plan.cost.total).toBeLessThan(plan.classicCost);
  expect(plan.lowerBound).toBeGreaterThan(0);
  const costs = plan.history.map(({ cost }) => cost);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
});

test('a search ends by itself once its plan meets the bound', async () => {
  const scenario = scenarioOn('A-B:100', { users: pinnedUsers('AB'), demands: [{ from: 'A', to: 'B', mbps: 8 }] });
  const { plan } = await startDesign(scenario, { seconds: 3600 }).outcome;
  expect(plan.lowerBound).toBeCloseTo(plan.cost.total, 3);
});

test('a proof of impossibility ends every thread', async () => {
  const scenario = scenarioOn('A-B:1:0', { users: pinnedUsers('AB'), demands: [{ from: 'A', to: 'B', mbps: 8 }] });
  expect((await startDesign(scenario, { seconds: 3600, threads: 3 }).outcome).status).toBe('impossible');
});

test('time never ends a run before its first plan', async () => {
  const scenario = readScenario('examples/metro-42-protected.json');
  const { plan } = await startDesign(scenario, { seconds: 0.001 }).outcome;
  expect(checkPlan(scenario, plan).faults).toEqual([]);
});

test('the default method proves a small scenario optimal, and ends early', async () => {
  // The optimum was proven by a separate integer program.
  const { plan } = await startDesign(readScenario('examples/small-1.json'), { seconds: 3600, threads: 2 }).outcome;
  expect(plan).toMatchObject({ method: 'search', cost: { total: 755_440 }, lowerBound: expect.closeTo(755_440, 0) });
});

test('a design ends with nothing dearer than the plan it starts from, even after prices have changed', async () => {
  const designed = readScenario('examples/small-1.json');
  const [plan, scenario] = [smallPlan(), { ...designed, cost: { ...designed.cost, perHop: 2001 } }];
  const outcome = await startDesign(scenario, { iterations: 1, threads: 1, start: { plan, designed } }).outcome;
  expect(outcome.plan.cost.total).toBeLessThanOrEqual(checkPlan(scenario, plan).cost.total);
  expect(outcome.plan.classicCost).toBeGreaterThan(outcome.plan.cost.total);
  expect(outcome.plan.options).not.toHaveProperty('start');
});

test('the plan that a design starts from comes first, so Stop cannot end with a dearer one', async () => {
  const [scenario, plan, costs] = [readScenario('examples/small-1.json'), smallPlan(), []];
  const job = startDesign(scenario, { seconds: 3600, threads: 1, start: { plan } }, ({ cost }) => {
    if (cost && costs.push(cost) === 1) job.stop();
  });
  await job.outcome;
  expect(costs[0]).toBeLessThanOrEqual(plan.cost.total);
});

test('the bound of the plan that a design starts from carries over to the same scenario only', async () => {
  const scenario = readScenario('examples/small-1.json');
  const boundAfter = async (provenFor) => {
    const plan = { ...smallPlan(), lowerBound: 755_000, provenFor };
    return (await startDesign(scenario, { seconds: 0.001, threads: 1, start: { plan } }).outcome).plan.lowerBound;
  };
  expect(await boundAfter(fingerprintOf(scenario))).toBe(755_000);
  expect(await boundAfter('another')).toBeLessThan(755_000);
  expect(await boundAfter(undefined)).toBeLessThan(755_000);
});

test('a design gets over a starting plan that names links which do not exist', async () => {
  const plan = smallPlan();
  plan.trunks = plan.trunks.map((trunk) => ({ ...trunk, route: [], protectionRoute: ['gone'] }));
  const options = { iterations: 1, threads: 1, start: { plan } };
  const outcome = await startDesign(readScenario('examples/small-1.json'), options).outcome;
  expect(outcome).toMatchObject({ status: 'planned', diagnostics: [] });
});
