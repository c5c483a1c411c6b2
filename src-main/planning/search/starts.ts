/** Where the search begins. Annealing repairs details quickly but reshapes a network slowly, so the start matters. */
import { sum } from '../../support/numbers.ts';
import { minBy } from '../../support/collections.ts';
import { accessProblem, placeEveryone, toPlacement } from '../classic/access-level.ts';
import { designBackbone } from '../classic/backbone.ts';
import { Feedback } from '../classic/feedback.ts';
import { onRoutesInService } from '../classic/in-service.ts';
import { addTransitLevel } from '../classic/transit-level.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, toPlan, type Layout, type RoutedLayout } from '../network/layout.ts';
import type { Random } from '../../support/random.ts';
import { meshBackbone } from './mesh-backbone.ts';

/** The mesh takes time in the square of the number of switches, and is not worth it beyond this many. */
const MAX_MESH_SWITCHES = 300;

/** The shares of the trunks' cost per switch that are put on each site in turn, and of a switch that is left to users. */
const FEWER_SWITCHES = { surcharges: [0.35, 0.7, 1.4], userShare: 0.75 };

/** Evenly spread on a logarithmic scale. */
export function drawBetween(random: Random, one: number, other: number): number {
  return one * (other / one) ** random();
}

export function hasSiteChoice({ rules, groups }: Instance): boolean {
  return rules.levels === 2 || groups.some(({ pinnedNode }) => pinnedNode < 0);
}

/** On shortest routes, which may overflow. Null when the layout breaks a rule that the search cannot repair. */
export function routed(instance: Instance, layout: Layout): RoutedLayout | null {
  const routes = circuitsOf(instance, layout).map((circuit) => instance.router.routes(circuit));
  const forbidden = instance.pathLimits.some(
    ({ max, perTrunk, penalty }) =>
      !penalty && layout.pvcs.some(({ demand, trunks }) => perTrunk * trunks.length > max[demand]),
  );
  return !forbidden && routes.every((found) => found !== null)
    ? onRoutesInService(instance, { ...layout, routes })
    : null;
}

/** The classic layout, or its switches with a mesh between them if that is cheaper. */
export function firstStart(instance: Instance, classic: RoutedLayout): RoutedLayout {
  const mesh = classic.switches.length <= MAX_MESH_SWITCHES && routed(instance, meshBackbone(instance, classic));
  return minBy([classic, mesh || classic], (layout) => toPlan(instance, layout, 'search').cost.total) ?? classic;
}

/**
 * ADD does not see that each switch needs trunks, and so opens too many. This places them again at rising surcharges,
 * for as long as the network then gets cheaper. It is for networks too large for the coarse search.
 */
export function withFewerSwitches(instance: Instance, start: RoutedLayout): RoutedLayout {
  if (!hasSiteChoice(instance) || instance.rules.levels === 2 || start.switches.length > 2 * MAX_MESH_SWITCHES)
    return start;
  const problem = accessProblem(instance, new Feedback(instance));
  const { total, trunks } = toPlan(instance, start, 'search').cost;
  let best = { layout: start, cost: total };
  for (const share of FEWER_SWITCHES.surcharges) {
    const surcharge = (share * trunks) / start.switches.length;
    const sites = problem.sites.map((options) =>
      options.map(({ capacity, cost }) => ({ capacity: FEWER_SWITCHES.userShare * capacity, cost: cost + surcharge })),
    );
    const placement = toPlacement(instance, placeEveryone({ ...problem, sites }));
    if (placement.switches.length >= Math.min(best.layout.switches.length, MAX_MESH_SWITCHES)) continue;
    const layout = routed(instance, meshBackbone(instance, placement));
    const cost = layout ? toPlan(instance, layout, 'search').cost.total : Infinity;
    if (!layout || cost >= best.cost) break;
    best = { layout, cost };
  }
  return best.layout;
}

/** Places switches by ADD at distorted prices and capacities, so that their number and sites vary from call to call. */
export function randomStart(instance: Instance, random: Random): RoutedLayout | null {
  const feedback = new Feedback(instance);
  const problem = accessProblem(instance, feedback);
  const meanAccess = sum(
    problem.costs,
    (row) => row.reduce((total, cost) => total + (cost < Infinity ? cost : 0), 0) / row.length,
  );
  // From a twentieth to twice the cost of a mean access line stands for the trunks that another switch needs.
  const surcharge = ((meanAccess / problem.costs.length) * 40 ** random()) / 20;
  // Half the starts keep a good part of each switch free for trunks.
  const shrink = random() < 0.5 ? 1 : 0.4 + 0.6 * random();
  const sites = problem.sites.map((options) => {
    const noise = 0.5 + random();
    return options.map(({ capacity, cost }) => ({ capacity: shrink * capacity, cost: noise * (cost + surcharge) }));
  });
  let placement = toPlacement(instance, placeEveryone({ ...problem, sites }));
  feedback.transitLoadFactor *= 4 ** (random() - 0.5);
  if (instance.rules.levels === 2) placement = addTransitLevel(instance, placement, feedback);
  const mesh =
    random() < 0.5 &&
    placement.switches.length <= MAX_MESH_SWITCHES &&
    routed(instance, meshBackbone(instance, placement));
  return (
    mesh ||
    routed(
      instance,
      designBackbone(instance, placement, feedback, { alpha: random(), minUtilisation: 0.5 + random() / 2 }),
    )
  );
}
