/** Hand edits together with changes to the locks, as the command line and the library ask for them. */
import { applyEdit } from '../../editing/apply.ts';
import { lockEquipment, lockPlan, unlockAll, unlockEquipment } from '../../editing/locking.ts';
import { InputError, type Subject } from '../../model/diagnostic.ts';
import type { EditedPlan, PlanEdit } from '../../model/plan-edit.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { editPlan } from './edit-plan.ts';

export interface LockChanges {
  /** The ids of switches and trunks to unlock before the edits. */
  unlock?: string[];
  unlockAll?: boolean;
  /** The ids of switches and trunks to lock after the edits. */
  lock?: string[];
  /** Locks the whole plan with its homing. */
  lockAll?: boolean;
}

function equipmentNamed(plan: PlanFile, ids: string[] = []): Subject[] {
  return ids.map((id) => {
    if (plan.trunks.some((trunk) => trunk.id === id)) return { kind: 'trunk', id };
    if (plan.switches.some((item) => item.id === id)) return { kind: 'switch', id };
    throw new InputError(`The plan has no switch or trunk "${id}".`);
  });
}

/** Locks belong to the scenario, which therefore comes back with the plan. */
export async function editWithLocks(request: {
  scenario: Scenario;
  plan: PlanFile;
  edits: PlanEdit[];
  locks: LockChanges;
}): Promise<EditedPlan & { scenario: Scenario }> {
  const { plan: before, edits, locks } = request;
  const unlocked = applyEdit(request.scenario, (draft) => {
    if (locks.unlockAll) unlockAll(draft);
    unlockEquipment(draft, before, equipmentNamed(before, locks.unlock));
  });
  const result = await editPlan({ scenario: unlocked, plan: before, edits });
  const { plan } = result;
  const scenario = applyEdit(unlocked, (draft) =>
    locks.lockAll ? lockPlan(draft, plan) : lockEquipment(draft, plan, equipmentNamed(plan, locks.lock)),
  );
  return { ...result, scenario };
}
