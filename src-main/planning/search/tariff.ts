import { circuitCost } from '../../model/cost.ts';
import { sum } from '../../model/numbers.ts';
import { maxOf, minOf } from '../arrays.ts';
import type { Instance } from '../instance.ts';
import type { RoutedLayout } from '../layout.ts';
import { routesLength, TOLERANCE } from '../sdh/network.ts';
import type { OverlaySwitch } from './equipment.ts';

/** What the search minimises besides the cost. Fines are multiples of what the capacity itself costs. */
export interface Prices {
  /** The share of a trunk's cost that is charged by use. It values spare capacity, and so keeps paths short. */
  tollShare: number;
  trunkFine: number;
  /** On ports beyond a switch type, which makes the step to the next type a slope. */
  typeFine: number;
  /** On ports beyond the largest type. */
  portFine: number;
  linkFine: number;
}

/** Even a trunk that costs nothing is fined and tolled, at these shares of a typical trunk's cost per Mbit/s. */
const LEAST = { fine: 0.3, toll: 1e-6 };

/** Any overload is fined as this much more, a part of a typical connection, so that a sliver is not nearly free. */
export function overloadSurchargeMbps({ demands }: Instance): number {
  return 0.3 * sum(demands, ({ mbps }) => mbps / demands.length);
}

/** Turns the prices into money, by what capacity typically costs in this network. */
export class Tariff {
  prices: Prices;
  private readonly instance: Instance;
  private readonly perPortMbps: number;
  private readonly perVc4: number;
  private readonly perTrunkMbps: number;

  constructor(instance: Instance, { routes }: RoutedLayout, capacityMbps: number[], prices: Prices) {
    const { rates, types, sdh } = instance;
    const remote = routes.filter(({ working }) => working.length);
    const transport = sum(remote, (circuit) => routesLength(circuit, sdh.transport) / remote.length);
    const typicalTrunk = (r: number): number => circuitCost(rates[r], transport) || 1;
    this.instance = instance;
    this.prices = prices;
    this.perPortMbps = Math.max(
      maxOf(types, (type) => type.cost / type.capacityMbps),
      typicalTrunk(0) / rates[0].lineMbps / 4,
    );
    this.perVc4 = minOf(rates.keys(), (r) => typicalTrunk(r) / Math.min(1, rates[r].vc4));
    this.perTrunkMbps = minOf(rates.keys(), (r) => typicalTrunk(r) / capacityMbps[r]);
  }

  /** Per VC-4 beyond an SDH link's capacity. */
  get linkFine(): number {
    return this.prices.linkFine * this.perVc4;
  }

  /** Per Mbit/s carried on a trunk of this cost and capacity. */
  toll(cost: number, capacityMbps: number): number {
    return this.prices.tollShare * (cost / capacityMbps + LEAST.toll * this.perTrunkMbps);
  }

  /** Per Mbit/s beyond its capacity. */
  fine(cost: number, capacityMbps: number): number {
    return this.prices.trunkFine * (cost / capacityMbps + LEAST.fine * this.perTrunkMbps);
  }

  /** With `moreMbps` of ports than it has, fines included. */
  switchCost(at: OverlaySwitch, moreMbps = 0): number {
    const portsMbps = at.portsMbps + moreMbps;
    const { prices, perPortMbps, instance } = this;
    let least = Infinity;
    let overMbps = 0;
    for (const { cost, capacityMbps } of at.types) {
      overMbps = Math.max(0, portsMbps - capacityMbps);
      least = Math.min(least, cost + prices.typeFine * perPortMbps * overMbps);
    }
    if (overMbps <= TOLERANCE) return least;
    return least + prices.portFine * perPortMbps * Math.max(overMbps, instance.rates[0].lineMbps);
  }
}
