/**
 * What one thread of a design run does. The lead thread runs the classic method in full, proves the bound, and goes on
 * with the method asked for. The others only search, from the first classic plan they can get.
 */
import { provenGap, verifiedBound } from '../model/bound.ts';
import type { DesignMethod } from '../model/design.ts';
import { InputError } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import { withBound } from './bound/with-bound.ts';
import type { MentorParameters } from './classic/backbone.ts';
import { designClassic, type ClassicResult } from './classic/classic.ts';
import type { Instance } from './network/instance.ts';
import { layoutOf } from './network/layout.ts';
import type { EarlierPlan } from './portfolio.ts';
import { isLockedWhole } from './rules/locks.ts';
import { hasStrictDiversity } from './rules/protection.ts';
import { isSurvivable } from './rules/restoration.ts';
import { leaving, type NoPlan, type SolverControl } from './run.ts';
import type { Planned } from './search/incumbent.ts';
import type * as Search from './search/search.ts';

export interface ThreadOptions extends MentorParameters, Search.SearchOptions {
  method: DesignMethod;
  lead: boolean;
  /** How many threads the run has; 1 by default. */
  threads?: number;
  /** The search and the exact method end with nothing dearer than this, as far as it can be fitted to the scenario. */
  start?: EarlierPlan;
}

/** The moves that the lead thread spends on a first plan for the integer program, within this share of the time. */
const BEFORE_EXACT = { iterations: 15_000, share: 0.3 };
/** Up to this size the integer program tends to end within seconds, so the search hands a timed run over to it. */
const SMALL = { sites: 8, groups: 20 };
/** A lone thread searches for this share of the time first. */
const LONE_SEARCH_SHARE = 0.5;
const REPAIR = { iterations: 50_000 };
/** However short the time, the repair gets this long, or as long as the rounds before it took. */
const MIN_REPAIR_SECONDS = 2;

// The other methods are loaded when they are needed, as loading them takes longer than a small classic design.
const searchPlan: typeof Search.searchPlan = async (...args) =>
  (await import('./search/search.ts')).searchPlan(...args);

/** The time left for work that is to hurry: none, and less than that after the deadline. */
const overtime = (run: SolverControl): number => Math.min(0, run.secondsLeft());

/** The rounds of the classic method, or the network in service with what it lacks if that is cheaper. */
const classicPlan: typeof designClassic = async (instance, parameters, run) => {
  const extended =
    (instance.inService ?? isLockedWhole(instance))
      ? (await import('./classic/extension.ts')).extendInService(instance, run)
      : undefined;
  const cost = extended?.plan.cost.total ?? Infinity;
  const design = isSurvivable(instance) ? (await import('./classic/survivable.ts')).designSurvivable : designClassic;
  const result = await design(instance, parameters, {
    ...run,
    improved: (plan) => plan.cost.total < cost && run.improved(plan),
  });
  return !extended || (result.status === 'planned' && result.plan.cost.total < cost)
    ? result
    : { status: 'planned', ...extended };
};

/**
 * The classic method. Where its rounds give no valid plan, the search repairs the nearest attempt and stops at the
 * first. The clock may bring the repair forward. It ends the repair only once that has had its least time.
 */
export async function classicOrRepaired(
  instance: Instance,
  options: ThreadOptions,
  run: SolverControl,
): Promise<ClassicResult> {
  let planned = false;
  const allowed = run.secondsLeft();
  let givesUpAt: number | undefined;
  const overdue = (): boolean => !planned && givesUpAt !== undefined && run.secondsLeft() < givesUpAt;
  const stopped = (): boolean => run.stopped() || overdue();
  const improved = (plan: Plan): void => {
    planned = true;
    run.improved({ ...plan, method: 'classic' });
  };
  const attempt = async (roundSeconds: () => number): Promise<ClassicResult> => {
    const secondsLeft = (): number => (planned ? run.secondsLeft() : roundSeconds());
    const result = await classicPlan(instance, options, { ...run, improved, secondsLeft, stopped });
    if (result.status !== 'not-found' || !result.layout) return result;
    const left = run.secondsLeft();
    // The attempts at a survivable plan have had repairs of their own, so their overrun counts against this one.
    const end = isSurvivable(instance)
      ? Math.max(0, left) - MIN_REPAIR_SECONDS
      : left - Math.max(MIN_REPAIR_SECONDS, allowed - left);
    if (left < Infinity) givesUpAt ??= Math.min(0, end);
    const repaired = await searchPlan(instance, { layout: result.layout }, REPAIR, {
      ...run,
      improved,
      secondsLeft: () => Infinity,
      stopped: () => planned || stopped(),
      stage: () => run.stage('Repairing overloads'),
    });
    return repaired ? { status: 'planned', ...repaired } : result;
  };
  const hurried = leaving(run, options.method === 'exact' ? 0.75 : 0.5);
  let cutShort = false;
  const first = await attempt(() => {
    cutShort = hurried.secondsLeft() <= 0;
    return cutShort ? overtime(run) : Infinity;
  });
  if (first.status !== 'not-found' || !cutShort || stopped()) return first;
  const second = await attempt(() => Infinity);
  return second.status === 'not-found' && !second.layout ? first : second;
}

/** Plans and bounds leave through `given`. Returns why there is no plan, or null when there is one. */
export async function designInThread(
  instance: Instance,
  options: ThreadOptions,
  given: SolverControl,
): Promise<NoPlan | null> {
  const { method, lead, start, threads = 1 } = options;
  const small =
    instance.candidates.length * instance.rules.levels <= SMALL.sites && instance.groups.length <= SMALL.groups;
  const modelled = !isSurvivable(instance) && !hasStrictDiversity(instance);
  const handOver = method === 'search' && small && modelled && options.iterations === undefined;
  const wanted = lead && (method === 'exact' || handOver);
  const program = wanted && (await import('./exact/relaxation.ts'));
  const refusal = program && (handOver ? program.sizeRefusal(instance) : program.exactRefusal(instance));
  if (refusal && !handOver) throw new InputError([refusal]);
  const exact = wanted && !refusal;

  // An earlier plan and its bound are handed over first, so that neither Stop nor a short time ends with worse.
  // The other threads start afresh, so that it does not hold them all to its shape.
  const resumed = start && lead && method !== 'classic';
  const earlier = resumed ? await (await import('./portfolio.ts')).fitEarlier(instance, start, given) : undefined;
  const provenBefore = resumed && verifiedBound(instance.scenario, start.plan);
  if (provenBefore && earlier && provenBefore <= earlier.plan.cost.total) given.bounded(provenBefore);

  const bounding = await withBound(instance, options, given);
  const classic = lead
    ? await classicOrRepaired(instance, options, bounding)
    : await classicPlan(instance, options, { ...given, secondsLeft: () => overtime(given), improved: () => {} });
  if (classic.status === 'impossible') return classic;
  let best: Planned | undefined = classic.status === 'planned' ? classic : undefined;
  // Where another thread has a classic plan, the lead has it too, and has proven the bound.
  const run = best && !lead ? given : bounding;

  if (method !== 'classic') {
    const { improvePlan } = await import('./portfolio.ts');
    if (earlier && earlier.plan.cost.total < (best?.plan.cost.total ?? Infinity)) {
      best = earlier;
      run.improved(earlier.plan);
    }
    const [limit, part] = !exact
      ? [options, run]
      : handOver && threads === 1
        ? [options, leaving(run, 1 - LONE_SEARCH_SHARE)]
        : [BEFORE_EXACT, leaving(run, 1 - BEFORE_EXACT.share)];
    const from = best ?? (classic.layout && { layout: classic.layout });
    if (from) best = await improvePlan(instance, from, { ...limit, resumed: from === earlier }, part);
  }
  if (exact && !run.stopped()) {
    const { designExact } = await import('./exact/exact.ts');
    const result = await designExact(instance, best, run);
    if (result.status === 'impossible') return result;
    if (result.status === 'planned') {
      // The program ends early without a proof when its optimum breaks a rule that it leaves out.
      const { plan, lowerBound } = result;
      if (handOver && provenGap(plan.cost.total, lowerBound) !== 0 && !run.stopped() && run.secondsLeft() > 0)
        await searchPlan(instance, { plan, layout: layoutOf(instance, plan) }, options, run);
      return null;
    }
  }
  return best || classic.status === 'planned' ? null : classic;
}
