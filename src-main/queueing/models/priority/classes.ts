/** The priority model's chain. The phase is the number of high-priority customers, and the level that of the others. */
import { sum } from '../../../support/numbers.ts';
import type { PriorityModel } from '../../../model/queues/priority.ts';
import type { Chain, Level } from '../../chain.ts';
import { zeros, type Matrix } from '../../linear/matrix.ts';
import { byPhase, refuseLargeChain, withAcceptance, withLastLevels } from '../shared/chains.ts';
import { admittedOf } from '../shared/flows.ts';

/** Batches of one size that arrive at one level or phase. */
export interface Batches {
  size: number;
  rate: number;
  /** How many of each get in, unless the batch is dropped early. */
  fitting: number;
}

function batchesOf(model: PriorityModel, batchSizes: number[] | undefined, rate: number, room: number): Batches[] {
  const sizes = batchSizes ?? [1];
  const whole = sum(sizes, (p) => p);
  return sizes.map((p, s) => ({
    size: s + 1,
    rate: (rate * p) / whole,
    fitting: admittedOf(s + 1, room, model.acceptance),
  }));
}

export function highBatches(model: PriorityModel, phase: number): Batches[] {
  const { servers, high } = model;
  return batchesOf(model, high.batchSizes, high.rate, servers + high.buffer - phase);
}

const lowRate = ({ low }: PriorityModel, level: number): number => low.ratesBelowThreshold?.[level] ?? low.rate;

export function lowBatches(model: PriorityModel, level: number): Batches[] {
  return batchesOf(model, model.low.batchSizes, lowRate(model, level), (model.low.capacity ?? Infinity) - level);
}

/** The chance that a low-priority batch is dropped early. */
export function dropChance({ low }: PriorityModel, level: number): number {
  return level > (low.capacity ?? Infinity) - (low.dropMargin ?? 0) ? (low.dropProbability ?? 0) : 0;
}

/** The rate at which the low class as a whole is served. */
export function lowServiceRate({ servers, low }: PriorityModel, phase: number): number {
  return Math.max(servers - phase, 0) * low.serviceRate;
}

/** The high class is an M[X]/M/c/K queue of its own. */
export function highChanges(model: PriorityModel): Matrix {
  const { servers, high } = model;
  const phases = servers + high.buffer + 1;
  const changes = zeros(phases);
  for (let i = 0; i < phases; i++) {
    for (const { rate, fitting } of highBatches(model, i)) if (fitting) changes.data[i * phases + i + fitting] += rate;
    if (i > 0) changes.data[i * phases + i - 1] = Math.min(i, servers) * high.serviceRate;
  }
  return changes;
}

export function priorityChain(model: PriorityModel): Chain {
  const {
    ratesBelowThreshold = [],
    batchSizes = [1],
    capacity = null,
    dropProbability = 0,
    dropMargin = 0,
  } = model.low;
  const local = highChanges(model);
  const phases = local.rows;
  const dropping = capacity !== null && dropProbability > 0 ? Math.min(dropMargin, capacity + 1) : 0;
  const matrices = (ratesBelowThreshold.length + 3) * batchSizes.length + dropping;
  refuseLargeChain(matrices, phases, 'Use fewer rates below the threshold, smaller batches or a smaller drop margin.');
  const down = [byPhase(phases, (i) => lowServiceRate(model, i))];
  const known = new Map<number, Level>();
  const levelOf = (rate: number): Level => {
    const own = known.get(rate) ?? {
      local,
      up: batchesOf(model, batchSizes, rate, Infinity).map((batches) => byPhase(phases, () => batches.rate)),
      down,
    };
    known.set(rate, own);
    return own;
  };
  const boundary = ratesBelowThreshold.map(levelOf);
  const open: Chain = { time: 'continuous', boundary, repeating: levelOf(model.low.rate), capacity };
  const guarded = withLastLevels(open, dropping, (_, level) => levelOf(lowRate(model, level) * (1 - dropProbability)));
  return withAcceptance(guarded, model.acceptance);
}
