import type { Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Random } from '../support/random.ts';

/** What a method needs from the world outside: the clock, chance, and someone to tell. */
export interface SolverControl {
  random: Random;
  /** Seconds until the deadline; negative after it. */
  secondsLeft(): number;
  /** Whether the user has asked to stop. */
  stopped(): boolean;
  /** Names the work at hand, in a planner's words. */
  stage(name: string): void;
  /** Hands over a checked plan that is cheaper than those before it. */
  improved(plan: Plan): void;
  /** Hands over a proven lower bound. */
  bounded(lowerBound: number): void;
  /** The best plan that another thread has found since the last call, if any. */
  received?(): Plan | undefined;
  /** Lends the thread to the lower bound if it is due a turn. A search calls this every few moves. */
  pause?(): void;
}

export interface NoPlan {
  status: 'impossible' | 'not-found';
  diagnostics: Diagnostic[];
}

/** The run with a deadline that leaves `share` of the time now left for later. */
export function leaving(run: SolverControl, share: number): SolverControl {
  const seconds = run.secondsLeft();
  return seconds > 0 && seconds < Infinity ? { ...run, secondsLeft: () => run.secondsLeft() - share * seconds } : run;
}
