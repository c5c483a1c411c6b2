/** The plan file: switches, access lines, trunks and the path of every connection. */
import { z } from 'zod';
import type { DesignMethod, DesignOptions, DesignPoint } from './design.ts';
import { validate } from './validate.ts';
import { refuseOtherFormat } from './versions.ts';

export const PLAN_FORMAT = 'trunkline-plan';
export const PLAN_VERSION = 1;

const id = z.string().min(1);
const routes = { route: z.array(id), protectionRoute: z.array(id).nullish() };

const switchSchema = z.object({ id, node: id, type: id, role: z.enum(['access', 'transit']), parent: id.nullish() });
const accessSchema = z.object({ user: id, switch: id, ...routes });
const trunkSchema = z.object({ id, a: id, b: id, rate: id, ...routes });
const pvcSchema = z.object({ demand: z.int().min(0), count: z.number(), trunks: z.array(id) });

const planFileSchema = z.object({
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  switches: z.array(switchSchema),
  access: z.array(accessSchema),
  trunks: z.array(trunkSchema),
  pvcs: z.array(pvcSchema),
  cost: z.object({
    total: z.number(),
    switches: z.number().optional(),
    access: z.number().optional(),
    trunks: z.number().optional(),
  }),
  lowerBound: z.number().nullish(),
  method: z.string().optional(),
  seconds: z.number().optional(),
});

export type Switch = z.infer<typeof switchSchema>;
export type AccessLine = z.infer<typeof accessSchema>;
export type Trunk = z.infer<typeof trunkSchema>;
export type Pvc = z.infer<typeof pvcSchema>;

/** A plan from any source. Other programs may leave out the cost's parts, the bound, the method and the time. */
export type PlanFile = z.infer<typeof planFileSchema>;

/** The equipment and routes of a plan, without the figures about it. */
export type PlanNetwork = Pick<PlanFile, 'switches' | 'access' | 'trunks' | 'pvcs'>;

export interface PlanCost {
  total: number;
  switches: number;
  access: number;
  trunks: number;
}

/** A plan as Trunkline writes it. */
export interface Plan extends PlanFile {
  cost: PlanCost;
  lowerBound: number | null;
  method: DesignMethod;
  seconds: number;
  /** The options of the run that made it. */
  options?: DesignOptions;
  /** What the classic method's plan cost in that run; null if it found none. */
  classicCost?: number | null;
  /** The moments at which cost or bound improved, thinned to a few hundred. */
  history?: DesignPoint[];
}

/** Checks the shape of parsed JSON as a plan. Whether it obeys a scenario's rules is `checkPlan`'s question. */
export function parsePlan(input: unknown): PlanFile {
  refuseOtherFormat(input, PLAN_FORMAT, PLAN_VERSION);
  return validate(planFileSchema, input, 'Plan');
}
