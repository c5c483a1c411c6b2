/** How the window speaks of methods and runs. */
import type { DesignJob } from '../../src-main/api/types.ts';
import { DESIGN_DEFAULTS, type DesignMethod, type DesignOptions } from '../../src-main/model/design.ts';
import { gapText, savingText } from '../../src-main/model/bound.ts';
import type { Plan, PlanMethod } from '../../src-main/model/plan.ts';
import type { Verdict } from '../../src-main/model/verdict.ts';

export const METHODS: Record<DesignMethod, { title: string; description: string }> = {
  search: {
    title: 'Search',
    description: 'Makes the best plan so far cheaper until the time is up, or it is proven optimal. For most networks.',
  },
  classic: {
    title: 'Classic',
    description: 'Places switches with ADD, then trunks with MENTOR. The quickest, and usually the dearest.',
  },
  exact: {
    title: 'Exact',
    description: 'Looks for the cheapest plan there is, and proves it. For up to about eight switch sites.',
  },
};

export const methodTitle = (method: PlanMethod): string => (method === 'manual' ? 'By hand' : METHODS[method].title);

/** How good a plan is, as far as that is known. */
export interface Standing {
  cost: number;
  gap: string | null;
  saving: string | null;
}

function standing(method: PlanMethod, cost: number, bound: number | null, classicCost?: number | null): Standing {
  return { cost, gap: gapText(cost, bound), saving: method === 'classic' ? null : savingText(cost, classicCost) };
}

const unclaimed = (cost: number): Standing => ({ cost, gap: null, saving: null });

export function planStanding({ method, cost, lowerBound, classicCost }: Plan, { costStands }: Verdict): Standing {
  if (!costStands) return unclaimed(cost.total);
  return standing(method, cost.total, lowerBound, classicCost);
}

/** Null before the run's first plan. */
export function jobStanding({ options, progress }: DesignJob, costStands: boolean): Standing | null {
  if (progress?.cost == null) return null;
  if (!costStands) return unclaimed(progress.cost);
  return standing(options.method ?? DESIGN_DEFAULTS.method, progress.cost, progress.lowerBound, progress.classicCost);
}

export const bestTitle = ({ options, proves }: DesignJob): string =>
  proves ? 'Cost' : options.toTarget ? 'This round' : 'Best so far';

/** Designing to target gives the time to each of so many designs at most. */
export const MAX_TARGET_DESIGNS = 3;

/** Undefined for a run that counts moves instead. */
export function allowedSeconds({ seconds, iterations, toTarget }: DesignOptions): number | undefined {
  const each = seconds ?? (iterations ? undefined : DESIGN_DEFAULTS.seconds);
  return each && each * (toTarget ? MAX_TARGET_DESIGNS : 1);
}
