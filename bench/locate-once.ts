/** Solves one location problem as the application does, or by HiGHS alone, and prints the result or null. */
import { readFileSync } from 'node:fs';
import type * as LocateJob from '../src-main/jobs/locate-job.ts';
import type * as Pool from '../src-main/jobs/pool.ts';
import { parseLocationFile, type LocationMethod, type LocationResult } from '../src-main/model/location.ts';
import { locateExactly } from '../src-main/planning/location/exact.ts';
import { toLocationProblem } from '../src-main/planning/location/locate.ts';
import { locationCost } from '../src-main/planning/location/problem.ts';
import { built } from './harness.ts';

export interface LocateTrial {
  path: string;
  method: LocationMethod | 'HiGHS';
  seconds: number;
}

const { startLocate } = await built<typeof LocateJob>('jobs/locate-job');
const { closeWorkers } = await built<typeof Pool>('jobs/pool');

const { path, method, seconds } = JSON.parse(process.argv[2]) as LocateTrial;
const file = parseLocationFile(JSON.parse(readFileSync(path, 'utf8')));
const problem = toLocationProblem(file);

async function byHighsAlone(): Promise<LocationResult | null> {
  const started = Date.now();
  const elapsed = (): number => (Date.now() - started) / 1000;
  const found = { assignment: [] as number[], cost: Infinity, lowerBound: 0 };
  await locateExactly(problem, {
    secondsLeft: () => seconds - elapsed(),
    stopped: () => false,
    improved: (assignment) => Object.assign(found, { assignment, cost: locationCost(problem, assignment) }),
    bounded: (bound) => (found.lowerBound = Math.max(found.lowerBound, bound)),
  });
  return found.cost < Infinity ? { ...found, seconds: elapsed() } : null;
}

if (method === 'HiGHS') console.log(JSON.stringify(await byHighsAlone()));
else {
  const outcome = await startLocate(file, { method, seconds, seed: 1 }).outcome.finally(closeWorkers);
  console.log(JSON.stringify(outcome.status === 'located' ? outcome.result : null));
}
