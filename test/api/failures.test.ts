import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { openStore } from '../../src-main/store/store.ts';
import { tempDataDir } from '../support/library.ts';
import { lineScenario, planned } from '../support/performance.ts';

afterAll(closeWorkers);

test('failures use the present rates, which leave the plan current', async () => {
  const store = openStore(tempDataDir());
  onTestFinished(() => store.close());
  const { scenario, plan } = await planned(lineScenario([{ from: 'A', to: 'B', count: 2, mbps: 10 }]));
  const reliability = { linkCutsPer1000KmYear: 10, linkRepairHours: 8760, nodeRepairHours: 0, switchRepairHours: 0 };
  const { id, stale } = store.plans.add(store.scenarios.add({ ...scenario, reliability }).id, scenario, plan, []);
  expect(stale).toBe(false);

  const app = createApp({ store, changes: new Changes() }, { port: 8000, token: 'secret' });
  const init = { headers: { host: '127.0.0.1:8000', authorization: 'Bearer secret' } };
  const get = (path) => app.request(`/api/plans/${id}/${path}`, init);
  const fail = (element) =>
    app.request(`/api/plans/${id}/failure-detail`, { ...init, method: 'POST', body: JSON.stringify(element) });
  // By hand: 100 km are cut after a year, and repaired in a year.
  expect(await (await get('failures')).json()).toMatchObject({ reliability, availability: 0.5 });
  expect(await (await get('export/availability.csv')).text()).toContain('0,A,B,2,20,0.5,262800');
  expect(await (await fail({ kind: 'link', id: 'A-B' })).json()).toMatchObject({ demands: [{ lost: 2 }] });
  expect((await fail({ kind: 'link', id: 'nowhere' })).status).toBe(400);
  expect(await (await get('trunk-loads')).json()).toMatchObject([{ workingMbps: 20, spareMbps: 0 }]);
  expect(await (await get('evaluation')).json()).toMatchObject({ meetsTargets: true });
  expect(await (await get('evaluation?failure=link:A-B')).json()).toMatchObject({ failure: { downConnections: 2 } });
  expect((await get('evaluation?failure=A-B')).status).toBe(400);
});
