/**
 * The standard rates. An E1 carries cells in 30 of its 32 time slots (ITU-T G.804) and takes a VC-12, of which a VC-4
 * holds 63. An E3 carries them in 530 of the 537 octets of its frame (G.832) and takes a VC-3, of which a VC-4 holds 3.
 */
import type { Rate } from './scenario.ts';

export type StandardRate = Omit<Rate, 'g1' | 'g2'>;

export const stm = (n: number): StandardRate => ({
  id: `STM-${n}`,
  lineMbps: (15_552 * n) / 100,
  payloadMbps: (14_976 * n) / 100,
  vc4: n,
});

export const E1: StandardRate = { id: 'E1', lineMbps: 2.048, payloadMbps: 1.92, vc4: 1 / 63 };
export const E3: StandardRate = { id: 'E3', lineMbps: 34.368, payloadMbps: 33.92, vc4: 1 / 3 };
