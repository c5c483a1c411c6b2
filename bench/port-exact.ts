/**
 * The exact fluid queue of a port, with a phase for each combination of sources on and off. It shares no code with the
 * model that it checks, and takes another way: the backlog moves in small steps, which makes a QBD, and the states in the
 * middle of a run of levels are eliminated again and again, by the rule of Grassmann, Taksar and Heyman.
 */
import type { PortCase } from './port-simulation.ts';

/** With 2^this steps, a loss of e^−x is too high by a share of about x² / 2^this. */
const HALVINGS = 22;

type Rows = Float64Array[];

const square = (size: number): Rows => Array.from({ length: size }, () => new Float64Array(size));

/** Takes the states from `kept` on out of a chain, the last first. Their columns keep the rates into them. */
function eliminate(rates: Rows, kept: number): void {
  for (let p = rates.length - 1; p >= kept; p--) {
    const pivot = rates[p];
    let out = 0;
    for (let k = 0; k < p; k++) out += pivot[k];
    for (let i = 0; i < p; i++) {
      const row = rates[i];
      const factor = (row[p] /= out);
      if (factor) for (let k = 0; k < p; k++) row[k] += factor * pivot[k];
    }
  }
}

/** The share of its cells that each group of sources loses. */
export function exactLosses({ sources, lineMbps, bufferCells }: PortCase): number[] {
  const sizes = sources.map(({ count, burstMs }) => (burstMs === undefined ? 1 : count + 1));
  const strides = sizes.map((_, g) => sizes.slice(0, g).reduce((a, b) => a * b, 1));
  const n = sizes.reduce((a, b) => a * b, 1);
  const onIn = (phase: number, g: number): number =>
    sizes[g] === 1 ? sources[g].count : Math.floor(phase / strides[g]) % sizes[g];
  const mbps = Array.from({ length: n }, (_, i) =>
    sources.reduce((all, { peakMbps }, g) => all + onIn(i, g) * peakMbps, 0),
  );
  const stepsPerMs = (rate: number): number => ((rate - lineMbps) / 0.424 / bufferCells) * 2 ** HALVINGS;
  const addChanges = (rates: Rows, at: number): void =>
    sources.forEach(({ count, peakMbps, meanMbps, burstMs }, g) => {
      for (let i = 0; i < n && burstMs; i++) {
        const on = onIn(i, g);
        if (on) rates[at + i][at + i - strides[g]] += on / burstMs;
        if (on < count)
          rates[at + i][at + i + strides[g]] += ((count - on) * meanMbps) / (peakMbps - meanMbps) / burstMs;
      }
    });

  // The rates among the two ends of a run of levels, by way of the levels between them.
  let run = square(2 * n);
  mbps.forEach((rate, i) =>
    rate > lineMbps ? (run[i][n + i] = stepsPerMs(rate)) : (run[n + i][i] = -stepsPerMs(rate)),
  );
  for (let halving = 0; halving < HALVINGS; halving++) {
    const both = square(3 * n);
    const [lower, upper] = [(i: number) => (i < n ? i : i + n), (i: number) => (i < n ? i + 2 * n : i)];
    for (const place of [lower, upper])
      run.forEach((row, i) => row.forEach((rate, k) => (both[place(i)][place(k)] += rate)));
    addChanges(both, 2 * n);
    eliminate(both, 2 * n);
    run = both.slice(0, 2 * n).map((row) => row.slice(0, 2 * n));
  }
  for (const end of [0, n]) addChanges(run, end);
  eliminate(run, 1);
  const time = [1];
  for (let k = 1; k < 2 * n; k++) time.push(time.reduce((all, own, i) => all + own * run[i][k], 0));

  // What an empty buffer leaves of the line, less what a full one loses, is the line less the mean traffic.
  const spare = lineMbps - sources.reduce((all, { count, meanMbps }) => all + count * meanMbps, 0);
  const scale = spare / mbps.reduce((all, rate, i) => all + time[rate > lineMbps ? n + i : i] * (lineMbps - rate), 0);
  return sources.map(({ count, peakMbps, meanMbps }, g) => {
    const lost = (rate: number, i: number): number => (rate > lineMbps ? time[n + i] * (1 - lineMbps / rate) : 0);
    return (scale * mbps.reduce((all, rate, i) => all + lost(rate, i) * onIn(i, g) * peakMbps, 0)) / (count * meanMbps);
  });
}
