/** The `seconds` of Chakka and Do's Table 1 by capacity, which should hardly matter. */
import { table, verdict } from '../harness.ts';
import { commandMs, exampleModel, milliseconds, repeatedMs } from '../queue-timing.ts';

export default function run(): void {
  const models = [100, 1e6, null].map((capacity) => ({ ...exampleModel('hetsigma'), capacity }));
  const columns = ['Method', 'Solve', '100', '10^6', 'Unbounded', '10^6 ÷ 100', 'Target'];
  const row = table("Queues: Chakka and Do's Table 1 by capacity, ms", columns);
  for (const method of ['spectral', 'auto'] as const) {
    const runs = {
      'Fresh process': commandMs(models, method),
      Repeated: models.map((each) => repeatedMs(each, method)),
    };
    for (const [label, times] of Object.entries(runs)) {
      const ratio = times[1] / times[0];
      row(method, label, ...times.map(milliseconds), ratio.toFixed(2), verdict('at most 2', ratio <= 2));
    }
  }
}
