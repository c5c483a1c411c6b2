/**
 * The spare provision matrix (Liu, Tipper and Siripongwutikorn, "Approximating optimal spare capacity allocation by
 * successive survivable routing"): the load that each failure adds to each arc. An arc's spare is its largest entry.
 * What of that does not fit into its headroom is booked in `ArcLoads` as if it were working load.
 */
import { TOLERANCE } from '../sdh/graph.ts';
import type { ArcLoads } from './arc-loads.ts';

const [PEAK, BOOKED, HEADROOM, FIELDS] = [0, 1, 2, 3];
/** What a backup pays for spare that it shares, as a share of the usage cost: at least, and more toward the peak. */
const SHARING = { min: 0.03, crowded: 0.15 };

export class SpareCapacity {
  private readonly loads: ArcLoads;
  private readonly failureCount: number;
  private readonly rows: (Float64Array | undefined)[];
  /** Per arc: its largest entry, the part of that which is booked, and what it may carry more after a failure. */
  private readonly figures: Float64Array;
  private readonly saved: Float64Array;
  private readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;
  /** The arcs whose booking is out of date. Where the flag is 2, the peak may have fallen. */
  private readonly dirty: number[] = [];
  private readonly isDirty: Uint8Array;

  constructor(loads: ArcLoads, failureCount: number) {
    const arcs = loads.load.length;
    this.loads = loads;
    this.failureCount = failureCount;
    this.rows = new Array<undefined>(arcs).fill(undefined);
    this.figures = new Float64Array(FIELDS * arcs);
    this.saved = new Float64Array(FIELDS * arcs);
    this.isTouched = new Uint8Array(arcs);
    this.isDirty = new Uint8Array(arcs);
  }

  /** `book` must follow, here and after `add`. */
  setHeadroom(arc: number, mbps: number): void {
    if (this.figures[FIELDS * arc + HEADROOM] === mbps) return;
    this.touch(arc);
    this.figures[FIELDS * arc + HEADROOM] = mbps;
  }

  add(arc: number, failures: number[], mbps: number): void {
    const row = (this.rows[arc] ??= new Float64Array(this.failureCount));
    const peak = this.figures[FIELDS * arc + PEAK];
    let highest = -Infinity;
    for (let i = 0; i < failures.length; i++) highest = Math.max(highest, (row[failures[i]] += mbps));
    if (mbps > 0 ? highest <= peak : peak <= 0 || highest - mbps < peak - TOLERANCE) return;
    this.touch(arc);
    if (mbps > 0) this.figures[FIELDS * arc + PEAK] = highest;
    else this.isDirty[arc] = 2;
  }

  book(): void {
    const { figures, isDirty } = this;
    for (let arc = this.dirty.pop(); arc !== undefined; arc = this.dirty.pop()) {
      if (isDirty[arc] === 2) {
        const row = this.rows[arc] as Float64Array;
        let peak = 0;
        for (let failure = 0; failure < row.length; failure++) if (row[failure] > peak) peak = row[failure];
        figures[FIELDS * arc + PEAK] = peak;
      }
      isDirty[arc] = 0;
      const booked = Math.max(0, figures[FIELDS * arc + PEAK] - figures[FIELDS * arc + HEADROOM]);
      if (booked !== figures[FIELDS * arc + BOOKED]) this.loads.shift(arc, booked - figures[FIELDS * arc + BOOKED]);
      figures[FIELDS * arc + BOOKED] = booked;
    }
  }

  /**
   * What steers a backup for these failures. It pays for the spare that it adds, and for any overload in one of them,
   * even where another failure overloads the arc as much.
   */
  price(arc: number, failures: number[], mbps: number): number {
    const { loads, figures } = this;
    const row = this.rows[arc];
    let highest = row ? -Infinity : 0;
    if (row) for (let i = 0; i < failures.length; i++) if (row[failures[i]] > highest) highest = row[failures[i]];
    const needed = highest + mbps;
    const added = needed - figures[FIELDS * arc + HEADROOM] - figures[FIELDS * arc + BOOKED];
    const crowding = needed > 0 ? needed / (figures[FIELDS * arc + PEAK] + mbps) : 0;
    const usage = (added > 0 ? added : 0) + mbps * (SHARING.min + SHARING.crowded * crowding * crowding);
    const over = loads.load[arc] + added - loads.capacity[arc];
    if (over <= TOLERANCE) return usage * loads.usageCost[arc];
    return usage * loads.usageCost[arc] + (over > mbps ? mbps : loads.penalisedMbps(over)) * loads.penalty[arc];
  }

  bookedMbps(arc: number): number {
    return this.figures[FIELDS * arc + BOOKED];
  }

  /** Whether one of the failures overloads the arc, or sets its spare. */
  binds(arc: number, failures: number[]): boolean {
    const { loads, figures } = this;
    const row = this.rows[arc];
    const level = figures[FIELDS * arc + PEAK] - Math.max(TOLERANCE, loads.load[arc] - loads.capacity[arc] - TOLERANCE);
    return row !== undefined && failures.some((failure) => row[failure] > level);
  }

  /** For an arc whose trunk is gone. */
  clear(arc: number): void {
    this.rows[arc]?.fill(0);
    this.figures.fill(0, FIELDS * arc, FIELDS * (arc + 1));
  }

  keep(): void {
    while (this.touched.length) this.isTouched[this.touched.pop() as number] = 0;
    while (this.dirty.length) this.isDirty[this.dirty.pop() as number] = 0;
  }

  /** After the entries have been added back. `ArcLoads` takes back the bookings itself. */
  undo(): void {
    for (const arc of this.touched)
      for (let i = FIELDS * arc; i < FIELDS * (arc + 1); i++) this.figures[i] = this.saved[i];
    this.keep();
  }

  private touch(arc: number): void {
    if (!this.isDirty[arc]) {
      this.isDirty[arc] = 1;
      this.dirty.push(arc);
    }
    if (this.isTouched[arc]) return;
    this.isTouched[arc] = 1;
    this.touched.push(arc);
    for (let i = FIELDS * arc; i < FIELDS * (arc + 1); i++) this.saved[i] = this.figures[i];
  }
}
