/** Which circuits of a network stand for one in service, and the routes on which a circuit costs least given those. */
import type { Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { routesFrom, sameRoutes, type OwnedCircuit, type OwnedTrunk } from './in-service.ts';
import type { Network, NetworkTrunk } from './network.ts';
import { routedCost } from './prices.ts';

type Ends = Pick<NetworkTrunk, 'a' | 'b' | 'rate'>;

export class KeptCircuits {
  private readonly network: Network;
  /** Per trunk in service, whether one of the network's stands for it. */
  private readonly taken: boolean[];

  constructor(network: Network) {
    this.network = network;
    this.taken = network.instance.inService?.trunks.map(() => false) ?? [];
  }

  isTaken({ id }: OwnedTrunk): boolean {
    return this.taken[id];
  }

  /** The trunks in service that a trunk with these ends and this rate could stand for. */
  vacant({ a, b, rate }: Ends): OwnedTrunk[] {
    const between = this.network.instance.inService?.trunksBetween(a.node, b.node) ?? [];
    return between.filter((owned) => owned.rate === rate && !this.taken[owned.id]);
  }

  /** Gives up the trunk in service that the trunk stood for, and takes one on the routes if there is any. */
  claim(trunk: NetworkTrunk, routes: Routes | null): void {
    if (!this.taken.length) return;
    const { journal } = this.network;
    if (trunk.owned) journal.set(this.taken, trunk.owned.id, false);
    const owned = (routes && this.vacant(trunk).find((other) => sameRoutes(other.routes, routes))) ?? null;
    if (owned) journal.set(this.taken, owned.id, true);
    journal.set(trunk, 'owned', owned);
  }

  /** Another trunk that is just like the one in service that has been given up, and may now stand for it. */
  heirOf(owned: OwnedTrunk | null, leaving: NetworkTrunk): NetworkTrunk | undefined {
    if (!owned || this.taken[owned.id]) return undefined;
    const { switchTable, trunkById } = this.network;
    const arcs = [false, true].flatMap((transit) => switchTable.at(owned.from, transit)?.arcs ?? []);
    return arcs
      .map((arc) => trunkById[arc >> 1])
      .find(
        (trunk) =>
          trunk !== leaving &&
          !trunk.owned &&
          sameRoutes(trunk.routes, owned.routes) &&
          this.vacant(trunk).includes(owned),
      );
  }

  trunkRoutes(trunk: Ends): Routes | null {
    const circuit = this.network.trunkCircuit(trunk);
    return this.taken.length ? this.cheapest(circuit, this.vacant(trunk)) : this.network.links.choose(circuit);
  }

  accessRoutes(user: number): Routes | null {
    const circuit = this.network.accessCircuit(user);
    const lines = this.network.instance.inService?.lines[user].filter(({ to }) => to === circuit.to);
    return lines ? this.cheapest(circuit, lines) : this.network.links.choose(circuit);
  }

  private cheapest(circuit: Circuit, owned: OwnedCircuit[]): Routes | null {
    const { links, instance } = this.network;
    const costOn = (routes: Routes): number =>
      routedCost(instance, { g1: circuit.g1, g2: 0 }, routes) + links.surcharge(routes, circuit.vc4);
    let best = links.choose(circuit);
    let least = best ? costOn(best) : Infinity;
    for (const each of owned) {
      const cost = costOn(each.routes) - each.saving;
      if (best && cost <= least) [best, least] = [routesFrom(each, circuit.from), cost];
    }
    return best;
  }
}
