import type { Rate } from '../../src-main/model/scenario.ts';
import { E1, E3, stm, type StandardRate } from '../../src-main/model/capacity.ts';

export const CATALOGUE: StandardRate[] = [E1, E3, ...[1, 4, 16, 64].map(stm)];

/** Four times the speed costs 2.8 times as much. */
const ECONOMY_OF_SCALE = Math.log(2.8) / Math.log(4);
const PRICED_STM_1: Rate = { ...stm(1), g1: 1, g2: 8000 };

/** With prices to start from, scaled from the price list's rate that is nearest in speed. */
export function priced(rate: StandardRate, rates: readonly Rate[]): Rate {
  const gap = ({ lineMbps }: Rate): number => Math.abs(Math.log(lineMbps / rate.lineMbps));
  const nearest = rates.toSorted((a, b) => gap(a) - gap(b)).at(0) ?? PRICED_STM_1;
  const scaled = (price: number): number =>
    Number((price * (rate.lineMbps / nearest.lineMbps) ** ECONOMY_OF_SCALE).toPrecision(2));
  const { g1, g2, g2PerYear } = nearest;
  return { ...rate, g1: scaled(g1), g2: scaled(g2), ...(g2PerYear && { g2PerYear: scaled(g2PerYear) }) };
}
