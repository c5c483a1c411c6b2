/**
 * MENTOR's trunks (Kershenbaum, Kermani and Grover, "MENTOR: an algorithm for mesh network topological optimization and
 * routing"), for Model-C of Tran's thesis. A heuristic.
 *
 * Pairs of switches are taken from most tree hops to fewest. A pair gets a direct trunk for as long as its traffic fills
 * one to `minUtilisation`, and passes the rest to its home. Tree neighbours get whatever they need. What is passed on is
 * whole connections, so every trunk is packed as it is made, and a connection that a detour would take over a path
 * limit goes direct.
 */
import { InputError } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import { maxOf, memo, minBy } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { LayoutPvc, LayoutTrunk } from '../network/layout.ts';
import { PATH_TOLERANCE, routeUse } from '../network/path-limits.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { CircuitKind } from '../sdh/router.ts';
import type { Forest, PairCost } from './prim-dijkstra.ts';
import {
  fillTrunk,
  legBetween,
  loadMbps,
  mixCost,
  packableMbps,
  type Bundle,
  type Leg,
  type TrunkOffer,
} from './pvc-packing.ts';

export interface MentorInput {
  /** Per switch. */
  nodes: number[];
  forest: Forest;
  /** Per demand, the switches it must pass, from its first to its last. */
  stops: number[][];
  /** Trunks that are there already, with `a` < `b`. A pair fills these first. */
  existing: LayoutTrunk[];
  /** The measure of detours. */
  cost: PairCost;
  /** The cost of one trunk, at a position in `instance.rates`. */
  trunkCost(a: number, b: number, rate: number): number;
  /** The rates worth a direct trunk. */
  directRates: number[];
  minUtilisation: number;
}

/** A plan lists every trunk, so traffic that takes more than this many is refused before it fills the memory. */
const MAX_TRUNKS = 100_000;

interface Pair {
  a: number;
  b: number;
  bundles: Bundle[];
}

class Mentor {
  readonly trunks: LayoutTrunk[];
  readonly bundles: Bundle[] = [];
  private readonly pairs = new Map<number, Pair>();
  private readonly pairsByHops: Pair[][] = [];
  private readonly existing: Map<number, number[]>;
  private readonly instance: Instance;
  private readonly input: MentorInput;

  constructor(instance: Instance, input: MentorInput) {
    this.instance = instance;
    this.input = input;
    this.trunks = [...input.existing];
    this.existing = Map.groupBy(this.trunks.keys(), (t) => this.trunks[t].a * input.nodes.length + this.trunks[t].b);
  }

  run(): void {
    this.input.stops.forEach((stops, demand) => {
      const { count } = this.instance.demands[demand];
      this.enter({ demand, count, stops: [...stops], trunks: stops.slice(1).map(() => -1) });
    });
    for (let hops = this.pairsByHops.length - 1; hops > 0; hops--) {
      for (const pair of this.pairsByHops[hops] ?? []) this.serve(pair, hops);
    }
  }

  private enter(bundle: Bundle): void {
    this.bundles.push(bundle);
    bundle.trunks.forEach((trunk, position) => {
      if (trunk < 0) this.queue(bundle, position);
    });
  }

  private queue(bundle: Bundle, position: number): void {
    const { forest, nodes } = this.input;
    const a = Math.min(bundle.stops[position], bundle.stops[position + 1]);
    const b = Math.max(bundle.stops[position], bundle.stops[position + 1]);
    const pair = memo(this.pairs, a * nodes.length + b, () => {
      const created: Pair = { a, b, bundles: [] };
      (this.pairsByHops[forest.between(a, b)?.hops ?? 1] ??= []).push(created);
      return created;
    });
    pair.bundles.push(bundle);
  }

  private serve(pair: Pair, hops: number): void {
    const { demands } = this.instance;
    const home = hops > 1 ? this.homeOf(pair) : -1;
    const stuck = (leg: Leg): boolean => hops === 1 || !this.mayDetour(leg, home);
    let legs = pair.bundles
      .map((bundle) => legBetween(bundle, demands[bundle.demand], pair.a, pair.b))
      .sort((x, y) => Number(stuck(y)) - Number(stuck(x)) || y.mbps - x.mbps);
    for (const trunk of this.existing.get(pair.a * this.input.nodes.length + pair.b) ?? [])
      legs = this.fill(trunk, legs);
    while (legs.length) {
      const rate = stuck(legs[0]) ? this.neededRate(pair, legs.filter(stuck)) : this.directRate(pair, legs);
      if (rate === undefined) break;
      legs = this.build(pair, rate, legs);
    }
    if (legs.length) this.passHome(home, legs);
  }

  private offers({ a, b }: Pair, legs: Leg[], rates: Iterable<number>): TrunkOffer[] {
    return [...rates].flatMap((rate) => {
      const carriesMbps = packableMbps(legs, this.instance.rates[rate].usableMbps);
      return carriesMbps > 0 ? { rate, cost: this.input.trunkCost(a, b, rate), carriesMbps } : [];
    });
  }

  private holds(rate: number, mbps: number): boolean {
    return mbps <= this.instance.rates[rate].usableMbps + TOLERANCE;
  }

  /** The first trunk of the cheapest mix that carries all the legs. */
  private neededRate(pair: Pair, legs: Leg[]): number {
    const offers = this.offers(pair, legs, this.instance.rates.keys());
    const [load, largest] = [loadMbps(legs), maxOf(legs, ({ mbps }) => mbps)];
    const fitting = [...offers.keys()].filter((i) => this.holds(offers[i].rate, largest));
    return offers[minBy(fitting, (i) => mixCost(offers, i, load)) ?? fitting[0]].rate;
  }

  /** Of the rates that the legs fill well enough, the cheapest per Mbit/s carried. */
  private directRate(pair: Pair, legs: Leg[]): number | undefined {
    const { directRates, minUtilisation } = this.input;
    return minBy(this.offers(pair, legs, directRates), ({ rate, cost, carriesMbps }) => {
      const load = loadMbps(legs.filter(({ mbps }) => this.holds(rate, mbps)));
      const enough = Math.min(carriesMbps, minUtilisation * this.instance.rates[rate].usableMbps);
      return load > 0 && load >= enough - TOLERANCE ? cost / Math.min(load, carriesMbps) : Infinity;
    })?.rate;
  }

  /** Makes one trunk, and returns the legs that it does not take. */
  private build({ a, b }: Pair, rate: number, legs: Leg[]): Leg[] {
    if (this.trunks.length === MAX_TRUNKS) {
      throw new InputError(
        `The design would take more than ${formatNumber(MAX_TRUNKS)} trunks, which is the limit. Check the demands' counts and bandwidths, or add a faster rate.`,
      );
    }
    return this.fill(this.trunks.push({ a, b, rate }) - 1, legs);
  }

  private fill(trunk: number, legs: Leg[]): Leg[] {
    const { carried, left } = fillTrunk(legs, this.instance.rates[this.trunks[trunk].rate].usableMbps, (leg, count) => {
      const { demand, stops, trunks } = leg.bundle;
      const part = { demand, count, stops: [...stops], trunks: trunks.with(leg.position, trunk) };
      leg.bundle.count -= count;
      this.enter(part);
      return { ...leg, bundle: part };
    });
    for (const { bundle, position } of carried) bundle.trunks[position] = trunk;
    return left;
  }

  private homeOf({ a, b }: Pair): number {
    const { forest, cost } = this.input;
    const { afterA, beforeB } = forest.between(a, b) as { afterA: number; beforeB: number };
    return minBy([afterA, beforeB], (via) => cost(a, via) + cost(via, b)) ?? afterA;
  }

  /** Whether the leg's connections keep their path limits by way of `home`, if all circuits take the cheapest routes. */
  private mayDetour({ bundle: { demand, stops }, position }: Leg, home: number): boolean {
    const { pathLimits, demands, users, router, thinnestTrunk } = this.instance;
    return pathLimits.every((limit) => {
      let use = limit.perTrunk * stops.length;
      if (limit.perLink && limit.max[demand] < Infinity) {
        const nodes = stops.toSpliced(position + 1, 0, home).map((stop) => this.input.nodes[stop]);
        const add = (kind: CircuitKind, from: number, to: number): number =>
          (use += routeUse(limit, router.for(kind).routes(from, to)?.working ?? []));
        const [first, last] = [users[demands[demand].fromUser], users[demands[demand].toUser]];
        add(first, first.node, nodes[0]);
        add(last, last.node, nodes[stops.length]);
        for (let i = 0; i < stops.length; i++) add(thinnestTrunk, nodes[i], nodes[i + 1]);
      }
      return use <= limit.max[demand] + PATH_TOLERANCE;
    });
  }

  private passHome(home: number, legs: Leg[]): void {
    for (const { bundle, position } of legs) {
      bundle.stops.splice(position + 1, 0, home);
      bundle.trunks.splice(position, 0, -1);
      this.queue(bundle, position);
      this.queue(bundle, position + 1);
    }
  }
}

export function mentorTrunks(instance: Instance, input: MentorInput): { trunks: LayoutTrunk[]; pvcs: LayoutPvc[] } {
  const mentor = new Mentor(instance, input);
  mentor.run();
  return {
    trunks: mentor.trunks,
    pvcs: mentor.bundles.map(({ demand, count, trunks }) => ({ demand, count, trunks })),
  };
}
