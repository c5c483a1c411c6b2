/**
 * The planning process of Tran's thesis (2.3.3): ADD, MENTOR, PVC routing and SDH routing, repeated with the real port
 * counts and route costs until the plan is valid and stable. A heuristic.
 *
 * Each round reserves the trunk ports of the last, and makes overfull SDH links and hubs dearer. The method ends when a
 * cost repeats, or three rounds after the first valid plan. If eight rounds give none it also varies MENTOR's
 * parameters, and after forty the moves of the search repair the nearest attempt. They also repair a plan that breaks
 * `maxPropagationMs`, which MENTOR does not see.
 *
 * A locked switch is free for ADD, and MENTOR draws its tree to locked trunks and fills them first. With two levels
 * MENTOR has a tree for each region, rooted at its transit switch, and one over the transit switches. Under `maxHops` a
 * tree is no deeper than half the limit.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Plan } from '../../model/plan.ts';
import { checkPlan } from '../check-plan.ts';
import { obstacles } from '../rules/index.ts';
import { hasStrictDiversity } from '../rules/protection.ts';
import { shortCuts } from '../rules/sdh-capacity.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, toPlan, type RoutedLayout } from '../network/layout.ts';
import type { NoPlan, SolverControl } from '../run.ts';
import { routeCircuits } from '../sdh/routing.ts';
import { accessProblem, placeEveryone, toPlacement, withJunctions } from './access-level.ts';
import { designBackbone, type MentorParameters } from './backbone.ts';
import { Feedback } from './feedback.ts';
import { onRoutesInService } from './in-service.ts';
import { addTransitLevel } from './transit-level.ts';

/** Rounds after the first valid plan, and rounds in all while there is none. */
const SETTLING_ROUNDS = 3;
const MAX_ROUNDS = 40;
/** Without a valid plan, the rounds from this one on vary MENTOR's parameters, and end at the deadline. */
const PATIENT_ROUNDS = 8;
/** Feedback only ever adds reserves and surcharges, so it is forgotten after this many rounds. */
const FEEDBACK_ROUNDS = 20;

export interface Attempt {
  layout: RoutedLayout;
  plan: Plan;
  faults: Diagnostic[];
}

export type ClassicResult =
  | { status: 'planned'; plan: Plan; layout: RoutedLayout }
  /** `layout` is the attempt that broke the fewest rules. */
  | (NoPlan & { layout?: RoutedLayout });

function attemptOn(instance: Instance, layout: RoutedLayout): Attempt {
  const plan = toPlan(instance, layout, 'classic');
  return { layout, plan, faults: checkPlan(instance.scenario, plan).faults };
}

/** The search for diverse routes can give up, and what rests on it is then no proof. */
export function impossible({ diverse }: Instance, diagnostics: Diagnostic[]): ClassicResult {
  return { status: diverse.gaveUp ? 'not-found' : 'impossible', diagnostics };
}

export function notFound(nearest: Attempt | undefined): ClassicResult {
  const remedy = 'Give it more time, add capacity there, offer a larger switch type or relax a design rule.';
  const diagnostics = nearest?.faults.map((broken, i, all) => ({
    ...broken,
    message: `In the nearest attempt: ${broken.message}`,
    remedy: i === all.length - 1 ? remedy : undefined,
  }));
  return {
    status: 'not-found',
    diagnostics: diagnostics ?? [fault('No switches were found that the SDH network can join.')],
    layout: nearest?.layout,
  };
}

export async function designClassic(
  instance: Instance,
  parameters: MentorParameters,
  run: SolverControl,
): Promise<ClassicResult> {
  const diagnostics = obstacles(instance);
  if (diagnostics.length) return impossible(instance, diagnostics);

  let feedback = new Feedback(instance);
  let best: Attempt | undefined;
  let nearest: Attempt | undefined;
  const validCosts = new Set<number>();
  for (let round = 0, lastRound = MAX_ROUNDS; round < lastRound && !run.stopped(); round++) {
    const patient = !best && round >= PATIENT_ROUNDS;
    if ((best || patient) && run.secondsLeft() <= 0) break;
    if (patient) parameters = { alpha: run.random(), minUtilisation: 0.2 + 0.8 * run.random(), extraDepth: round % 4 };
    if (patient && round % FEEDBACK_ROUNDS === 0) feedback = new Feedback(instance);

    run.stage('Placing switches');
    let placement = toPlacement(instance, placeEveryone(accessProblem(instance, feedback)));
    if (instance.rules.levels === 2) placement = addTransitLevel(instance, placement, feedback);
    else if (hasStrictDiversity(instance)) placement = withJunctions(instance, placement);
    run.stage('Designing the backbone');
    const unrouted = designBackbone(instance, placement, feedback, parameters);
    feedback.learnPorts(unrouted);
    run.stage('Routing circuits');
    const routing = await routeCircuits(instance.router, circuitsOf(instance, unrouted));
    if (!routing) continue;
    feedback.learnRoutes(routing);

    const afresh = attemptOn(instance, { ...unrouted, routes: routing.routes });
    const kept = instance.inService && attemptOn(instance, onRoutesInService(instance, afresh.layout));
    const { layout, plan, faults } = kept && !kept.faults.length ? kept : afresh;
    if (faults.length) {
      feedback.learnPaths(layout);
      const proof = best ? [] : shortCuts(instance, routing);
      if (proof.length) return { status: 'impossible', diagnostics: proof };
      if (!nearest || faults.length <= nearest.faults.length) nearest = { layout, plan, faults };
      continue;
    }
    if (!best) lastRound = round + 1 + SETTLING_ROUNDS;
    if (!best || plan.cost.total < best.plan.cost.total) {
      best = { layout, plan, faults };
      run.improved(plan);
    }
    if (validCosts.has(plan.cost.total)) break;
    validCosts.add(plan.cost.total);
  }
  return best ? { status: 'planned', plan: best.plan, layout: best.layout } : notFound(nearest);
}
