/**
 * The concentrator's chain. The phase is the number of sources that are on, and the level the number of cells just
 * after theirs have arrived. In each slot up to `speedup` cells leave, the sources change, and each that is on sends one.
 */
import type { ConcentratorModel } from '../../../model/queues/concentrator.ts';
import type { Chain, Level } from '../../chain.ts';
import { add, fromRows, zeros, type Matrix } from '../../linear/matrix.ts';
import { refuseLargeChain, withLastLevels } from '../shared/chains.ts';

export function capacityOf({ buffer, speedup }: ConcentratorModel): number | null {
  return buffer == null ? null : buffer + speedup;
}

export function loadOf({ inputs, speedup, alpha, beta }: ConcentratorModel): number {
  return (inputs * beta) / (alpha + beta) / speedup;
}

/** The thesis's Q: from i sources on to k. It takes in one source at a time, which needs no binomial coefficients. */
export function sourceChanges({ inputs, alpha, beta }: ConcentratorModel): Matrix {
  const rows = Array.from({ length: inputs + 1 }, (_, wereOn) => {
    const row = new Float64Array(inputs + 1);
    row[0] = 1;
    for (let source = 0; source < inputs; source++) {
      const off = source < wereOn ? alpha : 1 - beta;
      const on = source < wereOn ? 1 - alpha : beta;
      for (let k = source + 1; k >= 0; k--) row[k] = row[k] * off + (k > 0 ? row[k - 1] * on : 0);
    }
    return row;
  });
  return fromRows(rows);
}

export function slotChain(model: ConcentratorModel): Chain {
  const { inputs, alpha, acceptance } = model;
  const phases = inputs + 1;
  // No more cells than inputs are ever there to be served by a faster line.
  const speedup = Math.min(model.speedup, inputs);
  refuseLargeChain(2 * phases, phases, 'Use fewer inputs.');
  const changes = sourceChanges(model).data;
  const arrivals = (minCells: number, maxCells: number): Matrix => {
    const rates = zeros(phases);
    for (let row = 0; row < changes.length; row += phases)
      for (let at = row + minCells; at <= row + maxCells; at++) rates.data[at] = changes[at];
    return rates;
  };
  const levelOf = (byCells: Matrix[], level: number): Level => {
    const served = Math.min(level, speedup);
    return { local: byCells[served], up: byCells.slice(served + 1), down: byCells.slice(0, served).reverse() };
  };
  const offered = Array.from({ length: phases }, (_, cells) => arrivals(cells, cells));
  // Sources that never pause would keep up any backlog on a line just as fast. Starting empty, there is none.
  const capacity = alpha === 0 && speedup === inputs ? inputs : capacityOf(model);
  const boundary = Array.from({ length: speedup }, (_, level) => levelOf(offered, level));
  const chain: Chain = { time: 'discrete', boundary, repeating: levelOf(offered, speedup), capacity };
  if (acceptance !== 'whole' || capacity === null || speedup === inputs) return chain;
  return withLastLevels(chain, inputs, (own, level) => {
    const room = capacity - Math.max(level - speedup, 0);
    if (room >= inputs) return own;
    const refused = arrivals(room + 1, inputs);
    return levelOf([add(offered[0], refused), ...offered.slice(1, room + 1)], level);
  });
}
