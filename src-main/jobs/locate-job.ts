import {
  refuseTooLargeForExact,
  type Located,
  type LocationFile,
  type LocationOptions,
  type LocationOutcome,
} from '../model/location.ts';
import type { NoPlan } from '../planning/run.ts';
import { startTask } from './pool.ts';
import type { LocateInput } from './tasks.ts';

export interface LocateJob {
  outcome: Promise<LocationOutcome>;
  /** Ends the run early. The outcome then holds the best assignment so far. */
  stop(): void;
}

const STOP_GRACE_MS = 500;
/** HiGHS seldom looks at the clock, so it is ended by force this share of the time after the deadline. */
const OVERRUN_SHARE = 0.05;

export function startLocate(file: LocationFile, { method, seconds, seed }: LocationOptions): LocateJob {
  if (method === 'exact') refuseTooLargeForExact(file);
  const started = Date.now();
  const input: LocateInput = { file, method, seed, deadline: started + 1000 * seconds };
  let best: Located | undefined;
  let stopped = false;
  const task = startTask<NoPlan, Located>('locate', input, (result) => (best = result));
  const overrun = (): void => {
    if (best && method === 'exact') task.stop(0);
  };
  const timer = setTimeout(overrun, Math.max(0, input.deadline + 1000 * seconds * OVERRUN_SHARE - Date.now()));
  const outcome = task.result
    .finally(() => clearTimeout(timer))
    .then((none): LocationOutcome => {
      if (best) return { status: 'located', result: { ...best, seconds: (Date.now() - started) / 1000 } };
      return !none || (stopped && none.status === 'not-found') ? { status: 'stopped', diagnostics: [] } : none;
    });
  return {
    outcome,
    stop() {
      stopped = true;
      task.stop(STOP_GRACE_MS);
    },
  };
}
