/**
 * Successive survivable routing: a flow's backup is the path that adds least to the spare that other backups have
 * already claimed. It must avoid one failure, and pays for each other that takes it down too; further backups are then
 * found for those. A heuristic, but a failure stays stranded only if no path at all survives it.
 */
import { MinHeap } from '../../support/min-heap.ts';
import type { Flow } from './arc-loads.ts';
import type { Backups, Recovery } from './backups.ts';
import type { Network } from './network.ts';
import type { NetworkSwitch } from './switch-table.ts';

/** A flow of no bandwidth is routed as if it had this much, so that its paths stay short. */
const MIN_MBPS = 1e-9;

export interface BackupStyle {
  /** What a backup that every failure took down would pay for that, in typical working paths. */
  reluctance: number;
  /** Whether each backup is priced only for the failures of one trunk of the working path. */
  local?: boolean;
  /** From 0 to 1: where on the working path the failure lies that is served first. */
  first?: number;
}

export const DISJOINT: BackupStyle = { reluctance: 2 };

export class BackupRouter {
  /** The number of switches expanded so far. */
  steps = 0;
  private readonly network: Network;
  private readonly backups: Backups;
  private readonly heap = new MinHeap();
  private readonly paid: Float64Array;
  private readonly arcInto: Int32Array;
  /** Twice the number of the search that last reached a switch, plus one once it is settled. */
  private readonly mark: Float64Array;
  /** Per failure, twice the number of the last search that it was stranded in, plus one if that had to avoid it. */
  private readonly wanted: Float64Array;
  private searches = 0;

  constructor(network: Network, backups: Backups) {
    const slots = network.switchById.length;
    this.network = network;
    this.backups = backups;
    this.paid = new Float64Array(slots);
    this.arcInto = new Int32Array(slots);
    this.mark = new Float64Array(slots);
    this.wanted = new Float64Array(backups.failures.count(slots));
  }

  /** Gives the flow new backups. */
  protect(flow: Flow, style: BackupStyle = DISJOINT): void {
    this.backups.lift(flow);
    this.complete(flow, this.backups.release(flow), style);
  }

  /** Keeps the flow's backups, and adds more for the failures that strand it. */
  extend(flow: Flow): void {
    const { backups } = this;
    const old = flow.recovery?.backups ?? [];
    backups.lift(flow);
    const recovery = backups.release(flow);
    for (const { start, path } of old) backups.append(flow, recovery, start, path);
    this.complete(flow, recovery, DISJOINT);
  }

  private complete(flow: Flow, recovery: Recovery, style: BackupStyle): void {
    const hopeless: number[] = [];
    while (recovery.stranded.length) {
      const failure = recovery.stranded[Math.floor((style.first ?? 0) * recovery.stranded.length)];
      const found = this.find(flow, recovery.stranded, failure, style);
      if (found) this.backups.append(flow, recovery, found.start, found.path);
      else hopeless.push(...recovery.stranded.splice(recovery.stranded.indexOf(failure), 1));
    }
    recovery.stranded = hopeless;
    this.backups.land(flow, recovery);
  }

  private find(
    flow: Flow,
    stranded: number[],
    avoided: number,
    style: BackupStyle,
  ): { start: NetworkSwitch; path: number[] } | null {
    const { heap, paid, arcInto, mark, wanted } = this;
    const { switchById, arcHead, loads, instance } = this.network;
    const { spare, trunkDown, linesOf } = this.backups;
    const { fromUser, toUser } = instance.demands[flow.demand];
    const { mask } = loads;
    const mbps = Math.max(flow.mbps, MIN_MBPS);
    const open = 2 * ++this.searches;
    const settled = open + 1;
    for (const failure of stranded) wanted[failure] = open;
    wanted[avoided] = settled;

    const broken = style.local && flow.path.find((arc) => trunkDown[arc >> 1].includes(avoided));
    const priced =
      typeof broken === 'number' ? trunkDown[broken >> 1].filter((failure) => wanted[failure] >= open) : stranded;
    let perFailure = 0;
    for (const arc of flow.path)
      perFailure += (style.reluctance * mbps * loads.usageCost[arc & mask]) / stranded.length;
    const exposure = (down: number[]): number => {
      let cost = 0;
      for (let i = 0; i < down.length; i++)
        if (wanted[down[i]] >= open) cost += wanted[down[i]] === open ? perFailure : Infinity;
      return cost;
    };

    heap.size = 0;
    for (const { at, down } of linesOf[fromUser]) {
      if ((paid[at.id] = exposure(down)) === Infinity) continue;
      mark[at.id] = open;
      arcInto[at.id] = -1;
      heap.push(at.id, paid[at.id]);
    }
    const ends = linesOf[toUser];
    let [end, limit] = [-1, Infinity];
    while (heap.size && heap.minKey < limit) {
      const at = heap.pop();
      if (mark[at] === settled) continue;
      mark[at] = settled;
      this.steps++;
      for (const line of ends) {
        if (line.at.id === at && paid[at] + exposure(line.down) < limit)
          [end, limit] = [at, paid[at] + exposure(line.down)];
      }
      if (paid[at] >= limit) break;
      const { arcs } = switchById[at];
      for (let i = 0; i < arcs.length; i++) {
        const arc = arcs[i];
        const next = arcHead[arc];
        if (mark[next] === settled) continue;
        let cost = paid[at] + exposure(trunkDown[arc >> 1]);
        if (cost >= limit || (mark[next] === open && cost >= paid[next])) continue;
        cost += spare.price(arc & mask, priced, mbps) + (flow.bothArcs ? spare.price(arc ^ 1, priced, mbps) : 0);
        if (mark[next] === open && cost >= paid[next]) continue;
        mark[next] = open;
        paid[next] = cost;
        arcInto[next] = arc;
        heap.push(next, cost);
      }
    }
    if (end < 0) return null;
    const path: number[] = [];
    for (; arcInto[end] >= 0; end = arcHead[arcInto[end] ^ 1]) path.push(arcInto[end]);
    return { start: switchById[end], path: path.reverse() };
  }
}
