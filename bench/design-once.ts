/** Designs one file as the application does, and prints the outcome with the process's peak memory. */
import { readFileSync } from 'node:fs';
import type * as Import from '../src-main/formats/import.ts';
import type * as DesignJob from '../src-main/jobs/design-job.ts';
import type * as Pool from '../src-main/jobs/pool.ts';
import type { DesignOptions, DesignOutcome } from '../src-main/model/design.ts';
import type { Scenario } from '../src-main/model/scenario.ts';
import { built } from './harness.ts';

export interface DesignMeasurement {
  scenario: Scenario;
  outcome: DesignOutcome;
  peakMb: number;
}

const { importScenario } = await built<typeof Import>('formats/import');
const { startDesign } = await built<typeof DesignJob>('jobs/design-job');
const { closeWorkers } = await built<typeof Pool>('jobs/pool');

const { file, options } = JSON.parse(process.argv[2]) as { file: string; options: DesignOptions };
const { scenario } = await importScenario([{ name: file, bytes: readFileSync(file) }]);
const outcome = await startDesign(scenario, options).outcome;
await closeWorkers();
const measurement: DesignMeasurement = { scenario, outcome, peakMb: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify(measurement));
