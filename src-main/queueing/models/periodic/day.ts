/** One period of a periodic queue, cut into pieces within which the rates do not jump. */
import { InputError } from '../../../model/diagnostic.ts';
import { sum } from '../../../support/numbers.ts';
import { periodOf, segmentsOf, type PeriodicModel, type Shape } from '../../../model/queues/periodic.ts';
import { offDiagonal } from '../../levels/transitions.ts';
import { dot, fromRows, type Matrix } from '../../linear/matrix.ts';
import { arrivalRates, mixedBmap, phaseShares } from '../../traffic/bmap.ts';

/** Times and rates that differ by less than this, relatively, differ by rounding. */
const ROUNDING = 1e-14;
/** Of a piece, to follow its waves roughly. */
const SLICES = 16;

/** 1 + amplitude · sin(2π(t / period − turn)). The amplitude is not negative. */
export interface Wave {
  amplitude: number;
  turn: number;
}

export interface Piece {
  start: number;
  end: number;
  /** Which of the day's `traffic` arrives. */
  traffic: number;
  /** The factor on that traffic, and one server's rate, both before the waves. */
  arrival: number;
  service: number;
}

export interface Day {
  period: number;
  /** The different BMAPs, with 0 on the diagonal of D0. */
  traffic: Matrix[][];
  pieces: Piece[];
  arrivalWave: Wave;
  serviceWave: Wave;
}

/** A queue with constant rates. */
export interface Rates {
  D: Matrix[];
  serviceRate: number;
}

const FLAT: Wave = { amplitude: 0, turn: 0 };

function waveOf({ amplitude = 0, shift = 0 }: Shape = {}, period: number): Wave {
  if (amplitude === 0) return FLAT;
  return { amplitude: Math.abs(amplitude), turn: (shift % period) / period + (amplitude < 0 ? 0.5 : 0) };
}

/** Written with a square, which keeps its digits where the wave touches 0. */
export function waveAt({ amplitude, turn }: Wave, period: number, time: number): number {
  return amplitude ? 1 - amplitude + 2 * amplitude * Math.sin(Math.PI * (time / period - turn + 0.25)) ** 2 : 1;
}

export function waveIntegral({ amplitude, turn }: Wave, period: number, from: number, to: number): number {
  const [middle, half] = [2 * Math.PI * ((from + to) / 2 / period - turn), (Math.PI * (to - from)) / period];
  return Math.max(0, to - from + ((amplitude * period) / Math.PI) * Math.sin(middle) * Math.sin(half));
}

export function dayOf(model: PeriodicModel): Day {
  const [period, segments] = [periodOf(model), segmentsOf(model)];
  const keys = segments.map(({ D }) => (D === model.D ? '' : JSON.stringify(D)));
  const distinct = [...new Set(keys)];
  const traffic = distinct.map((key) =>
    segments[keys.indexOf(key)].D.map((rows, k) => (k ? fromRows(rows) : offDiagonal(fromRows(rows)))),
  );
  const stretch = period / sum(segments, ({ duration }) => duration);
  let elapsed = 0;
  const ends = segments.map(({ duration }) => (elapsed += duration) * stretch);
  const [arrivalSteps, serviceSteps] = [model.arrivalShape?.steps ?? [1], model.serviceShape?.steps ?? [1]];
  const stepEnds = [arrivalSteps, serviceSteps].flatMap((steps) =>
    steps.map((_, n) => ((n + 1) * period) / steps.length),
  );
  const cuts = [...ends, ...stepEnds]
    .sort((a, b) => a - b)
    .filter((cut, n, all) => cut < period * (1 - ROUNDING) && (n === 0 || cut > all[n - 1] * (1 + ROUNDING)));
  const pieces = [...cuts, period].map((end, n): Piece => {
    const start = n ? cuts[n - 1] : 0;
    const middle = (start + end) / 2;
    const stepOf = (steps: number[]): number => steps[Math.floor((middle / period) * steps.length)];
    const segment = Math.min(ends.findLastIndex((cut) => cut <= middle) + 1, ends.length - 1);
    const service = segments[segment].serviceRate * stepOf(serviceSteps);
    return { start, end, traffic: distinct.indexOf(keys[segment]), arrival: stepOf(arrivalSteps), service };
  });
  if (pieces.every(({ service }) => service === 0))
    throw new InputError(
      'Queue model: serviceRate times serviceShape is 0 throughout the period, so nobody is served.',
    );
  const [arrivalWave, serviceWave] = [model.arrivalShape, model.serviceShape].map((shape) => waveOf(shape, period));
  return { period, traffic, pieces, arrivalWave, serviceWave };
}

/** Constant rates as a day, for as long as `period`. */
export function steadyDay({ D, serviceRate }: Rates, period: number): Day {
  const piece = { start: 0, end: period, traffic: 0, arrival: 1, service: serviceRate };
  return { period, traffic: [D], pieces: [piece], arrivalWave: FLAT, serviceWave: FLAT };
}

/** The piece that holds at a time of day. The end of the period is its start. */
export function pieceAt({ pieces, period }: Day, time: number): Piece {
  const late = time * (1 + ROUNDING);
  return late >= period ? pieces[0] : (pieces.findLast(({ start }) => start <= late) as Piece);
}

/** The work that one server can do from the start of the day until `time`. */
function serviceUntil({ pieces, serviceWave, period }: Day, time: number): number {
  return sum(pieces, ({ start, end, service }) =>
    start < time ? service * waveIntegral(serviceWave, period, start, Math.min(end, time)) : 0,
  );
}

/** Over the period, the mean factor on each traffic and the mean rate of a server. */
export function meanFactors(day: Day): { arrivals: number[]; serviceRate: number } {
  const { traffic, pieces, arrivalWave, period } = day;
  const arrivals = traffic.map(() => 0);
  for (const { start, end, traffic: own, arrival } of pieces)
    arrivals[own] += (arrival * waveIntegral(arrivalWave, period, start, end)) / period;
  return { arrivals, serviceRate: serviceUntil(day, period) / period };
}

export function meanRates(day: Day): Rates {
  const { arrivals, serviceRate } = meanFactors(day);
  return { D: mixedBmap(day.traffic, arrivals), serviceRate };
}

/**
 * The most jobs that overloads pile up, were arrivals and service even flows. The real queue gets at least as long.
 * 0 for a day with several traffics, whose rates depend on the phases that each finds.
 */
export function fluidBacklog({ traffic, pieces, period, arrivalWave, serviceWave }: Day, servers: number): number {
  const shares = traffic.length === 1 && phaseShares(traffic[0]);
  if (!shares) return 0;
  const rate = dot(shares, arrivalRates(traffic[0]));
  let [backlog, most] = [0, 0];
  for (const { start, end, arrival, service } of [...pieces, ...pieces])
    for (let slice = 0; slice < SLICES; slice++) {
      const [from, to] = [slice, slice + 1].map((n) => start + (n * (end - start)) / SLICES);
      const arrived = rate * arrival * waveIntegral(arrivalWave, period, from, to);
      backlog = Math.max(0, backlog + arrived - servers * service * waveIntegral(serviceWave, period, from, to));
      most = Math.max(most, backlog);
    }
  return most;
}

/** Breuer's condition (3): all rates are the mean rates times one function of time. */
export function isProportional({ arrivalWave, serviceWave, pieces, traffic }: Day, mean: Rates): boolean {
  const apart = arrivalWave.turn - serviceWave.turn;
  if (arrivalWave.amplitude !== serviceWave.amplitude || Math.abs(apart - Math.round(apart)) > ROUNDING) return false;
  return pieces.every(({ traffic: own, arrival, service }) =>
    mean.D.every(({ data }, k) =>
      data.every((rate, at) => {
        const expected = (rate * service) / mean.serviceRate;
        return Math.abs(arrival * (traffic[own][k]?.data[at] ?? 0) - expected) <= 100 * ROUNDING * expected;
      }),
    ),
  );
}

/** Under condition (3), the time in which the queue with the mean rates gets as far as this one does in `time`. */
export function steadyTime(day: Day, mean: Rates, time: number): number {
  const rest = time % day.period;
  return time - rest + serviceUntil(day, rest) / mean.serviceRate;
}
