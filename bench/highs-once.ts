/** Gives one scenario to HiGHS alone, with no plan to start from, and prints the cost it reaches. */
import { readFileSync } from 'node:fs';
import { importScenario } from '../src-main/formats/import.ts';
import { designExact } from '../src-main/planning/exact/exact.ts';
import { exactRefusal } from '../src-main/planning/exact/relaxation.ts';
import { buildInstance } from '../src-main/planning/network/instance.ts';
import { seededRandom } from '../src-main/model/random.ts';

export interface HighsMeasurement {
  refused: boolean;
  cost: number | null;
}

const { file, seconds } = JSON.parse(process.argv[2]) as { file: string; seconds: number };
const { scenario } = await importScenario([{ name: file, bytes: readFileSync(file) }]);
const deadline = performance.now() + 1000 * seconds;
const instance = buildInstance(scenario);
const measurement: HighsMeasurement = { refused: exactRefusal(instance) !== null, cost: null };
if (!measurement.refused) {
  await designExact(instance, undefined, {
    random: seededRandom(1),
    secondsLeft: () => (deadline - performance.now()) / 1000,
    stopped: () => false,
    stage: () => {},
    bounded: () => {},
    improved: (plan) => (measurement.cost = plan.cost.total),
  });
}
console.log(JSON.stringify(measurement));
