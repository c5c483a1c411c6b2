/** What one round of the classic method hands to the next (Tran's thesis, 2.3.3): real port counts and route costs. */
import { sum } from '../../model/numbers.ts';
import { largestSwitchMbps, type Instance } from '../instance.ts';
import { portsOf, type Layout } from '../layout.ts';
import { TOLERANCE } from '../sdh/network.ts';
import { reachesUnder, type Reaches } from '../sdh/reach.ts';
import type { SdhRouting } from '../sdh/routing.ts';

/** K of Model-B in the first round: the trunk ports kept free on every switch. */
const FIRST_TRUNK_PORTS = 2;

export class Lessons {
  /** Shortest routes, with links that have overflowed made dearer. */
  reaches: Reaches;
  /** Per node, K·C: the capacity that its access switch keeps for trunks. */
  readonly reservedMbps: Float64Array;
  /** Per node, a surcharge on each Mbit/s of trunk port, where a switch has overflowed. */
  readonly portPrice: Float64Array;
  /** Raised when a transit switch overflows, which makes regions smaller. */
  transitLoadFactor = 2;
  private readonly leastReservedMbps: Float64Array;
  private readonly weights: Float64Array;
  private readonly typicalTransport: number;
  private readonly instance: Instance;

  constructor(instance: Instance) {
    const { sdh, rates } = instance;
    this.instance = instance;
    this.reaches = instance.reaches;
    this.weights = sdh.transport.slice();
    this.typicalTransport = sum(sdh.transport, (transport) => transport / sdh.linkCount) || 1;
    this.reservedMbps = new Float64Array(sdh.nodeCount).fill(FIRST_TRUNK_PORTS * (rates.at(0)?.lineMbps ?? 0));
    this.leastReservedMbps = new Float64Array(sdh.nodeCount);
    this.portPrice = new Float64Array(sdh.nodeCount);
  }

  learnPorts(layout: Layout): void {
    const [smallest] = this.instance.rates;
    const largestMbps = largestSwitchMbps(this.instance);
    const ports = portsOf(this.instance, layout);
    const onAccess = ports.filter((_, s) => !layout.switches[s].transit).map(({ trunkMbps }) => trunkMbps);
    this.reservedMbps.fill(onAccess.sort((a, b) => a - b)[onAccess.length >> 1] ?? 0);
    layout.switches.forEach(({ node, transit }, s) => {
      const { accessMbps, trunkMbps } = ports[s];
      if (!transit) this.reservedMbps[node] = trunkMbps;
      const excessMbps = accessMbps + trunkMbps - largestMbps;
      if (excessMbps <= TOLERANCE) return;
      // Users who leave take trunk traffic with them, so half of a large excess is usually enough.
      const keptMbps = largestMbps - accessMbps + Math.max(excessMbps / 2, Math.min(excessMbps, smallest.lineMbps));
      if (transit) this.transitLoadFactor *= 1.25;
      else this.leastReservedMbps[node] = Math.max(this.leastReservedMbps[node], keptMbps);
      const typicalTrunk = smallest.g1 * this.typicalTransport + smallest.g2 || 1;
      this.portPrice[node] = 1.3 * this.portPrice[node] + (0.3 * typicalTrunk) / smallest.lineMbps;
    });
    this.leastReservedMbps.forEach(
      (least, node) => (this.reservedMbps[node] = Math.max(this.reservedMbps[node], least)),
    );
  }

  learnRoutes({ overfull }: SdhRouting): void {
    if (!overfull.length) return;
    for (const link of overfull) this.weights[link] = 1.6 * this.weights[link] + 0.5 * this.typicalTransport;
    this.reaches = reachesUnder(this.instance.sdh, this.weights);
  }
}
