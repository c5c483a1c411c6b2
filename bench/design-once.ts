/** Designs one file as the application does, and prints the outcome with the process's peak memory. */
import { readFileSync } from 'node:fs';
import { importScenario } from '../src-main/formats/import.ts';
import { startDesign } from '../src-main/jobs/design-job.ts';
import { closeWorkers } from '../src-main/jobs/pool.ts';
import type { DesignOptions, DesignOutcome } from '../src-main/model/design.ts';
import type { Scenario } from '../src-main/model/scenario.ts';

export interface DesignMeasurement {
  scenario: Scenario;
  outcome: DesignOutcome;
  peakMb: number;
}

const { file, options } = JSON.parse(process.argv[2]) as { file: string; options: DesignOptions };
const { scenario } = await importScenario([{ name: file, bytes: readFileSync(file) }]);
const outcome = await startDesign(scenario, options).outcome;
await closeWorkers();
const measurement: DesignMeasurement = { scenario, outcome, peakMb: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify(measurement));
