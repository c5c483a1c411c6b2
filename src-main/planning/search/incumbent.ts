import type { Plan } from '../../model/plan.ts';
import { checkPlan } from '../check-plan.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, toPlan, type RoutedLayout } from '../network/layout.ts';
import { isSurvivable } from '../rules/restoration.ts';
import type { SolverControl } from '../run.ts';
import { routeCircuits } from '../sdh/routing.ts';
import type { Found } from './annealer.ts';

export interface Planned {
  plan: Plan;
  layout: RoutedLayout;
}

/** The best plan of a search. Nothing becomes it without passing the plan check. */
export class Incumbent {
  best: Planned | undefined;
  private polished: Planned | undefined;
  private readonly instance: Instance;
  private readonly run: SolverControl;

  constructor(instance: Instance, first: Planned | undefined, run: SolverControl) {
    this.instance = instance;
    this.best = this.polished = first;
    this.run = run;
  }

  offer(found: Found | undefined): void {
    if (found && this.beatenBy(found.cost)) this.consider(found.layout);
  }

  /** The search routes circuits one at a time; the integer program may do better with all at once. */
  async polish(): Promise<void> {
    const { instance, best } = this;
    if (!best || best === this.polished || this.run.stopped() || isSurvivable(instance) || instance.inService) return;
    const routing = await routeCircuits(instance.router, circuitsOf(instance, best.layout));
    if (routing && !routing.overfull.length) this.consider({ ...best.layout, routes: routing.routes });
    this.polished = this.best;
  }

  private beatenBy(cost: number): boolean {
    return !this.best || cost < this.best.plan.cost.total * (1 - 1e-10);
  }

  /** False if the layout is cheaper than the best, and yet breaks a rule. */
  consider(layout: RoutedLayout): boolean {
    const plan = toPlan(this.instance, layout, 'search');
    if (!this.beatenBy(plan.cost.total)) return true;
    if (checkPlan(this.instance.scenario, plan).faults.length) return false;
    this.best = { plan, layout };
    this.run.improved(plan);
    return true;
  }
}
