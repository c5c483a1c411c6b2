import { stepsFor } from '../../model/assets.ts';
import { expansionCost, linksOf, TOLERANCE, type ExpansionOffer, type Routes, type SdhNetwork } from '../sdh/graph.ts';
import type { Circuit, SdhRouter } from '../sdh/router.ts';
import type { Instance } from './instance.ts';
import type { Journal } from './journal.ts';

/** The VC-4 in use on each SDH link. A link is expanded where that is on offer. Others may overflow, at a penalty. */
export class LinkLoads {
  /** Whether any link has a limit; if not, every circuit takes its shortest route. */
  readonly limited: boolean;
  overflowVc4 = 0;
  /** What the expansions cost. */
  cost = 0;
  /** The same, except that a step that is hardly used counts as an overflow, which turns its price into a slope. */
  private penalisedCost = 0;
  /** Per VC-4 of overflow. */
  private penalty = 0;
  private readonly usedVc4: Float64Array;
  private readonly weights: Float64Array;
  private readonly sdh: SdhNetwork;
  private readonly router: SdhRouter;
  private readonly journal: Journal;

  constructor({ sdh, router }: Instance, journal: Journal) {
    this.sdh = sdh;
    this.router = router;
    this.journal = journal;
    this.limited = sdh.freeVc4.some((vc4) => vc4 < Infinity);
    this.usedVc4 = new Float64Array(sdh.linkCount);
    this.weights = new Float64Array(sdh.linkCount);
  }

  get energy(): number {
    return this.overflowVc4 * this.penalty + this.penalisedCost;
  }

  /** It cannot be undone. */
  setPenalty(penalty: number): void {
    this.penalty = penalty;
    this.penalisedCost = 0;
    this.sdh.expansions.forEach(
      (offer, link) => offer && (this.penalisedCost += this.charge(link, this.usedVc4[link])),
    );
  }

  /** The routes that cost a new circuit least, penalties included; null when it cannot be built. */
  choose(circuit: Circuit): Routes | null {
    const shortest = this.router.routes(circuit);
    if (!shortest || !this.limited || !this.exceeds(shortest, circuit.vc4, this.sdh.freeVc4)) return shortest;
    return this.router.routesUnder(circuit, this.weightsFor(circuit)) ?? shortest;
  }

  /** What each link would cost a circuit, penalties included. The caller may change them; they hold until the next call. */
  weightsFor(kind: Omit<Circuit, 'from' | 'to'>): Float64Array {
    const { vc4, g1 } = kind;
    const { sdh, weights } = this;
    const paths = this.router.for(kind);
    for (let link = 0; link < sdh.linkCount; link++) {
      const length = paths.weights[link];
      weights[link] = length === Infinity ? length : g1 * length + this.surchargeOn(link, vc4);
    }
    return weights;
  }

  /** What `vc4` more on the routes would add in penalties and expansions. */
  surcharge(routes: Routes, vc4: number): number {
    let added = 0;
    if (this.limited) for (const link of linksOf(routes)) added += this.surchargeOn(link, vc4);
    return added;
  }

  /** Whether a link of the routes would be over its capacity with `vc4` more. */
  overflows(routes: Routes, vc4: number): boolean {
    return this.exceeds(routes, vc4, this.sdh.vc4);
  }

  /** Whether a link of the routes is over its capacity, or has had to be expanded. */
  isCrowded(routes: Routes): boolean {
    return this.exceeds(routes, 0, this.sdh.freeVc4);
  }

  /** A negative `vc4` gives capacity back. */
  book(routes: Routes, vc4: number): void {
    if (!this.limited || !routes.working.length) return;
    const { overflowVc4, cost, penalisedCost } = this;
    this.shift(routes, vc4);
    this.journal.record(() => {
      this.shift(routes, -vc4);
      this.overflowVc4 = overflowVc4;
      this.cost = cost;
      this.penalisedCost = penalisedCost;
    });
  }

  private exceeds(routes: Routes, vc4: number, limits: Float64Array): boolean {
    return linksOf(routes).some((link) => this.usedVc4[link] + vc4 > limits[link] + TOLERANCE);
  }

  private surchargeOn(link: number, vc4: number): number {
    const used = this.usedVc4[link];
    const over = used + vc4 - this.sdh.freeVc4[link];
    if (over <= TOLERANCE) return 0;
    return this.sdh.expansions[link]
      ? this.charge(link, used + vc4) - this.charge(link, used)
      : Math.min(vc4, over) * this.penalty;
  }

  /** For a link that can be expanded. */
  private charge(link: number, usedVc4: number): number {
    const offer = this.sdh.expansions[link] as ExpansionOffer;
    const over = usedVc4 - this.sdh.freeVc4[link];
    const steps = stepsFor(over, offer.stepVc4);
    if (!steps) return 0;
    return Math.min(
      expansionCost(offer, steps),
      expansionCost(offer, steps - 1) + this.penalty * (over - (steps - 1) * offer.stepVc4),
    );
  }

  private shift(routes: Routes, vc4: number): void {
    for (const link of linksOf(routes)) {
      const before = this.usedVc4[link] - this.sdh.freeVc4[link];
      const offer = this.sdh.expansions[link];
      if (offer) {
        this.cost +=
          expansionCost(offer, stepsFor(before + vc4, offer.stepVc4)) -
          expansionCost(offer, stepsFor(before, offer.stepVc4));
        this.penalisedCost += this.charge(link, this.usedVc4[link] + vc4) - this.charge(link, this.usedVc4[link]);
      } else this.overflowVc4 += Math.max(0, before + vc4) - Math.max(0, before);
      this.usedVc4[link] += vc4;
    }
  }
}
