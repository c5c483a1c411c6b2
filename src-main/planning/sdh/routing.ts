/**
 * Routes circuits through the SDH network at least cost (Tran's thesis, 2.4.2): an integer multicommodity flow.
 *
 * Shortest routes are optimal if they fit. If not, routes are generated under the LP's link prices until none helps,
 * and the integer program chooses among them. A cheaper solution could only use routes whose reduced cost is below the
 * gap between the two programs, so those are added for a last solve. Exact, unless that list is cut short by
 * `MAX_ROUTES` or GLPK by its time.
 */
import { memo, minBy } from '../../support/collections.ts';
import { linksOf, NO_ROUTES, routesLength, TOLERANCE, type Routes, type SdhNetwork } from './graph.ts';
import { solvePathProgram, type Commodity, type PathSolution } from './path-program.ts';
import { SdhRouter, type Circuit, type ShortestPathCache } from './router.ts';
import { listPaths } from './shortest-paths.ts';

export interface SdhRouting {
  /** One per circuit. */
  routes: Routes[];
  /** Per link; may exceed the capacity when no routing was found that fits. */
  usedVc4: Float64Array;
  /** The links that carry more than they can. */
  overfull: number[];
}

const MAX_PRICING_ROUNDS = 40;
const MAX_ROUTES = { inAll: 3_000, each: 40 };

function addColumn({ columns }: Commodity, routes: Routes): boolean {
  const name = (column: Routes): string => String(linksOf(column).toSorted());
  if (columns.some((column) => name(column) === name(routes))) return false;
  columns.push(routes);
  return true;
}

/** Each commodity's shortest routes when links cost their transport plus the dual price of the capacity taken. */
function pricedPaths(sdh: SdhNetwork, prices: Float64Array): (circuit: Circuit) => ShortestPathCache {
  const routers = new Map<string, SdhRouter>();
  return (circuit) => {
    const { g1, vc4 } = circuit;
    const weights = (): Float64Array => sdh.transport.map((transport, link) => g1 * transport + vc4 * prices[link]);
    return memo(routers, `${g1} ${vc4}`, () => new SdhRouter(sdh, weights())).for(circuit);
  };
}

async function generateColumns(sdh: SdhNetwork, commodities: Commodity[]): Promise<PathSolution | null> {
  for (let round = 1; ; round++) {
    const relaxed = await solvePathProgram(sdh, commodities, false);
    if (!relaxed || round === MAX_PRICING_ROUNDS) return relaxed;
    const pathsOf = pricedPaths(sdh, relaxed.prices);
    let added = false;
    for (const commodity of commodities) {
      const shortest = pathsOf(commodity);
      const least = shortest.from(commodity.from)[commodity.to] * (1 + 1e-9);
      if (commodity.columns.some((column) => routesLength(column, shortest.weights) <= least)) continue;
      const routes = shortest.routes(commodity.from, commodity.to);
      if (routes && addColumn(commodity, routes)) added = true;
    }
    if (!added) return relaxed;
  }
}

function addColumnsWithinGap(sdh: SdhNetwork, commodities: Commodity[], prices: Float64Array, gap: number): boolean {
  const pathsOf = pricedPaths(sdh, prices);
  const most = Math.min(MAX_ROUTES.each, Math.ceil(MAX_ROUTES.inAll / commodities.length));
  let added = false;
  for (const commodity of commodities) {
    const { from, to, policy } = commodity;
    const shortest = pathsOf(commodity);
    const longest = shortest.from(from)[to] + gap;
    const paths = listPaths(sdh, shortest.weights, [from, to], longest, most);
    const columns = paths.flatMap((working, i) => {
      if (policy.routeCount === 1) return { working, protection: [] };
      const pairs = paths.slice(i + 1).map((protection) => ({ working, protection }));
      return pairs.filter((pair) => policy.allows(pair, from));
    });
    const length = (column: Routes): number => routesLength(column, shortest.weights);
    const useful = columns.filter((column) => length(column) <= longest).sort((a, b) => length(a) - length(b));
    for (const column of useful.slice(0, most)) added = addColumn(commodity, column) || added;
  }
  return added;
}

async function solveFlow(sdh: SdhNetwork, commodities: Commodity[]): Promise<PathSolution | null> {
  const relaxed = await generateColumns(sdh, commodities);
  if (!relaxed || relaxed.overflowVc4 > TOLERANCE) return relaxed;
  const first = await solvePathProgram(sdh, commodities, true);
  const gap = first ? first.objective - relaxed.objective : Infinity;
  if (gap <= 1e-9 * relaxed.objective || !addColumnsWithinGap(sdh, commodities, relaxed.prices, gap)) {
    return first ?? relaxed;
  }
  const second = await solvePathProgram(sdh, commodities, true);
  return minBy([first, second], (solution) => solution?.objective ?? Infinity) ?? relaxed;
}

const kindOf = ({ from, to, vc4, g1, policy }: Circuit): string => [from, to, vc4, g1, policy.routeCount].join();

function tally(sdh: SdhNetwork, circuits: Circuit[], routes: Routes[]): SdhRouting {
  const usedVc4 = new Float64Array(sdh.linkCount);
  circuits.forEach(({ vc4 }, i) => {
    for (const link of linksOf(routes[i])) usedVc4[link] += vc4;
  });
  return { routes, usedVc4, overfull: [...usedVc4.keys()].filter((link) => usedVc4[link] > sdh.vc4[link] + TOLERANCE) };
}

/**
 * `router` must weigh links by their transport cost. A circuit too large for every way between its ends
 * overflows the shortest. Null when the ends of some circuit are not joined at all.
 */
export async function routeCircuits(router: SdhRouter, circuits: Circuit[]): Promise<SdhRouting | null> {
  const { sdh } = router;
  const shortest = circuits.map((circuit) => router.routes(circuit) ?? router.routes({ ...circuit, vc4: 0 }));
  if (!shortest.every((routes) => routes !== null)) return null;
  const direct = tally(sdh, circuits, shortest);
  if (direct.usedVc4.every((vc4, link) => vc4 <= sdh.freeVc4[link] + TOLERANCE)) return direct;

  const remote = [...circuits.keys()].filter((i) => shortest[i] !== NO_ROUTES);
  const alike = [...Map.groupBy(remote, (i) => kindOf(circuits[i])).values()];
  const commodities = alike.map(([i, ...others]) => ({
    ...circuits[i],
    count: 1 + others.length,
    columns: [shortest[i]],
  }));
  const solution = await solveFlow(sdh, commodities);
  if (!solution) return direct;

  // Each circuit takes the column with most flow left, which also rounds a fractional solution.
  const routes = [...shortest];
  solution.flows.forEach((flows, k) => {
    for (const i of alike[k]) {
      const column = minBy(flows.keys(), (c) => -flows[c]) ?? 0;
      flows[column]--;
      routes[i] = commodities[k].columns[column];
    }
  });
  return tally(sdh, circuits, routes);
}
