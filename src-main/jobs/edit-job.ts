import { InputError } from '../model/diagnostic.ts';
import type { EditedPlan } from '../model/plan-edit.ts';
import type { EditRequest } from '../planning/edit/edit-plan.ts';
import type { EditAnswer } from './edit-worker.ts';
import { startTask } from './pool.ts';

/** `editPlan`, in a worker thread. */
export async function runPlanEdits(request: EditRequest): Promise<EditedPlan> {
  const answer = await startTask<EditAnswer, never>('edit-worker', request, () => {}).result;
  if (!answer) throw new Error('The edit was stopped before it was done.');
  if ('refused' in answer) throw new InputError(answer.refused);
  return answer;
}
