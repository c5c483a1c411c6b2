import { expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { DesignJobs } from '../../src-main/api/design-jobs.ts';
import { RoadmapJobs } from '../../src-main/api/roadmap-jobs.ts';
import { StudyJobs } from '../../src-main/api/study-jobs.ts';
import { SweepJobs } from '../../src-main/api/sweep-jobs.ts';
import { InputError } from '../../src-main/model/diagnostic.ts';
import { LIMITS } from '../../src-main/model/limits.ts';
import { openStore } from '../../src-main/store/store.ts';
import { smallPlan, smallScenario, tempDataDir } from '../support/library.ts';

/** The routes on a real store, with designs that end when the test says. The library holds scenario 1. */
function setUp() {
  const [store, changes, designs] = [openStore(tempDataDir()), new Changes(), []];
  onTestFinished(() => store.close());
  store.scenarios.add(smallScenario());
  const jobs = new DesignJobs(store, changes, (_scenario, options, report) => {
    const { promise, resolve, reject } = Promise.withResolvers();
    designs.push({ options, report, resolve, reject, stop: vi.fn() });
    return { outcome: promise, stop: designs.at(-1).stop };
  });
  const app = createApp(
    {
      store,
      jobs,
      studyJobs: new StudyJobs(store, changes),
      sweepJobs: new SweepJobs(store, changes),
      roadmapJobs: new RoadmapJobs(store, changes),
      changes,
    },
    { port: 8000, token: 'secret' },
  );
  const send = (method, path, body?) =>
    app.request(`/api/${path}`, {
      method,
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      headers: { host: '127.0.0.1:8000', authorization: 'Bearer secret' },
    });
  const call = async (method, path, body?) => {
    const response = await send(method, path, body);
    return [response.status, await response.json()];
  };
  return { send, call, designs, jobs, changes };
}

function upload(name, content) {
  const form = new FormData();
  form.append('file', new File([content], name));
  return form;
}

const planned = () => ({ status: 'planned', plan: smallPlan(), diagnostics: [] });

test('every example can be added', async () => {
  const { call } = setUp();
  const [, examples] = await call('GET', 'examples');
  expect(examples.map(({ id }) => id)).toEqual([
    'metro-42',
    'hungary-42',
    'metro-42-protected',
    'core-84',
    'backhaul-400',
    'broadband-120',
    'metro-growing',
    'metro-shrinking',
    'river-10',
    'small-1',
  ]);
  for (const { id } of examples)
    expect(await call('POST', `examples/${id}/copy`)).toMatchObject([201, { revision: 1 }]);
  expect((await call('POST', 'examples/..%2Fpackage/copy'))[0]).toBe(404);
});

test.each(['scenario.json', 'network.graphml', 'network.geojson', 'network.txt'])(
  '%s imports again unchanged, under a file name that is safe',
  async (file) => {
    const { call, send } = setUp();
    const scenario = { ...smallScenario(), name: '../Győr "ring"\r\n' };
    await call('PUT', 'scenarios/1', { revision: 1, scenario });
    const response = await send('GET', `scenarios/1/export/${file}`);
    expect(response.headers.get('content-disposition')).toBe(
      `attachment; filename*=UTF-8''Gy%C5%91r-ring.${file.split('.')[1]}`,
    );
    const [status, { id }] = await call('POST', 'imports', upload('a.json', await response.text()));
    expect(status).toBe(201);
    expect((await call('GET', `scenarios/${id}`))[1].scenario).toEqual({ ...scenario, name: scenario.name.trim() });
  },
);

test('bad requests are refused with the cause, and change nothing', async () => {
  const { call } = setUp();
  const before = await call('GET', 'scenarios');
  const broken = { ...smallScenario(), users: [{ id: 'U1', node: 'nowhere', rate: 'STM-1' }] };
  const refusals = [
    ['POST', 'scenarios', broken, 400, /User "U1": node is "nowhere"/],
    ['POST', 'scenarios', '{', 400, /not JSON/],
    ['PUT', 'scenarios/1', { scenario: smallScenario() }, 400, /revision is missing/],
    ['PATCH', 'scenarios/1', { revision: 1, name: '  ' }, 400, /name must not be empty/],
    ['PATCH', 'scenarios/1', { revision: 7, name: 'Late' }, 409, /changed in another window/],
    ['POST', 'scenarios/1/design', { method: 'magic' }, 400, /method must be/],
    ['POST', 'imports', upload('notes.txt', 'hello'), 400, /notes\.txt/],
    ['POST', 'imports', {}, 400, /No file came/],
    ['POST', 'imports', new Uint8Array(LIMITS.fileBytes + 2 ** 20), 413, /limit is 64 MB/],
    ['PATCH', 'preferences', { theme: 'pink' }, 400, /theme must be/],
    ['PATCH', 'preferences', { design: { alpha: 2 } }, 400, /design\.alpha must be at most 1/],
    ['POST', 'plans/1/choose', undefined, 404, /no plan 1/],
    ['GET', 'scenarios/2', undefined, 404, /no scenario 2/],
    ['GET', 'plans/1', undefined, 404, /no plan 1/],
    ['GET', 'nothing', undefined, 404, /no GET \/api\/nothing/],
  ];
  for (const [method, path, body, status, message] of refusals) {
    expect(await call(method, path, body)).toMatchObject([status, { error: expect.stringMatching(message) }]);
  }
  expect(await call('GET', 'scenarios')).toEqual(before);
});

test('a design reports progress, runs once at a time, and stores the plan it has when stopped', async () => {
  const { call, send, designs } = setUp();
  expect(await call('POST', 'scenarios/1/design', { seed: 5 })).toMatchObject([202, { id: 1, status: 'running' }]);
  expect(designs[0].options).toEqual({ seed: 5 });
  expect((await call('POST', 'scenarios/1/design'))[0]).toBe(409);
  designs[0].report({ stage: 'Placing switches', seconds: 1, cost: null, lowerBound: null });
  expect(await call('GET', 'jobs')).toMatchObject([200, [{ progress: { stage: 'Placing switches' } }]]);

  expect(await call('POST', 'jobs/1/stop')).toMatchObject([202, { stopping: true }]);
  expect(designs[0].stop).toHaveBeenCalledOnce();
  designs[0].resolve(planned());
  await expect.poll(() => call('GET', 'jobs/1')).toMatchObject([200, { status: 'planned', planId: 1 }]);
  expect(await call('GET', 'scenarios/1/plans')).toMatchObject([200, [{ id: 1, stale: false }]]);
  expect(await call('GET', 'plans/1/export/plan.json')).toEqual([200, smallPlan()]);
  expect(await call('GET', 'plans/1/export/scenario.json')).toEqual([200, smallScenario()]);
  expect(await (await send('GET', 'plans/1/export/network.geojson')).text()).toContain('"kind":"trunk"');
});

test('a crashed design is a failed job, and the scenario can be designed again', async () => {
  const { call, designs } = setUp();
  await call('POST', 'scenarios/1/design');
  designs[0].reject(new Error('Out of memory.'));
  await expect
    .poll(() => call('GET', 'jobs/1'))
    .toMatchObject([200, { status: 'failed', diagnostics: [{ message: 'Out of memory.' }] }]);
  expect((await call('POST', 'scenarios/1/design'))[0]).toBe(202);
});

test("a method's refusal is told apart from a crash", async () => {
  const { call, designs } = setUp();
  await call('POST', 'scenarios/1/design', { method: 'exact' });
  designs[0].reject(new InputError('Too large.'));
  await expect
    .poll(() => call('GET', 'jobs/1'))
    .toMatchObject([200, { status: 'refused', diagnostics: [{ message: 'Too large.' }] }]);
});

test('a running job keeps a short history that starts with its first report and ends at its best', async () => {
  const { call, designs } = setUp();
  await call('POST', 'scenarios/1/design');
  const point = (i) => ({ seconds: 1 + i / 1000, cost: 20_000 - i, lowerBound: 100 });
  for (let i = 0; i <= 9000; i++) designs[0].report(point(i));
  designs[0].report({ ...point(9000), seconds: 11 });
  const [, { history }] = await call('GET', 'jobs/1');
  expect([history[0], history.at(-1)]).toEqual([point(0), point(9000)]);
  expect(history.length).toBeGreaterThan(50);
  expect(history.length).toBeLessThan(300);
});

test('shutting down waits for the best plan of a running design', async () => {
  const { call, designs, jobs } = setUp();
  await call('POST', 'scenarios/1/design');
  designs[0].stop.mockImplementation(() => setTimeout(() => designs[0].resolve(planned()), 20));
  await jobs.stopAll();
  expect((await call('GET', 'scenarios/1/plans'))[1]).toHaveLength(1);
});

test('the event stream starts with the present, follows changes, and lets go when closed', async () => {
  const { call, send, changes } = setUp();
  await call('POST', 'scenarios/1/design');
  const reader = (await send('GET', 'events')).body.getReader();
  const next = async () => new TextDecoder().decode((await reader.read()).value);
  expect(await next()).toMatch(/^event: scenarios\ndata: \[\{"id":1,/);
  expect(await next()).toMatch(/^event: jobs\n.*"status":"running"/);
  expect(await next()).toMatch(/^event: studies\ndata: \[\]/);
  expect(await next()).toMatch(/^event: sweeps\ndata: \[\]/);
  expect(await next()).toMatch(/^event: roadmaps\ndata: {"stored":\[\],"runs":\[\]}/);
  expect(await next()).toMatch(/^event: library\n/);
  await call('PATCH', 'scenarios/1', { revision: 1, name: 'Renamed' });
  expect(await next()).toMatch(/^event: scenarios\n.*"name":"Renamed"/);
  await reader.cancel();
  expect(changes.listenerCount('change')).toBe(0);
});

test('preferences are merged', async () => {
  const { call } = setUp();
  await call('PATCH', 'preferences', { theme: 'dark', layer: 'sdh' });
  await call('PATCH', 'preferences', { layer: 'atm' });
  expect(await call('GET', 'preferences')).toEqual([200, { theme: 'dark', layer: 'atm' }]);
});
