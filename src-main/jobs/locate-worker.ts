/** The thread of a switch-location run. */
import type { LocationFile, LocationOptions } from '../model/location.ts';
import { locate } from '../planning/location/locate.ts';
import { seededRandom } from '../model/random.ts';
import type { NoPlan } from '../planning/run.ts';
import type { TaskContext } from './pool.ts';

export interface LocateInput extends Omit<LocationOptions, 'seconds'> {
  file: LocationFile;
  /** In milliseconds since 1970, which all threads agree on. */
  deadline: number;
}

export default function run({ input, port, stopFlag }: TaskContext<LocateInput>): Promise<NoPlan | null> {
  return locate(input.file, input.method, {
    random: seededRandom(input.seed),
    secondsLeft: () => (input.deadline - Date.now()) / 1000,
    stopped: () => Atomics.load(stopFlag, 0) === 1,
    improved: (result) => port.postMessage(result),
  });
}
