/** What can be asked of a queue model in a study. */
import { z } from 'zod';
import { QUEUE_METHODS } from '../queues/result.ts';
import { count, listUpTo } from '../queues/fields.ts';
import { SIMULATION } from '../queues/simulation.ts';

export const STUDY_LIMITS = { points: 1000, series: 8, measures: 8 } as const;
/** The time that a method gets in a comparison, unless told otherwise. */
export const METHOD_SECONDS = 20;

/** Dotted, as `high.rate` or `arrivals.0.rate`. */
const path = z.string().min(1);
const method = z.enum(QUEUE_METHODS).optional();

const sweep = z.object({
  path,
  spacing: z.enum(['linear', 'log', 'list']),
  /** For `linear` and `log`. */
  from: z.number().optional(),
  to: z.number().optional(),
  points: count(2, STUDY_LIMITS.points).optional(),
  /** For `list`. */
  values: listUpTo(z.number(), STUDY_LIMITS.points).optional(),
  series: z.object({ path, values: listUpTo(z.number(), STUDY_LIMITS.series).min(1) }).optional(),
  measures: listUpTo(path, STUDY_LIMITS.measures).min(1),
  method,
});

const target = z.object({
  path,
  seek: z.enum(['smallest', 'largest']),
  measure: path,
  bound: z.enum(['at-most', 'at-least']),
  target: z.number(),
  /** The range that is searched. */
  from: z.number().min(0).optional(),
  to: z.number().positive().optional(),
  method,
});

export const requestSchemas = {
  solve: z.object({ method }),
  sweep,
  target,
  compare: z.object({ secondsEach: z.number().positive().max(86_400).optional() }),
  simulate: z.object({
    seed: count(0, 0xffff_ffff).optional(),
    events: count(SIMULATION.minEvents, SIMULATION.maxEvents).optional(),
    precision: z.number().gt(0).lt(1).optional(),
  }),
};

export type Task = keyof typeof requestSchemas;
export type Requests = { [T in Task]: z.infer<(typeof requestSchemas)[T]> };
export const TASKS = Object.keys(requestSchemas) as Task[];
