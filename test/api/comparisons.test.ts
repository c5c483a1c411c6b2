import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { openStore } from '../../src-main/store/store.ts';
import { triangle } from '../support/documents.ts';
import { tempDataDir } from '../support/library.ts';

afterAll(closeWorkers);

test('plans are compared in the order asked, under their scenarios’ present names', async () => {
  const { scenario, plan } = triangle();
  const store = openStore(tempDataDir());
  onTestFinished(() => store.close());
  const [first, second] = ['Győr', 'Pécs'].map((name) => store.scenarios.add({ ...scenario, name }).id);
  for (const id of [first, first, second]) store.plans.add(id, scenario, { ...plan, method: 'classic' }, []);
  const app = createApp({ store, changes: new Changes() }, { port: 8000, token: 'secret' });
  const headers = { host: '127.0.0.1:8000', authorization: 'Bearer secret' };
  const get = (query) => app.request(`/api/comparisons?${query}`, { headers });

  // The peaks fit every line, so that nothing is lost.
  const { plans } = await (await get('plans=3,1,2')).json();
  expect(plans.map(({ name }) => name)).toEqual(['Pécs', 'Győr, plan 1', 'Győr, plan 2']);
  expect(plans[2]).toMatchObject({ worstLoss: 0, figures: { cost: { total: 2221 } } });
  expect((await (await get('plans=1,2&loss=false')).json()).plans[0].worstLoss).toBeNull();
  const report = await (await app.request('/api/comparisons/report.html?plans=3,1', { headers })).text();
  for (const text of ['Pécs and Győr, plan 1', '2,221', 'Downtime']) expect(report).toContain(text);
  expect(report).not.toContain('cannot be worked out');
  const refusals = await Promise.all(['', 'plans=1', 'plans=1,x', `plans=1${',1'.repeat(20)}`, 'plans=1,9'].map(get));
  expect(refusals.map(({ status }) => status)).toEqual([400, 400, 400, 400, 404]);
}, 30_000);
