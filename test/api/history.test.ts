import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { libraryFileIn } from '../../src-main/store/database.ts';
import { releasedLibrary, releaseFile, serve, serveApart, withDatabase } from '../support/backend.ts';
import { smallScenario, tempDataDir } from '../support/library.ts';
import { trunkline } from '../support/processes.ts';

const eventually = (look) => expect.poll(look, { timeout: 60_000 });
const NO_DEMANDS = [{ field: 'demands', value: [] }];

test('a backup carries the history, whose states are shown, restored and undone', async () => {
  const source = await serve();
  await source.call('POST', 'scenarios', smallScenario());
  await source.call('POST', 'scenarios/1/edits', { revision: 1, patch: NO_DEMANDS });
  await source.call('PATCH', 'scenarios/1', { revision: 2, name: 'Renamed' });
  const { call, get } = await serve();
  await call('POST', 'library/restore', await (await source.send('GET', 'library/backup')).bytes());

  const labels = (await get('scenarios/1/history')).map(({ label }) => label);
  expect(labels).toEqual(['Rename scenario', 'Edit', 'Earliest state kept']);
  const { scenario, differences } = await get('scenarios/1/history/0');
  expect([scenario, differences]).toMatchObject([smallScenario(), [{ label: 'Demands' }]]);
  expect((await call('GET', 'scenarios/1/history/9'))[0]).toBe(404);
  expect((await call('POST', 'scenarios/1/history/0/restore', { revision: 1 }))[0]).toBe(409);
  await call('POST', 'scenarios/1/history/0/restore', { revision: 3 });
  expect((await get('scenarios/1')).scenario).toEqual({ ...smallScenario(), name: 'Renamed' });
  const [, undone] = await call('POST', 'scenarios/1/undo', { revision: 4 });
  expect(undone).toMatchObject({ step: { label: 'Restore earlier state' }, revision: 5 });
  expect((await get('scenarios/1')).scenario.demands).toEqual([]);
});

test('a stale plan of a released library gets its scenario back, by a route and on the command line', async () => {
  const { call, get, dataDir } = await serve(releasedLibrary('008'));
  const { id, revision, currentPlan } = (await get('scenarios')).find(({ name }) => name === 'Stale');
  const path = `plans/${currentPlan.id}/as-designed`;
  expect((await get(path)).differences.map(({ group }) => group)).toEqual(['prices', 'prices']);
  expect((await call('POST', `${path}/restore`, { revision }))[1].currentPlan.stale).toBe(false);

  const [out, history] = [join(dataDir, 'was.json'), (...args) => trunkline('history', '--data', dataDir, ...args)];
  const [listed, written, refused] = await Promise.all([
    history('Stale'),
    history(`${id}`, '--plan', `${currentPlan.id}`, '--out', out),
    history('Stale', '--step', '99'),
  ]);
  expect(listed.stdout).toMatch(/now +Restore as designed/);
  expect([written.code, JSON.parse(readFileSync(out, 'utf8')).cost]).toEqual([0, smallScenario().cost]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('has no step 99') });
  await history('Stale', '--step', '0', '--restore');
  expect((await get(`scenarios/${id}`)).scenario.cost).toEqual({ perHop: 7, perKm: 3 });
});

test("a killed backend's running design is one plan at the next launch, and a finished one leaves no more", async () => {
  const folder = tempDataDir();
  const killed = await serveApart(folder);
  await killed.call('POST', 'examples/metro-42/copy');
  await killed.call('POST', 'scenarios/1/design', { seconds: 600, threads: 1 });
  const costs = (db) => db.prepare("SELECT plan ->> '$.cost.total' FROM design_checkpoints").pluck().all();
  const checkpoints = () => withDatabase(libraryFileIn(folder), costs);
  await eventually(checkpoints).toHaveLength(1);
  expect(await killed.get('scenarios/1/plans')).toEqual([]);
  killed.child.kill('SIGKILL');
  await killed.ended;
  const [cost] = checkpoints();

  const { call, get } = await serve(folder);
  expect(await get('scenarios/1/plans')).toMatchObject([{ cost, stale: false }]);
  expect((await get('plans/1')).diagnostics[0].message).toMatch(/ended while this design was running/);
  await call('POST', 'scenarios/1/design', { seconds: 600, threads: 1 });
  await eventually(checkpoints).toHaveLength(1);
  await call('POST', 'jobs/1/stop');
  await eventually(() => get('scenarios/1/plans')).toHaveLength(2);
  expect(checkpoints()).toEqual([]);
});

test('the backend answers while a restore waits for the library', async () => {
  const { call, get, dataDir } = await serve();
  const other = new Sqlite(libraryFileIn(dataDir));
  other.exec('BEGIN IMMEDIATE');
  await call('GET', 'scenarios');
  const restored = call('POST', 'library/restore', releaseFile('008.sqlite'));
  // A backend that waited in its own thread would keep this test, which shares it, from ever letting go of the lock.
  for (let look = 0; look < 10; look++) {
    expect(await get('scenarios')).toEqual([]);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  other.close();
  expect((await restored)[0]).toBe(200);
  expect((await call('POST', 'scenarios/new'))[1].id).toBe(7);
});
