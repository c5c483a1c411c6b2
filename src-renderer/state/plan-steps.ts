/** Changes of a scenario's current plan, as steps of the undo history. */
import type { PlanSummary } from '../../src-main/api/types.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import type { Step } from './history.svelte.ts';

type PlanStep = Omit<Step, 'scenarioId'>;

const choose = async (id: number): Promise<void> => backend.accept(await api.choosePlan(id));

/** A plan has been added while `previous` was current. Undoing withdraws it. */
export function planAdded(label: string, id: number, previous: PlanSummary | null): PlanStep {
  return {
    label,
    async undo() {
      const summary = await api.withdrawPlan(id);
      if (previous && (previous.chosen || summary.currentPlan?.id !== previous.id)) await choose(previous.id);
      else backend.accept(summary);
    },
    redo: () => choose(id),
  };
}

export function planChosen(id: number, previousId: number): PlanStep {
  return { label: 'Choose plan', undo: () => choose(previousId), redo: () => choose(id) };
}
