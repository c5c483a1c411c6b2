/** A roadmap: a plan for each year, what a run is asked, and how it ends. */
import { z } from 'zod';
import { designOptionsSchema, NO_PLAN_HEADLINES, type NoPlanStatus } from './design.ts';
import type { Diagnostic } from './diagnostic.ts';
import { GROWTH_PERCENT, MAX_ROADMAP_YEARS } from './limits.ts';
import type { Plan } from './plan.ts';
import type { Scenario } from './scenario.ts';
import { validate } from './validate.ts';

export const ROADMAP_FORMAT = 'trunkline-roadmap';
export const ROADMAP_VERSION = 1;
export const ROADMAP_DEFAULTS = { years: 5, seconds: 30, seed: 1 } as const;

const optionsSchema = designOptionsSchema.pick({ seconds: true, seed: true, iterations: true }).extend({
  years: z.int().min(1).max(MAX_ROADMAP_YEARS),
  /** In place of the forecast's overall growth. */
  growthPercent: z.number().min(GROWTH_PERCENT.min).max(GROWTH_PERCENT.max).optional(),
});

/** `seconds` is for the whole run, and `iterations` for each design in it. */
export type RoadmapOptions = z.infer<typeof optionsSchema>;

export function parseRoadmapOptions(input: unknown): RoadmapOptions {
  return validate(optionsSchema, input, 'Roadmap options');
}

/** The scenario's horizon is the years that remain, so `plan.cost.total` is the cost of keeping this network to the end. */
export interface RoadmapYear {
  scenario: Scenario;
  plan: Plan;
}

/** Present values of simpler ways to plan. Each is null if the run found no such sequence, or ended before it had. */
export interface Baselines {
  /** Each year gets the plan that is cheapest for its own scenario. */
  yearByYear: number | null;
  /** One network, built in year 0, carries every year's traffic. Only access lines follow the users. */
  atOnce: number | null;
}

export interface Roadmap {
  format: typeof ROADMAP_FORMAT;
  version: typeof ROADMAP_VERSION;
  /** The scenario's. */
  name: string;
  presentValue: number;
  baselines: Baselines;
  options: RoadmapOptions;
  seconds: number;
  /** The run ended before the search had looked ahead. */
  draft?: boolean;
  years: RoadmapYear[];
}

export interface RoadmapProgress {
  stage: string;
  seconds: number;
  /** Of the best whole roadmap so far. */
  presentValue: number | null;
}

export type RoadmapOutcome =
  | { status: 'planned'; roadmap: Roadmap; stopped: boolean; diagnostics: Diagnostic[] }
  /** `year` is the first without a plan. */
  | { status: NoPlanStatus; year?: number; diagnostics: Diagnostic[] };

export function noRoadmapText({ status, year }: { status: NoPlanStatus; year?: number }): string {
  if (year === undefined) return 'Stopped before every year had a plan.';
  return `Year ${year}: ${NO_PLAN_HEADLINES[status]}${year ? ' A roadmap of fewer years ends before it.' : ''}`;
}

/** A roadmap in the library. Its years are fetched apart. */
export interface RoadmapRecord {
  id: number;
  scenarioId: number;
  createdAt: string;
  deletedAt: string | null;
  /** The scenario or its forecast has changed since. */
  stale: boolean;
  stopped: boolean;
  options: RoadmapOptions;
  presentValue: number;
}

/** A scenario's latest run. It lasts until the backend ends. */
export interface RoadmapRun {
  scenarioId: number;
  options: RoadmapOptions;
  status: 'running' | 'stopping' | 'failed' | RoadmapOutcome['status'];
  progress: RoadmapProgress;
  roadmapId: number | null;
  /** Why there is no roadmap, or warnings about it. */
  messages: string[];
}

export interface RoadmapList {
  /** Newest first, the deleted ones too. */
  stored: RoadmapRecord[];
  runs: RoadmapRun[];
}

/** What a payment in the year is worth today. */
export const discountFactor = ({ horizon }: Pick<Scenario, 'horizon'>, year: number): number =>
  (1 + (horizon?.discountRate ?? 0)) ** -year;
