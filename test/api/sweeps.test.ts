import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { SweepJobs } from '../../src-main/api/sweep-jobs.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { openStore } from '../../src-main/store/store.ts';
import { smallScenario, tempDataDir } from '../support/library.ts';
import { pinnedUsers, scenarioOn } from '../support/planning.ts';

afterAll(closeWorkers);

/** The library holds scenario 1. */
function setUp(scenario) {
  const [store, changes] = [openStore(tempDataDir()), new Changes()];
  const sweepJobs = new SweepJobs(store, changes);
  onTestFinished(() => sweepJobs.stopAll().then(store.close));
  store.scenarios.add(scenario);
  const app = createApp({ store, sweepJobs, changes }, { port: 8000, token: 'secret' });
  const call = async (method, path, body?) => {
    const headers = { host: '127.0.0.1:8000', authorization: 'Bearer secret' };
    const response = await app.request(`/api/${path}`, { method, body: JSON.stringify(body), headers });
    return [response.status, await (path.endsWith('.csv') ? response.text() : response.json())];
  };
  const ended = async () => {
    await vi.waitUntil(() => !sweepJobs.get(1).progress, { timeout: 50_000 });
    return (await call('GET', 'sweeps/1'))[1];
  };
  return { call, ended, store };
}

test('effective over peak cost follows the closed form on one link, and each design opens as a scenario', async () => {
  // Four sources of 100 Mbit/s take four trunks at peak. Their effective rate is 13 Mbit/s, so then they take one.
  const onOff = { peakMbps: 100, meanMbps: 2, burstMs: 1, loss: 1e-6, delayMs: 100 };
  const demands = [{ from: 'A', to: 'B', count: 4, onOff }];
  const { call, ended, store } = setUp(scenarioOn('A-B:10', { users: pinnedUsers('AB'), demands }));
  const request = { vary: [{ path: 'lambda', values: [1, 20] }], againstPeak: true, options: { method: 'classic' } };
  expect(await call('POST', 'scenarios/1/sweeps', request)).toMatchObject([202, { id: 1, progress: { total: 4 } }]);
  const { cells, status, settled } = await ended();
  const cost = (trunks, lambda) => 2 * 100 + 2 * 8 + trunks * (10 * lambda + 8);
  expect([status, settled]).toEqual(['done', true]);
  expect(cells.map(({ measures }) => measures.effectiveOverPeak)).toEqual(
    [1, 20].map((at) => cost(1, at) / cost(4, at)),
  );

  const [, opened] = await call('POST', 'sweeps/1/scenarios', { cell: 1, peak: true });
  expect(opened).toMatchObject({
    name: 'Test, Price per km (λ) = 20, Allocation = peak',
    currentPlan: { cost: cost(4, 20), stale: false },
  });
  expect(
    checkPlan(store.scenarios.get(opened.id).scenario, store.plans.get(opened.currentPlan.id).plan).faults,
  ).toEqual([]);
  expect((await call('POST', 'sweeps/1/scenarios', { cell: 2 }))[0]).toBe(400);
  expect((await call('GET', 'sweeps/1/table.csv'))[1]).toContain(`\r\n20,${cost(1, 20) / cost(4, 20)},${cost(4, 20)},`);
});

test('a cell without a plan has its reason; the sweep goes stale, and comes back from deletion', async () => {
  const scenario = scenarioOn('A-B:10', { users: pinnedUsers('AB'), demands: [{ from: 'A', to: 'B', mbps: 10 }] });
  const { call, ended, store } = setUp(scenario);
  await call('POST', 'scenarios/1/sweeps', { vary: [{ path: 'protection', values: ['none', 'trunks'] }] });
  expect((await ended()).cells).toMatchObject([
    { status: 'planned' },
    { status: 'impossible', reason: expect.stringMatching(/^No valid plan is possible\. .*protect/) },
  ]);
  store.scenarios.rename(1, 1, 'Renamed');
  expect(await call('DELETE', 'sweeps/1')).toMatchObject([200, { stale: false, deletedAt: expect.any(String) }]);
  store.scenarios.save(1, 2, { ...scenario, cost: { perHop: 5, perKm: 5 } });
  await call('POST', 'sweeps/1/restore');
  expect(await call('GET', 'scenarios/1/sweeps')).toMatchObject([200, [{ stale: true, deletedAt: null }]]);
  const [, opened] = await call('POST', 'sweeps/1/scenarios', { cell: 0 });
  expect(store.scenarios.get(opened.id).scenario.cost).toEqual(scenario.cost);
});

test('Stop keeps the finished cells, and only one sweep runs at a time', async () => {
  const { call, ended, store } = setUp(smallScenario());
  const request = { vary: [{ path: 'lambda', values: [...Array(100).keys()] }], options: { seconds: 0.5 } };
  await call('POST', 'scenarios/1/sweeps', request);
  expect((await call('POST', 'scenarios/1/sweeps', request))[0]).toBe(409);
  await vi.waitUntil(() => store.sweeps.results(1)[0], { timeout: 50_000 });
  await call('POST', 'sweeps/1/stop');
  const { status, settled, cells } = await ended();
  expect([status, settled, cells[0].status, cells[99].status]).toEqual(['stopped', true, 'planned', 'stopped']);
});
