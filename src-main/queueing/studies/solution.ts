/** Solves a model, and then again for curves whose range the earlier answers set: the tail, and the times. */
import { PERCENTILES } from '../../model/queues/fields.ts';
import { kindOf, type QueueModel } from '../../model/queues/parse.ts';
import type { ClassMeasures, PriorityMeasures } from '../../model/queues/priority.ts';
import type { Measures, QueueMethod, QueueOutcome, QueueResult } from '../../model/queues/result.ts';
import { deadlineField, type WaitingMeasures, type WaitingRequests } from '../../model/queues/waiting.ts';
import type { Curve, Solution } from '../../model/studies/findings.ts';
import { askingOnly } from '../../model/studies/measures.ts';
import { parameterAt, roomPath } from '../../model/studies/parameters.ts';
import type { Requests } from '../../model/studies/requests.ts';
import type { Bench } from './bench.ts';

const [TAIL_STEPS, TIME_STEPS] = [100, 30];
/** A geometric tail is near 1e-18 this many standard deviations out, or at this multiple of its 99.9th percentile. */
const [DEVIATIONS, PERCENTILE_MULTIPLE] = [41, 6];
const MEAN_TIMES = 6;
const SMALLEST_TAIL = 1e-20;

function capacityOf(model: QueueModel): number {
  const room = Number(parameterAt(model, roomPath(model)) ?? Infinity);
  if (roomPath(model) === 'waitingRoom') return room + Number(parameterAt(model, 'servers'));
  if (model.model === 'port') return room + 1;
  return model.model === 'concentrator' ? room + model.speedup : room;
}

function tailLevels(model: QueueModel, { meanJobs, varianceJobs = 0, percentiles }: QueueResult): number[] {
  const reach = Math.max(
    meanJobs + DEVIATIONS * Math.sqrt(varianceJobs),
    PERCENTILE_MULTIPLE * (percentiles?.['99.9'] ?? 0),
    TAIL_STEPS,
  );
  const last = Math.min(capacityOf(model), reach, Number.MAX_SAFE_INTEGER);
  return [...new Set(Array.from({ length: TAIL_STEPS + 1 }, (_, n) => Math.round((n * last) / TAIL_STEPS)))];
}

/** Ends with the first value too small to matter, or before the first that cannot be trusted. */
function tailCurve(levels: number[], { tail, trustedAbove = 0 }: QueueResult): Curve | undefined {
  if (!tail) return undefined;
  const end = tail.findIndex((value, n) => value <= trustedAbove || tail[n - 1] < SMALLEST_TAIL);
  return end < 0 ? { x: levels, y: tail } : { x: levels.slice(0, end), y: tail.slice(0, end) };
}

function timesOf({ meanTime }: ClassMeasures): number[] {
  const at = (n: number): number => Number(((n * MEAN_TIMES * (meanTime ?? 0)) / TIME_STEPS).toPrecision(3));
  return Array.from({ length: TIME_STEPS + 1 }, (_, n) => at(n));
}

/** Up to half as far again as the highest percentile, or to some mean times where that is 0 or unknown. */
function timeGrid(percentiles: WaitingMeasures['waitPercentiles'], fallback: number, inSlots: boolean): number[] {
  const last = 1.5 * Math.max(0, ...Object.values(percentiles ?? {}).map(Number)) || fallback;
  const times = Array.from({ length: 2 * TIME_STEPS + 1 }, (_, n) =>
    Number(((n * last) / (2 * TIME_STEPS)).toPrecision(3)),
  );
  return [...new Set(inSlots ? times.map(Math.ceil) : times)];
}

/** Adds the percentiles of the times, where the model does not give them unasked, and then their tails. */
async function addWaiting(
  model: QueueModel,
  method: QueueMethod,
  found: Solution & { outcome: QueueResult },
  bench: Bench<Solution>,
): Promise<Solution> {
  const ask = (requests: WaitingRequests): Promise<QueueOutcome> =>
    bench.solve({ ...askingOnly(model, []), ...requests } as QueueModel, { method });
  let outcome: QueueResult<Measures & WaitingMeasures> = found.outcome;
  if (!outcome.timePercentiles && !(model as WaitingRequests).timePercentilesAt) {
    const more = await ask({ timePercentilesAt: PERCENTILES });
    if (more.status !== 'solved') return { ...found, curveFault: more.message };
    const { waitProbability, waitPercentiles, timePercentiles, warnings } = more as typeof outcome;
    outcome = {
      ...outcome,
      waitProbability,
      waitPercentiles,
      timePercentiles,
      warnings: [...new Set([...outcome.warnings, ...warnings])],
    };
    bench.report({ ...found, outcome }, { done: 3, text: 'Working out the times' });
  }
  const { meanTime, waitProbability, waitPercentiles, timePercentiles } = outcome;
  if (!meanTime || waitProbability == null || Object.values(timePercentiles ?? {}).includes(null))
    return { ...found, outcome };
  const inSlots = kindOf(model).units?.(model).time === 'slot';
  const meanDelay = (Number(parameterAt(outcome, 'meanWait')) || 0) / waitProbability || meanTime;
  const waits = waitProbability > 0 ? timeGrid(waitPercentiles, MEAN_TIMES * meanDelay, inSlots) : [];
  const stays = timeGrid(timePercentiles, MEAN_TIMES * meanTime, inSlots);
  const curves = await ask({ [deadlineField(model.model)]: [...waits, ...stays] });
  if (curves.status !== 'solved') return { ...found, outcome, curveFault: curves.message };
  const { waitTail = [], timeTail = [] } = curves as typeof outcome;
  const wait = waits.length ? { x: waits, y: waitTail.slice(0, waits.length) } : undefined;
  return { ...found, outcome, waiting: { wait, time: { x: stays, y: timeTail.slice(waits.length) } } };
}

export async function solveWithCurves(
  model: QueueModel,
  { method = 'auto' }: Requests['solve'],
  bench: Bench<Solution>,
): Promise<void> {
  bench.report({}, { done: 0, text: 'Solving' });
  const outcome = await bench.solve(model, { method });
  if (outcome.status === 'stopped') return;
  bench.report({ outcome }, { done: 1, text: 'Working out the curves' });
  if (outcome.status !== 'solved') return;

  const tailAt = tailLevels(model, outcome);
  const classes = model.model === 'priority' ? (outcome as QueueResult<PriorityMeasures>) : undefined;
  const timeAt = classes && [...new Set([classes.high, classes.low].flatMap(timesOf))].sort((a, b) => a - b);
  const again = await bench.solve({ ...askingOnly(model, []), tailAt, ...(timeAt && { timeAt }) }, { method });
  const done = { done: 2, text: 'Done' };
  if (again.status !== 'solved') return bench.report({ outcome, curveFault: again.message }, done);
  const { high, low } = again as QueueResult<PriorityMeasures>;
  const times = timeAt && { high: { x: timeAt, y: high.timeCdf ?? [] }, low: { x: timeAt, y: low.timeCdf ?? [] } };
  const found = { outcome, tail: tailCurve(tailAt, again), times };
  if (!kindOf(model).waits?.(model)) return bench.report(found, done);
  bench.report(found, { done: 2, text: 'Working out the times' });
  bench.report(await addWaiting(model, method, found, bench), { ...done, done: 4 });
}
