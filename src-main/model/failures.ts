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
  riskFailuresPerYear: 0.02,
  riskRepairHours: 12,
};

/** The defaults, overridden by each layer in turn. */
export function reliabilityOf(...layers: (Partial<Reliability> | undefined)[]): Reliability {
  const rates = { ...DEFAULT_RELIABILITY };
  for (const key of Object.keys(rates) as (keyof Reliability)[])
    for (const layer of layers) rates[key] = layer?.[key] ?? rates[key];
  return rates;
}

export const FAILURE_KINDS = ['link', 'risk', 'node', 'switch'] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];
export const FAILURE_KIND_NAMES: Record<FailureKind, string> = {
  link: 'SDH link',
  risk: 'Risk group',
  node: 'SDH node',
  switch: 'Switch',
};

export const isFibreCut = ({ kind }: FailedElement): boolean => kind === 'link' || kind === 'risk';

/** Why a connection is lost. The first cause that applies counts. No design avoids the first two. */
export const LOSS_CAUSES = {
  ownUsers: 'The site’s own users',
  parted: 'No fibre left between users',
  accessLine: 'No access line left',
  dropped: 'Dropped by choice',
  blocked: 'No room on the backup',
  noBackup: 'No backup is up',
};
export type LossCause = keyof typeof LOSS_CAUSES;

export interface FailedElement {
  kind: FailureKind;
  id: string;
}

/** Reads "link:L7". Undefined if it names no kind of failure. */
export function parseFailedElement(text: string): FailedElement | undefined {
  const kind = FAILURE_KINDS.find((name) => text.startsWith(`${name}:`));
  return kind && { kind, id: text.slice(kind.length + 1) };
}
export const FAILED_ELEMENT_FORMS = 'link:ID, node:ID or switch:ID. A shared-risk group is risk:NAME';

export interface NamedElement extends FailedElement {
  /** For people: a link's two ends (and its id, among parallel ones), a group's or a node's name, a switch's site. */
  name: string;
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

export interface Failure extends NamedElement {
  /** Of the element itself. */
  downMinutesPerYear: number;
  /** After protection has switched and backups have taken over, and before any re-routing. Its users have no line left. */
  lost: Traffic & Circuits;
  /** `lost`, divided by cause. */
  causes: Record<LossCause, Traffic>;
  /** What backups carry within the trunks' limits, the trunks that they use, and the users on their standby line. */
  restored: Traffic & Circuits;
  /** The trunks that lack room for all the backups that ask for them. */
  overloadedTrunks: string[];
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
  /** The mean over its connections, with protection and backups, and without re-routing. */
  availability: number;
  downMinutesPerYear: number;
}

/** Each figure is of the direction in which it is larger, so the first two need not add up to the third. */
export interface TrunkLoad {
  id: string;
  workingMbps: number;
  /** The most that a failure adds. */
  spareMbps: number;
  /** With every backup that asks for the trunk, whether it has room or not. */
  worstMbps: number;
  /** Null if no failure raises the load above `workingMbps`. */
  worstFailure: NamedElement | null;
  /** The payload times `maxUtilisationAfterFailure`. */
  limitMbps: number;
}

/** A bridge, a cut node or a risk group whose failure leaves no fibre between users who exchange traffic. */
export interface UnsurvivableFailure extends NamedElement {
  /** Without the traffic of a failed node's own users. */
  parted: Traffic;
  /** The nodes with users that it parts from the largest piece of the SDH network. */
  nodes: string[];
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
  /** Every SDH link, risk group, SDH node and switch, the most Mbit/s lost first. */
  failures: Failure[];
  /** The failures that the SDH network itself cannot survive, the most Mbit/s parted first. */
  unsurvivable: UnsurvivableFailure[];
  /** In the plan's order. With `restoration: "links"` they cover fibre cuts only, and otherwise every failure. */
  trunks: TrunkLoad[];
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
  restored: number;
  /** Of `lost`: dropped by choice, and without room on their backup. */
  dropped: number;
  blocked: number;
}

export interface FailureDetail extends Failure {
  /** The demands that are lost, restored or saved in part, the most Mbit/s lost first. */
  demands: DemandFate[];
  /** The new paths, in the form of a plan's PVCs. */
  reroutes: { demand: number; count: number; trunks: string[] }[];
  /** The users whose first access line is down, whether they have a standby line or not. */
  firstLinesDown: string[];
  /** The backups in use. */
  backups: { demand: number; count: number; start: string; trunks: string[] }[];
  /** The trunks that backups ask for, the fullest first: the load in the busier direction, and the most added to one. */
  loads: { id: string; mbps: number; addedMbps: number; limitMbps: number }[];
}

export interface WorstFailure extends NamedElement {
  /** The share of all traffic that it loses. */
  share: number;
  /** The same without what no design could save: the traffic of a site's own users, and of users left without fibre. */
  avoidableShare: number;
}

/** The figures that stand beside a plan's price. */
export interface FailureSummary {
  /** Null if no failure loses traffic. */
  worst: WorstFailure | null;
  /** Of the links and risk groups. Null if none of them loses traffic. */
  worstCut: WorstFailure | null;
  availability: number;
  downMinutesPerYear: number;
}

export function summariseFailures({ failures, availability, downMinutesPerYear }: FailureAnalysis): FailureSummary {
  const worstOf = ([failure]: Failure[]): WorstFailure | null => {
    if (!failure?.lost.connections) return null;
    const { kind, id, name, lost, causes } = failure;
    const avoidableShare =
      causes.accessLine.share + causes.dropped.share + causes.blocked.share + causes.noBackup.share;
    return { kind, id, name, share: lost.share, avoidableShare };
  };
  return { worst: worstOf(failures), worstCut: worstOf(failures.filter(isFibreCut)), availability, downMinutesPerYear };
}

/** "the cut of A – B", "the failure of node C". */
export function failurePhrase({ kind, name }: NamedElement): string {
  return kind === 'link' ? `the cut of ${name}` : `the failure of ${kind === 'risk' ? 'risk group' : kind} ${name}`;
}

/** What an element is to the SDH network, if its failure parts it. A switch never does. */
export const unsurvivableNoun = ({ kind }: FailedElement): string =>
  kind === 'link' ? 'Bridge' : kind === 'risk' ? 'Risk group' : 'Cut node';

/** What is left of the loss after re-routing. */
export const stillLostMbps = ({ lost, rerouted }: Failure): number => Math.max(0, lost.mbps - rerouted.mbps);

/** In per cent, for a figure with one decimal: a loss never shows as none. */
export const lostPercent = (share: number): number => share && Math.max(0.1, 100 * share);

export const formatShare = (share: number): string =>
  share > 0 && share < 0.0005 ? '< 0.1 %' : `${formatNumber(100 * share, 1)} %`;

/** "99.987 %", with decimals enough to show two digits of what is missing. */
export function formatAvailability(availability: number): string {
  if (availability >= 1) return '100 %';
  const decimals = Math.min(8, Math.max(3, Math.ceil(-Math.log10(1 - availability)) - 1));
  return `${(100 * availability).toFixed(decimals)} %`;
}
