import { TOLERANCE } from '../sdh/network.ts';
import type { Flow } from './flows.ts';

/**
 * The load on each direction of each trunk, and what the search charges for it: `toll` per Mbit/s carried and `fine`
 * per Mbit/s over capacity. A lane has its arc's number, or in a symmetric network that of the trunk's first arc.
 */
export class Lanes {
  readonly load: Float64Array;
  readonly capacity: Float64Array;
  readonly toll: Float64Array;
  readonly fine: Float64Array;
  /** The flows on each arc as of the last move kept. */
  readonly members: Flow[][];
  /** `arc & mask` is the arc's lane. */
  readonly mask: number;
  /** The sum of all charges. */
  energy = 0;
  /** The number of lanes over capacity. */
  overloaded = 0;
  /** What the move being tried has changed. */
  readonly movedFlows: Flow[] = [];
  readonly touched: number[] = [];
  /** Added to any overload before it is fined. */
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
    this.toll = new Float64Array(size);
    this.fine = new Float64Array(size);
    this.members = Array.from({ length: size }, () => []);
    this.mask = symmetric ? ~1 : ~0;
    this.isTouched = new Uint8Array(size);
    this.saved = new Float64Array(4 * size);
  }

  isOver(lane: number): boolean {
    return this.load[lane] > this.capacity[lane] + TOLERANCE;
  }

  /** Whether the move being tried has added load to a lane that it touched. */
  grew(lane: number): boolean {
    return this.load[lane] > this.saved[4 * lane] + TOLERANCE;
  }

  finedMbps(overMbps: number): number {
    return overMbps > TOLERANCE ? overMbps + this.surchargeMbps : 0;
  }

  /** The charge for `mbps` more on the lane. */
  price(lane: number, mbps: number): number {
    return this.charge(lane, mbps, this.load[lane] + mbps - this.capacity[lane]);
  }

  hasRoom(path: number[], { mbps, twoLanes }: Flow): boolean {
    const fits = (lane: number): boolean => this.load[lane] + mbps <= this.capacity[lane] + TOLERANCE;
    return path.every((arc) => fits(arc & this.mask) && (!twoLanes || fits(arc ^ 1)));
  }

  /** What the flow would save by leaving its path. */
  paidBy({ path, mbps, twoLanes }: Flow): number {
    let paid = 0;
    for (let i = 0; i < path.length; i++) {
      paid += this.refund(path[i] & this.mask, mbps);
      if (twoLanes) paid += this.refund(path[i] ^ 1, mbps);
    }
    return paid;
  }

  equip(lane: number, capacity: number, toll: number, fine: number): void {
    this.touch(lane);
    this.account(lane, -1);
    this.capacity[lane] = capacity;
    this.toll[lane] = toll;
    this.fine[lane] = fine;
    this.account(lane, 1);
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
    for (const lane of this.touched) {
      this.load[lane] = this.saved[4 * lane];
      this.capacity[lane] = this.saved[4 * lane + 1];
      this.toll[lane] = this.saved[4 * lane + 2];
      this.fine[lane] = this.saved[4 * lane + 3];
    }
    this.energy = this.keptEnergy;
    this.overloaded = this.keptOverloaded;
    this.forget();
  }

  private refund(lane: number, mbps: number): number {
    return this.charge(lane, mbps, this.load[lane] - this.capacity[lane]);
  }

  /** For the last `mbps` of a load that is `over` the capacity. */
  private charge(lane: number, mbps: number, over: number): number {
    const toll = mbps * this.toll[lane];
    if (over <= TOLERANCE) return toll;
    return toll + (over - mbps > TOLERANCE ? mbps : over + this.surchargeMbps) * this.fine[lane];
  }

  private forget(): void {
    while (this.touched.length) this.isTouched[this.touched.pop() as number] = 0;
    while (this.movedFlows.length) this.movedFlows.pop();
  }

  private carry({ path, twoLanes }: Flow, mbps: number): void {
    for (let i = 0; i < path.length; i++) {
      this.shift(path[i] & this.mask, mbps);
      if (twoLanes) this.shift(path[i] ^ 1, mbps);
    }
  }

  private shift(lane: number, mbps: number): void {
    if (!this.isTouched[lane]) this.touch(lane);
    const before = this.load[lane] - this.capacity[lane];
    const after = (this.load[lane] += mbps) - this.capacity[lane];
    let change = mbps * this.toll[lane];
    if (before > TOLERANCE) {
      change -= (before + this.surchargeMbps) * this.fine[lane];
      this.overloaded--;
    }
    if (after > TOLERANCE) {
      change += (after + this.surchargeMbps) * this.fine[lane];
      this.overloaded++;
    }
    this.energy += change;
  }

  private account(lane: number, sign: number): void {
    this.energy += sign * this.load[lane] * this.toll[lane];
    if (!this.isOver(lane)) return;
    this.energy += sign * this.finedMbps(this.load[lane] - this.capacity[lane]) * this.fine[lane];
    this.overloaded += sign;
  }

  private touch(lane: number): void {
    if (this.isTouched[lane]) return;
    this.isTouched[lane] = 1;
    this.touched.push(lane);
    this.saved[4 * lane] = this.load[lane];
    this.saved[4 * lane + 1] = this.capacity[lane];
    this.saved[4 * lane + 2] = this.toll[lane];
    this.saved[4 * lane + 3] = this.fine[lane];
  }
}
