/** The changes that a planner can make to a plan by hand. Switches and trunks are named by their ids in the plan. */
import { z } from 'zod';
import type { Diagnostic, Subject } from './diagnostic.ts';
import type { Plan } from './plan.ts';

const id = z.string().min(1);

export const planEditSchema = z.discriminatedUnion('op', [
  z.object({ op: z.literal('add-trunk'), a: id, b: id, rate: id }),
  z.object({ op: z.literal('remove-trunk'), trunk: id }),
  z.object({ op: z.literal('set-rate'), trunk: id, rate: id }),
  z.object({ op: z.literal('add-switch'), node: id, role: z.enum(['access', 'transit']).optional() }),
  z.object({ op: z.literal('remove-switch'), switch: id }),
  z.object({ op: z.literal('move-switch'), switch: id, node: id }),
  /** With null, the type follows the ports again. */
  z.object({ op: z.literal('set-type'), switch: id, type: id.nullable() }),
  z.object({ op: z.literal('set-parent'), switch: id, parent: id }),
  z.object({ op: z.literal('rehome'), user: id, switch: id }),
  z.object({ op: z.literal('set-standby'), user: id, switch: id }),
]);

export type PlanEdit = z.infer<typeof planEditSchema>;

export interface EditedPlan {
  plan: Plan;
  /** The rules it breaks; none if it is valid. */
  faults: Diagnostic[];
  warnings?: Diagnostic[];
  /** The switches and trunks that the edits added or moved, by their new ids. */
  made: Subject[];
}
