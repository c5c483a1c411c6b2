/** Turns a loading, whose traffic divides freely, into whole connections on single trunks. A heuristic. */
import { pick, type Random } from '../../support/random.ts';
import { minBy, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout, LayoutPvc, LayoutTrunk } from '../network/layout.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { PooledPath } from './path-pool.ts';
import type { Loading, LoadingProblem } from './problem.ts';

const STEPS_PER_ARC = 15;
/** How many edges may get more trunks than the loading has, where whole connections do not fit. */
const MAX_ENLARGED = 3;
/** What each arc on a path counts for, beside the overload that it causes. */
const LENGTH_WEIGHT = 0.05;

/** The connections of one demand on one path. `siblings` are those on each of its paths, this one included. */
interface Share {
  demand: number;
  commodity: number;
  mbps: number;
  count: number;
  path: PooledPath;
  siblings: Share[];
}

/** Each connection goes to the path that has most of its flow left. */
function sharesOf({ demands }: Instance, { commodities }: LoadingProblem, { paths, flows }: Loading): Share[] {
  let first = 0;
  return commodities.flatMap((commodity, k) => {
    const quotas = flows.slice(first, (first += paths[k].length));
    return commodity.demands.flatMap((demand) => {
      const { mbps, count } = demands[demand];
      const siblings: Share[] = [];
      for (const path of paths[k]) siblings.push({ demand, commodity: k, mbps, count: 0, path, siblings });
      for (let left = mbps ? count : 0; left > 0;) {
        const p = minBy(quotas.keys(), (other) => -quotas[other]) as number;
        const placed = Math.min(left, Math.max(1, Math.floor(quotas[p] / mbps + 1e-6)));
        siblings[p].count += placed;
        quotas[p] -= placed * mbps;
        left -= placed;
      }
      return siblings;
    });
  });
}

/**
 * Moves single connections off overloaded arcs. Where none can move with gain, the arc weighs more from then on (Morris,
 * "The breakout method for escaping from local minima"). If overloads remain, `enlarge` gets the arc that weighs
 * most, and says whether it has added room. False if they remain even so.
 */
function removeOverloads(
  shares: Share[],
  room: Float64Array,
  random: Random,
  enlarge: (arc: number) => boolean,
): boolean {
  const sharesOn = Array.from(room, (): Share[] => []);
  const weights = room.map(() => 1);
  const add = ({ path }: Share, mbps: number): void => path.loaded.forEach((arc) => (room[arc] -= mbps));
  /** Of one more connection. */
  const charge = ({ path, mbps }: Share): number => {
    let total = LENGTH_WEIGHT * mbps * path.loaded.length;
    for (const arc of path.loaded) if (room[arc] < mbps) total += weights[arc] * Math.min(mbps, mbps - room[arc]);
    return total;
  };
  for (const share of shares) {
    add(share, share.count * share.mbps);
    if (share.siblings.length > 1) for (const arc of share.path.loaded) sharesOn[arc].push(share);
  }
  const arcs = range(room.length);
  for (let step = 1; ; step++) {
    const overloaded = arcs.filter((arc) => room[arc] < 0);
    if (!overloaded.length) return true;
    if (step % (STEPS_PER_ARC * room.length) === 0) {
      if (!enlarge(minBy(overloaded, (arc) => -weights[arc]) as number)) return false;
      weights.fill(1);
    }
    const arc = pick(random, overloaded);
    let best: { from: Share; to: Share; gain: number } | undefined;
    for (const from of sharesOn[arc]) {
      if (!from.count) continue;
      add(from, -from.mbps);
      const paid = charge(from);
      for (const to of from.siblings) {
        const gain = to === from ? 0 : paid - charge(to) - 1e-3 * from.mbps * random();
        if (gain > (best?.gain ?? 0)) best = { from, to, gain };
      }
      add(from, from.mbps);
    }
    if (!best) weights[arc]++;
    else {
      const { from, to } = best;
      [from.count, to.count] = [from.count - 1, to.count + 1];
      add(from, -from.mbps);
      add(to, to.mbps);
    }
  }
}

/** Null if whole connections were not found to fit the pooled trunks. Those that fit no single trunk get no PVC. */
export function roundedLayout(
  instance: Instance,
  problem: LoadingProblem,
  loading: Loading,
  random: Random,
): Layout | null {
  const { placement, edges, commodities, arcsPerEdge } = problem;
  const mixes = edges.map((edge, e) => edge.mixes[loading.mixes[e]]);
  const shares = sharesOf(instance, problem, loading);
  const pooled = Float64Array.from(mixes.flatMap(({ mbps }) => range(arcsPerEdge).map(() => mbps + TOLERANCE)));
  let enlarged = 0;
  const enlarge = (arc: number): boolean => {
    const e = Math.floor(arc / arcsPerEdge);
    const larger = edges[e].mixes.at(edges[e].mixes.indexOf(mixes[e]) + 1);
    if (!larger || ++enlarged > MAX_ENLARGED) return false;
    for (let way = 0; way < arcsPerEdge; way++) pooled[e * arcsPerEdge + way] += larger.mbps - mixes[e].mbps;
    mixes[e] = larger;
    return true;
  };
  if (!removeOverloads(shares, pooled, random, enlarge)) return null;

  const trunks: LayoutTrunk[] = [];
  const trunksOf = edges.map(({ a, b }, e) => {
    const own: number[] = [];
    for (let mix = mixes[e]; mix.smaller; mix = mix.smaller) own.push(trunks.push({ a, b, rate: mix.rate }) - 1);
    return own;
  });
  const capacities = fillableMbps(instance);
  const room = trunks.flatMap(({ rate }) => [0, 1].map(() => capacities[rate] + TOLERANCE));
  const pvcs: LayoutPvc[] = [];
  // First fit, by decreasing size.
  for (const { demand, commodity, mbps, count, path } of shares.sort((a, b) => b.mbps - a.mbps)) {
    const { from, duplex } = commodities[commodity];
    const roomOn = (trunk: number, arc: number): number =>
      duplex ? Math.min(room[2 * trunk], room[2 * trunk + 1]) : room[2 * trunk + (arc & 1)];
    for (let left = count; left > 0;) {
      const chosen = path.arcs.map((arc) => trunksOf[arc >> 1].find((trunk) => roomOn(trunk, arc) >= mbps) ?? -1);
      if (chosen.includes(-1)) break;
      const placed = Math.min(left, ...chosen.map((trunk, i) => Math.floor(roomOn(trunk, path.arcs[i]) / mbps)));
      chosen.forEach((trunk, i) => {
        for (const way of duplex ? [0, 1] : [path.arcs[i] & 1]) room[2 * trunk + way] -= placed * mbps;
      });
      left -= placed;
      const forward = placement.homeSwitch[instance.demands[demand].from] === from;
      pvcs.push({ demand, count: placed, trunks: forward ? chosen : chosen.reverse() });
    }
  }
  return { ...placement, trunks, pvcs };
}
