/** What each task of a study finds. A run that is stopped keeps what it has found so far. */
import type { NamedQueueMethod, QueueFailure, QueueOutcome } from '../queues/result.ts';

export interface Curve {
  x: number[];
  y: (number | null)[];
}

export interface Solution {
  outcome?: QueueOutcome;
  /** P(jobs ≥ x). */
  tail?: Curve;
  /** P(time in the system ≤ x), of the priority model's classes. */
  times?: Record<'high' | 'low', Curve>;
  /** P(wait > x) and P(time in the system > x), of a first-come model. */
  waiting?: Partial<Record<'wait' | 'time', Curve>>;
  /** Why the curves are missing. */
  curveFault?: string;
}

/** The model at one value of a parameter. */
export interface StudyPoint {
  value: number;
  /** The value of the second parameter. */
  series?: number;
  status: QueueOutcome['status'];
  /** By path. Null where a measure has no value. Only if solved. */
  measures?: Record<string, number | null>;
  /** Why it is not solved, or its warnings. */
  message?: string;
}

export interface Sweep {
  /** By series, then by value. */
  points: StudyPoint[];
}

export interface TargetSearch {
  /** Absent while the search goes on, and if it was stopped. */
  verdict?: 'found' | 'unreachable' | 'failed';
  /** The answer, if one is found. */
  value?: number;
  message?: string;
  /** Every value tried, in rising order. */
  points: StudyPoint[];
}

export interface MethodTrial {
  method: NamedQueueMethod;
  status: 'solved' | 'timed-out' | QueueFailure['status'];
  seconds?: number;
  iterations?: number;
  residual?: number;
  meanJobs?: number;
  lossProbability?: number;
  /** The largest relative difference from the reference in mean jobs, P(empty) and loss. */
  deviation?: number;
  /** Why it gave no answer, or its warnings. */
  message?: string;
  reason?: QueueFailure['reason'];
}

export interface Comparison {
  /** The method that `auto` chose. */
  reference?: string;
  /** Why `auto` gave no answer. */
  failure?: QueueFailure;
  methods: MethodTrial[];
}

export interface Confirmation {
  /** The levels of both tails: the model's own, or else some up to its highest percentile. */
  tailAt?: number[];
  exact?: QueueOutcome;
  simulated?: QueueOutcome;
}

export interface Findings {
  solve: Solution;
  sweep: Sweep;
  target: TargetSearch;
  compare: Comparison;
  simulate: Confirmation;
}
