import { readFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { DesignJobs } from '../../src-main/api/design-jobs.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { borrowPlans } from '../../src-main/comparison/sweep/borrow.ts';
import { designInputs, scenarioAt } from '../../src-main/comparison/sweep/grid.ts';
import { sweepSetup } from '../../src-main/comparison/sweep/setup.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { startWays } from '../../src-main/jobs/survival-job.ts';
import { startSweep } from '../../src-main/jobs/sweep-job.ts';
import { startDesignRun } from '../../src-main/jobs/target-job.ts';
import { fingerprintOf } from '../../src-main/model/bound.ts';
import { choiceOf, keptWay, withChoice } from '../../src-main/model/survival-choices.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { planReport } from '../../src-main/reports/plan-report.ts';
import { openStore } from '../../src-main/store/store.ts';
import { tempDataDir } from '../support/library.ts';

afterAll(closeWorkers);

const river = (design = {}) => ({
  ...JSON.parse(readFileSync(new URL('../../examples/river-10.json', import.meta.url), 'utf8')),
  design,
});
const without = (scenario, ...ids) => ({ ...scenario, links: scenario.links.filter(({ id }) => !ids.includes(id)) });
const designed = (scenario, survive?) => startDesignRun(scenario, { method: 'classic', survive }).outcome;

test('a choice replaces the rules on survival and no others', () => {
  const custom = river({ protection: 'trunks', maxHops: 3 });
  expect(choiceOf(custom)).toBeUndefined();
  const sites = withChoice(custom, 'sites');
  expect(sites.design).toEqual({ maxHops: 3, diversity: 'node', dualHoming: true, restoration: 'nodes' });
  expect(withChoice(sites, 'none').design).toEqual({ maxHops: 3 });
  expect(choiceOf(river({ protection: 'all' }))).toBe('cuts');
});

test('the scenario takes the rules of the cheaper way, in one step with its plan', async () => {
  const store = openStore(tempDataDir());
  onTestFinished(() => store.close());
  const { id } = store.scenarios.add(river({ protection: 'all' }));
  const job = new DesignJobs(store, new Changes(), startDesignRun).start(id, { method: 'classic', survive: 'cuts' });
  await expect.poll(() => job.status, { timeout: 50_000 }).toBe('planned');
  const { scenario, currentPlan, revision } = store.scenarios.get(id);
  const { plan } = store.plans.get(currentPlan.id);
  expect([scenario.design, currentPlan.stale, job.revision]).toEqual([
    { protection: 'access', restoration: 'links' },
    false,
    revision,
  ]);
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  expect(plan.provenFor).toBe(fingerprintOf(scenario));
  expect(plan.ways[1].cost).toBeGreaterThan(plan.cost.total);

  store.scenarios.travel(id, revision, 'undo');
  expect(store.scenarios.get(id)).toMatchObject({ currentPlan: null, scenario: { design: { protection: 'all' } } });
}, 60_000);

test('a duct that parts the network rules out 1+1, and is named', async () => {
  const { plan, scenario, diagnostics } = await designed(
    without(river(), 'Brookend-Holloway', 'Carrow-Ivybank'),
    'cuts',
  );
  expect(plan.ways.map(({ kept }) => kept)).toEqual([true, false]);
  expect(plan.ways[1].cost).toBeNull();
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  // The towns of each bank weigh 10, and a demand is the product of two weights: 100 of 176 connections cross.
  expect(diagnostics[0].message).toContain('cannot survive 1 failure: risk group Bridge duct (56.8 % of the traffic)');
}, 60_000);

test('restoration without protected access lines says that a cut drops users', async () => {
  const scenario = river({ restoration: 'links' });
  scenario.nodes.find(({ id }) => id === 'Juniper').candidate = false;
  const { diagnostics } = await designed(scenario);
  expect(diagnostics.find(({ survival }) => survival).message).toMatch(/A fibre cut can still drop .*Juniper/);
}, 60_000);

test('Stop keeps the first way, and starts no second', async () => {
  const [started, { promise, resolve }] = [[], Promise.withResolvers()];
  const start = (scenario, options) => {
    started.push(options.seconds);
    return {
      outcome: promise,
      stop: () => resolve({ status: 'planned', plan: { cost: { total: 5 } }, diagnostics: [] }),
    };
  };
  const job = startWays(start, river(), { survive: 'cuts', threads: 1, seconds: 20 }, () => {});
  job.stop();
  expect((await job.outcome).plan.ways).toMatchObject([{ cost: 5, kept: true }, { status: 'stopped' }]);
  expect(started).toEqual([13]);
});

test.each([1, 4])(
  'a plan states the time and the %i threads of the run, which its ways have shared',
  async (threads) => {
    const start = (_, options) => ({
      outcome: Promise.resolve({ status: 'planned', plan: { cost: { total: 5 }, options }, diagnostics: [] }),
    });
    const request = { survive: 'cuts', threads, seconds: 20 };
    expect((await startWays(start, river(), request, () => {}).outcome).plan.options).toEqual(request);
  },
);

test('standby lines are counted in a comparison and in a report', async () => {
  const [fragile, robust] = [await designed(river(), 'none'), await designed(river(), 'sites')];
  const [before, after] = comparePlans([fragile, robust], { loss: false }).plans;
  expect(after.changes.filter(({ item, kind }) => item === 'standby' && kind === 'added')).toHaveLength(10);
  const change = after.changes.reduce((total, it) => total + (it.after?.cost ?? 0) - (it.before?.cost ?? 0), 0);
  expect(change).toBeCloseTo(robust.plan.cost.total - fragile.plan.cost.total, 3);
  expect(before.failures.worstCut.share).toBeGreaterThan(0);
  expect(after.failures).toMatchObject({ worstCut: null, worst: { avoidableShare: 0 } });

  const { sections } = planReport(robust.scenario, robust.plan, { version: '1', date: 'today' });
  const rows = (name) => sections.flatMap(({ blocks }) => blocks).find(({ title }) => title === name).rows;
  expect(rows('Standby lines')).toHaveLength(10);
  expect(rows('Bill of materials').find(([part]) => part === 'Access lines')[2]).toBe(20);
  expect(rows('Risk groups')).toMatchObject([
    ['Bridge duct', 'Dunmere – Fenwick, Elmstead – Garth', expect.any(Number), 0],
  ]);
  expect(rows('Spare capacity')).toHaveLength(robust.plan.trunks.length);
  expect(rows('Backup paths')).toHaveLength(robust.plan.pvcs.flatMap(({ backups = [] }) => backups).length);
}, 60_000);

test('each plan of a sweep over the choice is valid under its own way, and has no bound of another', async () => {
  const vary = [
    { path: 'survive', values: ['none', 'cuts'] },
    { path: 'rates.STM-1.g1', values: [0.01, 1] },
  ];
  const setup = sweepSetup(river(), { vary, options: { method: 'classic' } });
  const [{ designs }, inputs] = [await startSweep(river(), setup).ended, designInputs(setup)];
  for (const [place, { result, plan }] of designs) {
    const scenario = scenarioAt(river(), inputs[place], result.way);
    expect(checkPlan(scenario, plan).faults).toEqual([]);
    if (plan.lowerBound !== null) expect(plan.provenFor).toBe(fingerprintOf(scenario));
    expect(result.measures.worstCutShare > 0).toBe(inputs[place].survive === 'none');
  }

  const restored = designs.get(3).plan;
  const own = { ...restored, cost: { total: 1e9 }, lowerBound: 9e8, ways: [{ way: 'protection', kept: true }] };
  const [, loan] = borrowPlans(
    river(),
    [restored, own].map((plan) => ({ inputs: inputs[3], plan })),
  );
  expect([keptWay(loan.plan), loan.plan.lowerBound, loan.errors]).toEqual(['restoration', null, []]);
  expect(() => sweepSetup(river(), { vary: [vary[0], { path: 'protection', values: ['all'] }] })).toThrow(
    'one of the two',
  );
}, 60_000);
