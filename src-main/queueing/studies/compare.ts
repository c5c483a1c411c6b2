/** Solves one model by every method, one at a time, and measures each against the answer of `auto`. */
import { QUEUE_METHODS, type NamedQueueMethod } from '../../model/queue-methods.ts';
import type { QueueModel } from '../../model/queues/parse.ts';
import type { QueueResult } from '../../model/queues/result.ts';
import type { Comparison, MethodTrial } from '../../model/studies/findings.ts';
import { askingOnly } from '../../model/studies/measures.ts';
import { METHOD_SECONDS, type Requests } from '../../model/studies/requests.ts';
import { messageOf, type Bench } from './bench.ts';

const METHODS = QUEUE_METHODS.filter((method) => method !== 'auto');
/** A quick method is timed as the best of several runs, as its first is mostly compiling. */
const [RUNS, QUICK_SECONDS] = [3, 0.25];

function deviationOf(result: QueueResult, reference: QueueResult): number {
  const differences = (['meanJobs', 'pEmpty', 'lossProbability'] as const).map((key) => {
    const [own = 0, right = 0] = [result[key], reference[key]];
    return own === right ? 0 : Math.abs(own - right) / Math.max(Math.abs(own), Math.abs(right));
  });
  return Math.max(...differences);
}

export async function compareMethods(
  given: QueueModel,
  { secondsEach = METHOD_SECONDS }: Requests['compare'],
  bench: Bench<Comparison>,
): Promise<void> {
  const model = askingOnly(given, []);
  let found: Comparison = { methods: [] };
  const report = (text: string): void =>
    bench.report(found, { done: found.methods.length, share: found.methods.length / METHODS.length, text });

  report('Solving the reference');
  const reference = await bench.solve(model, { method: 'auto' });
  if (reference.status === 'stopped') return;
  found = reference.status === 'solved' ? { reference: reference.method, ...found } : { failure: reference, ...found };
  if (reference.status === 'unstable' || reference.status === 'invalid') return report('Done');

  const trial = async (method: NamedQueueMethod): Promise<MethodTrial> => {
    const outcome = await bench.solve(model, { method }, secondsEach);
    if (outcome.status === 'stopped' && !bench.stopped())
      return { method, status: 'timed-out', message: `No answer within ${secondsEach} s.` };
    if (outcome.status !== 'solved')
      return { method, status: outcome.status, message: outcome.message, reason: outcome.reason };
    let { seconds } = outcome;
    for (let run = 1; run < RUNS && seconds < QUICK_SECONDS; run++) {
      const again = await bench.solve(model, { method }, secondsEach);
      if (again.status === 'solved') seconds = Math.min(seconds, again.seconds);
    }
    const { status, iterations, residual, meanJobs, lossProbability } = outcome;
    const deviation = reference.status === 'solved' ? deviationOf(outcome, reference) : undefined;
    return {
      method,
      status,
      seconds,
      iterations,
      residual,
      deviation,
      meanJobs,
      lossProbability,
      message: messageOf(outcome),
    };
  };
  for (const method of METHODS) {
    report(`Trying ${method}`);
    const result = await trial(method);
    if (result.status === 'stopped') return;
    found = { ...found, methods: [...found.methods, result] };
  }
  report('Done');
}
