import type { NetworkSwitch } from './switch-table.ts';

/** What a network is charged besides its cost, and its routers steer by. The search has `PenaltyManager` for this. */
export interface Penalties {
  /** The share of a trunk's cost that is charged by use instead. */
  readonly usageShare: number;
  /** Per VC-4 beyond an SDH link's capacity. */
  readonly linkPenalty: number;
  /** Per unit of a flow's `excess` over its path limits. */
  readonly pathPenalty: number;
  /** Per Mbit/s carried on a trunk of this cost and capacity. */
  usageCost(cost: number, capacityMbps: number): number;
  /** Per Mbit/s beyond its capacity. */
  overloadPenalty(cost: number, capacityMbps: number): number;
  /** With `moreMbps` of ports than it has, penalties included. */
  switchCost(at: NetworkSwitch, moreMbps?: number): number;
}

const PROHIBITIVE = 1e15;

/** For equipment that is given: paths have the fewest trunks, and circuits avoid full links if they can. */
export const FEWEST_HOPS: Penalties = {
  usageShare: 0,
  linkPenalty: PROHIBITIVE,
  pathPenalty: PROHIBITIVE,
  usageCost: () => 1,
  // In hops: any likely detour is better than an overload.
  overloadPenalty: () => 30,
  switchCost: () => 0,
};
