import type { Instance } from '../instance.ts';
import { disjointRoutes } from '../sdh/disjoint-routes.ts';
import { linksOf, routesLength, TOLERANCE, type Routes, type SdhNetwork } from '../sdh/network.ts';
import type { Circuit } from '../sdh/path-program.ts';
import type { Reaches } from '../sdh/reach.ts';
import { linksTo, shortestPaths } from '../sdh/shortest-paths.ts';
import type { Journal } from './journal.ts';

/** The VC-4 in use on each SDH link during a search. Links may overflow, at a fine. */
export class SdhLedger {
  /** Whether any link has a limit; if not, every circuit takes its shortest route. */
  readonly limited: boolean;
  overflowVc4 = 0;
  /** Per VC-4 of overflow. */
  fine = 0;
  private readonly usedVc4: Float64Array;
  private readonly weights: Float64Array;
  private readonly sdh: SdhNetwork;
  private readonly reaches: Reaches;
  private readonly journal: Journal;

  constructor({ sdh, reaches }: Instance, journal: Journal) {
    this.sdh = sdh;
    this.reaches = reaches;
    this.journal = journal;
    this.limited = sdh.vc4.some((vc4) => vc4 < Infinity);
    this.usedVc4 = new Float64Array(sdh.linkCount);
    this.weights = new Float64Array(sdh.linkCount);
  }

  /** The cheapest routes for a circuit, fines included; null when it cannot be built. */
  choose({ from, to, vc4, g1, protect }: Circuit): Routes | null {
    const reach = this.reaches(vc4, protect);
    const shortest = reach.routes(from, to);
    if (!shortest || !this.limited || !this.overflows(shortest, vc4)) return shortest;
    const { sdh, weights } = this;
    for (let link = 0; link < sdh.linkCount; link++) {
      const over = Math.min(vc4, this.usedVc4[link] + vc4 - sdh.vc4[link]);
      const length = reach.weights[link];
      weights[link] = length === Infinity ? length : g1 * length + (over > TOLERANCE ? over * this.fine : 0);
    }
    if (protect) return disjointRoutes(sdh, weights, shortestPaths(sdh, weights, from), from, to);
    return { working: linksTo(sdh, shortestPaths(sdh, weights, from, to), to), protection: [] };
  }

  /** Whether a link of the routes would be over its capacity with `vc4` more. */
  overflows(routes: Routes, vc4: number): boolean {
    return linksOf(routes).some((link) => this.usedVc4[link] + vc4 > this.sdh.vc4[link] + TOLERANCE);
  }

  /** A negative `vc4` gives capacity back. */
  book(routes: Routes, vc4: number): void {
    if (!this.limited || !routes.working.length) return;
    const { overflowVc4 } = this;
    this.shift(routes, vc4);
    this.journal.record(() => {
      this.shift(routes, -vc4);
      this.overflowVc4 = overflowVc4;
    });
  }

  transport(routes: Routes): number {
    return routesLength(routes, this.sdh.transport);
  }

  private shift(routes: Routes, vc4: number): void {
    for (const link of linksOf(routes)) {
      const before = this.usedVc4[link] - this.sdh.vc4[link];
      this.usedVc4[link] += vc4;
      this.overflowVc4 += Math.max(0, before + vc4) - Math.max(0, before);
    }
  }
}
