/** Which plans are compared, before the planner has said and after. */
import type { PlanSummary, ScenarioSummary } from '../../src-main/api/types.ts';

export interface PlanPick {
  scenarioId: number;
  /** Absent, the scenario's current plan, whichever that is. */
  planId?: number;
}

/** The planner's own choice, and the newest scenario that the library had when it was made. */
export interface Choice {
  picks: PlanPick[];
  newestId: number;
}

const MAX_SUGGESTED = 5;

const stem = (name: string): string => name.replace(/( copy| \(\d+\))+$/, '');

/** A copy keeps the name of its original, or after renaming still its size. */
function areVariants(a: ScenarioSummary, b: ScenarioSummary): boolean {
  return stem(a.name) === stem(b.name) || (a.nodeCount === b.nodeCount && a.userCount === b.userCount);
}

/** The open scenario with its variants, oldest first. Without any, its plan and the one before. */
function suggestedPicks(library: ScenarioSummary[], open: ScenarioSummary, plans: PlanSummary[]): PlanPick[] {
  const variants = library.filter((other) => other.id !== open.id && areVariants(open, other));
  const kept = [...variants.slice(0, 1), ...variants.slice(1).slice(2 - MAX_SUGGESTED)];
  const picks = [...kept, open].map(({ id }) => ({ scenarioId: id })).sort((a, b) => a.scenarioId - b.scenarioId);
  const earlier = plans.find(({ id, scenarioId }) => scenarioId === open.id && id !== open.currentPlan?.id);
  return variants.length || !earlier ? picks : [{ scenarioId: open.id, planId: earlier.id }, ...picks];
}

/** A choice stands, but for a scenario made since and now open: a variant joins it, and any other starts afresh. */
export function currentPicks(
  choice: Choice | null,
  library: ScenarioSummary[],
  open: ScenarioSummary,
  plans: PlanSummary[],
): PlanPick[] {
  const chosen = library.filter(({ id }) => choice?.picks.some(({ scenarioId }) => scenarioId === id));
  if (!choice || !chosen.length) return suggestedPicks(library, open, plans);
  const picks = choice.picks.filter(({ scenarioId }) => chosen.some(({ id }) => id === scenarioId));
  if (open.id <= choice.newestId) return picks;
  if (!chosen.some((other) => areVariants(open, other))) return suggestedPicks(library, open, plans);
  const since = library.filter((other) => other.id > choice.newestId && areVariants(open, other));
  return [...picks, ...since.map(({ id }) => ({ scenarioId: id }))];
}
