import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../../src-main/hosts/server.ts';
import { keepBackup, listBackups } from '../../src-main/store/backups.ts';
import { openStore } from '../../src-main/store/store.ts';
import { table } from '../harness.ts';
import { scaleScenario } from '../scale-scenario.ts';

const SCENARIOS = 30;

function fillLibrary(dataDir: string): string {
  const [store, scenario] = [openStore(dataDir), scaleScenario({ nodes: 500, users: 2000, demands: 100_000 })];
  const { id } = store.scenarios.add(scenario);
  for (let copy = 1; copy < SCENARIOS; copy++) store.scenarios.duplicate(id);
  store.close();
  keepBackup(store.file.path, 'daily');
  return store.file.path;
}

/** How long the backend's own thread stands still, which is how long any other request would wait. */
export default async function run(): Promise<void> {
  const dataDir = mkdtempSync(join(tmpdir(), 'trunkline-bench-'));
  const library = fillLibrary(dataDir);
  const title = `A library of ${(statSync(library).size / 1e6).toFixed(0)} MB`;
  const row = table(title, ['Task', 'Seconds', 'Longest pause of the backend, ms']);
  const server = await startServer({ dataDir });
  const { origin, searchParams } = new URL(server.url);
  const headers = { authorization: `Bearer ${searchParams.get('token')}` };
  for (const [task, method, path] of [
    ['Back up', 'GET', 'backup'],
    ['Restore', 'POST', `backups/${listBackups(library)[0].name}/restore`],
  ]) {
    const pauses = monitorEventLoopDelay();
    pauses.enable();
    await sleep(50);
    const started = performance.now();
    const response = await fetch(`${origin}/api/library/${path}`, { method, headers });
    if (!response.ok) throw new Error(await response.text());
    await response.body?.pipeTo(new WritableStream());
    const seconds = (performance.now() - started) / 1000;
    // The backend moves the log into the library within this time.
    await sleep(2500);
    pauses.disable();
    row(task, seconds.toFixed(1), (pauses.max / 1e6).toFixed(0));
  }
  await server.close();
  rmSync(dataDir, { recursive: true });
}
