import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { openStore } from '../../src-main/store/store.ts';
import { tempDataDir } from '../support/library.ts';
import { BURSTY, lineScenario, planned } from '../support/performance.ts';

afterAll(closeWorkers);

test('a plan is evaluated as designed or with the present buffers, and an unknown port is refused', async () => {
  const demands = [{ from: 'A', to: 'B', count: 10, onOff: BURSTY }];
  const { scenario, plan } = await planned(lineScenario(demands, 600));
  const store = openStore(tempDataDir());
  onTestFinished(() => store.close());
  store.plans.add(store.scenarios.add(lineScenario(demands, 20_000)).id, scenario, plan, []);
  const app = createApp({ store, changes: new Changes() }, { port: 8000, token: 'secret' });
  const headers = { host: '127.0.0.1:8000', authorization: 'Bearer secret' };
  const request = (path, init) => app.request(`/api/plans/1/${path}`, { headers, ...init });

  expect(await (await request('evaluation')).json()).toMatchObject({ meetsTargets: false, failingPorts: 1 });
  expect(await (await request('evaluation?current=true')).json()).toMatchObject({ meetsTargets: true });
  expect(await (await request('export/demands.csv')).text()).toMatch(/0,A,B,.*misses/);
  const unknown = await request('port-detail', { method: 'POST', body: JSON.stringify({ switch: 'A', user: 'B' }) });
  expect([unknown.status, (await unknown.json()).error]).toEqual([400, 'Switch "A" has no port toward "B".']);
});
