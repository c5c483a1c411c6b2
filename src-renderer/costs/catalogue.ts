/**
 * The standard rates. An E1 carries cells in 30 of its 32 time slots (ITU-T G.804) and takes a VC-12, of which a VC-4
 * holds 63. An E3 carries them in 530 of the 537 octets of its frame (G.832) and takes a VC-3, of which a VC-4 holds 3.
 */
import type { Rate } from '../../src-main/model/scenario.ts';

export type StandardRate = Omit<Rate, 'g1' | 'g2'>;

const stm = (n: number): StandardRate => ({
  id: `STM-${n}`,
  lineMbps: (15_552 * n) / 100,
  payloadMbps: (14_976 * n) / 100,
  vc4: n,
});

export const CATALOGUE: StandardRate[] = [
  { id: 'E1', lineMbps: 2.048, payloadMbps: 1.92, vc4: 1 / 63 },
  { id: 'E3', lineMbps: 34.368, payloadMbps: 33.92, vc4: 1 / 3 },
  ...[1, 4, 16, 64].map(stm),
];

/** Four times the speed costs 2.8 times as much. */
const ECONOMY_OF_SCALE = Math.log(2.8) / Math.log(4);
const PRICED_STM_1: Rate = { ...stm(1), g1: 1, g2: 8000 };

/** With prices to start from, scaled from the price list's rate that is nearest in speed. */
export function priced(rate: StandardRate, rates: readonly Rate[]): Rate {
  const gap = ({ lineMbps }: Rate): number => Math.abs(Math.log(lineMbps / rate.lineMbps));
  const nearest = rates.toSorted((a, b) => gap(a) - gap(b)).at(0) ?? PRICED_STM_1;
  const scaled = (price: number): number =>
    Number((price * (rate.lineMbps / nearest.lineMbps) ** ECONOMY_OF_SCALE).toPrecision(2));
  return { ...rate, g1: scaled(nearest.g1), g2: scaled(nearest.g2) };
}
