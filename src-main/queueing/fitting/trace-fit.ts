/**
 * Fits all three processes to a trace, replays it through queues beside them, and says where they part.
 *
 * A trace of n arrivals holds no burst worse than its worst, so even the process that made it queues more than it does.
 * A higher loss therefore counts only from 1 / n, and a higher mean only beyond the scatter of Poisson traces.
 */
import { InputError } from '../../model/diagnostic.ts';
import { countOf } from '../../support/numbers.ts';
import {
  DEFAULT_REPLAY,
  PROCESS_NAMES,
  type Fit,
  type FittedMmpp,
  type GapStatistics,
  type ProcessName,
  type QueueFigures,
  type Replay,
  type ReplayedFit,
  type ReplayQueue,
} from '../../model/queues/fit.ts';
import { sojournTimes, stationaryVector, withDiagonal } from '../linear/gth.ts';
import { diagonal, dot, fromRows, scale, timesVector, toRows, total, vectorTimes } from '../linear/matrix.ts';
import { fitArrivals } from './fit.ts';
import { dispersionOf, fitMultiscale, type QueueTargets } from './multiscale.ts';
import { geQueue, mmppQueues, replayBySampling, replayExactly, type UnitMmpp } from './replay.ts';
import { countDispersion, rounded, traceTarget } from './statistics.ts';

/** A fit follows the trace if its mean queue is within this share of the trace's, and its loss within this factor. */
const MAX_MEAN_ERROR = 0.25;
const MAX_LOSS_FACTOR = 10;
/** M/M/1 exceeds the mean queue of 99 in 100 Poisson traces by a share below this · load / (1 − load) / √arrivals. */
const POISSON_SCATTER = 1.5;
/** Losses below this are not told apart. */
const MIN_LOSS = 1e-9;
/** Beside the queue asked for, the fit is tuned to these loads, and to these shares of its capacity. */
const TUNED_LOADS = [0.3, 0.6, 0.95];
const TUNED_SHARES = [1 / 16, 1 / 4, 1];
const ASKED_WEIGHT = 3;
/** Beyond this product of gaps and capacity, only the queue asked for is replayed exactly. */
const MAX_EXACT_WORK = 2e7;
const SAMPLED_ARRIVALS = 2e6;
/** Losses come in bursts, so a sampled replay needs to see about this many. */
const MIN_SAMPLED_LOSSES = 30;

const shareOf = (capacity: number, share: number): number => Math.ceil(capacity * share);

function replayed(gaps: Float64Array, asked: ReplayQueue, load: number, capacities: number[]): QueueTargets {
  const passes = Math.ceil(SAMPLED_ARRIVALS / gaps.length);
  const sampled = gaps.length * asked.capacity > MAX_EXACT_WORK && replayBySampling(gaps, load, capacities, passes);
  const rows = capacities.map((capacity, n) => {
    const isAsked = load === asked.load && capacity === asked.capacity;
    if (sampled && !isAsked)
      return { figures: sampled[n], minLoss: MIN_SAMPLED_LOSSES / (passes * gaps.length), weight: 1 };
    return { figures: replayExactly(gaps, { load, capacity }), minLoss: MIN_LOSS, weight: isAsked ? ASKED_WEIGHT : 1 };
  });
  return {
    load,
    capacities,
    figures: rows.map((row) => row.figures),
    minLosses: rows.map((row) => row.minLoss),
    weights: rows.map((row) => row.weight),
  };
}

function gapStatistics({ changes, rates }: UnitMmpp, mean: number, lags: number[]): GapStatistics {
  const [times, shares] = [sojournTimes(changes, rates), stationaryVector(changes)];
  if (!times || !shares) throw new InputError('the gaps are too uneven for an MMPP.');
  const means = timesVector(times, new Float64Array(rates.length).fill(1));
  const arriving = (spent: Float64Array): Float64Array => spent.map((time, n) => time * rates[n]);
  // The time in each phase during a gap is its stationary share, since the mean gap is 1.
  let weighted = vectorTimes(shares, times);
  const [second, third] = [2 * total(weighted), 6 * dot(weighted, means)];
  const variance = second - 1;
  const correlations: number[] = [];
  for (let lag = 1; correlations.length < lags.length; lag++) {
    weighted = vectorTimes(arriving(weighted), times);
    if (lags.includes(lag)) correlations.push((total(weighted) - 1) / variance);
  }
  return { mean, variation: Math.sqrt(variance), skewness: (third - 3 * second + 2) / variance ** 1.5, correlations };
}

function inTraceUnits(process: UnitMmpp, { mean, lags }: Fit['target']): FittedMmpp {
  const [changes, rates] = [scale(process.changes, 1 / mean), process.rates.map((rate) => rate / mean)];
  return {
    Q: toRows(withDiagonal(changes, new Float64Array(rates.length))).map((row) => row.map((rate) => rate + 0)),
    arrivals: [{ rate: [...rates] }],
    D: [withDiagonal(changes, rates), diagonal(rates)].map(toRows),
    fitted: gapStatistics(process, mean, lags),
    warnings: [],
  };
}

/**
 * A trace lacks the bursts that are rarer than its length, so even the process that made it queues more than it does.
 * A higher loss therefore counts only if it comes to one of the trace's arrivals, and a higher mean only beyond the
 * scatter of Poisson traces of that length.
 */
function follows(
  model: QueueFigures,
  { trace, load, minLoss }: Pick<Replay, 'trace' | 'load' | 'minLoss'>,
  arrivals: number,
): boolean {
  const factor = Math.max(model.lossProbability, minLoss) / Math.max(trace.lossProbability, minLoss);
  const losesMore = factor > MAX_LOSS_FACTOR && model.lossProbability * arrivals >= 1;
  const scatter = Math.min(1, (POISSON_SCATTER * load) / Math.abs(1 - load) / Math.sqrt(arrivals));
  const excess = model.meanJobs / trace.meanJobs - 1;
  return (
    !losesMore &&
    factor >= 1 / MAX_LOSS_FACTOR &&
    excess >= -MAX_MEAN_ERROR &&
    excess <= Math.max(MAX_MEAN_ERROR, scatter)
  );
}

function partingWarnings(name: ProcessName, replays: Replay[]): string[] {
  const replay = replays.find(({ parted }) => parted.includes(name));
  if (!replay) return [];
  const figures = ({ meanJobs, lossProbability: loss }: QueueFigures): string =>
    `holds ${rounded(meanJobs)} jobs and loses ${loss < replay.minLoss ? `under ${replay.minLoss.toExponential(0)}` : loss.toExponential(1)}`;
  return [
    `The ${PROCESS_NAMES[name]} does not queue as the trace does. At load ${replay.load} with room for ${countOf(replay.capacity, 'job')} it ${figures(replay[name])}, while the trace ${figures(replay.trace)}.`,
  ];
}

/** Throws an InputError. */
export function fitGaps(measured: Float64Array, queue: Partial<ReplayQueue> = {}): ReplayedFit {
  const fit = fitArrivals(traceTarget(measured));
  const { target, ge, mmpp } = fit;
  const gaps = measured.map((gap) => gap / target.mean);
  const { load = DEFAULT_REPLAY.load, capacity = DEFAULT_REPLAY.capacity } = queue;
  const asked = { load, capacity };
  const capacities = [...new Set(TUNED_SHARES.map((share) => shareOf(capacity, share)))];
  const tuned = [...new Set([load, ...TUNED_LOADS])].map((each) => replayed(gaps, asked, each, capacities));
  const counts = countDispersion(gaps);
  const process = fitMultiscale(counts, tuned);

  const twoPhases = {
    changes: scale(fromRows(mmpp.Q), target.mean),
    rates: Float64Array.from(mmpp.arrivals[0].rate, (rate) => rate * target.mean),
  };
  // The fit has not seen the last two queues, so they show how it does away from those it was tuned to.
  const shown = [
    tuned[0],
    replayed(gaps, asked, 0.5, [shareOf(capacity, 1 / 8)]),
    replayed(gaps, asked, 0.9, [2 * capacity]),
  ];
  const replays = shown.map(({ load, capacities, figures, minLosses }, n): Replay => {
    const last = capacities.length - 1;
    const [capacity, trace, minLoss] = [capacities[last], figures[last], minLosses[last]];
    const models = {
      ge: geQueue(ge.arrivals[0].batch, { load, capacity }),
      mmpp: mmppQueues(twoPhases, load, [capacity])[0],
      multiscale: mmppQueues(process, load, [capacity])[0],
    };
    const parted = (Object.keys(models) as ProcessName[]).filter(
      (name) => !follows(models[name], { trace, load, minLoss }, gaps.length),
    );
    return { load, capacity, tuned: n === 0, minLoss, trace, ...models, parted };
  });
  const warned = <Process extends { warnings: string[] }>(name: ProcessName, each: Process): Process => ({
    ...each,
    warnings: [...each.warnings, ...partingWarnings(name, replays)],
  });
  return {
    ...fit,
    ge: warned('ge', ge),
    mmpp: warned('mmpp', mmpp),
    multiscale: warned('multiscale', inTraceUnits(process, target)),
    dispersion: counts.map(({ window, index }) => ({
      window: window * target.mean,
      trace: index,
      multiscale: dispersionOf(process.modes, window),
    })),
    replays,
  };
}
