/**
 * Cells of periodic streams that happen to arrive together, on a line that is fast enough for them: the N·D/D/1 queue
 * (Roberts and Virtamo, "The superposition of periodic cell arrival streams in an ATM multiplexer"). The mean wait is
 * exact for streams of one rate. The tail is that of a Brownian bridge, with the decay of M/D/1. Waits are in cell times.
 */
import { threshold } from './minimise.ts';

export interface Jitter {
  meanWait: number;
  waitExceededBy(share: number): number;
  /** The share of the time that the work in hand exceeds this. */
  tailAt(work: number): number;
  lossAt(buffer: number): number;
}

/** `load` is at most 1. */
export function jitterOf(streams: number, load: number): Jitter {
  if (streams <= 1 || load <= 0) return { meanWait: 0, waitExceededBy: () => 0, tailAt: () => 0, lossAt: () => 0 };
  const decay = load < 1 ? threshold((x) => load * Math.expm1(x) > x, 1e-9, 800) : 0;
  let meanWait = 0;
  for (let k = 1, term = 0.5; k < streams && term > 1e-9 * meanWait; k++)
    meanWait += term *= (load * (streams - k)) / streams;
  return {
    meanWait,
    waitExceededBy(share) {
      const wait = (streams / 4) * (Math.sqrt(decay ** 2 - (8 * Math.log(share)) / streams) - decay);
      return Math.min(wait, streams - 1);
    },
    tailAt(work) {
      const start = decay ? (1 - load) / (load * Math.exp(decay) - 1) : 1;
      return work < streams ? start * Math.exp(-decay * work - (2 * work * (work - 1)) / streams) : 0;
    },
    lossAt(buffer) {
      if (buffer >= streams - 1) return 0;
      const slope = decay + (4 * buffer + 2) / streams;
      const tail = Math.exp(-decay * buffer - (2 * buffer ** 2) / streams);
      // A line that is nearly full empties seldom, and it is the bridge's range that must fit the buffer.
      const whenFull = (1 + (8 * buffer ** 2) / streams) / (streams * slope);
      return Math.min(1, tail * Math.min(load / 2, 1 - load + whenFull));
    },
  };
}
