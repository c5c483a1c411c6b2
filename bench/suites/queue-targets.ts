/** The speed targets of `auto` for many processors and for large capacities. */
import { table, verdict } from '../harness.ts';
import { commandMs, exampleModel, milliseconds, repeatedMs } from '../queue-timing.ts';

export default function run(): void {
  manyProcessors();
  largeCapacity();
}

/** In the example, two thirds of the processors work. */
function processors(count: number, load: number, capacity: number | null): object {
  return { ...exampleModel('breakdown'), processors: count, arrivalRate: (2 / 3) * count * load, capacity };
}

function manyProcessors(): void {
  const row = table('Queues: 60 processors, unbounded', ['Load', 'Fresh process, ms', 'Repeated, ms', 'Target']);
  for (const load of [0.5, 0.9, 0.9999]) {
    const model = processors(60, load, null);
    const [fresh] = commandMs([model]);
    row(load, milliseconds(fresh), milliseconds(repeatedMs(model)), verdict('fresh under 100', fresh < 100));
  }
}

function largeCapacity(): void {
  const columns = ['Processors', 'Load', '10^3', '10^6', '10^9', '10^6 ÷ 10^3', 'Target'];
  const row = table('Queues: ms in a fresh process, by capacity', columns);
  for (const count of [10, 60])
    for (const load of [0.6, 1, 1.5]) {
      const times = commandMs([1e3, 1e6, 1e9].map((capacity) => processors(count, load, capacity)));
      const ratio = times[1] / times[0];
      row(count, load, ...times.map(milliseconds), ratio.toFixed(2), verdict('at most 2', ratio <= 2));
    }
}
