/** The fields that several queue models have. */
import { z } from 'zod';
import { countOf, formatNumber } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { field, section, type FieldSettings } from './form.ts';

export const QUEUE_LIMITS = {
  phases: 1000,
  capacity: 1e9,
  batchSize: 1000,
  /** Entries of `tailAt` or `timeAt`. */
  points: 10_000,
  /** Levels with a description of their own, at either end. */
  ownLevels: 100_000,
  rate: 1e15,
} as const;

/** How far probabilities or rates typed with few digits may be from their proper sum, relatively. */
export const SUM_TOLERANCE = 1e-6;

/** A number in a message, without the noise of rounding. */
export const brief = (value: number): number => Number(value.toPrecision(8));

/** A whole number from `least` to `most`. `limit` says where the upper end comes from. */
export function count(least: number, most: number, limit = `the limit is ${formatNumber(most)}`): z.ZodType<number> {
  return z
    .number()
    .min(least)
    .superRefine((value, context) => {
      if (value > most) context.addIssue(`is ${formatNumber(value)}; ${limit}`);
      else if (!Number.isInteger(value)) context.addIssue(`must be a whole number, not ${value}`);
    });
}

export function listUpTo<T>(item: z.ZodType<T>, most: number): z.ZodArray<z.ZodType<T>> {
  return z.array(item).superRefine(({ length }, context) => {
    if (length > most) context.addIssue(`has ${formatNumber(length)} entries; the limit is ${formatNumber(most)}`);
  });
}

/** One number for all phases, or a list with one for each. `perPhaseFaults` checks the length. */
export function perPhase(value: z.ZodType<number>): z.ZodType<PerPhase> {
  const list = z.array(value);
  // A union would hide which entry is wrong, and why.
  return z.custom<PerPhase>().superRefine((given, context) => {
    if (Array.isArray(given) && given.length > QUEUE_LIMITS.phases) {
      const [length, most] = [given.length, QUEUE_LIMITS.phases].map((each) => formatNumber(each));
      return context.addIssue(`has ${length} entries; the limit is ${most} phases`);
    }
    const { error } = (Array.isArray(given) ? list : value).safeParse(given);
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
  });
}

export type PerPhase = number | number[];

export function inPhase(value: PerPhase, phase: number): number {
  return typeof value === 'number' ? value : value[phase];
}

export const faultAt = (path: string | FieldPath, cause: string, more?: Partial<FieldFault>): FieldFault => ({
  path: [path].flat(),
  cause,
  ...more,
});

/** `fields` are those of the object at `within`. */
export function perPhaseFaults(
  fields: Record<string, PerPhase | undefined>,
  phases: number,
  within: FieldPath = [],
): FieldFault[] {
  return Object.entries(fields).flatMap(([field, value]) =>
    Array.isArray(value) && value.length !== phases
      ? faultAt(
          [...within, field],
          `has ${countOf(value.length, 'entry', 'entries')}, but the model has ${countOf(phases, 'phase')}. Give one number for all, or one for each.`,
        )
      : [],
  );
}

/** The settings of a field that holds a rate. */
export const perTime = (symbol?: string, absent?: string): FieldSettings => ({ symbol, absent, unit: '/ time unit' });

export const rate = z.number().min(0).max(QUEUE_LIMITS.rate);
export const positiveRate = z.number().positive().max(QUEUE_LIMITS.rate);
export const probability = z.number().min(0).max(1);
/** Null or absent is unbounded. */
export const capacity = count(0, QUEUE_LIMITS.capacity).nullish();
export const capacityField = (
  unit: string,
  symbol?: string,
  settings?: Pick<FieldSettings, 'phases'>,
): typeof capacity =>
  field(capacity, 'Capacity', 'Waiting and in service together. Leave it empty for no limit.', {
    unit,
    symbol,
    absent: 'Unbounded',
    ...settings,
  });
export const times = listUpTo(z.number().min(0), QUEUE_LIMITS.points);

/** A number of servers or sources, of which 0 to all are active: a phase for each case. */
export const phaseMakers = count(
  1,
  QUEUE_LIMITS.phases - 1,
  `the limit is ${formatNumber(QUEUE_LIMITS.phases)} phases, which is ${QUEUE_LIMITS.phases - 1} of them`,
);

/** `partial` if absent. */
export const acceptance = field(z.enum(['partial', 'whole']).optional(), 'A batch that does not fit', undefined, {
  options: [
    ['partial', 'Loses the excess'],
    ['whole', 'Is lost whole'],
  ],
});
export type Acceptance = z.infer<typeof acceptance>;

/** Batches arrive at `rate`, and have size s with probability (1 − batch) · batch^(s − 1). `batch` is 0 if absent. */
export type Stream = { rate: PerPhase; batch?: PerPhase };

export const stream = (rateSymbol: string, symbol: string, label = 'Batch rate'): z.ZodType<Stream> =>
  z.object({
    rate: field(perPhase(rate), label, '', perTime(rateSymbol)),
    batch: field(
      perPhase(z.number().min(0).lt(1)).optional(),
      'Burstiness',
      `A batch has 1/(1 − ${symbol}) jobs on average.`,
      { symbol, absent: '0' },
    ),
  });

export function streamFaults(field: FieldPath, { rate, batch }: Stream, phases: number): FieldFault[] {
  return perPhaseFaults({ rate, batch }, phases, field);
}

/** The defaults of `percentilesAt` and `distributionSteps`. */
export const PERCENTILES = [50, 90, 99, 99.9];
export const DISTRIBUTION_STEPS = 100;

/** A field that asks for a result, and is no parameter of the queue. */
export const question = <Schema extends z.ZodType>(
  schema: Schema,
  label: string,
  hint: string,
  absent = 'None',
): z.ZodOptional<Schema> => field(schema.optional(), label, hint, { absent, question: true });

/** Something that is worked out unless the field is false. */
export const extra = (label: string, hint: string): z.ZodOptional<z.ZodBoolean> =>
  field(z.boolean().optional(), label, hint, {
    options: [
      [true, 'Work out'],
      [false, 'Leave out'],
    ],
  });

export const percentages = listUpTo(z.number().gt(0).lt(100), 100);

type Optional<Fields> = { [Key in keyof Fields]-?: z.ZodOptional<z.ZodType<Exclude<Fields[Key], undefined>>> };

/** The fields that end every model. `jobs` is what it counts, and `own` are its own questions. */
export function commonFields<Own extends Record<string, z.ZodType>>(
  jobs: string,
  own: Own,
): Own & Optional<Requests & { name: string; description: string }> {
  const questions = {
    ...own,
    tailAt: question(
      listUpTo(count(0, Number.MAX_SAFE_INTEGER), QUEUE_LIMITS.points),
      'Tail at',
      `Gives the chance of at least so many ${jobs}.`,
    ),
    percentilesAt: question(
      percentages,
      'Percentiles',
      `Of the number of ${jobs}, in percent.`,
      PERCENTILES.join(', '),
    ),
    distributionSteps: question(
      count(0, QUEUE_LIMITS.points),
      'Steps of the distribution',
      'At most. 0 leaves the distribution out.',
      String(DISTRIBUTION_STEPS),
    ),
  };
  const notes = {
    name: field(z.string().optional(), 'Model name'),
    description: field(z.string().optional(), 'Description'),
  };
  return { ...section('Further results', questions, true), ...section('Notes', notes, true) };
}

/** The common fields that ask for measures. */
export interface Requests {
  tailAt?: number[];
  percentilesAt?: number[];
  distributionSteps?: number;
}
