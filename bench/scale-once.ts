/** One step of the scale suite, in a process of its own. It prints the process's CPU time and peak memory. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Export from '../src-main/formats/export.ts';
import type * as Import from '../src-main/formats/import.ts';
import type * as Server from '../src-main/hosts/server.ts';
import type * as DesignJob from '../src-main/jobs/design-job.ts';
import type * as Pool from '../src-main/jobs/pool.ts';
import type { DesignOptions } from '../src-main/model/design.ts';
import type { PlanFile } from '../src-main/model/plan.ts';
import type { Scenario } from '../src-main/model/scenario.ts';
import type * as Store from '../src-main/store/store.ts';
import { built } from './harness.ts';

export interface StepMeasurement {
  cpuSeconds: number;
  peakMb: number;
  remark?: string;
}

export type StepName = keyof typeof STEPS;

const SEARCH_SECONDS = 2;
const STOP_AFTER_MS = 2000;

const { step, folder } = JSON.parse(process.argv[2]) as { step: StepName; folder: string };
const read = <T>(name: string): T => JSON.parse(readFileSync(join(folder, name), 'utf8')) as T;
const scenario = (): Scenario => read('scenario.json');
let start = process.cpuUsage();

/** Loading the step's modules and its input counts toward memory, but not toward time. */
function measured<T>(work: () => T): T {
  start = process.cpuUsage();
  return work();
}

async function importFile(name: string): Promise<undefined> {
  const { importScenario } = await built<typeof Import>('formats/import');
  await measured(() => importScenario([{ name, bytes: readFileSync(join(folder, name)) }]));
}

async function design(options: DesignOptions, stopAfterMs?: number): Promise<string> {
  const [{ startDesign }, given] = [await built<typeof DesignJob>('jobs/design-job'), scenario()];
  const job = measured(() => startDesign(given, { ...options, threads: 1 }));
  let stoppedAt: number | undefined;
  const stop = (): void => {
    stoppedAt = performance.now();
    job.stop();
  };
  if (stopAfterMs) setTimeout(stop, stopAfterMs).unref();
  const outcome = await job.outcome;
  if (stoppedAt) return `${outcome.status}, ${((performance.now() - stoppedAt) / 1000).toFixed(1)} s after Stop`;
  if (outcome.status !== 'planned') throw new Error(`No plan: ${outcome.diagnostics[0]?.message}`);
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(outcome.plan));
  return `${outcome.plan.switches.length} switches, ${outcome.plan.trunks.length} trunks`;
}

async function report(format: 'html' | 'pdf'): Promise<string> {
  const { runTask } = await built<typeof Pool>('jobs/pool');
  const plans = [{ name: 'scale', scenario: scenario(), plan: read<PlanFile>('plan.json') }];
  const { length } = await measured(() => runTask('report', { plans, format, version: '0', date: '2000-01-01' }));
  return `${(length / 2 ** 20).toFixed(1)} MB`;
}

const STEPS = {
  'import JSON': () => importFile('scenario.json'),
  async 'export CSV'() {
    const [{ exportFormatOf }, given] = [await built<typeof Export>('formats/export'), scenario()];
    writeFileSync(join(folder, 'scenario.csv'), await measured(() => exportFormatOf('scenario.csv').write(given)));
  },
  'import CSV': () => importFile('scenario.csv'),
  async save() {
    const [store, given] = [(await built<typeof Store>('store/store')).openStore(folder), scenario()];
    measured(() => store.scenarios.add(given));
    store.close();
  },
  async 'edit through the API'() {
    const server = await (await built<typeof Server>('hosts/server')).startServer({ dataDir: folder });
    const headers = { authorization: `Bearer ${new URL(server.url).searchParams.get('token')}` };
    const edit = async (revision: number): Promise<void> => {
      const body = JSON.stringify({ revision, patch: [{ field: 'cost', value: { perHop: revision, perKm: 1 } }] });
      const response = await fetch(new URL('/api/scenarios/1/edits', server.url), { method: 'POST', headers, body });
      if (!response.ok) throw new Error(await response.text());
    };
    await edit(1);
    await measured(() => edit(2));
    await server.close();
  },
  classic: () => design({ method: 'classic', seconds: SEARCH_SECONDS }),
  search: () => design({ method: 'search', seconds: SEARCH_SECONDS }),
  'stopped search': () => design({ method: 'search', seconds: 600 }, STOP_AFTER_MS),
  async evaluate() {
    const { runTask } = await built<typeof Pool>('jobs/pool');
    const request = { scenario: scenario(), plan: read<PlanFile>('plan.json') };
    await measured(() => runTask('evaluation', request));
  },
  'HTML report': () => report('html'),
  'PDF report': () => report('pdf'),
};

const remark = (await STEPS[step]()) ?? undefined;
const { user, system } = process.cpuUsage(start);
await (await built<typeof Pool>('jobs/pool')).closeWorkers();
const peakMb = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ cpuSeconds: (user + system) / 1e6, peakMb, remark } satisfies StepMeasurement));
