/** A study: a queue model, what is asked of it, and the last run of each task. */
import { z } from 'zod';
import { QUEUE_MODEL_NAMES } from '../queues/parse.ts';
import type { Findings } from './findings.ts';
import { requestSchemas, type Requests, type Task } from './requests.ts';

/** A queue model as JSON. It is saved as it is typed, so it may be invalid. */
export type DraftModel = Record<string, unknown>;

export interface Study {
  name: string;
  /** Plain text: where the model came from, and its units. */
  note?: string;
  model: DraftModel;
  requests?: Partial<Requests>;
}

export const studySchema: z.ZodType<Study> = z.object({
  name: z.string().trim().min(1),
  note: z.string().optional(),
  model: z.looseObject({ model: z.enum(QUEUE_MODEL_NAMES) }),
  requests: z.object(requestSchemas).partial().optional(),
});

export interface StudyRun<T extends Task = Task> {
  task: T;
  /** The model as it was when the run started. */
  model: DraftModel;
  request: Requests[T];
  status: 'running' | 'done' | 'stopped';
  found: Findings[T];
}

export type Runs = { [T in Task]?: StudyRun<T> };

export interface StudyProgress {
  /** Points, methods or solves finished. */
  done: number;
  /** From 0 to 1. Absent where the end is not known beforehand. */
  share?: number;
  text: string;
}

export interface StudyRecord {
  id: number;
  name: string;
  /** The `model` field of its model. */
  kind: string;
  revision: number;
  /** Rises with every run that is stored. */
  runCount: number;
  updatedAt: string;
  deletedAt: string | null;
}

export interface StudySummary extends StudyRecord {
  running: Partial<Record<Task, StudyProgress>>;
}

export interface StoredStudy extends StudyRecord {
  study: Study;
}

/** Equal as JSON, in any order of the fields. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...left, ...right }).every((key) => sameJson(left[key], right[key]));
}

/** The model has changed since the run, in more than its name or description. */
export function isStale(run: StudyRun, model: DraftModel): boolean {
  const unnamed = { name: undefined, description: undefined };
  return !sameJson({ ...run.model, ...unnamed }, { ...model, ...unnamed });
}

/** The study's note, then its model's description. */
export function noteOf({ note, model }: Study): string | undefined {
  return [...new Set([note, model.description])].filter(Boolean).join('\n\n') || undefined;
}
