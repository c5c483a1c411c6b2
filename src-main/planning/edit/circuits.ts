/**
 * Routes an edited plan's access lines and trunks through the SDH network, disturbing as few as it can. Circuits keep
 * routes that still hold, and the others are routed in the capacity left. Only if that overfills a link are all routed
 * afresh. A heuristic: routes that are kept need not be the cheapest set.
 */
import type { Network } from '../network/network.ts';
import { arcsAlong, NO_ROUTES, routesLength, TOLERANCE, type Routes } from '../sdh/graph.ts';
import { UNPROTECTED, type Circuit } from '../sdh/router.ts';
import { routeCircuits } from '../sdh/routing.ts';

interface Line {
  circuit: Circuit;
  routes(): Routes;
  set(routes: Routes): void;
}

/** A circuit that cannot be protected goes unprotected, and one whose ends no links join is left without a route. */
function linesOf(network: Network): Line[] {
  const { router, users } = network.instance;
  const buildable = (circuit: Circuit): Circuit =>
    [circuit, { ...circuit, policy: UNPROTECTED }].find((it) => router.routes({ ...it, vc4: 0 })) ?? {
      ...circuit,
      to: circuit.from,
    };
  return [
    ...users.map((_, user): Line => ({
      circuit: buildable(network.accessCircuit(user)),
      routes: () => network.accessRoutes[user],
      set: (routes) => network.setAccessRoutes(user, routes),
    })),
    ...network.trunks.map((trunk): Line => ({
      circuit: buildable(network.trunkCircuit(trunk)),
      routes: () => trunk.routes,
      set: (routes) => network.setTrunkRoutes(trunk, routes),
    })),
  ];
}

export async function routeOverSdh(network: Network): Promise<void> {
  const { links, instance } = network;
  const { sdh, router } = instance;
  const lines = linesOf(network);
  const waiting = lines.filter(({ circuit: { from, to, policy }, routes, set }) => {
    const present = policy.routeCount > 1 ? routes() : { working: routes().working, protection: [] };
    const each = [present.working, present.protection].slice(0, policy.routeCount);
    const holds = each.every((route) => arcsAlong(sdh, route, from, to)) && policy.allows(present, from);
    set(holds ? present : NO_ROUTES);
    return !holds;
  });
  // A circuit too large for every way between its ends overflows the shortest.
  for (const { circuit, set } of waiting.sort((a, b) => b.circuit.vc4 - a.circuit.vc4))
    set(links.choose(circuit) ?? router.routes({ ...circuit, vc4: 0 }) ?? NO_ROUTES);
  network.keep();

  const keepIf = (better: boolean): void => (better ? network.keep() : network.undo());
  if (!network.linksFit) {
    const before = links.overflowVc4;
    const afresh = await routeCircuits(
      router,
      lines.map(({ circuit }) => circuit),
    );
    afresh?.routes.forEach((routes, i) => lines[i].set(routes));
    keepIf(links.overflowVc4 < before - TOLERANCE);
  }
  // A circuit on a detour goes back to its shortest route once there is room, unless a path limit needs the detour.
  for (const { circuit, routes, set } of lines) {
    // Most access lines start at nodes of their own and end at few, so the search starts from the far end.
    const shortest = router.for(circuit).from(circuit.to)[circuit.from];
    if (shortest >= routesLength(routes(), sdh.transport) * (1 - 1e-9)) continue;
    const [{ excess }, direct] = [network.limits, router.routes(circuit)];
    if (!direct) continue;
    set(direct);
    keepIf(!links.overflows(direct, 0) && network.limits.excess <= excess);
  }
}
