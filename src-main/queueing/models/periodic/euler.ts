/**
 * Implicit Euler steps of the forward equations p′ = p · G(t). They keep the total probability and are stable at any
 * length. The band elimination has the pivots of Grassmann, Taksar and Heyman, so it loses no digits however stiff the
 * queue is.
 */
import type { Moves, Process } from './process.ts';

/** Smaller numbers are dropped before they become subnormal, on which processors are slow. */
const VANISHING = 1e-200;

/** Takes `p` a step on, in place. The factors on the two kinds of moves include the length of the step. */
export type EulerStep = (p: Float64Array, arrivals: Moves, arrival: number, service: number) => void;

export const implicitWork = ({ size, service, below, above }: Process, arrivals: Moves): number =>
  2 * (arrivals.rate.length + service.rate.length) + size * (20 + (below + 3) * (above + 3));

/** A generator's band: the entry (i, k) is at i · (below + above) + below + k. */
interface Band {
  size: number;
  below: number;
  above: number;
  entries: Float64Array;
  /** One over each pivot. */
  stays: Float64Array;
}

function addRates({ below, above, entries }: Band, { from, to, rate }: Moves, factor: number): void {
  const stride = below + above;
  for (let at = 0; at < rate.length; at++) entries[from[at] * stride + below + to[at]] += factor * rate[at];
}

/** Factors I − G in place. Until its turn, a state's entry of `stays` holds its rate of leaving the system. */
function eliminate({ size, below, above, entries, stays }: Band): void {
  const stride = below + above;
  stays.fill(1);
  for (let p = 0; p < size; p++) {
    const row = p * stride + below;
    const last = Math.min(p + above, size - 1);
    const exit = stays[p];
    let outflow = exit;
    for (let k = p + 1; k <= last; k++) outflow += entries[row + k];
    const stay = (stays[p] = 1 / outflow);
    for (let i = Math.min(p + below, size - 1); i > p; i--) {
      const own = i * stride + below;
      const factor = (entries[own + p] *= stay);
      if (factor === 0) continue;
      for (let k = p + 1; k <= last; k++) entries[own + k] += factor * entries[row + k];
      stays[i] += factor * exit;
    }
  }
}

function substitute({ size, below, above, entries, stays }: Band, x: Float64Array): void {
  const stride = below + above;
  for (let p = 0; p < size; p++) {
    const own = (x[p] = Math.abs(x[p]) < VANISHING ? 0 : x[p] * stays[p]);
    if (own === 0) continue;
    const row = p * stride + below;
    for (let k = Math.min(p + above, size - 1); k > p; k--) x[k] += own * entries[row + k];
  }
  for (let i = size - 1; i > 0; i--) {
    const own = x[i];
    if (Math.abs(own) < VANISHING) continue;
    const row = i * stride + below;
    for (let p = Math.max(0, i - below); p < i; p++) x[p] += own * entries[row + p];
  }
}

export function implicitEuler({ size, below, above, service: services }: Process): EulerStep {
  const band = {
    size,
    below,
    above,
    entries: new Float64Array(size * (below + above + 1)),
    stays: new Float64Array(size),
  };
  let factored: [Moves?, number?, number?] = [];
  return (p, arrivals, arrival, service) => {
    if (factored[0] !== arrivals || factored[1] !== arrival || factored[2] !== service) {
      band.entries.fill(0);
      addRates(band, arrivals, arrival);
      addRates(band, services, service);
      eliminate(band);
      factored = [arrivals, arrival, service];
    }
    substitute(band, p);
  };
}
