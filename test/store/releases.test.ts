/** The expected values are what the earlier releases themselves answered. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importScenario } from '../../src-main/formats/import.ts';
import { parsePlan } from '../../src-main/model/parse-plan.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { backupFolder, keepBackup, listBackups } from '../../src-main/store/backups.ts';
import { libraryFileIn } from '../../src-main/store/database.ts';
import { openStore } from '../../src-main/store/store.ts';
import { releasedLibrary, releaseFile, serve, withDatabase } from '../support/backend.ts';
import { readRepoText } from '../support/documents.ts';
import { trunkline } from '../support/processes.ts';

describe.each(['004', '007', '008', '010'])('a library of format %s', (format) => {
  const answers = Object.entries(JSON.parse(releaseFile(`${format}.answers.json`)));

  test('reads back whole, and is backed up as it was if it must be migrated', async () => {
    const { get, dataDir } = await serve(releasedLibrary(format));
    for (const [path, answer] of answers) expect(await get(path), path).toMatchObject(answer);
    const file = libraryFileIn(dataDir);
    const backup = listBackups(file).find(({ kind }) => kind === 'before-upgrade');
    const last = (db) => db.prepare('SELECT max(name) FROM migrations').pluck().get();
    // Without such a backup, the library itself must still be of that format.
    expect(withDatabase(backup ? join(backupFolder(file), backup.name) : file, last)).toMatch(format);
  });

  test('reads back whole when it is restored', async () => {
    const { get, call } = await serve();
    expect((await call('POST', 'library/restore', releaseFile(`${format}.sqlite`)))[0]).toBe(200);
    for (const [path, answer] of answers) expect(await get(path), path).toMatchObject(answer);
  });

  test('has the same stale plans after each scenario is saved again, with other names for its nodes', () => {
    const { scenarios, close } = openStore(releasedLibrary(format));
    for (const { id } of scenarios.list()) {
      const { name, revision, scenario } = scenarios.get(scenarios.restore(id).id);
      const nodes = scenario.nodes.map((node) => ({ ...node, name: `${node.name}!` }));
      expect(scenarios.save(id, revision, { ...scenario, nodes }).currentPlan.stale, name).toBe(name === 'Stale');
    }
    close();
  });
});

test('a library that cannot be backed up is not migrated', () => {
  const folder = releasedLibrary('004');
  const file = libraryFileIn(folder);
  writeFileSync(backupFolder(file), 'A file is in the way.');
  expect(() => openStore(folder)).toThrow(/unchanged because it could not be backed up/);
  expect(readFileSync(file).equals(releaseFile('004.sqlite'))).toBe(true);
});

test('five backups of a kind are kept, and they push out none of another', () => {
  const file = libraryFileIn(releasedLibrary('007'));
  keepBackup(file, 'before-upgrade');
  const made = Array.from({ length: 7 }, () => keepBackup(file, 'daily'));
  const kept = listBackups(file).map(({ name }) => join(backupFolder(file), name));
  expect(kept).toEqual([...made.slice(2).reverse(), expect.stringContaining('before-upgrade')]);
});

test('the scenario and plan files of format 007 are read whole, and agree', async () => {
  const files = ['scenario', 'plan'].map((kind) => `test/fixtures/releases/007.${kind}.json`);
  const [scenario, plan] = files.map((file) => JSON.parse(readRepoText(file)));
  expect(parseScenario(scenario)).toEqual(scenario);
  const { valid, cost } = JSON.parse((await trunkline('check', ...files, '--json')).stdout);
  expect([valid, cost.total]).toEqual([true, expect.closeTo(plan.cost.total)]);
});

describe('the files of format 010', () => {
  const read = (name) => JSON.parse(releaseFile(`010.${name}.json`));
  const expectValid = (scenario, plan) =>
    expect(checkPlan(parseScenario(scenario), parsePlan(plan))).toMatchObject({
      faults: [],
      cost: { total: expect.closeTo(plan.cost.total) },
    });

  test.each(['survivable', 'in-service'])('the %s scenario and its plan are read whole, and agree', (name) => {
    const [scenario, plan] = [read(`${name}.scenario`), read(`${name}.plan`)];
    expect([parseScenario(scenario), parsePlan(plan)]).toEqual([read(`${name}.scenario`), read(`${name}.plan`)]);
    expectValid(scenario, plan);
  });

  test.each(['xlsx', 'csv', 'graphml'])('the %s export imports as its scenario', async (ending) => {
    const name = `010.in-service.${ending}`;
    const { scenario } = await importScenario([{ name, bytes: releaseFile(name) }]);
    expect(scenario).toMatchObject(read('in-service.scenario'));
  });

  test('every year of the stored roadmap is valid at its cost, and the roadmap and the sweep give reports', async () => {
    const { get, send } = await serve(releasedLibrary('010'));
    const { years } = await get('roadmaps/1');
    expect(years).toHaveLength(3);
    for (const { scenario, plan } of years) expectValid(scenario, plan);
    for (const path of ['roadmaps/1/report.html', 'sweeps/1/report.html'])
      expect(await (await send('GET', path)).text(), path).toContain('<svg');
  });
});
