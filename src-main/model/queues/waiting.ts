/** The waiting and sojourn times of admitted customers: how a model asks for them, and what it gets. */
import type { z } from 'zod';
import { percentages, PERCENTILES, question, times } from './fields.ts';
import { loss, type Measure } from './kind.ts';

export interface WaitingRequests {
  timeAt?: number[];
  timePercentilesAt?: number[];
}

/** For `commonFields`. Where the percentiles do not come unasked, `absent` is "None". */
export const waitingFields = (
  absent = 'None',
): Record<keyof WaitingRequests, z.ZodOptional<z.ZodArray<z.ZodType<number>>>> => ({
  timeAt: question(times, 'Deadlines', 'Gives the shares that wait, and that stay, no longer than each.'),
  timePercentilesAt: question(
    percentages,
    'Time percentiles',
    'Of the wait and of the time in the system, in percent.',
    absent,
  ),
});

/** The field that holds a model's `timeAt`. In `periodic` that name is taken, for times of day. */
export const deadlineField = (model: unknown): string => (model === 'periodic' ? 'waitAt' : 'timeAt');

export const asksWaiting = ({ timeAt, timePercentilesAt }: WaitingRequests): boolean =>
  Boolean(timeAt?.length || timePercentilesAt?.length);

/** The lists go by `timeAt`. An entry is null if nobody is admitted, or if it would take too long to find. */
export interface WaitingMeasures {
  /** The share that cannot start at once. */
  waitProbability?: number | null;
  /** P(wait ≤ t) and P(wait > t). The second keeps its digits when it is small. */
  waitCdf?: (number | null)[];
  waitTail?: (number | null)[];
  waitPercentiles?: Record<string, number | null>;
  /** The same of the time in the system. */
  timeCdf?: (number | null)[];
  timeTail?: (number | null)[];
  timePercentiles?: Record<string, number | null>;
}

function percentileMeasures(
  { timePercentilesAt = PERCENTILES }: WaitingRequests,
  name: 'wait' | 'time',
  unit: string,
): Measure[] {
  const label = name === 'wait' ? 'Wait' : 'Time';
  return timePercentilesAt.map((at) => ({
    path: `${name}Percentiles.${at}`,
    label: `${label}, percentile ${at}`,
    unit,
  }));
}

export function waitingMeasures(model: WaitingRequests, unit = 'time units'): Measure[] {
  const distribution = (name: 'wait' | 'time'): Measure[] => [
    ...percentileMeasures(model, name, unit),
    ...(model.timeAt ?? []).flatMap((time, n) => [
      { path: `${name}Cdf.${n}`, label: `P(${name} ≤ ${time})` },
      loss(`${name}Tail.${n}`, `P(${name} > ${time})`),
    ]),
  ];
  return [loss('waitProbability', 'P(wait)'), ...distribution('wait'), ...distribution('time')];
}

/** For `askingOnly`. */
export function waitingOnly(
  { timeAt, timePercentilesAt = PERCENTILES }: WaitingRequests,
  wants: (path: RegExp) => boolean,
): WaitingRequests {
  return {
    timeAt: wants(/Cdf|Tail|serviceLevel/) ? timeAt : wants(/waitProbability/) ? [0] : undefined,
    timePercentilesAt: wants(/Percentiles/) ? timePercentilesAt : [],
  };
}
