/**
 * What one thread of a design run does. The lead thread runs the classic method in full, proves the bound, and goes on
 * with the method asked for. The others only search, from the first classic plan they can get.
 */
import type { DesignMethod } from '../model/design.ts';
import { InputError } from '../model/diagnostic.ts';
import { provenGap } from '../model/gap.ts';
import type { Plan } from '../model/plan.ts';
import { lowerBound } from './bound/lower-bound.ts';
import type { MentorParameters } from './classic/backbone.ts';
import { designClassic, type ClassicResult } from './classic/classic.ts';
import type { Instance } from './instance.ts';
import type { NoPlan, Run } from './run.ts';
import type { Planned } from './search/incumbent.ts';
import type * as Search from './search/search.ts';

export interface ThreadOptions extends MentorParameters, Search.SearchOptions {
  method: DesignMethod;
  lead: boolean;
}

/** The moves that the lead thread spends on a first plan for the integer program, within this share of the time. */
const BEFORE_EXACT = { iterations: 15_000, share: 0.3 };
const MENDING = { iterations: 50_000 };

// The other methods are loaded when they are needed, as loading them takes longer than a small classic design.
const searchPlan: typeof Search.searchPlan = async (...args) =>
  (await import('./search/search.ts')).searchPlan(...args);

/** The run with a deadline that leaves `share` of the time now left for later. */
function leaving(run: Run, share: number): Run {
  const seconds = run.secondsLeft();
  return seconds > 0 && seconds < Infinity ? { ...run, secondsLeft: () => run.secondsLeft() - share * seconds } : run;
}

/**
 * The classic method. Where its rounds give no valid plan, the search mends the nearest attempt, and stops at the first.
 * The first plan is bounded at once, roughly, so that a run ended by force still has a bound.
 */
async function leadClassic(instance: Instance, options: ThreadOptions, run: Run): Promise<ClassicResult> {
  // The integer program must be left some time even when nothing is found here.
  const whilePlanless = leaving(run, options.method === 'exact' ? 0.5 : 0);
  let planned = false;
  const watched: Run = {
    ...run,
    secondsLeft: () => (planned ? run : whilePlanless).secondsLeft(),
    improved(plan) {
      run.improved({ ...plan, method: 'classic' });
      if (!planned) run.bounded(lowerBound(instance, plan, () => true));
      planned = true;
    },
  };
  const rounds = leaving(watched, 0.5);
  const result = await designClassic(instance, options, {
    ...watched,
    secondsLeft: () => (planned ? run : rounds).secondsLeft(),
  });
  if (result.status !== 'not-found' || !result.layout) return result;
  const mending = { ...watched, stopped: () => planned || run.stopped(), stage: () => run.stage('Mending overloads') };
  const mended = await searchPlan(instance, { layout: result.layout }, MENDING, mending);
  return mended ? { status: 'planned', ...mended } : result;
}

/** Whether the plan meets the bound. */
function bound(instance: Instance, plan: Plan, run: Run): boolean {
  run.stage('Proving a lower bound');
  const part = leaving(run, 0.5);
  const value = lowerBound(instance, plan, () => part.stopped() || part.secondsLeft() <= 0);
  run.bounded(value);
  return provenGap(plan.cost.total, value) === 0;
}

/** Plans and bounds leave through `run`. Returns why there is no plan, or null when there is one. */
export async function designInThread(instance: Instance, options: ThreadOptions, run: Run): Promise<NoPlan | null> {
  const { method, lead } = options;
  const refusal = method === 'exact' && lead && (await import('./exact/refusal.ts')).exactRefusal(instance);
  if (refusal) throw new InputError([refusal]);

  const classic = lead
    ? await leadClassic(instance, options, run)
    : await designClassic(instance, options, { ...run, secondsLeft: () => 0, improved: () => {} });
  if (classic.status === 'impossible') return classic;
  let best: Planned | undefined = classic.status === 'planned' ? classic : undefined;
  if (best && lead && bound(instance, best.plan, run)) return null;

  const exact = method === 'exact' && lead;
  if (method !== 'classic' && classic.layout) {
    const [limit, part] = exact ? [BEFORE_EXACT, leaving(run, 1 - BEFORE_EXACT.share)] : [options, run];
    let bounded = best !== undefined;
    const improved = (plan: Plan): void => {
      run.improved(plan);
      if (!bounded) bound(instance, plan, { ...run, stage: () => {} });
      bounded = true;
    };
    best = await searchPlan(instance, best ?? { layout: classic.layout }, limit, { ...part, improved });
  }
  if (exact && !run.stopped()) {
    const { designExact } = await import('./exact/exact.ts');
    const result = await designExact(instance, best, run);
    if (result.status === 'impossible') return result;
    if (result.status === 'planned') return null;
  }
  return best || classic.status === 'planned' ? null : classic;
}
