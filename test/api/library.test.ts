import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryFileIn } from '../../src-main/store/database.ts';
import { openStore } from '../../src-main/store/store.ts';
import { releasedLibrary, releaseFile, serve, withDatabase } from '../support/backend.ts';
import { smallPlan, smallScenario, tempDataDir } from '../support/library.ts';
import { trunkline } from '../support/processes.ts';

const eventually = (look) => expect.poll(look, { timeout: 60_000 });
const namesIn = async ({ get }) => (await get('scenarios')).map(({ name }) => name);
const backupOf = async ({ send }) => (await send('GET', 'library/backup')).bytes();

function changed(sql) {
  const file = libraryFileIn(releasedLibrary('007'));
  withDatabase(file, (db) => db.exec(sql));
  return readFileSync(file);
}

test('a restore brings back the backup, refuses changes made on the old library, and can be taken back', async () => {
  const backend = await serve();
  const { call, get } = backend;
  await call('POST', 'scenarios', { ...smallScenario(), name: 'First' });
  const backup = await backupOf(backend);
  await call('POST', 'scenarios', { ...smallScenario(), name: 'Second' });
  const { edition } = await get('library');

  await call('POST', 'library/restore', backup);
  expect(await namesIn(backend)).toEqual(['First']);
  expect((await call('PATCH', 'scenarios/1', { revision: 1, name: 'Late' }))[0]).toBe(409);
  expect((await call('DELETE', 'scenarios/1', undefined, { 'Trunkline-Edition': edition }))[0]).toBe(409);

  const [kept] = (await get('library')).backups;
  await call('POST', `library/backups/${kept.name}/restore`);
  expect(await namesIn(backend)).toEqual(['First', 'Second']);
  expect((await call('POST', 'library/backups/..%2Flibrary.sqlite/restore'))[0]).toBe(404);
});

test('a file that is not a whole library is refused, and nothing changes', async () => {
  const backend = await serve();
  await backend.call('POST', 'scenarios/new');
  const whole = releaseFile('007.sqlite');
  for (const [bytes, message] of [
    [new Uint8Array(), /not a backup/],
    [Buffer.from(JSON.stringify(smallScenario())), /not a backup/],
    [changed('DROP TABLE migrations'), /not a backup/],
    [whole.subarray(0, 40_960), /is damaged/],
    [whole.subarray(0, -1), /is damaged/],
    [Buffer.from(whole).fill(7, 8192, 12_288), /is damaged/],
    [changed('DROP TABLE preferences'), /is damaged/],
    [changed("UPDATE plans SET document = 'x' WHERE id = 2"), /among its plans/],
    [changed('PRAGMA foreign_keys = OFF; DELETE FROM snapshots'), /records are missing/],
    [changed("INSERT INTO migrations VALUES ('999-later.sql', '')"), /newer release/],
  ]) {
    const answer = await backend.call('POST', 'library/restore', bytes);
    expect(answer).toMatchObject([400, { error: expect.stringMatching(message) }]);
  }
  expect(await namesIn(backend)).toEqual(['Untitled']);
});

test('a library above the limit for uploads is restored and backed up', async () => {
  const [backend, bytes] = [await serve(), 65 * 2 ** 20];
  const large = changed(`INSERT INTO preferences VALUES ('large', json_quote(hex(zeroblob(${bytes / 2}))))`);
  expect((await backend.call('POST', 'library/restore', large))[0]).toBe(200);
  expect((await backupOf(backend)).length).toBeGreaterThan(bytes);
});

test("a restore stops the designs of both backends, and neither's plan lands in the restored library", async () => {
  const first = await serve();
  const second = await serve(first.dataDir);
  for (const [i, { call, get }] of [first, second].entries()) {
    await call('POST', 'examples/metro-42/copy');
    await call('POST', `scenarios/${i + 1}/design`, { seconds: 600, threads: 1 });
    await eventually(async () => (await get('jobs/1')).progress?.cost).toBeTruthy();
  }
  const [, { keptAs }] = await first.call('POST', 'library/restore', releaseFile('004.sqlite'));
  const plansIn = (file) => withDatabase(file, (db) => db.prepare('SELECT count(*) FROM plans').pluck().get());
  expect([plansIn(keptAs), await first.get('jobs')]).toEqual([1, []]);
  await eventually(() => second.get('library')).toMatchObject({
    unsaved: [{ cause: expect.stringMatching('restored') }],
  });
  expect(plansIn(libraryFileIn(first.dataDir))).toBe(plansIn(libraryFileIn(releasedLibrary('004'))));
  expect((await second.call('DELETE', 'library/unsaved/1'))[1].unsaved).toEqual([]);
});

test("a second backend sends the first one's changes, and overwrites none of them", async () => {
  const first = await serve(releasedLibrary('007'));
  const second = await serve(first.dataDir);
  const events = (await second.send('GET', 'events')).body.pipeThrough(new TextDecoderStream()).getReader();
  const hear = async (words) => {
    for (let heard = ''; !heard.includes(words);) heard += (await events.read()).value;
  };
  await hear('event: sweeps');
  const { study } = await first.get('studies/1');
  for (const [method, path, body] of [
    ['PATCH', 'scenarios/1', (name) => ({ revision: 1, name })],
    ['PUT', 'studies/1', (name) => ({ revision: 1, study: { ...study, name } })],
  ]) {
    await first.call(method, path, body(`Mine in ${path}`));
    expect((await second.call(method, path, body('Theirs')))[0]).toBe(409);
    await hear(`Mine in ${path}`);
  }
  await events.cancel();
});

test('of two hand edits of one plan, the second is refused', () => {
  const folder = tempDataDir();
  const stores = [openStore(folder), openStore(folder)];
  const { id } = stores[0].scenarios.add(smallScenario());
  const parent = stores[0].plans.add(id, smallScenario(), smallPlan(), []);
  const edit = ({ plans }) => plans.addEdited(id, smallScenario(), parent, { plan: smallPlan(), faults: [] });
  edit(stores[0]);
  expect(() => edit(stores[1])).toThrow(/another plan by now/);
  for (const { close } of stores) close();
});

test('emptying the bin removes the named, deleted things with all their parts, and nothing else', async () => {
  const { call, get, dataDir } = await serve(releasedLibrary('007'));
  const { currentPlan } = await get('scenarios/3');
  const copied = await get(`plans/${currentPlan.id}`);
  await call('PATCH', 'scenarios/1', { revision: 1, name: 'With a history' });
  for (const id of [1, 2, 7]) await call('DELETE', `scenarios/${id}`);
  expect(await call('POST', 'library/empty-bin', { scenarios: [] })).toEqual([200, { scenarios: [], studies: [] }]);
  const [, removed] = await call('POST', 'library/empty-bin', { scenarios: [1, 2, 3, 7], studies: [1, 2] });
  expect(removed).toEqual({ scenarios: [1, 2, 7], studies: [2] });
  expect((await get('scenarios')).map(({ id }) => id)).toEqual([3, 4, 5, 6]);
  expect(await get(`plans/${currentPlan.id}`)).toEqual({ ...copied, originId: null });
  const left = 'SELECT (SELECT count(*) FROM sweep_designs), (SELECT count(*) FROM snapshots)';
  expect(withDatabase(libraryFileIn(dataDir), (db) => db.prepare(left).raw().get())).toEqual([0, 1]);
});

test('the commands back up a library in use, and restore it into another', async () => {
  const [source, target] = [await serve(), await serve()];
  await source.call('POST', 'scenarios', { ...smallScenario(), name: 'Carried' });
  const out = join(tempDataDir(), 'backup.sqlite');
  expect(await trunkline('backup', '--data', source.dataDir, '--out', out)).toMatchObject({ code: 0 });
  expect(await trunkline('restore', '--data', target.dataDir, out)).toMatchObject({ code: 0 });
  expect(await namesIn(target)).toEqual(['Carried']);

  writeFileSync(out, 'Not a library');
  const refusals = await Promise.all([
    trunkline('restore', '--data', target.dataDir, out),
    trunkline('backup', '--data', source.dataDir, '--out', libraryFileIn(source.dataDir)),
  ]);
  expect(refusals).toMatchObject([{ code: 2 }, { code: 2 }]);
});
