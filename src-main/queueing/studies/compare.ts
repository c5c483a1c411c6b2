/** Solves one model by every method, one at a time, and measures each against the answer of `auto`. */
import type { QueueModel } from '../../model/queues/parse.ts';
import {
  QUEUE_METHODS,
  type NamedQueueMethod,
  type QueueOutcome,
  type QueueResult,
} from '../../model/queues/result.ts';
import { SIMULATE } from '../../model/queues/simulation.ts';
import type { Comparison, Confirmation, MethodTrial } from '../../model/studies/findings.ts';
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

/** Solves a model, then simulates it, so that each estimate can stand beside the exact figure. */
const TAIL_LEVELS = 8;

/** As far out as a run of the usual length sees. */
function tailLevels(outcome: QueueOutcome): number[] | undefined {
  if (outcome.status !== 'solved') return undefined;
  const last = Math.max(1, ...Object.values(outcome.percentiles ?? {}));
  return [...new Set(Array.from({ length: TAIL_LEVELS }, (_, n) => Math.ceil(((n + 1) * last) / TAIL_LEVELS)))];
}

export async function confirm(
  given: QueueModel,
  request: Requests['simulate'],
  bench: Bench<Confirmation>,
): Promise<void> {
  bench.report({}, { done: 0, text: 'Solving' });
  const first = await bench.solve(given, { method: 'auto' });
  const tailAt = given.tailAt ?? tailLevels(first);
  const model = { ...given, tailAt };
  const exact = tailAt === given.tailAt ? first : await bench.solve(model, { method: 'auto' });
  if (exact.status === 'stopped') return;
  bench.report({ tailAt, exact }, { done: 0, text: 'Simulating' });
  const { seed, events, precision } = request;
  const simulated = await bench.solve(model, { method: SIMULATE, seed, events, precision });
  if (simulated.status !== 'stopped') bench.report({ tailAt, exact, simulated }, { done: 1, text: 'Done' });
}
