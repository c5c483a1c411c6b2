import { TOLERANCE } from '../sdh/graph.ts';
import type { Recovery } from './backups.ts';

/** Connections of one demand that share a path. */
export interface Flow {
  demand: number;
  count: number;
  /** User groups. */
  from: number;
  to: number;
  /** Of all its connections. */
  mbps: number;
  /** Whether it loads the arcs of both directions. */
  bothArcs: boolean;
  /** Arcs: 2t crosses trunk t from its `a`, and 2t + 1 from its `b`. */
  path: number[];
  /** The path before the change being tried; null when the change has not touched it. */
  pathBefore: number[] | null;
  /** How far it is over its path limits, as `PathLimits` weighs that. */
  excess: number;
  /** Only with restoration. */
  recovery: Recovery | null;
  /** The last scan that met it. */
  seen: number;
}

/**
 * The load on each direction of each trunk, and what is charged for it: `usageCost` per Mbit/s carried and `penalty`
 * per Mbit/s over capacity. Where all demands are duplex, a trunk's first arc stands for both.
 */
export class ArcLoads {
  readonly load: Float64Array;
  readonly capacity: Float64Array;
  readonly usageCost: Float64Array;
  readonly penalty: Float64Array;
  /** The flows on each arc as of the last change kept. */
  readonly members: Flow[][];
  /** `arc & mask` is the arc that holds its load. */
  readonly mask: number;
  /** The sum of all charges. */
  energy = 0;
  /** The number of arcs over capacity. */
  overloaded = 0;
  /** What the change being tried has changed. */
  readonly movedFlows: Flow[] = [];
  readonly touched: number[] = [];
  /** Added to any overload before it is penalised. */
  private readonly surchargeMbps: number;
  private readonly isTouched: Uint8Array;
  private readonly saved: Float64Array;
  private keptEnergy = 0;
  private keptOverloaded = 0;

  constructor(trunkSlots: number, symmetric: boolean, surchargeMbps: number) {
    this.surchargeMbps = surchargeMbps;
    const size = 2 * trunkSlots;
    this.load = new Float64Array(size);
    this.capacity = new Float64Array(size);
    this.usageCost = new Float64Array(size);
    this.penalty = new Float64Array(size);
    this.members = Array.from({ length: size }, () => []);
    this.mask = symmetric ? ~1 : ~0;
    this.isTouched = new Uint8Array(size);
    this.saved = new Float64Array(4 * size);
  }

  isOver(arc: number): boolean {
    return this.load[arc] > this.capacity[arc] + TOLERANCE;
  }

  /** Whether the change being tried has added load to an arc that it touched. */
  grew(arc: number): boolean {
    return this.load[arc] > this.saved[4 * arc] + TOLERANCE;
  }

  penalisedMbps(overMbps: number): number {
    return overMbps > TOLERANCE ? overMbps + this.surchargeMbps : 0;
  }

  /** The charge for `mbps` more on the arc. */
  price(arc: number, mbps: number): number {
    return this.charge(arc, mbps, this.load[arc] + mbps - this.capacity[arc]);
  }

  /** What the arc has left for the flow, in both directions if it takes both. Negative when it is overloaded. */
  roomMbps(arc: number, { bothArcs }: Flow): number {
    const { capacity, load } = this;
    const room = capacity[arc & this.mask] - load[arc & this.mask];
    return TOLERANCE + (bothArcs ? Math.min(room, capacity[arc ^ 1] - load[arc ^ 1]) : room);
  }

  roomAlong(path: number[], flow: Flow): number {
    let room = Infinity;
    for (const arc of path) room = Math.min(room, this.roomMbps(arc, flow));
    return room;
  }

  /** What the flow would save by leaving its path. */
  paidBy({ path, mbps, bothArcs }: Flow): number {
    let paid = 0;
    for (let i = 0; i < path.length; i++) {
      paid += this.refund(path[i] & this.mask, mbps);
      if (bothArcs) paid += this.refund(path[i] ^ 1, mbps);
    }
    return paid;
  }

  configure(arc: number, capacity: number, usageCost: number, penalty: number): void {
    this.touch(arc);
    this.account(arc, -1);
    this.capacity[arc] = capacity;
    this.usageCost[arc] = usageCost;
    this.penalty[arc] = penalty;
    this.account(arc, 1);
  }

  /** Takes the flow's load off its path. `land` must follow. */
  lift(flow: Flow): void {
    this.carry(flow, -flow.mbps);
  }

  land(flow: Flow, path: number[]): void {
    if (path !== flow.path && !flow.pathBefore) {
      flow.pathBefore = flow.path;
      this.movedFlows.push(flow);
    }
    flow.path = path;
    this.carry(flow, flow.mbps);
  }

  /** The flows that cross the trunk now. */
  flowsOn(trunk: number): Flow[] {
    const found: Flow[] = [];
    for (const flow of this.members[2 * trunk]) if (!flow.pathBefore) found.push(flow);
    for (const flow of this.members[2 * trunk + 1]) if (!flow.pathBefore) found.push(flow);
    for (const flow of this.movedFlows) {
      if (flow.path.includes(2 * trunk) || flow.path.includes(2 * trunk + 1)) found.push(flow);
    }
    return found;
  }

  keep(): void {
    for (const flow of this.movedFlows) {
      const before = flow.pathBefore as number[];
      for (const arc of before) {
        if (flow.path.includes(arc)) continue;
        const members = this.members[arc];
        members[members.indexOf(flow)] = members[members.length - 1];
        members.pop();
      }
      for (const arc of flow.path) if (!before.includes(arc)) this.members[arc].push(flow);
      flow.pathBefore = null;
    }
    this.keptEnergy = this.energy;
    this.keptOverloaded = this.overloaded;
    this.forget();
  }

  undo(): void {
    for (const flow of this.movedFlows) {
      flow.path = flow.pathBefore as number[];
      flow.pathBefore = null;
    }
    for (const arc of this.touched) {
      this.load[arc] = this.saved[4 * arc];
      this.capacity[arc] = this.saved[4 * arc + 1];
      this.usageCost[arc] = this.saved[4 * arc + 2];
      this.penalty[arc] = this.saved[4 * arc + 3];
    }
    this.energy = this.keptEnergy;
    this.overloaded = this.keptOverloaded;
    this.forget();
  }

  private refund(arc: number, mbps: number): number {
    return this.charge(arc, mbps, this.load[arc] - this.capacity[arc]);
  }

  /** For the last `mbps` of a load that is `over` the capacity. */
  private charge(arc: number, mbps: number, over: number): number {
    const usageCost = mbps * this.usageCost[arc];
    if (over <= TOLERANCE) return usageCost;
    return usageCost + (over - mbps > TOLERANCE ? mbps : over + this.surchargeMbps) * this.penalty[arc];
  }

  private forget(): void {
    while (this.touched.length) this.isTouched[this.touched.pop() as number] = 0;
    while (this.movedFlows.length) this.movedFlows.pop();
  }

  /** Adds load along the flow's path. */
  carry({ path, bothArcs }: Flow, mbps: number): void {
    for (let i = 0; i < path.length; i++) {
      this.shift(path[i] & this.mask, mbps);
      if (bothArcs) this.shift(path[i] ^ 1, mbps);
    }
  }

  /** Adds load to one arc. */
  shift(arc: number, mbps: number): void {
    if (!this.isTouched[arc]) this.touch(arc);
    const before = this.load[arc] - this.capacity[arc];
    const after = (this.load[arc] += mbps) - this.capacity[arc];
    let change = mbps * this.usageCost[arc];
    if (before > TOLERANCE) {
      change -= (before + this.surchargeMbps) * this.penalty[arc];
      this.overloaded--;
    }
    if (after > TOLERANCE) {
      change += (after + this.surchargeMbps) * this.penalty[arc];
      this.overloaded++;
    }
    this.energy += change;
  }

  private account(arc: number, sign: number): void {
    this.energy += sign * this.load[arc] * this.usageCost[arc];
    if (!this.isOver(arc)) return;
    this.energy += sign * this.penalisedMbps(this.load[arc] - this.capacity[arc]) * this.penalty[arc];
    this.overloaded += sign;
  }

  private touch(arc: number): void {
    if (this.isTouched[arc]) return;
    this.isTouched[arc] = 1;
    this.touched.push(arc);
    this.saved[4 * arc] = this.load[arc];
    this.saved[4 * arc + 1] = this.capacity[arc];
    this.saved[4 * arc + 2] = this.usageCost[arc];
    this.saved[4 * arc + 3] = this.penalty[arc];
  }
}
