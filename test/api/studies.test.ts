import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { StudyJobs } from '../../src-main/api/study-jobs.ts';
import { csvText } from '../../src-main/formats/tables/csv.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { isStale } from '../../src-main/model/studies/study.ts';
import { openStore } from '../../src-main/store/store.ts';
import { mmck } from '../queueing/studies/support.ts';
import { tempDataDir } from '../support/library.ts';

afterAll(closeWorkers);

const study = { name: 'M/M/1', note: 'A note', model: mmck(0.5, 1, 3) };
const sweep = { path: 'capacity', spacing: 'linear', from: 1, to: 1000, points: 1000, measures: ['lossProbability'] };

/** The library holds study 1. */
function setUp() {
  const [store, changes] = [openStore(tempDataDir()), new Changes()];
  onTestFinished(() => store.close());
  store.studies.add(study);
  const studyJobs = new StudyJobs(store, changes);
  const app = createApp({ store, studyJobs, changes }, { port: 8000, token: 'secret' });
  const call = async (method, path, body?) => {
    const response = await app.request(`/api/studies${path}`, {
      method,
      body: body instanceof FormData ? body : JSON.stringify(body),
      headers: { host: '127.0.0.1:8000', authorization: 'Bearer secret' },
    });
    const text = await response.text();
    return [response.status, path.endsWith('.csv') ? text : JSON.parse(text)];
  };
  return { call, store, studyJobs };
}

test('a change on an old revision or a deleted study is refused, and a draft is kept though it cannot run', async () => {
  const { call } = setUp();
  const draft = { ...study, model: mmck(-1, 1, 3) };
  expect(await call('PUT', '/1', { revision: 1, study: draft })).toMatchObject([200, { revision: 2 }]);
  expect((await call('PUT', '/1', { revision: 1, study }))[0]).toBe(409);
  expect(await call('POST', '/1/runs/solve')).toMatchObject([400, { error: expect.stringContaining('arrivalRate') }]);
  await call('DELETE', '/1');
  expect((await call('PUT', '/1', { revision: 2, study }))[0]).toBe(409);
  await call('POST', '/1/restore');
  expect(await call('GET', '/1')).toMatchObject([200, { study: draft, deletedAt: null }]);
});

test('a stopped sweep is stored with its points, is copied with the study, and goes stale', async () => {
  const { call, store, studyJobs } = setUp();
  expect((await call('POST', '/1/runs/sweep', { ...sweep, path: 'room' }))[0]).toBe(400);
  expect(await call('POST', '/1/runs/sweep', sweep)).toMatchObject([202, { running: { sweep: { done: 0 } } }]);
  expect((await call('POST', '/1/runs/sweep', sweep))[0]).toBe(409);
  await vi.waitUntil(() => studyJobs.runs(1).sweep.found.points[0]?.value === 1, { timeout: 60_000, interval: 2 });
  await call('POST', '/1/runs/sweep/stop');
  await vi.waitUntil(() => store.studies.runs(1).sweep, { timeout: 60_000 });

  await call('POST', '/1/duplicate');
  const [, { sweep: run }] = await call('GET', '/2/runs');
  expect([run.status, run.found.points.length < 1000]).toEqual(['stopped', true]);
  // M/M/1/1 at load 1/2 loses a third.
  expect((await call('GET', '/2/runs/sweep/table.csv'))[1]).toMatch(
    /^capacity,lossProbability,status,message\r\n1,0.33333/,
  );
  expect([{ ...study.model, name: 'x' }, mmck(0.5, 1, 4)].map((model) => isStale(run, model))).toEqual([false, true]);
}, 120_000);

test('an exported model imports again, and a bad file adds nothing', async () => {
  const { call, store } = setUp();
  const upload = (content) => {
    const form = new FormData();
    form.append('file', new File([JSON.stringify(content)], 'm.json'));
    return call('POST', '/imports', form);
  };
  const [, model] = await call('GET', '/1/export/model.json');
  expect(model).toEqual({ ...study.model, name: study.name, description: study.note });
  expect(await upload(model)).toMatchObject([201, [{ name: 'M/M/1 (2)', kind: 'breakdown' }]]);
  expect(await upload([model, mmck(1, 0, 3)])).toMatchObject([
    400,
    { error: expect.stringMatching(/^m.json, model 2: .*processors/) },
  ]);
  expect(store.studies.list()).toHaveLength(2);
});

test('text stays text in CSV', () => {
  expect(csvText([[['=1+1', -1, 'a;b']]])).toBe(`'=1+1,-1,"a;b"\r\n`);
});
