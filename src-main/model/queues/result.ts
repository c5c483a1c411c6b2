/** What solving a queue model gives. docs/queue-models.md defines each field. */
import type { SIMULATE, SimulationOptions, SimulationReport } from './simulation.ts';

/** `probabilities[n]` is the chance of `from + n · step` up to `from + (n + 1) · step − 1` jobs. */
export interface JobDistribution {
  from: number;
  step: number;
  probabilities: number[];
}

/** The measures that follow from the distribution of the number of jobs. */
export interface JobMeasures {
  meanJobs: number;
  varianceJobs: number;
  pEmpty: number;
  /** Only with a capacity. */
  pFull?: number;
  /** P(jobs ≥ k) for each k of `tailAt`. */
  tail?: number[];
  /** By percentage, the fewest jobs that are not exceeded for that share of the time. */
  percentiles: Record<string, number>;
  /** Absent when `distributionSteps` is 0. */
  distribution?: JobDistribution;
}

/** The measures of the customers who pass through. */
export interface FlowMeasures {
  /** Customers who arrive in a unit of time. */
  offeredRate: number;
  /** Customers admitted in a unit of time. */
  throughput: number;
  /** The share of arriving customers turned away. Only with a capacity. */
  lossProbability?: number;
  /** In the system, of admitted customers. Null if there are none. */
  meanTime: number | null;
}

/** What all models share. A model's own measures extend this. */
export interface Measures extends Partial<JobMeasures>, Partial<FlowMeasures> {
  meanJobs: number;
  /** The share of the working servers that is busy. */
  utilisation?: number;
}

/** How an answer was reached. */
export interface SolveReport {
  /** The method asked for, or the one that `auto` chose. */
  method: string;
  iterations: number;
  residual: number;
  /** Work offered over work that can be done. Null if none can be done. */
  load: number | null;
  /** Where present, smaller probabilities may have fewer than six correct digits. */
  trustedAbove?: number;
  warnings: string[];
}

export type QueueResult<Own extends Measures = Measures> = Own &
  SolveReport & {
    status: 'solved';
    model: string;
    name?: string;
    seconds: number;
    simulation?: SimulationReport<Own & Pick<SolveReport, 'load'>>;
  };

export interface QueueFailure {
  /** `not-applicable` and `failed` are about the method, and another may do better. */
  status: 'invalid' | 'unstable' | 'not-applicable' | 'failed' | 'stopped';
  name?: string;
  message: string;
  /** Of a method's failure: the message without the method's name and the advice. */
  reason?: string;
  /** Of an unstable queue. Null if it has no service at all. */
  load?: number | null;
}

export type QueueOutcome = QueueResult | QueueFailure;

export interface QueueOptions extends SimulationOptions {
  method: QueueMethod | typeof SIMULATE;
  tolerance?: number;
  maxIterations?: number;
}

export interface QueueProgress {
  stage: 'levels' | 'iterations' | 'checking' | 'measures' | 'simulating';
  done: number;
  /** Absent where the end is not known beforehand. */
  total?: number;
  /** Of a simulation's estimates so far. */
  precision?: number;
}

/** The ways of finding a queue's stationary distribution. docs/algorithms.md describes each. */
export const QUEUE_METHODS = [
  'auto',
  'direct',
  'cyclic-reduction',
  'level-reduction',
  'spectral',
  'spectral-reblocked',
  'substitution',
  'matrix-geometric',
  'logarithmic',
  'naoumov',
  'invariant-subspace',
  'iterative',
  'generalised-subspace',
] as const;

export type QueueMethod = (typeof QUEUE_METHODS)[number];

/** A method that is an algorithm, as `auto` only chooses one. */
export type NamedQueueMethod = Exclude<QueueMethod, 'auto'>;
