/** A backbone to start the search from where MENTOR's is far off: with several rates, bulk is cheaper than directness. */
import { maxOf, minOf } from '../../support/collections.ts';
import type { Placement } from '../classic/access-level.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout } from '../network/layout.ts';
import { trunkCost } from '../network/prices.ts';
import { mayJoin } from '../rules/regions.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { mentorTrunks } from '../topology/mentor.ts';
import { Forest } from '../topology/prim-dijkstra.ts';
import type { TrunkOffer } from '../topology/pvc-packing.ts';
import { candidateLinks, scaleSlopes, type MeshProblem, type Price } from '../topology/slope-scaling.ts';

/** A mesh is made for each of these limits on detours, and the cheapest is kept. */
const STRETCHES = [1.6, 1.3, 1.15, 1.05];
/** Each is denser and slower to make than the last, so beyond this many switches a dearer one ends the series. */
const MANY_SWITCHES = 60;
/** The share of its capacity at which a trunk counts as well filled. */
const FILL = 0.8;
/** What a link costs at next to no load, as a share of its smallest trunk. */
const EMPTY_SHARE = 0.7;

/** A line through the points at which each rate is well filled, and on from the last at the largest rate's slope. */
function smoothPrice(offers: TrunkOffer[]): Price {
  const unit = ({ cost, carriesMbps }: TrunkOffer): number => cost / carriesMbps;
  // Without the rates that a larger one undercuts, the price never falls as the load grows.
  const rising = offers.filter(({ cost }, i) => cost < Infinity && offers.slice(i).every((next) => cost <= next.cost));
  const useful = rising.filter((offer, i) => rising.slice(0, i).every((smaller) => unit(offer) < unit(smaller)));
  const loads = [0, ...useful.map(({ carriesMbps }) => FILL * carriesMbps)];
  const costs = [EMPTY_SHARE * useful[0].cost, ...useful.map(({ cost }) => cost)];
  const slopes = useful.map((_, i) => (costs[i + 1] - costs[i]) / (loads[i + 1] - loads[i]));
  slopes.push(unit(useful[useful.length - 1]));
  return (mbps) => {
    let i = loads.length - 1;
    while (i && loads[i] > mbps) i--;
    return costs[i] + slopes[i] * (mbps - loads[i]);
  };
}

function pairTraffic({ demands }: Instance, { switches, homeSwitch }: Placement): Map<number, number>[] {
  const traffic = switches.map(() => new Map<number, number>());
  for (const { from, to, count, mbps, duplex } of demands) {
    const [a, b] = [Math.min(homeSwitch[from], homeSwitch[to]), Math.max(homeSwitch[from], homeSwitch[to])];
    if (a !== b) traffic[a].set(b, (traffic[a].get(b) ?? 0) + (duplex ? 1 : 0.5) * count * mbps);
  }
  return traffic;
}

/** May break limits on ports, SDH links and hops. */
export function meshBackbone(instance: Instance, placement: Placement): Layout {
  const { switches, homeSwitch } = placement;
  const { rates, types, router, demands } = instance;
  const fillable = fillableMbps(instance);
  const portCost = (minOf(types, (t) => t.cost / t.capacityMbps) + maxOf(types, (t) => t.cost / t.capacityMbps)) / 2;
  const priced = (a: number, b: number, rate: number): number => {
    if (!mayJoin(a, switches[a].parent, b, switches[b].parent)) return Infinity;
    return trunkCost(router, switches[a].node, switches[b].node, rates[rate]) + 2 * portCost * rates[rate].lineMbps;
  };
  const problem: MeshProblem = {
    switchCount: switches.length,
    traffic: pairTraffic(instance, placement),
    unitCost: (a, b) => minOf(rates.keys(), (rate) => priced(a, b, rate) / fillable[rate]),
    price: (a, b) =>
      smoothPrice(fillable.map((carriesMbps, rate) => ({ rate, carriesMbps, cost: priced(a, b, rate) }))),
  };
  const candidates = candidateLinks(problem);
  let mesh = scaleSlopes(problem, candidates, STRETCHES[0]);
  for (const stretch of STRETCHES.slice(1)) {
    const denser = scaleSlopes(problem, candidates, stretch);
    if (denser.cost <= mesh.cost) mesh = denser;
    else if (switches.length > MANY_SWITCHES) break;
  }

  // With no tree, MENTOR takes every pair for neighbours and gives it the trunks that its paths need.
  const backbone = mentorTrunks(instance, {
    nodes: switches.map(({ node }) => node),
    forest: new Forest(switches.map(() => -1)),
    stops: demands.map(({ from, to }) => {
      const [a, b] = [homeSwitch[from], homeSwitch[to]];
      if (a === b) return [a];
      return a < b ? mesh.path(a, b) : mesh.path(b, a).reverse();
    }),
    cost: problem.unitCost,
    trunkCost: priced,
    existing: instance.locks.trunksAmong(switches),
    directRates: [],
    minUtilisation: 1,
  });
  return { switches, homeSwitch, ...backbone };
}
