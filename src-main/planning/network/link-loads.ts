import { linksOf, TOLERANCE, type Routes, type SdhNetwork } from '../sdh/graph.ts';
import type { Circuit, SdhRouter } from '../sdh/router.ts';
import type { Instance } from './instance.ts';
import type { Journal } from './journal.ts';

/** The VC-4 in use on each SDH link. Links may overflow, at a penalty. */
export class LinkLoads {
  /** Whether any link has a limit; if not, every circuit takes its shortest route. */
  readonly limited: boolean;
  overflowVc4 = 0;
  /** Per VC-4 of overflow. */
  penalty = 0;
  private readonly usedVc4: Float64Array;
  private readonly weights: Float64Array;
  private readonly sdh: SdhNetwork;
  private readonly router: SdhRouter;
  private readonly journal: Journal;

  constructor({ sdh, router }: Instance, journal: Journal) {
    this.sdh = sdh;
    this.router = router;
    this.journal = journal;
    this.limited = sdh.vc4.some((vc4) => vc4 < Infinity);
    this.usedVc4 = new Float64Array(sdh.linkCount);
    this.weights = new Float64Array(sdh.linkCount);
  }

  /** The routes that cost a circuit least, penalties included; null when it cannot be built. */
  choose(circuit: Circuit): Routes | null {
    const shortest = this.router.routes(circuit);
    if (!shortest || !this.limited || !this.overflows(shortest, circuit.vc4)) return shortest;
    return this.router.routesUnder(circuit, this.weightsFor(circuit)) ?? shortest;
  }

  /** What each link would cost a circuit, penalties included. The caller may change them; they hold until the next call. */
  weightsFor(kind: Omit<Circuit, 'from' | 'to'>): Float64Array {
    const { vc4, g1 } = kind;
    const { sdh, weights } = this;
    const paths = this.router.for(kind);
    for (let link = 0; link < sdh.linkCount; link++) {
      const over = Math.min(vc4, this.usedVc4[link] + vc4 - sdh.vc4[link]);
      const length = paths.weights[link];
      weights[link] = length === Infinity ? length : g1 * length + (over > TOLERANCE ? over * this.penalty : 0);
    }
    return weights;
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

  private shift(routes: Routes, vc4: number): void {
    for (const link of linksOf(routes)) {
      const before = this.usedVc4[link] - this.sdh.vc4[link];
      this.usedVc4[link] += vc4;
      this.overflowVc4 += Math.max(0, before + vc4) - Math.max(0, before);
    }
  }
}
