/** Loss and delay at a plan's ports and along its demands. */
import type { Diagnostic } from './diagnostic.ts';
import type { Circuits, NamedElement } from './failures.ts';
import type { SwitchType } from './scenario.ts';

const CELL_BITS = 424;
/** Per output port: 11.6 ms of an STM-1. */
export const DEFAULT_BUFFER_CELLS = 4096;
/** Smaller loss ratios are given as 0. */
export const MIN_LOSS = 1e-30;
/** What a port is held to where no demand has a target. */
export const DEFAULT_LOSS_TARGET = 1e-9;
/** Light in fibre. */
export const PROPAGATION_MS_PER_KM = 0.005;

export function bufferCellsOf(type: SwitchType): number {
  return type.bufferCells ?? DEFAULT_BUFFER_CELLS;
}

export function cellsPerMs(mbps: number): number {
  return (1000 * mbps) / CELL_BITS;
}

/** A loss ratio for people: "0", "0.012", "3.4e-9". */
export function lossText(loss: number): string {
  if (loss === 0) return '0';
  return loss >= 0.001 ? String(Number(loss.toPrecision(2))) : Number(loss.toPrecision(2)).toExponential();
}

/**
 * `overloaded`: the mean traffic exceeds the line. `misses`: a demand that crosses it misses its target, and the port
 * takes more than its share of that target. A port without targets misses if it loses over `DEFAULT_LOSS_TARGET`.
 */
export type PortStatus = 'overloaded' | 'misses' | 'meets';

/** `fits`: the peaks fit the line together. `exact`: every source is in the chain. `matched`: a smaller chain stands in. */
export type SourceModel = 'fits' | 'exact' | 'matched';

/** An output port is on a switch, and leads to a trunk or to a user. */
export interface PortPlace {
  switch: string;
  trunk?: string;
  /** The switch at the trunk's far end. */
  toward?: string;
  /** A user's ports count as one line. */
  user?: string;
}

/** Of some or all of a port's cells. Delays are in the port, sending included. */
export interface PortFigures {
  lossProbability: number;
  meanDelayMs: number;
  delay999Ms: number;
}

/** Its `PortFigures` are those of all its cells together. */
export interface PortPerformance extends PortPlace, PortFigures {
  rate: string;
  /** A user's ports, whose payloads and buffers are added up here. 1 on a trunk. */
  lines: number;
  payloadMbps: number;
  bufferCells: number;
  connections: number;
  meanMbps: number;
  peakMbps: number;
  /** Mean traffic over payload. */
  load: number;
  /** The strictest share of a demand's target that falls to this port. Null where no demand has a target. */
  lossTarget: number | null;
  delayTargetMs: number | null;
  /** What the demand loses here that comes nearest to its share of its target, or furthest over it, and that share. */
  demandLoss: number;
  demandLossTarget: number | null;
  /** The same for delay. */
  demandDelay999Ms: number;
  demandDelayTargetMs: number | null;
  /** The smallest buffer with which every demand keeps to its share of its loss target. Null if none does. */
  bufferNeededCells: number | null;
  sourceModel: SourceModel;
  status: PortStatus;
}

/** The port with the buffers of one of its lines, which is how a switch type states them. */
export function perLine(port: PortPerformance): PortPerformance {
  const { lines, bufferCells, bufferNeededCells: needed } = port;
  if (lines === 1) return port;
  return { ...port, bufferCells: bufferCells / lines, bufferNeededCells: needed && Math.ceil(needed / lines) };
}

/** Each figure is the worst over the demand's paths and directions. */
export interface DemandPerformance {
  /** Its index in the scenario. */
  demand: number;
  from: string;
  to: string;
  lossProbability: number;
  propagationMs: number;
  /** Both include propagation. */
  meanDelayMs: number;
  delay999Ms: number;
  /** Null for constant-rate demands, which miss only where a port is overloaded, or has no target and misses. */
  lossTarget: number | null;
  delayTargetMs: number | null;
  meetsLoss: boolean;
  meetsDelay: boolean;
  meetsTarget: boolean;
  /** The ports that it crosses, as positions in `ports`. */
  ports: number[];
  /**
   * Only under a failure. A demand with connections down meets no target. Its figures are those of the rest; if none
   * is left, it has no `ports`, its loss is 1 and its delays are 0.
   */
  downConnections?: number;
}

export const isWhollyDown = ({ downConnections, ports }: DemandPerformance): boolean =>
  !!downConnections && !ports.length;

/** The failure under which a plan was evaluated. It lists the trunks and first access lines that are down. */
export interface EvaluatedFailure extends NamedElement, Circuits {
  downDemands: number;
  downConnections: number;
}

export interface Evaluation {
  meetsTargets: boolean;
  failingPorts: number;
  failingDemands: number;
  /** The highest end-to-end loss of a demand that is not wholly down. */
  worstLoss: number;
  /** Worst first. */
  ports: PortPerformance[];
  /** In the scenario's order. */
  demands: DemandPerformance[];
  warnings: Diagnostic[];
  failure?: EvaluatedFailure;
  seconds: number;
}

export const WHAT_IFS = ['port', 'concentrator', 'priority', 'multipath', 'periodic'] as const;
export type WhatIfKind = (typeof WHAT_IFS)[number];

export const WHAT_IF_TITLES: Record<WhatIfKind, string> = {
  port: 'Change its line, buffer or traffic',
  concentrator: 'As a concentrator',
  priority: 'As a priority scheduler',
  multipath: 'As parallel trunks with failures',
  periodic: 'Under a daily profile',
};

/** A port as a queue model. `note` says how it was derived and what its units are. */
export interface WhatIf {
  name: string;
  note: string;
  model: Record<string, unknown>;
}

/** Connections of one kind. Constant-rate ones have no `burstMs`. */
export interface SourceGroup {
  count: number;
  peakMbps: number;
  meanMbps: number;
  burstMs?: number;
}

export interface PortDetail {
  /** The heaviest first. */
  sources: (SourceGroup & PortFigures)[];
  /** Loss against buffer, of all cells and of each of `sources`, in rising order of buffer. Empty if nothing is lost. */
  curve: { bufferCells: number; lossProbability: number; sourceLosses: number[] }[];
  /** Empty for a port without traffic. */
  whatIfs: Partial<Record<WhatIfKind, WhatIf>>;
}

/** "N3 → N7 (trunk T5)", "N3 → user U1". */
export function portName(port: PortPlace): string {
  return port.trunk === undefined
    ? `${port.switch} → user ${port.user}`
    : `${port.switch} → ${port.toward} (trunk ${port.trunk})`;
}

/** One plan on the way to the targets. */
export interface TargetRound {
  cost: number;
  failingPorts: number;
  failingDemands: number;
}

/** What designing to target did. */
export interface TargetReport {
  met: boolean;
  /** The cost of the cheapest plan found without regard to the targets. */
  baseCost: number;
  /** From the first plan to this one. */
  rounds: TargetRound[];
  /** The ports that were given a lower limit on the way, because they failed. */
  tightenedPorts: number;
  /** Switches given a type with larger buffers. */
  upgradedSwitches: string[];
}
