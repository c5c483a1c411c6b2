/** The thread of a hand edit. */
import { InputError, type Diagnostic } from '../model/diagnostic.ts';
import type { EditedPlan } from '../model/plan-edit.ts';
import { editPlan, type EditRequest } from '../planning/edit/edit-plan.ts';
import type { TaskContext } from './pool.ts';

/** An InputError would lose its class on the way out of the thread. */
export type EditAnswer = EditedPlan | { refused: Diagnostic[] };

export default function run({ input }: TaskContext<EditRequest>): Promise<EditAnswer> {
  return editPlan(input).catch((error: unknown) => {
    if (error instanceof InputError) return { refused: error.diagnostics };
    throw error;
  });
}
