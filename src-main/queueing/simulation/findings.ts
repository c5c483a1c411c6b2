/**
 * Turns a run's batches into a result, with what a user should know of its worth.
 *
 * An event that is never seen has no upper bound: losses come in bursts, so even one in the number of arrivals is none.
 * Nothing can show a phase that is never reached, or a slow modulator that stands still beside a fast one. Where the
 * long run depends on the start, which the solvers refuse, the figures are those from empty and phase 0.
 */
import { countOf, listOf } from '../../support/numbers.ts';
import type { Requests } from '../../model/queues/fields.ts';
import type { SolveReport } from '../../model/queues/result.ts';
import { SIMULATE, SIMULATION, type SimulationReport } from '../../model/queues/simulation.ts';
import { UnstableError } from '../errors.ts';
import type { Batches } from './batches.ts';
import { addDistributions } from './distributions.ts';
import { isSluggish } from './environment.ts';
import { areCorrelated, estimate, type Estimates } from './intervals.ts';
import type { ModelTally, Simulated, Simulation } from './simulator.ts';
import { ratio, totalOf } from './tally.ts';

export interface Assessment extends Estimates<Simulated> {
  total: ModelTally;
  /** The phases changed too seldom. */
  sluggish: boolean;
  /** The batches' means follow each other, as when the queue is still filling. */
  drifting: boolean;
  /** An unbounded queue whose load may be 1 or more. */
  mayBeUnstable: boolean;
}

/** Throws an UnstableError for an unbounded queue that keeps growing, under a load of 1 or more beyond doubt. */
export function assess(simulation: Simulation, batches: ModelTally[]): Assessment {
  const estimates = estimate(batches, simulation.measures);
  const total = totalOf(batches);
  const { time, demand } = total.station;
  const sluggish = [total.phases, total.arrivalPhases].some((phases) => phases && isSluggish(phases, time));
  const drifting = areCorrelated(batches.map(({ station }) => station.jobs / station.time));
  const canGrow = simulation.station.capacity === Infinity && demand > 0 && !simulation.alwaysStable;
  const load = estimates.value.load ?? Infinity;
  // Twice the interval, lest chance condemn a queue just below saturation.
  const doubt = load < Infinity ? 2 * ((estimates.upper.load ?? Infinity) - load) : 0;
  const rounding = 1e-9;
  if (canGrow && drifting && !sluggish && load - doubt >= 1 - rounding)
    throw new UnstableError(Number(load.toPrecision(4)));
  return { ...estimates, total, sluggish, drifting, mayBeUnstable: canGrow && load + doubt >= 1 - rounding };
}

/** The wider of the intervals of the mean number of jobs and of the loss, as a share of the estimate. */
export function precisionOf({ value, upper }: Assessment): number {
  const shares = (['meanJobs', 'lossProbability'] as const).map((name) =>
    value[name] ? (upper[name] ?? Infinity) / value[name] - 1 : 0,
  );
  return Math.max(...shares);
}

export const isSettled = (found: Assessment): boolean => !(found.sluggish || found.drifting || found.mayBeUnstable);

/** A field of the result, such as `pFull`, `high.meanWait` or `tail.1`, for a reader who does not see the JSON. */
export function fieldWords(path: string): string {
  return path
    .replace(/^p([A-Z]\w*)$/, 'the chance of being $1')
    .replace(/^percentiles\.(.+)/, 'percentile $1')
    .replace(/([a-z])\.(\d+)$/, (_, last: string, index: string) => `${last} (point ${Number(index) + 1})`)
    .replace(/(?<=[a-z])(\.|(?=[A-Z]))/g, ' ')
    .toLowerCase();
}

function namesOf(paths: string[], nameOf: (path: string) => string): string {
  const names = paths.map((path) => {
    if (/^sources\.\d+\.lossProbability$/.test(path)) return 'the loss of a source';
    const curve = /^(curve\.\w+)\.\d+$/.exec(path)?.[1];
    return curve ? `parts of ${nameOf(curve)}` : nameOf(path);
  });
  return listOf([...new Set(names)]);
}

function warningsOf(
  { total, unmeasured, neverSeen, seldomSeen, sluggish, drifting, mayBeUnstable }: Assessment,
  nameOf = (path: string) => path,
): string[] {
  const named = (paths: string[]): string => namesOf(paths, nameOf);
  const customers = countOf(total.station.offered, 'arrival');
  return [
    mayBeUnstable &&
      'The run cannot tell whether the queue is stable, as its load may be 1 or more. If it grows for ever, these figures mean nothing.',
    sluggish && 'The phases changed too seldom in this run for its figures or intervals to hold. Simulate more events.',
    drifting &&
      'The queue had not settled, or swings too slowly for this run, so the intervals are too narrow. Simulate more events.',
    neverSeen.length > 0 &&
      `Never seen in ${customers}: ${named(neverSeen)}. The estimate of 0 means only that the event is too rare for this run, which gives no upper bound. A solver gives small probabilities in full.`,
    seldomSeen.length > 0 &&
      `Seldom seen in ${customers}: ${named(seldomSeen)}. Take the estimate and its interval as an order of magnitude.`,
    unmeasured.length > 0 && `Too few observations for an interval: ${named(unmeasured)}. Simulate more events.`,
  ].filter((text) => text !== false);
}

export type Findings = Simulated & SolveReport & { simulation: SimulationReport<Simulated> };

export function findingsOf(
  simulation: Simulation,
  batches: Batches<ModelTally>,
  requests: Requests,
  run: Pick<SimulationReport<Simulated>, 'seed' | 'events' | 'stopped'>,
): Findings {
  const { warmUp, measured } = batches.split();
  const found = assess(simulation, measured);
  addDistributions(simulation, measured, requests, found);
  const { time, admitted, left } = found.total.station;
  return {
    method: SIMULATE,
    iterations: 0,
    residual: ratio(Math.abs(admitted - left), Math.max(admitted, left)),
    ...found.value,
    simulation: {
      ...run,
      measuredTime: time,
      warmUpTime: totalOf(warmUp).station.time,
      batches: measured.length,
      confidence: SIMULATION.confidence,
      settled: isSettled(found),
      seldomSeen: found.seldomSeen,
      neverSeen: found.neverSeen,
      plainWarnings: warningsOf(found, fieldWords),
      lower: found.lower,
      upper: found.upper,
    },
    warnings: warningsOf(found),
  };
}
