/** The single failures that restoration must survive. They are numbered: links, risk groups, and then nodes and switches. */
import { nodesAlong, piecesOf, type Routes, type SdhNetwork } from '../sdh/graph.ts';

export class FailureSet {
  private readonly sdh: SdhNetwork;
  private readonly withSites: boolean;
  private readonly firstNode: number;
  private readonly firstSwitch: number;
  /** Per failure, the pieces that it leaves, worked out on demand. Null where it parts no two other nodes. */
  private readonly pieces: (Int32Array | null | undefined)[] = [];
  private intact: Int32Array | undefined;

  constructor(sdh: SdhNetwork, withSites: boolean) {
    this.sdh = sdh;
    this.withSites = withSites;
    this.firstNode = sdh.linkCount + sdh.linksAtRisk.length;
    this.firstSwitch = this.firstNode + sdh.nodeCount;
  }

  /** In a network whose switches have ids below `switchSlots`. */
  count(switchSlots: number): number {
    return this.withSites ? this.firstSwitch + switchSlots : this.firstNode;
  }

  /** The failures that take down a circuit from `source`, which ends at the switches with these ids. */
  ofCircuit(source: number, { working, protection }: Routes, switches: number[]): number[] {
    const down = this.ofRoute(source, working);
    const spare = protection.length ? this.ofRoute(source, protection) : down;
    const both = spare === down ? down : down.filter((failure) => spare.includes(failure));
    if (this.withSites) for (const id of switches) both.push(this.firstSwitch + id);
    return both;
  }

  /** The SDH links that go down with the failure. */
  linksOf(failure: number): number[] {
    const { linkCount, linksAtRisk, arcsAt } = this.sdh;
    if (failure < this.firstNode) return failure < linkCount ? [failure] : linksAtRisk[failure - linkCount];
    return failure < this.firstSwitch ? arcsAt[failure - this.firstNode].map((arc) => arc >> 1) : [];
  }

  takesDown(failure: number, { id, node }: { id: number; node: number }): boolean {
    return failure === this.firstNode + node || failure === this.firstSwitch + id;
  }

  /** Whether the failure leaves no SDH route between two nodes that it does not take down. */
  parts(failure: number, a: number, b: number): boolean {
    if (failure >= this.firstSwitch) return false;
    let pieces = this.pieces[failure];
    if (pieces === undefined) pieces = this.pieces[failure] = this.piecesAfter(failure);
    return pieces !== null && pieces[a] !== pieces[b];
  }

  private piecesAfter(failure: number): Int32Array | null {
    const { sdh } = this;
    const [down, failed] = [new Set(this.linksOf(failure)), failure - this.firstNode];
    const pieces = piecesOf(sdh, (link) => !down.has(link));
    const count = (labels: Int32Array): number => new Set(labels.filter((_, node) => node !== failed)).size;
    this.intact ??= piecesOf(sdh, () => true);
    return count(pieces) > count(this.intact) ? pieces : null;
  }

  private ofRoute(source: number, route: number[]): number[] {
    const { sdh } = this;
    const down = [...route];
    for (const link of route) {
      for (const risk of sdh.risksOf[link]) if (!down.includes(sdh.linkCount + risk)) down.push(sdh.linkCount + risk);
    }
    if (this.withSites) for (const node of nodesAlong(sdh, route, source)) down.push(this.firstNode + node);
    return down;
  }
}
