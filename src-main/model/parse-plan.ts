import { z } from 'zod';
import { PLAN_FORMAT, PLAN_VERSION, type PlanFile } from './plan.ts';
import { refuseOtherFormat, validate } from './validate.ts';

const id = z.string().min(1);
const routes = { route: z.array(id), protectionRoute: z.array(id).nullish() };

export const switchSchema = z.object({
  id,
  node: id,
  type: id,
  role: z.enum(['access', 'transit']),
  parent: id.nullish(),
  /** With two levels and restoration after site failures, a second transit switch to which it may have trunks. */
  standbyParent: id.optional(),
  /** The type was set by hand, and does not follow the ports when the plan is edited. */
  fixedType: z.boolean().optional(),
});
/** The second line of a dual-homed user. */
export const standbySchema = z.object({ switch: id, ...routes });
export const accessSchema = z.object({ user: id, switch: id, ...routes, standby: standbySchema.nullish() });
export const trunkSchema = z.object({ id, a: id, b: id, rate: id, ...routes });
/** A path from `start`, a switch of the demand's `from` user, to a switch of its `to` user. */
export const backupSchema = z.object({ start: id, trunks: z.array(id) });
export const pvcSchema = z.object({
  demand: z.int().min(0),
  count: z.number(),
  trunks: z.array(id),
  /** While the working path is down, the connections take the first of these that is up. */
  backups: z.array(backupSchema).optional(),
});

export const expansionSchema = z.object({ link: id, count: z.number() });

export const planFileSchema = z.object({
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  switches: z.array(switchSchema),
  access: z.array(accessSchema),
  trunks: z.array(trunkSchema),
  pvcs: z.array(pvcSchema),
  /** The steps of SDH capacity that the plan needs, those in service included. */
  expansions: z.array(expansionSchema).optional(),
  cost: z.object({
    total: z.number(),
    switches: z.number().optional(),
    access: z.number().optional(),
    trunks: z.number().optional(),
    other: z.number().optional(),
    oneOff: z.number().optional(),
    perYear: z.number().optional(),
  }),
  lowerBound: z.number().nullish(),
  /** The fingerprint of the scenario that `lowerBound` was proven for. */
  provenFor: z.string().optional(),
  method: z.string().optional(),
  seconds: z.number().optional(),
  /** Of a plan changed by hand: how often, the last change and what it cost, and the cost as designed. */
  edited: z
    .object({ count: z.int(), last: z.string(), costChange: z.number(), designedCost: z.number().nullable() })
    .optional(),
});

/** Checks the shape of parsed JSON as a plan. Whether it obeys a scenario's rules is `checkPlan`'s question. */
export function parsePlan(input: unknown): PlanFile {
  refuseOtherFormat(input, PLAN_FORMAT, PLAN_VERSION);
  return validate(planFileSchema, input, 'Plan');
}
