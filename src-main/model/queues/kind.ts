import type { z } from 'zod';
import type { Measures } from './result.ts';

/** One figure of a result, for people. Summaries leave out a figure whose value is undefined. */
export interface Figure {
  label: string;
  /** Null where the figure has no value, as the mean time when nobody is served. */
  value: number | null | undefined;
  /** Absent for a probability or a ratio. */
  unit?: string;
}

/** What a model counts and measures in. Both are singular. */
export interface Units {
  job: string;
  time: string;
}

export const JOBS_IN_TIME: Units = { job: 'job', time: 'time unit' };

/** A kind of model as files and people see it. queueing/models/ holds how each is solved. */
export interface QueueKind<Model, Own extends Measures = Measures> {
  title: string;
  /** An object that includes `commonFields`, with no defaults or transforms. */
  schema: z.ZodType<Model>;
  /** What is wrong between the fields of a model that fits the schema. Each sentence starts with a field's name. */
  faults?(model: Model): string[];
  /** `JOBS_IN_TIME` if absent. */
  units?(model: Model): Units;
  /** The figures beyond those that all models share. */
  figures?(measures: Own, model: Model): Figure[];
}
