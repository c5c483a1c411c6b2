/**
 * The rate of a batch Markovian arrival process, and the variation and correlation of its times between batches: Kim,
 * "BMAP/M/N/0 queueing system in random environments", section 2, with the factor 2 that its variation lacks. Exact.
 * A process is its matrices D0, D1, …. The diagonal of D0 is ignored.
 */
import type { BmapTraffic } from '../../model/queues/bmap.ts';
import { sojournTimes, stationaryVector } from '../linear/gth.ts';
import { add, addInto, dot, rowSums, total, vectorTimes, zeros, type Matrix } from '../linear/matrix.ts';

const sumOf = (matrices: Matrix[], phases: number): Matrix => matrices.reduce((a, b) => add(a, b), zeros(phases));

/** θ, the share of time in each phase. Undefined if it depends on the first phase. */
export function phaseShares(D: Matrix[]): Float64Array | undefined {
  return stationaryVector(sumOf(D, D[0].rows));
}

/** By phase, the rate of batches, each counted as `weight` of its size: as its customers, by default. */
export function arrivalRates(D: Matrix[], weight = (size: number): number => size): Float64Array {
  const rates = new Float64Array(D[0].rows);
  for (let size = 1; size < D.length; size++) if (weight(size)) addInto(rates, rowSums(D[size]), weight(size));
  return rates;
}

export interface Intervals {
  squaredVariation: number;
  /** At the lags 1, 2, …. */
  correlations: number[];
}

/** Of the times between batches. Undefined if batches cease, or the phases have no single long-run distribution. */
export function bmapIntervals(D: Matrix[], lags = 1): Intervals | undefined {
  const shares = phaseShares(D);
  const batches = sumOf(D.slice(1), D[0].rows);
  const exits = rowSums(batches);
  const batchRate = shares ? dot(shares, exits) : 0;
  const stays = batchRate > 0 && sojournTimes(D[0], exits);
  if (!shares || !stays) return undefined;
  const untilBatch = rowSums(stays);
  const squaredVariation = 2 * batchRate * dot(shares, untilBatch) - 1;
  let weights = shares;
  const correlations = Array.from({ length: lags }, () => {
    weights = vectorTimes(vectorTimes(weights, stays), batches);
    const excess = (batchRate * dot(weights, untilBatch)) / total(weights) - 1;
    // What is left of a renewal process is rounding.
    return Math.abs(excess) < 16 * Number.EPSILON ? 0 : excess / squaredVariation;
  });
  return { squaredVariation, correlations };
}

/** Undefined if the phases have no single long-run distribution. */
export function bmapTraffic(D: Matrix[]): BmapTraffic | undefined {
  const shares = phaseShares(D);
  if (!shares) return undefined;
  const intervals = bmapIntervals(D);
  const batches = arrivalRates(D, () => 1);
  return {
    rate: dot(shares, arrivalRates(D)),
    batchRate: dot(shares, batches),
    squaredVariation: intervals?.squaredVariation ?? null,
    correlation: intervals?.correlations[0] ?? null,
  };
}

/** Σ weights[n] · processes[n], matrix by matrix. The processes may differ in their largest batch. */
export function mixedBmap(processes: Matrix[][], weights: ArrayLike<number>): Matrix[] {
  const mixed: Matrix[] = [];
  processes.forEach((D, n) =>
    D.forEach((rates, k) => (mixed[k] = add(mixed[k] ?? zeros(rates.rows), rates, weights[n]))),
  );
  return mixed;
}
