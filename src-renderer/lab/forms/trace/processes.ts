/** The fitted processes, in a model's unit of time and in the forms that models take them. */
import { InputError } from '../../../../src-main/model/diagnostic.ts';
import { formatNumber, sum } from '../../../../src-main/support/numbers.ts';
import { QUEUE_LIMITS } from '../../../../src-main/model/queues/fields.ts';
import type { Fit, FittedMmpp, ReplayedFit } from '../../../../src-main/model/queues/fit.ts';
import type { Rows } from '../../../../src-main/model/queues/matrices.ts';
import { square } from '../diagonal.ts';

/** Batches at `rate`, of geometric size. */
export interface Ge {
  rate: number;
  batch: number;
}

/** Single arrivals at a rate for each phase. The diagonal of `Q` is left to be worked out. */
export interface Mmpp {
  Q: Rows;
  rates: number[];
}

/** A model with a largest batch counts those beyond it as that size. At most this share of batches is. */
const CUT_SHARE = 1e-3;

const rounded = (value: number): number => Number(value.toPrecision(8));

/** `timeUnit` is the model's unit of time, in that of the trace. */
export function processesOf(
  { ge, mmpp, multiscale = mmpp }: Fit & Partial<ReplayedFit>,
  timeUnit: number,
): { ge: Ge; mmpp: Mmpp; multiscale: Mmpp } {
  const [{ rate, batch }] = ge.arrivals;
  const scaled = ({ Q, arrivals }: FittedMmpp): Mmpp => ({
    Q: square(Q.length, (i, k) => (i === k ? 0 : rounded(Q[i][k] * timeUnit))),
    rates: arrivals[0].rate.map((each) => rounded(each * timeUnit)),
  });
  return {
    ge: { rate: rounded(rate * timeUnit), batch: rounded(batch) },
    mmpp: scaled(mmpp),
    multiscale: scaled(multiscale),
  };
}

export const meanRate = ({ rate, batch }: Ge): number => rounded(rate / (1 - batch));

/** The chances of batches of 1, 2, …, and the rate of batches that keeps the mean. Throws an InputError. */
export function bounded({ rate, batch }: Ge): { rate: number; sizes: number[] } {
  const length = Math.max(1, Math.ceil(Math.log(CUT_SHARE) / Math.log(batch)));
  if (!(batch < 1) || length > QUEUE_LIMITS.batchSize)
    throw new InputError(
      `The trace is too bursty for this model, whose batches hold at most ${formatNumber(QUEUE_LIMITS.batchSize)} jobs. Use a model with geometric batches.`,
    );
  const sizes = Array.from({ length }, (_, n) => rounded(batch ** n * (n === length - 1 ? 1 : 1 - batch)));
  return { rate: rounded(rate / (1 - batch) / sum(sizes.entries(), ([n, chance]) => (n + 1) * chance)), sizes };
}

export const diagonalMatrix = (entries: number[]): Rows => square(entries.length, (i, k) => (i === k ? entries[i] : 0));

/** For each size of batch, a matrix of arrivals that keep the phase. */
export function batchMatrices(ge: Ge, phases: number): Rows[] {
  const { rate, sizes } = bounded(ge);
  return sizes.map((chance) => diagonalMatrix(Array<number>(phases).fill(rounded(rate * chance))));
}

/** The rates at which the phase changes in any of the matrices. */
export const phaseChanges = (matrices: Rows[], phases: number): Rows =>
  square(phases, (i, k) => (i === k ? 0 : sum(matrices, (rows) => rows[i]?.[k] ?? 0)));
