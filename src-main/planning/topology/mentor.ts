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
import { BundlePaths } from './bundle-paths.ts';
import type { Forest, PairCost } from './prim-dijkstra.ts';
import { fillTrunk, loadMbps, mixCost, packableMbps, type Leg, type TrunkOffer } from './pvc-packing.ts';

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
  /** Where the legs between the two start. */
  stops: number[];
}

class Mentor {
  readonly trunks: LayoutTrunk[];
  private readonly paths = new BundlePaths();
  /** Per bundle, its demand, its connections and its first stop. Flat lists stay in the processor's cache. */
  private readonly bundles = { demands: [] as number[], counts: [] as number[], firstStops: [] as number[] };
  /** Per demand. */
  private readonly mbps: Float64Array;
  private readonly duplex: Uint8Array;
  private readonly pairs = new Map<number, Pair>();
  private readonly pairsByHops: Pair[][] = [];
  private readonly existing: Map<number, number[]>;
  private readonly instance: Instance;
  private readonly input: MentorInput;

  constructor(instance: Instance, input: MentorInput) {
    this.instance = instance;
    this.input = input;
    this.mbps = new Float64Array(instance.demands.map(({ mbps }) => mbps));
    this.duplex = new Uint8Array(instance.demands.map(({ duplex }) => Number(duplex)));
    this.trunks = [...input.existing];
    this.existing = Map.groupBy(this.trunks.keys(), (t) => this.trunks[t].a * input.nodes.length + this.trunks[t].b);
  }

  run(): LayoutPvc[] {
    const { paths, bundles } = this;
    this.input.stops.forEach((switches, demand) => this.enter(demand, this.instance.demands[demand].count, switches));
    for (let hops = this.pairsByHops.length - 1; hops > 0; hops--) {
      for (const pair of this.pairsByHops[hops] ?? []) this.serve(pair, hops);
    }
    return bundles.firstStops.map((first, bundle) => ({
      demand: bundles.demands[bundle],
      count: bundles.counts[bundle],
      trunks: paths
        .from(first)
        .slice(0, -1)
        .map((stop) => paths.trunkFrom(stop)),
    }));
  }

  /** Makes a bundle, queues its legs that have no trunk, and returns its stops. */
  private enter(demand: number, count: number, switches: number[], trunks: number[] = []): number[] {
    const { paths, bundles } = this;
    const bundle = bundles.demands.push(demand) - 1;
    let previous = -1;
    const stops = switches.map((at) => (previous = paths.add(bundle, at, previous)));
    bundles.counts.push(count);
    bundles.firstStops.push(stops[0]);
    for (let i = 0; i + 1 < stops.length; i++) {
      if (trunks[i] >= 0) paths.setTrunk(stops[i], trunks[i]);
      else this.pairOf(switches[i], switches[i + 1]).stops.push(stops[i]);
    }
    return stops;
  }

  private pairOf(one: number, other: number): Pair {
    const { forest, nodes } = this.input;
    const a = Math.min(one, other);
    const b = Math.max(one, other);
    return memo(this.pairs, a * nodes.length + b, () => {
      const created: Pair = { a, b, stops: [] };
      (this.pairsByHops[forest.between(a, b)?.hops ?? 1] ??= []).push(created);
      return created;
    });
  }

  private serve(pair: Pair, hops: number): void {
    const home = hops > 1 ? this.homeOf(pair) : -1;
    let legs = this.takeLegs(pair, home);
    for (const trunk of this.existing.get(pair.a * this.input.nodes.length + pair.b) ?? [])
      legs = this.fill(trunk, legs);
    while (legs.length) {
      const stuck = legs[0].stuck && legs.filter((leg) => leg.stuck);
      const rate = stuck ? this.neededRate(pair, stuck) : this.directRate(pair, legs);
      if (rate === undefined) break;
      legs = this.build(pair, rate, legs);
    }
    if (legs.length) this.passHome(pair, home, legs);
  }

  /** Empties the pair's queue. The legs that may take no detour come first, and then the largest. */
  private takeLegs(pair: Pair, home: number): Leg[] {
    const { paths, bundles } = this;
    const limited = this.instance.pathLimits.length > 0;
    const legs = pair.stops.map((stop): Leg => {
      const bundle = paths.bundleOf(stop);
      const demand = bundles.demands[bundle];
      const outward = paths.switchAt(stop) === pair.a;
      const duplex = this.duplex[demand] === 1;
      return {
        stop,
        count: bundles.counts[bundle],
        mbps: this.mbps[demand],
        out: outward || duplex,
        back: !outward || duplex,
        stuck: home < 0 || (limited && !this.mayDetour(stop, home)),
      };
    });
    pair.stops = [];
    return legs.sort((x, y) => Number(y.stuck) - Number(x.stuck) || y.mbps - x.mbps);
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
    const { usableMbps } = this.instance.rates[this.trunks[trunk].rate];
    const { carried, left } = fillTrunk(legs, usableMbps, (leg, count) => this.split(leg, count, trunk));
    for (const { stop } of carried) this.paths.setTrunk(stop, trunk);
    return left;
  }

  /** Moves `count` of the leg's connections to a bundle of their own, which takes the trunk. */
  private split(leg: Leg, count: number, trunk: number): Leg {
    const { paths, bundles } = this;
    const bundle = paths.bundleOf(leg.stop);
    const stops = paths.from(bundles.firstStops[bundle]);
    bundles.counts[bundle] = leg.count -= count;
    const switches = stops.map((stop) => paths.switchAt(stop));
    const trunks = stops.map((stop) => (stop === leg.stop ? trunk : paths.trunkFrom(stop)));
    const copies = this.enter(bundles.demands[bundle], count, switches, trunks);
    return { ...leg, count, stop: copies[stops.indexOf(leg.stop)] };
  }

  private homeOf({ a, b }: Pair): number {
    const { forest, cost } = this.input;
    const { afterA, beforeB } = forest.between(a, b) as { afterA: number; beforeB: number };
    return minBy([afterA, beforeB], (via) => cost(a, via) + cost(via, b)) ?? afterA;
  }

  /** Whether the leg's connections keep their path limits by way of `home`, if all circuits take the cheapest routes. */
  private mayDetour(start: number, home: number): boolean {
    const { pathLimits, demands, users, router, thinnestTrunk } = this.instance;
    const { paths, bundles } = this;
    const bundle = paths.bundleOf(start);
    const demand = bundles.demands[bundle];
    const stops = paths.from(bundles.firstStops[bundle]);
    return pathLimits.every((limit) => {
      let use = limit.perTrunk * stops.length;
      if (limit.perLink && limit.max[demand] < Infinity) {
        const switches = stops.map((stop) => paths.switchAt(stop)).toSpliced(stops.indexOf(start) + 1, 0, home);
        const nodes = switches.map((at) => this.input.nodes[at]);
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

  private passHome({ a, b }: Pair, home: number, legs: Leg[]): void {
    const { paths } = this;
    const from = paths.switchAt(legs[0].stop);
    const near = this.pairOf(from, home).stops;
    const far = this.pairOf(home, from === a ? b : a).stops;
    for (const { stop } of legs) {
      const alike = paths.switchAt(stop) === from;
      (alike ? near : far).push(stop);
      (alike ? far : near).push(paths.add(paths.bundleOf(stop), home, stop));
    }
  }
}

export function mentorTrunks(instance: Instance, input: MentorInput): { trunks: LayoutTrunk[]; pvcs: LayoutPvc[] } {
  const mentor = new Mentor(instance, input);
  const pvcs = mentor.run();
  return { trunks: mentor.trunks, pvcs };
}
