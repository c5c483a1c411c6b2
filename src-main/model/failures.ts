/** What single failures cost a plan, and how available its demands are. */
import { formatNumber } from '../support/numbers.ts';
import type { Scenario } from './scenario.ts';

export const FAILURES_FORMAT = 'trunkline-failures';
export const FAILURES_VERSION = 1;
export const HOURS_PER_YEAR = 8760;
/** The most that a failure rate or a repair time may be. */
export const MAX_RELIABILITY_FIGURE = 1e6;

export type Reliability = Required<NonNullable<Scenario['reliability']>>;

/** docs/failures.md gives their sources. */
export const DEFAULT_RELIABILITY: Reliability = {
  linkCutsPer1000KmYear: 2.13,
  linkRepairHours: 12,
  nodeFailuresPerYear: 0.015,
  nodeRepairHours: 2,
  switchFailuresPerYear: 0.044,
  switchRepairHours: 2,
};

/** The defaults, overridden by each layer in turn. */
export function reliabilityOf(...layers: (Partial<Reliability> | undefined)[]): Reliability {
  const rates = { ...DEFAULT_RELIABILITY };
  for (const key of Object.keys(rates) as (keyof Reliability)[])
    for (const layer of layers) rates[key] = layer?.[key] ?? rates[key];
  return rates;
}

export const FAILURE_KINDS = ['link', 'node', 'switch'] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];
export const FAILURE_KIND_NAMES: Record<FailureKind, string> = { link: 'SDH link', node: 'SDH node', switch: 'Switch' };

export interface FailedElement {
  kind: FailureKind;
  id: string;
}

/** Bandwidth is as the scenario allocates it, and a duplex connection counts once. */
export interface Traffic {
  mbps: number;
  connections: number;
  /** Of all the plan's Mbit/s, from 0 to 1. */
  share: number;
}

/** Trunks by their ids, and access lines by their users'. */
export interface Circuits {
  trunks: string[];
  users: string[];
}

export interface Failure extends FailedElement {
  /** For people: a link's two ends (and its id, among parallel ones), a node's name, a switch's site. */
  name: string;
  /** Of the element itself. */
  downMinutesPerYear: number;
  /** After protection has switched, and before any re-routing. */
  lost: Traffic & Circuits;
  /** The circuits that switch to their protection route, and the traffic on them that stays up. */
  saved: Traffic & Circuits;
  /** The part of `lost` that would stay up if each unprotected circuit had a disjoint route, where one exists. */
  protectable: Traffic;
  /** The part of `lost` that starts or ends at a lost user, which no re-routing brings back. */
  cutOff: Traffic;
  /** The part of `lost` for which paths on spare trunk capacity were found: a lower bound on the most that fits. */
  rerouted: Traffic;
  /** How many circuits lose only their protection route, and carry on. */
  exposedCircuits: number;
}

export interface DemandAvailability {
  /** The index in the scenario. */
  demand: number;
  from: string;
  to: string;
  mbps: number;
  connections: number;
  /** The mean over its connections, with protection and without re-routing. */
  availability: number;
  downMinutesPerYear: number;
}

export interface FailureAnalysis {
  format: typeof FAILURES_FORMAT;
  version: typeof FAILURES_VERSION;
  /** The rates that were used. */
  reliability: Reliability;
  /** All that the plan carries. */
  total: { mbps: number; connections: number };
  /** The mean over the demands, weighted by Mbit/s. */
  availability: number;
  downMinutesPerYear: number;
  /** Every SDH link, SDH node and switch, the most Mbit/s lost first. */
  failures: Failure[];
  /** The least available first. */
  demands: DemandAvailability[];
  seconds?: number;
}

/** What one failure does to one demand, in connections. */
export interface DemandFate {
  demand: number;
  from: string;
  to: string;
  /** Of one connection. */
  mbps: number;
  lost: number;
  saved: number;
  cutOff: number;
  rerouted: number;
}

export interface FailureDetail extends Failure {
  /** The demands that lose or are saved something, the most Mbit/s lost first. */
  demands: DemandFate[];
  /** The new paths, in the form of a plan's PVCs. */
  reroutes: { demand: number; count: number; trunks: string[] }[];
}

/** What is left of the loss after re-routing. */
export const stillLostMbps = ({ lost, rerouted }: Failure): number => Math.max(0, lost.mbps - rerouted.mbps);

export const formatShare = (share: number): string =>
  share > 0 && share < 0.0005 ? '< 0.1 %' : `${formatNumber(100 * share, 1)} %`;

/** "99.987 %", with decimals enough to show two digits of what is missing. */
export function formatAvailability(availability: number): string {
  if (availability >= 1) return '100 %';
  const decimals = Math.min(8, Math.max(3, Math.ceil(-Math.log10(1 - availability)) - 1));
  return `${(100 * availability).toFixed(decimals)} %`;
}
