/** The penalties of the search: weights that change during a run, turned into money by what capacity typically costs. */
import { circuitCost } from '../../model/cost.ts';
import { sum } from '../../support/numbers.ts';
import { maxOf, minOf } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { RoutedLayout } from '../network/layout.ts';
import type { Penalties } from '../network/penalties.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { routesLength, TOLERANCE } from '../sdh/graph.ts';

/** Penalties are multiples of what the capacity itself costs. Each rule's file has its range. */
export interface PenaltyWeights {
  /** The share of a trunk's cost that is charged by use. It values spare capacity, and so keeps paths short. */
  usageShare: number;
  trunkPenalty: number;
  typePenalty: number;
  portPenalty: number;
  linkPenalty: number;
  pathPenalty: number;
}

/** Penalties and usage costs apply even to a trunk whose price is 0, at these shares of a typical trunk's. */
const MIN_SHARE = { penalty: 0.3, usageCost: 1e-6 };

export class PenaltyManager implements Penalties {
  usageShare = 0;
  linkPenalty = 0;
  pathPenalty = 0;
  private weights: PenaltyWeights;
  private readonly instance: Instance;
  private readonly perPortMbps: number;
  private readonly perVc4: number;
  private readonly perTrunkMbps: number;
  private readonly perTrunk: number;

  constructor(instance: Instance, { routes }: RoutedLayout, weights: PenaltyWeights) {
    const { rates, types, sdh } = instance;
    const capacityMbps = fillableMbps(instance);
    const remote = routes.filter(({ working }) => working.length);
    const transport = sum(remote, (circuit) => routesLength(circuit, sdh.transport) / remote.length);
    const typicalTrunk = (r: number): number => circuitCost(rates[r], transport) || 1;
    this.instance = instance;
    this.perTrunk = typicalTrunk(0);
    this.perPortMbps = Math.max(
      maxOf(types, (type) => type.cost / type.capacityMbps),
      this.perTrunk / rates[0].lineMbps / 4,
    );
    this.perVc4 = minOf(rates.keys(), (r) => typicalTrunk(r) / Math.min(1, rates[r].vc4));
    this.perTrunkMbps = minOf(rates.keys(), (r) => typicalTrunk(r) / capacityMbps[r]);
    this.weights = weights;
    this.setWeights(weights);
  }

  /** The network must be repriced next. */
  setWeights(weights: PenaltyWeights): void {
    this.weights = weights;
    this.usageShare = weights.usageShare;
    this.linkPenalty = weights.linkPenalty * this.perVc4;
    this.pathPenalty = weights.pathPenalty * this.perTrunk;
  }

  usageCost(cost: number, capacityMbps: number): number {
    return this.usageShare * (cost / capacityMbps + MIN_SHARE.usageCost * this.perTrunkMbps);
  }

  overloadPenalty(cost: number, capacityMbps: number): number {
    return this.weights.trunkPenalty * (cost / capacityMbps + MIN_SHARE.penalty * this.perTrunkMbps);
  }

  switchCost(at: NetworkSwitch, moreMbps = 0): number {
    const portsMbps = at.portsMbps + moreMbps;
    const { weights, perPortMbps, instance } = this;
    let cheapest = Infinity;
    let overMbps = 0;
    for (const { cost, capacityMbps } of at.types) {
      overMbps = Math.max(0, portsMbps - capacityMbps);
      cheapest = Math.min(cheapest, cost + weights.typePenalty * perPortMbps * overMbps);
    }
    if (overMbps <= TOLERANCE) return cheapest;
    return cheapest + weights.portPenalty * perPortMbps * Math.max(overMbps, instance.rates[0].lineMbps);
  }
}
