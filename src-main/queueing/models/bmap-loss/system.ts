/** A loss system in a random environment as a chain: Kim's Lemma 1. The phase is state · phases + arrival phase. */
import type { Chain } from '../../chain.ts';
import { identity, place, scale, zeros, type Matrix } from '../../linear/matrix.ts';
import { bmapChain, type Station } from '../shared/bmap-queue.ts';
import { refuseLargeChain } from '../shared/chains.ts';

export interface Mode {
  D: Matrix[];
  serviceRate: number;
}

export interface Environment {
  Q: Matrix;
  modes: Mode[];
}

/** The arrivals and the environment as one BMAP. */
export function jointArrivals({ Q, modes }: Environment): Matrix[] {
  const phases = modes[0].D[0].rows;
  const [length, size] = [Math.max(...modes.map(({ D }) => D.length)), modes.length * phases];
  refuseLargeChain(length, size, 'Use smaller batches or fewer phases.');
  const joint = Array.from({ length }, () => zeros(size));
  modes.forEach(({ D }, r) => {
    D.forEach((rates, k) => place(joint[k], rates, r * phases, r * phases));
    for (let next = 0; next < modes.length; next++)
      if (next !== r) place(joint[0], scale(identity(phases), Q.data[r * Q.columns + next]), r * phases, next * phases);
  });
  return joint;
}

export function lossChain(station: Station, environment: Environment): Chain {
  const serviceRates = environment.modes.flatMap(({ D, serviceRate }) => Array<number>(D[0].rows).fill(serviceRate));
  return bmapChain(station, jointArrivals(environment), serviceRates);
}
