/** Plans side by side. */
import type { FailureSummary } from './failures.ts';
import type { PlanCost, PlanFile, Switch } from './plan.ts';
import type { Scenario, SdhNode } from './scenario.ts';

export const MAX_COMPARED = 20;

/** A plan with the scenario that it was made for. */
export interface NamedPlan {
  name: string;
  scenario: Scenario;
  plan: PlanFile;
  /** It stands for the network in service, whose connections are not known. */
  inService?: boolean;
}

/** How many of a switch type or a rate. */
export interface Tally {
  id: string;
  count: number;
}

export interface PlanFigures {
  /** An invalid plan's cost must not be shown without saying so. */
  valid: boolean;
  faultCount: number;
  /** What keeps even a valid plan of the scenario from being ready, such as users short of ports. */
  shortcomings: string[];
  /** Worked out afresh from the scenario's prices. */
  cost: PlanCost;
  /** The parts of `cost.other`, if the plan has any. */
  otherCosts?: Record<'sites' | 'moves' | 'expansions', number>;
  /** Both are null without a bound proven for this scenario, and for an invalid plan. */
  lowerBound: number | null;
  provenGap: number | null;
  switchCount: number;
  /** Those in use, in the price list's order. */
  switchesByType: Tally[];
  trunkCount: number;
  trunksByRate: Tally[];
  /** Of trunks and access lines, protection routes included. */
  vc4Km: number;
  /** Trunk payload that no connection is allocated, both directions added up. */
  unusedMbps: number;
  /** The same as a share of all trunk payload; 0 without trunks. */
  unusedShare: number;
  /** Trunks crossed. Means are over connections. */
  meanHops: number;
  longestHops: number;
  /** From user to user, on the working routes. */
  meanKm: number;
  longestKm: number;
}

export const INPUT_GROUPS = ['prices', 'equipment', 'rules', 'network', 'traffic', 'options'] as const;
export type InputGroup = (typeof INPUT_GROUPS)[number];

/** "λ, cost per km" with "100 → 150"; "Demands" with "12 changed, traffic +20 %". */
export interface InputDifference {
  group: InputGroup;
  label: string;
  change: string;
}

export type ChangeKind = 'added' | 'removed' | 'changed';

/** A piece of equipment, a site, an SDH expansion or a user's move, as one of the two plans has it. */
export interface PlacedItem {
  /** Its id in that plan; a homing's and a move's is its user's, a site's its node's, an expansion's its link's. */
  id: string;
  /**
   * Where it is: a switch's or a site's node, a trunk's or a link's ends, or a user's node and its switch's. They are
   * nodes of the compared plan's scenario, or of its `formerNodes`.
   */
  nodes: string[];
  /** Of a switch, or of those at a trunk's ends. */
  roles?: Switch['role'][];
  /** Its type, its rate, or for a homing "STM-1 to Győr". */
  text: string;
  /** What it adds to its own plan's cost. */
  cost: number;
}

export interface PlanChange {
  item: 'switch' | 'trunk' | 'homing' | 'standby' | 'site' | 'expansion' | 'move';
  kind: ChangeKind;
  /** "Győr", "Győr – Pécs", or the user. */
  place: string;
  /** "STM-1 → STM-4", "STM-4, on another SDH route". */
  detail: string;
  /** In the baseline. Null if added. */
  before: PlacedItem | null;
  /** Null if removed. */
  after: PlacedItem | null;
  /** The cost after, less that before. */
  costChange: number;
}

/** Another of the plans, which is valid for this one's scenario and costs less there. */
export interface CheaperPlan {
  /** Its position in `plans`. */
  plan: number;
  cost: number;
}

export interface ComparedPlan {
  name: string;
  /** The network in service. It has no traffic here, so its figures on paths and unused capacity say nothing. */
  inService?: boolean;
  /** What its total is, if it has running costs: "present value over 5 years". */
  presentValue?: string;
  /** Null if the plan does not say. */
  method: string | null;
  /** What its scenario labels costs with. Nothing is converted. */
  currency: string;
  figures: PlanFigures;
  /** The highest end-to-end cell loss of a demand. Null if it was not worked out, or some connection has no path. */
  worstLoss: number | null;
  /** This and the next two are against the baseline, whose own are empty. */
  inputs: InputDifference[];
  changes: PlanChange[];
  /** The baseline's nodes that this plan's scenario lacks, under ids that are free in it. */
  formerNodes: SdhNode[];
  cheaper: CheaperPlan | null;
  /** Says so if another of the plans refutes this one's bound, which is then withdrawn. */
  refutedBound?: string;
  /** The plan has a bound, and does not say which scenario that was proven for. */
  unverifiedBound?: boolean;
  /** The demands that miss their loss or delay targets, if there are any. It is known with `worstLoss`. */
  failingDemands?: number;
  /** Absent if some circuit has no whole route, or some connection no whole path. */
  failures?: FailureSummary;
}

export interface Comparison {
  /** The first is the baseline. */
  plans: ComparedPlan[];
}
