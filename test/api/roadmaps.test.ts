import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { RoadmapJobs } from '../../src-main/api/roadmap-jobs.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { designHash } from '../../src-main/store/content.ts';
import { openStore } from '../../src-main/store/store.ts';
import { smallScenario, tempDataDir } from '../support/library.ts';

afterAll(closeWorkers);

test('a stopped roadmap is stored whole, goes stale with its forecast, and goes with its scenario', async () => {
  const [store, changes] = [openStore(tempDataDir()), new Changes()];
  const roadmapJobs = new RoadmapJobs(store, changes);
  onTestFinished(() => roadmapJobs.stopAll().then(store.close));
  const scenario = { ...smallScenario(), name: '<b>Small', forecast: { growthPercent: 5 } };
  store.scenarios.add(scenario);
  const app = createApp({ store, roadmapJobs, changes }, { port: 8000, token: 'secret' });
  const headers = { host: '127.0.0.1:8000', authorization: 'Bearer secret' };
  const call = (method, path, body?) => app.request(`/api/${path}`, { method, body: JSON.stringify(body), headers });
  const list = async () => (await call('GET', 'scenarios/1/roadmaps')).json();
  const until = (holds) => vi.waitFor(async () => expect(holds(await list())).toBeTruthy(), { timeout: 40_000 });

  expect((await call('POST', 'scenarios/1/roadmaps', { years: 0 })).status).toBe(400);
  expect((await call('POST', 'scenarios/1/roadmaps', { years: 3, seconds: 600 })).status).toBe(202);
  expect((await call('POST', 'scenarios/1/roadmaps', { years: 3 })).status).toBe(409);
  await until(({ runs }) => runs[0].progress.presentValue);
  await call('POST', 'scenarios/1/roadmaps/stop');
  await until(({ runs }) => runs[0].roadmapId);
  expect((await list()).stored).toMatchObject([{ stopped: true, stale: false, options: { growthPercent: 5 } }]);
  const { years } = await (await call('GET', 'roadmaps/1')).json();
  expect(years).toHaveLength(3);

  const page = await (await call('GET', 'roadmaps/1/report.html')).text();
  expect(page).toContain('When it fills, year 2');
  expect(page).not.toContain('<b>Small');
  expect((await call('GET', 'roadmaps/1/report.xlsx')).status).toBe(200);
  expect((await call('POST', 'roadmaps/1/scenarios', { year: 3 })).status).toBe(400);
  expect(await (await call('POST', 'roadmaps/1/scenarios', { year: 2 })).json()).toMatchObject({
    name: '<b>Small, year 2',
    currentPlan: { stale: false, cost: years[2].plan.cost.total },
  });

  const faster = { ...scenario, forecast: { growthPercent: 6 } };
  store.scenarios.save(1, 1, faster);
  expect([(await list()).stored[0].stale, designHash(faster)]).toEqual([true, designHash(scenario)]);
  store.scenarios.delete(1);
  store.emptyBin({ scenarios: [1], studies: [] });
  expect((await call('GET', 'roadmaps/1')).status).toBe(404);
}, 60_000);
