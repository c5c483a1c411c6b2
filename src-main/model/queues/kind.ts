import type { z } from 'zod';
import type { FieldFault } from '../diagnostic.ts';
import type { Requests } from '../studies/requests.ts';
import type { Json } from './form.ts';
import type { Measures } from './result.ts';

/** One figure of a result, for people. Summaries leave out a figure whose value is undefined. */
export interface Figure {
  label: string;
  /** Null where the figure has no value, as the mean time when nobody is served. */
  value: number | null | undefined;
  /** Absent for a probability or a ratio. */
  unit?: string;
}

/** Rows of figures, each with a label. */
export interface FigureTable {
  title: string;
  labels: string[];
  /** Without these, the columns are numbered from 0. */
  columns?: string[];
  rows: number[][];
}

/** What a model counts and measures in. Both are singular. */
export interface Units {
  job: string;
  time: string;
}

export const JOBS_IN_TIME: Units = { job: 'job', time: 'time unit' };

/** A figure that a sweep can plot and a search can aim at. */
export interface Measure {
  /** Dotted, into the result. */
  path: string;
  label: string;
  /** Absent for a probability or a ratio. */
  unit?: string;
  /** It spans many decades, and is best seen on a log axis. */
  small?: boolean;
  /** Summaries leave it out. */
  unlisted?: boolean;
}

export const loss = (path: string, label: string): Measure => ({ path, label, small: true });

export interface PresetSweep {
  path: string;
  values: number[];
  measures: string[];
  series?: { path: string; values: number[] };
}

/** A starting point in the lab. It opens on its search if it has one, else on its sweep. */
export interface Preset {
  /** The question that it answers. */
  name: string;
  source: string;
  /** The model, or the name of its file in examples/queues. */
  model: Json | string;
  sweep?: PresetSweep;
  target?: Requests['target'];
}

export const THESIS =
  'Tran, “Applied Methods for some Planning and Analysis Problems in Telecommunications Networking”';

/** A kind of model as files and people see it. queueing/models/ holds how each is solved. */
export interface QueueKind<Model, Own extends Measures = Measures> {
  title: string;
  /** When to use it, for someone who knows no queueing theory. */
  use: string;
  source: string;
  /** Its solver approximates what its simulator does, so people are shown fewer digits, and none as exact. */
  approximate?: boolean;
  /** An object of labelled fields (form.ts) that ends with `commonFields`, with no defaults or transforms. */
  schema: z.ZodType<Model>;
  /** The phases that matrices and per-phase values have in a model that may be invalid. 1 if absent. */
  phasesOf?(model: Json): number;
  /** What is wrong between the fields of a model that fits the schema. */
  faults?(model: Model): FieldFault[];
  /** `JOBS_IN_TIME` if absent. */
  units?(model: Model): Units;
  /** The path of the parameter that bounds the jobs in the system. `capacity` if absent. */
  room?(model: Model): string;
  /** The fields that change with a parameter, when a study gives it a new value. */
  following?(model: Model, path: string, value: number): Partial<Model>;
  /** Whether it gives the `WaitingMeasures` of waiting.ts. */
  waits?(model: Model): boolean;
  /** The measures beyond those that all models share, for summaries, sweeps and searches alike. */
  measures?(model: Model): Measure[];
  /** Further figures for summaries alone, which only the result can list. */
  figures?(measures: Own, model: Model): Figure[];
  tables?(measures: Own, model: Model): FigureTable[];
  /** The fields that switch off costly results. `wants` tells whether a measure with such a path is needed. */
  askingOnly?(model: Model, wants: (path: RegExp) => boolean): Partial<Model>;
  presets: Preset[];
}
