/** Fitting arrival processes to measured traffic. docs/algorithms.md describes the methods. */
import { z } from 'zod';
import type { Stream } from './fields.ts';
import type { Rows } from './matrices.ts';

/** Of the times between one customer and the next. */
export interface GapStatistics {
  mean: number;
  /** The standard deviation over the mean. */
  variation: number;
  skewness?: number;
  /** For each of the fit's `lags`. */
  correlations: number[];
}

export interface FitTarget extends GapStatistics {
  lags: number[];
  /** The number of gaps measured, if the target is a trace. */
  samples?: number;
}

export interface FittedProcess {
  /** As `hetsigma` and `batch` take them. */
  arrivals: Stream[];
  fitted: GapStatistics;
  /** What of the target this process cannot match. */
  warnings: string[];
}

/** `Q` goes with `arrivals`. `D` is the same process as `bmap-loss` and `periodic` take it. */
export type FittedMmpp = FittedProcess & { arrivals: { rate: number[] }[]; Q: Rows; D: Rows[] };

export interface Fit {
  target: FitTarget;
  ge: FittedProcess & { arrivals: { rate: number; batch: number }[] };
  /** Of two phases. */
  mmpp: FittedMmpp;
  /** What neither process can match, and doubts about the target itself. */
  warnings: string[];
}

export const PROCESS_NAMES = { ge: 'GE stream', mmpp: 'two-phase MMPP', multiscale: 'multiscale MMPP' } as const;
export type ProcessName = keyof typeof PROCESS_NAMES;

/** One exponential server. The capacity counts the job in service. */
export interface ReplayQueue {
  load: number;
  capacity: number;
}

export interface QueueFigures {
  meanJobs: number;
  lossProbability: number;
}

/** One queue, fed by the trace and by each process. */
export interface Replay extends ReplayQueue, Record<ProcessName | 'trace', QueueFigures> {
  /** Whether the multiscale MMPP was fitted to this queue, among others. If not, the queue is an independent check. */
  tuned: boolean;
  /** Losses below this are not told apart. */
  minLoss: number;
  /** The processes whose figures are too far from the trace's. */
  parted: ProcessName[];
}

export interface ReplayedFit extends Fit {
  /** An MMPP of 1, 2, 4 or 8 phases. */
  multiscale: FittedMmpp;
  /** The index of dispersion for counts, by the length of the window. */
  dispersion: { window: number; trace: number; multiscale: number }[];
  /** The queue that was asked for comes first. */
  replays: Replay[];
}

export interface TraceFit extends ReplayedFit {
  /** Seconds for timestamps. Plain numbers keep whatever unit they have. */
  unit?: 'second';
  /** What had to be assumed in reading the file. */
  notes: string[];
}

export const FIT_LIMITS = { minMean: 1e-12, maxMean: 1e15, maxVariation: 1e4, minSamples: 3 } as const;

export const DEFAULT_REPLAY: ReplayQueue = { load: 0.8, capacity: 200 };
export const REPLAY_LIMITS = { minLoad: 0.01, maxLoad: 1, maxCapacity: 1000 } as const;

/** A loss of a replay, for a table. */
export const replayLossText = (loss: number, { minLoss }: Replay): string =>
  loss < minLoss ? `< ${minLoss.toExponential(0)}` : loss.toExponential(1);

/** All that a fit warns of, each once. */
export function fitWarnings({ warnings, ge, mmpp, multiscale }: Fit & Partial<ReplayedFit>): string[] {
  return [...new Set([...warnings, ...ge.warnings, ...mmpp.warnings, ...(multiscale?.warnings ?? [])])];
}

export const fitSettingsSchema = z.strictObject({
  column: z.string().optional(),
  gaps: z.boolean().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  load: z.number().min(REPLAY_LIMITS.minLoad).max(REPLAY_LIMITS.maxLoad).optional(),
  capacity: z.int().min(1).max(REPLAY_LIMITS.maxCapacity).optional(),
});

export type FitSettings = z.infer<typeof fitSettingsSchema>;
