/**
 * The waiting and sojourn times of the `mmc` model, as sums of positive terms. Exact.
 *
 * With a = c · μ, a customer who finds k others waiting, and never gives up, is served after k + 1 stages at the rates
 * a, a + θ, …, a + kθ. Their order does not matter, so the stages passed by the time t are a `PureBirth` count N. Its
 * own patience is independent of that, which gives P(wait > t) = e^(−θt) · Σ P(N = j) · P(k ≥ j). Likewise, it is in a
 * service that it had to wait for with the probability e^(−θt) · Σ P(N = j) · C(j), where C(0) = 0 and
 * C(j + 1) = C(j) · (a + (j + 1)θ − μ) / (a + jθ) + P(k = j).
 */
import { capacityOf, type MmcModel } from '../../../model/queues/mmc.ts';
import type { CustomerTimes } from '../waiting/measures.ts';
import { birthRate, LOG_VANISHING, type GeometricLevels, type ProductForm } from './product-form.ts';
import { PureBirth } from './pure-birth.ts';

/** The number k of waiting customers that an admitted one finds. It lies between `first` and `last`. */
interface Ahead {
  first: number;
  last: number;
  /** log P(k ≥ j) */
  logTail(j: number): number;
  /** log C(j), for j from `first + 1` to `last + 1`, at a service rate μ. */
  logServed(serviceRate: number): (j: number) => number;
}

/** log (1 + e^−fall + e^−2·fall + …), with `count` terms. */
const logSeries = (count: number, fall: number): number =>
  Math.log(fall === 0 ? count : Math.expm1(-fall * count) / Math.expm1(-fall));

function geometricAhead({ from, to, slope }: GeometricLevels, waiting: number, supply: number): Ahead {
  const last = to - from;
  const fall = Math.abs(slope);
  const logPeak = Math.log(waiting) - logSeries(last + 1, fall);
  const logAt = (k: number): number => logPeak + slope * (slope > 0 ? k - last : k);
  return {
    first: 0,
    last,
    logTail: (j) => logAt(slope > 0 ? last : j) + logSeries(last + 1 - j, fall),
    logServed(serviceRate) {
      const kept = Math.log1p(-serviceRate / supply);
      return (j) => (slope > kept ? logAt(j - 1) : logAt(0) + (j - 1) * kept) + logSeries(j, Math.abs(slope - kept));
    },
  };
}

/** `shares[n]` is P(k = first + n). */
function listedAhead(first: number, shares: Float64Array, supply: number, patience: number): Ahead {
  const tails = shares.slice();
  for (let n = tails.length - 2; n >= 0; n--) tails[n] += tails[n + 1];
  return {
    first,
    last: first + shares.length - 1,
    logTail: (j) => Math.log(tails[Math.max(0, j - first)]),
    logServed(serviceRate) {
      let served = 0;
      const logs = shares.map((share, n) => {
        const rate = supply + (first + n) * patience;
        return Math.log((served = (served * (rate - serviceRate + patience)) / rate + share));
      });
      return (j) => logs[j - first - 1];
    },
  };
}

export interface MmcTimes extends CustomerTimes {
  /** The share whose service has started by then. */
  servedWithin(time: number): number | null;
}

/** Somebody must be admitted. `meanTime` sets the scale. */
export function mmcTimes(model: MmcModel, form: ProductForm, meanTime: number): MmcTimes {
  const { servers, serviceRate, arrivalRate } = model;
  const [patience, supply] = [model.patienceRate ?? 0, servers * serviceRate];
  const { geometric } = form;
  const end = (capacityOf(model) ?? Infinity) - form.first;
  const flows = form.listed.subarray(0, end).map((p, n) => p * (birthRate(model, form.first + n) / arrivalRate));
  const queued = flows.subarray(Math.max(0, servers - form.first), flows.findLastIndex(Boolean) + 1);
  const sum = (list: Float64Array): number => list.reduce((a, b) => a + b, 0);
  const prompt = sum(flows.subarray(0, Math.max(0, servers - form.first)));
  const delayed = sum(queued) + (geometric ? form.sum(geometric.from, geometric.to - 1).mass[0] : 0);
  const [atOnce, waiting] = [prompt / (prompt + delayed), delayed / (prompt + delayed)];
  const ahead = geometric
    ? geometricAhead(geometric, waiting, supply)
    : listedAhead(
        Math.max(0, form.first - servers),
        queued.map((flow) => flow / (prompt + delayed)),
        supply,
        patience,
      );
  // A queue that never nears its capacity is Erlang's C, whose wait is exponential.
  const decay = geometric && geometric.slope * ahead.last < -LOG_VANISHING ? supply - arrivalRate : undefined;

  function waitTail(time: number): number {
    if (time === 0 || waiting === 0) return waiting;
    if (decay) return waiting * Math.exp(-decay * time);
    if (patience * time > LOG_VANISHING) return 0;
    return Math.exp(new PureBirth(supply, patience, time).logSum(0, ahead.last, ahead.logTail) - patience * time);
  }

  /** The probability of being in a service that ends at the rate `ending`. */
  function inService(ending: number): (time: number) => number {
    let logServed: ((j: number) => number) | undefined;
    const afterWait = (time: number): number => {
      if (time === 0 || waiting === 0) return 0;
      if (decay) {
        const gap = Math.abs(decay - ending);
        return (
          waiting * decay * Math.exp(-Math.min(decay, ending) * time) * (gap ? -Math.expm1(-gap * time) / gap : time)
        );
      }
      logServed ??= ahead.logServed(ending);
      // By then every wait has ended.
      const late = patience ? Math.max(0, time - LOG_VANISHING / patience) : 0;
      const [early, past] = [time - late, ahead.last + 1];
      const count = new PureBirth(supply, patience, early);
      const within = count.logSum(ahead.first + 1, past, logServed);
      // Past the last k, the terms are in proportion to those of a slower count.
      const slower = new PureBirth(supply - ending + patience, patience, early);
      const further =
        supply - ending + patience > 0
          ? logServed(past) + count.logProbability(past) + slower.logTail(past + 1) - slower.logProbability(past)
          : -Infinity;
      const fading = patience * early + ending * late;
      return Math.exp(within - fading) + Math.exp(further - fading);
    };
    return (time) => atOnce * Math.exp(-ending * time) + afterWait(time);
  }

  const [serving, started] = [inService(serviceRate), inService(0)];
  const checked = (chance: number): number | null => (Number.isNaN(chance) ? null : Math.min(1, chance));
  // No time is this many times longer than all stages together, but with a chance that underflows.
  const never = LOG_VANISHING * (1 / serviceRate + (decay ? 1 / decay : (ahead.last + 1) / supply));
  return {
    wait: { scale: meanTime, tail: (time) => (time > never ? 0 : checked(waitTail(time))) },
    time: {
      scale: meanTime,
      tail: (time) => (time === 0 ? 1 : time > never ? 0 : checked(waitTail(time) + serving(time))),
    },
    servedWithin: (time) => checked(started(Math.min(time, never))),
  };
}
