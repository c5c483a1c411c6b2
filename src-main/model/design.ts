/** What a design run is asked, what it reports on the way and how it ends. */
import { z } from 'zod';
import type { Diagnostic } from './diagnostic.ts';
import type { Plan } from './plan.ts';
import type { Scenario } from './scenario.ts';
import { SURVIVAL_CHOICE_NAMES } from './survival-choices.ts';
import { validate } from './validate.ts';

export const DESIGN_METHODS = ['classic', 'search', 'exact'] as const;
export type DesignMethod = (typeof DESIGN_METHODS)[number];

export const designOptionsSchema = z.object({
  method: z.enum(DESIGN_METHODS).optional(),
  /** Time to spend. It starts to count at once, but a first plan may take longer. */
  seconds: z.number().positive().max(86_400).optional(),
  seed: z.int().min(0).max(0xffff_ffff).optional(),
  /** Moves for each search thread to try. A run limited by these and not by time is reproduced by its seed. */
  iterations: z.int().min(1).max(1e12).optional(),
  /** Search threads. By default one per core, or two with `iterations`, so that any machine gives the same plan. */
  threads: z.int().min(1).max(256).optional(),
  /** MENTOR's tree: 0 gives the minimum spanning tree, 1 the star of shortest paths. */
  alpha: z.number().min(0).max(1).optional(),
  /** MENTOR gives a pair of switches a direct trunk when its traffic fills this share of one. */
  minUtilisation: z.number().gt(0).max(1).optional(),
  /** In the library of scenarios, a timed run starts from the scenario's best plan so far, unless this is set. */
  afresh: z.boolean().optional(),
  /** Repeats design and evaluation until every loss and delay target holds. `seconds` is then for each design. */
  toTarget: z.boolean().optional(),
  /** Designs under the rules of this plain choice, in place of the scenario's own on what to survive. */
  survive: z.enum(SURVIVAL_CHOICE_NAMES).optional(),
});

export type DesignOptions = z.infer<typeof designOptionsSchema>;

export const DESIGN_DEFAULTS = {
  method: 'search',
  seconds: 10,
  seed: 1,
  alpha: 0.5,
  minUtilisation: 0.8,
} as const satisfies DesignOptions;

export function parseDesignOptions(input: unknown): DesignOptions {
  return validate(designOptionsSchema, input, 'Design options');
}

/** The time that Prove further spends unless told otherwise. */
export const PROVE_SECONDS = 60;

export function parseProveOptions(input: unknown): { seconds: number } {
  const { seconds = PROVE_SECONDS } = validate(designOptionsSchema.pick({ seconds: true }), input, 'Proof options');
  return { seconds };
}

/** How a run stood at some moment. */
export interface DesignPoint {
  seconds: number;
  /** The cost of the best valid plan so far. */
  cost: number | null;
  lowerBound: number | null;
}

export interface DesignProgress extends DesignPoint {
  /** What is being done, in a planner's words: "Placing switches". */
  stage: string;
  /** The cost of the classic method's plan, once it has one. */
  classicCost: number | null;
}

/** `impossible` is proven; `not-found` is not; `stopped` was ended by the user before there was a plan. */
export type NoPlanStatus = 'impossible' | 'not-found' | 'stopped';

/** With the option `survive`, `scenario` has the rules that the plan and its bound hold for. */
export type DesignOutcome =
  | { status: 'planned'; plan: Plan; diagnostics: Diagnostic[]; scenario?: Scenario }
  | { status: NoPlanStatus; diagnostics: Diagnostic[] };

export const NO_PLAN_HEADLINES: Record<NoPlanStatus, string> = {
  impossible: 'No valid plan is possible.',
  'not-found': 'No valid plan was found, though one may exist.',
  stopped: 'Stopped before a valid plan was found.',
};
