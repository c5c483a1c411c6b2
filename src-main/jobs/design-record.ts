import type { DesignPoint, DesignProgress } from '../model/design.ts';
import { checkedBound, provenGap } from '../model/bound.ts';
import type { Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { DesignReport } from './design-worker.ts';

const MAX_POINTS = 300;

/** The best that the threads of a design run have reported. */
export class DesignRecord {
  private best: { plan: Plan; thread: number } | undefined;
  private lowerBound: number | null = null;
  private provenFor: string | undefined;
  private classicCost: number | null = null;
  private stage = 'Starting';
  private history: DesignPoint[] = [];
  private readonly started = Date.now();

  get progress(): DesignProgress {
    return { stage: this.stage, ...this.point, classicCost: this.classicCost };
  }

  get hasBoundedPlan(): boolean {
    return this.best !== undefined && this.lowerBound !== null;
  }

  get optimal(): boolean {
    return this.best !== undefined && provenGap(this.best.plan.cost.total, this.point.lowerBound) === 0;
  }

  /** The best plan, with the run's figures. */
  get plan(): Plan | undefined {
    const { seconds, lowerBound } = this.point;
    const { best, provenFor, classicCost, history } = this;
    return best && { ...best.plan, lowerBound, provenFor, seconds, classicCost, history: [...history, this.point] };
  }

  /** Says so if the best plan refutes the bound. */
  get errors(): Diagnostic[] {
    return checkedBound(this.lowerBound, this.best?.plan.cost.total ?? Infinity).errors;
  }

  private get point(): DesignPoint {
    const cost = this.best?.plan.cost.total ?? null;
    const { lowerBound } = checkedBound(this.lowerBound, cost ?? Infinity);
    return { seconds: (Date.now() - this.started) / 1000, cost, lowerBound };
  }

  take(report: DesignReport, thread: number): void {
    const before = this.point;
    if ('stage' in report) this.stage = thread === 0 ? report.stage : this.stage;
    else if ('lowerBound' in report) {
      this.lowerBound = Math.max(this.lowerBound ?? 0, report.lowerBound);
      this.provenFor = report.provenFor;
    } else {
      const { plan } = report;
      if (plan.method === 'classic') this.classicCost = plan.cost.total;
      // Of equal plans the earlier thread's wins, whichever came first, so that a seed reproduces the choice.
      const lead = this.best && (this.best.plan.cost.total - plan.cost.total || this.best.thread - thread);
      if (lead === undefined || lead > 0) this.best = { plan, thread };
    }
    const now = this.point;
    if (now.cost === before.cost && now.lowerBound === before.lowerBound) return;
    if (this.history.length >= MAX_POINTS) this.history = this.history.filter((_, i) => i % 2 === 0);
    this.history.push(now);
  }
}
