/**
 * The cheapest routing of divisible traffic over given paths, where an arc may be overloaded at a penalty. It is a dual
 * simplex method made for solving the same program again and again as capacities change.
 *
 * The dual maximises `Σ demand · (cost of its cheapest path) − Σ multiplier · capacity` over multipliers between 0 and
 * the penalty. Each commodity has a key path (Dantzig and Van Slyke, "Generalized upper bounding techniques"), so the
 * basis has one entry per arc: a multiplier at one of its bounds, or another path that costs as much as its key. The
 * ratio test takes long steps, past any commodity that merely changes its key. `value` only rises during a solve, so a
 * capacity that cannot pay is given up early.
 */
import { MinHeap } from '../../support/min-heap.ts';

export interface RoutingProgram {
  /** Per arc. */
  usageCost: Float64Array;
  penalty: Float64Array;
  capacity: Float64Array;
  /** Per commodity: its Mbit/s, and its paths as the arcs that each loads. */
  demands: number[];
  paths: number[][][];
}

const PIVOT_TOLERANCE = 1e-8;
const FLOW_TOLERANCE = 1e-6;

/** A basis entry is a path's number, or one of these. */
const atZero = (arc: number): number => -1 - 2 * arc;
const atPenalty = (arc: number): number => -2 - 2 * arc;

/** Lists laid end to end: list i is `items` from `starts[i]` up to `starts[i + 1]`. */
function packed(lists: number[][]): { starts: Int32Array; items: Int32Array } {
  const starts = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) starts[i + 1] = starts[i] + lists[i].length;
  const items = new Int32Array(starts[lists.length]);
  for (let i = 0; i < lists.length; i++) items.set(lists[i], starts[i]);
  return { starts, items };
}

export class RoutingLp {
  /** Never above the optimum, and equal to it after a solve that succeeds. */
  value = 0;
  pivots = 0;
  /** Per arc. */
  readonly multipliers: Float64Array;
  /** Commodity k has the paths from `firstPath[k]` up to `firstPath[k + 1]`. */
  readonly firstPath: Int32Array;
  readonly keyPath: Int32Array;
  /** Per basis entry: what it is, and its flow, spare capacity or overload. */
  readonly basis: Int32Array;
  readonly amounts: Float64Array;
  private readonly size: number;
  private readonly demands: Float64Array;
  private readonly penalty: Float64Array;
  private readonly arcsOf: ReturnType<typeof packed>;
  private readonly pathsOn: ReturnType<typeof packed>;
  private readonly commodityOf: Int32Array;
  /** The inverse of the basis by rows, and their squared lengths for steepest-edge pricing. */
  private readonly inverse: Float64Array;
  private readonly norms: Float64Array;
  private readonly pathCosts: Float64Array;
  /** Per commodity, its paths in the basis. */
  private readonly tieCounts: Int32Array;
  /** All that a solve changes lies in these two, so that it can be saved and restored at once. */
  private readonly state: [Float64Array, Int32Array];
  private readonly saved: [Float64Array, Int32Array];
  private savedValue = 0;
  private readonly slopes: Float64Array;
  private readonly nextKey: Int32Array;
  private readonly tiedFlow: Float64Array;
  private readonly change: Float64Array;
  private readonly column: Float64Array;
  private readonly breakpoints = new MinHeap();

  constructor({ usageCost, penalty, capacity, demands, paths }: RoutingProgram) {
    const all = paths.flat();
    const [size, count] = [capacity.length, demands.length];
    const on = Array.from(capacity, (): number[] => []);
    all.forEach((arcs, path) => arcs.forEach((arc) => on[arc].push(path)));
    this.size = size;
    this.demands = Float64Array.from(demands);
    this.penalty = penalty;
    this.arcsOf = packed(all);
    this.pathsOn = packed(on);
    this.firstPath = new Int32Array(count + 1);
    this.commodityOf = new Int32Array(all.length);

    const [reals, integers] = [new Float64Array(size * (size + 3) + all.length), new Int32Array(size + 2 * count)];
    this.state = [reals, integers];
    this.saved = [reals.slice(), integers.slice()];
    [this.multipliers, this.amounts, this.norms] = [0, 1, 2].map((i) => reals.subarray(i * size, (i + 1) * size));
    this.inverse = reals.subarray(3 * size, size * (size + 3));
    this.pathCosts = reals.subarray(size * (size + 3));
    this.basis = integers.subarray(0, size);
    this.keyPath = integers.subarray(size, size + count);
    this.tieCounts = integers.subarray(size + count);
    this.slopes = new Float64Array(all.length);
    this.nextKey = new Int32Array(count);
    this.tiedFlow = new Float64Array(count);
    this.change = new Float64Array(size);
    this.column = new Float64Array(size);

    this.amounts.set(capacity);
    this.norms.fill(1);
    for (let arc = 0; arc < size; arc++) [this.basis[arc], this.inverse[arc * (size + 1)]] = [atZero(arc), 1];
    for (let k = 0, path = 0; k < count; k++) {
      let key = path;
      for (this.firstPath[k + 1] = path + paths[k].length; path < this.firstPath[k + 1]; path++) {
        this.commodityOf[path] = k;
        for (const arc of all[path]) this.pathCosts[path] += usageCost[arc];
        if (this.pathCosts[path] < this.pathCosts[key]) key = path;
      }
      this.keyPath[k] = key;
      this.value += demands[k] * this.pathCosts[key];
      for (const arc of all[key]) this.amounts[arc] -= demands[k];
    }
  }

  save(): void {
    this.saved[0].set(this.state[0]);
    this.saved[1].set(this.state[1]);
    this.savedValue = this.value;
  }

  restore(): void {
    this.state[0].set(this.saved[0]);
    this.state[1].set(this.saved[1]);
    this.value = this.savedValue;
  }

  addCapacity(arc: number, mbps: number): void {
    const { size, amounts, inverse } = this;
    for (let i = 0; i < size; i++) amounts[i] += mbps * inverse[i * size + arc];
    this.value -= mbps * this.multipliers[arc];
  }

  /** After a solve, whether no arc is overloaded. */
  get fits(): boolean {
    return this.basis.every((entry, i) => entry >= 0 || entry & 1 || this.amounts[i] <= FLOW_TOLERANCE);
  }

  /** After a solve, the Mbit/s on each path. */
  flows(): Float64Array {
    const flows = new Float64Array(this.commodityOf.length);
    this.keyPath.forEach((key, k) => (flows[key] = this.demands[k]));
    this.basis.forEach((path, i) => {
      if (path < 0) return;
      flows[path] = this.amounts[i];
      flows[this.keyPath[this.commodityOf[path]]] -= this.amounts[i];
    });
    return flows;
  }

  /** False as soon as `value` passes `limit`, or when the pivots run out. */
  solve(limit: number, maxPivots: number): boolean {
    for (let done = 0; done < maxPivots && this.value <= limit; done++) {
      const leaving = this.chooseLeaving();
      if (leaving < 0) return true;
      if (!this.pivot(leaving)) return false;
    }
    return false;
  }

  /** The entry whose amount is most negative for the length of its row; −1 at the optimum. */
  private chooseLeaving(): number {
    const { size, basis, amounts, norms, tiedFlow, commodityOf, demands } = this;
    for (let i = 0; i < size; i++) if (basis[i] >= 0) tiedFlow[commodityOf[basis[i]]] = 0;
    for (let i = 0; i < size; i++) if (basis[i] >= 0) tiedFlow[commodityOf[basis[i]]] += amounts[i];
    let best = -1;
    let bestScore = 0;
    let isKey = false;
    for (let i = 0; i < size; i++) {
      const onKey = basis[i] < 0 ? Infinity : demands[commodityOf[basis[i]]] - tiedFlow[commodityOf[basis[i]]];
      const amount = Math.min(amounts[i], onKey);
      if (amount >= -FLOW_TOLERANCE || amount * amount <= bestScore * norms[i]) continue;
      best = i;
      bestScore = (amount * amount) / norms[i];
      isKey = onKey < amounts[i];
    }
    if (isKey) this.exchangeWithKey(best);
    return best;
  }

  /** Makes the entry's path its commodity's key, and puts the old key in its place. */
  private exchangeWithKey(entry: number): void {
    const { size, basis, inverse, commodityOf, keyPath } = this;
    const k = commodityOf[basis[entry]];
    const row = entry * size;
    for (let i = 0; i < size; i++) {
      if (i === entry || basis[i] < 0 || commodityOf[basis[i]] !== k) continue;
      for (let arc = 0; arc < size; arc++) inverse[row + arc] += inverse[i * size + arc];
    }
    for (let arc = 0; arc < size; arc++) inverse[row + arc] *= -1;
    this.amounts[entry] = this.demands[k] - this.tiedFlow[k];
    [keyPath[k], basis[entry]] = [basis[entry], keyPath[k]];
  }

  /** The step at which another path becomes as cheap as the commodity's key. It is left in `nextKey`. */
  private breakpoint(k: number): number {
    const { slopes, pathCosts } = this;
    const key = this.keyPath[k];
    const keySlope = slopes[key];
    const keyCost = pathCosts[key];
    let first = Infinity;
    for (let path = this.firstPath[k], end = this.firstPath[k + 1]; path < end; path++) {
      const gain = keySlope - slopes[path];
      if (gain <= PIVOT_TOLERANCE || pathCosts[path] - keyCost >= first * gain) continue;
      first = (pathCosts[path] - keyCost) / gain;
      this.nextKey[k] = path;
    }
    return first;
  }

  /** Moves the multipliers along the leaving entry's row for as long as the dual gains. */
  private pivot(leaving: number): boolean {
    const { size, inverse, multipliers, penalty, slopes, pathCosts, keyPath, nextKey, breakpoints, demands } = this;
    const { starts, items } = this.pathsOn;
    const row = leaving * size;
    let step = Infinity;
    let entering = 0;
    slopes.fill(0);
    for (let arc = 0; arc < size; arc++) {
      const slope = inverse[row + arc];
      if (Math.abs(slope) <= PIVOT_TOLERANCE) continue;
      for (let at = starts[arc], end = starts[arc + 1]; at < end; at++) slopes[items[at]] += slope;
      const room = ((slope < 0 ? 0 : penalty[arc]) - multipliers[arc]) / slope;
      if (room >= step) continue;
      step = room;
      entering = slope < 0 ? atZero(arc) : atPenalty(arc);
    }
    breakpoints.size = 0;
    for (let k = 0; k < demands.length; k++) {
      const at = this.breakpoint(k);
      if (at >= step) continue;
      if (!this.tieCounts[k]) breakpoints.push(k, at);
      else {
        step = at;
        entering = nextKey[k];
      }
    }
    if (step === Infinity) return false;

    let gradient = -this.amounts[leaving];
    let passed = 0;
    while (breakpoints.size && breakpoints.minKey < step) {
      const at = breakpoints.minKey;
      const k = breakpoints.pop();
      const loss = demands[k] * (slopes[keyPath[k]] - slopes[nextKey[k]]);
      if (loss >= gradient - FLOW_TOLERANCE) {
        step = at;
        entering = nextKey[k];
        break;
      }
      this.value += gradient * (at - passed);
      passed = at;
      gradient -= loss;
      this.addPath(keyPath[k], demands[k]);
      this.addPath((keyPath[k] = nextKey[k]), -demands[k]);
      const next = this.breakpoint(k);
      if (next < step) breakpoints.push(k, next);
    }
    this.value += gradient * (step - passed);
    for (let arc = 0; arc < size; arc++) multipliers[arc] += step * inverse[row + arc];
    for (let path = 0; path < slopes.length; path++) pathCosts[path] += step * slopes[path];
    this.applyChange(this.amounts);
    this.replace(leaving, entering);
    this.pivots++;
    return true;
  }

  private addPath(path: number, amount: number): void {
    const { starts, items } = this.arcsOf;
    for (let at = starts[path]; at < starts[path + 1]; at++) this.change[items[at]] += amount;
  }

  /** Adds the inverse times `change` to `target`, and clears `change`. */
  private applyChange(target: Float64Array): void {
    const { size, inverse, change } = this;
    for (let arc = 0; arc < size; arc++) {
      const amount = change[arc];
      if (amount === 0) continue;
      for (let i = 0; i < size; i++) target[i] += amount * inverse[i * size + arc];
      change[arc] = 0;
    }
  }

  private replace(leaving: number, entering: number): void {
    const { size, inverse, column, amounts, norms, basis, commodityOf, tieCounts } = this;
    if (entering >= 0) {
      this.addPath(entering, 1);
      this.addPath(this.keyPath[commodityOf[entering]], -1);
      tieCounts[commodityOf[entering]]++;
    } else this.change[(-1 - entering) >> 1] = entering & 1 ? 1 : -1;
    if (basis[leaving] >= 0) tieCounts[commodityOf[basis[leaving]]]--;
    basis[leaving] = entering;
    this.applyChange(column.fill(0));

    const row = leaving * size;
    const scale = 1 / column[leaving];
    amounts[leaving] *= scale;
    norms[leaving] = 0;
    for (let arc = 0; arc < size; arc++) norms[leaving] += (inverse[row + arc] *= scale) ** 2;
    for (let i = 0; i < size; i++) {
      const factor = column[i];
      if (i === leaving || Math.abs(factor) < 1e-12) continue;
      amounts[i] -= factor * amounts[leaving];
      let norm = 0;
      for (let arc = 0, at = i * size; arc < size; arc++, at++) {
        const entry = (inverse[at] -= factor * inverse[row + arc]);
        norm += entry * entry;
      }
      norms[i] = norm;
    }
  }
}
