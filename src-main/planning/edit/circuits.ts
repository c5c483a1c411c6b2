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
  /** Routes in service that it could take. */
  owned(): Routes | null;
  /** Whether a detour may be there to keep it apart from another circuit. */
  diverse: boolean;
  /** Under restoration, the links of the other trunks between its switches. */
  parallel?(): number[];
}

/** A circuit that cannot be protected goes unprotected, and one whose ends no links join is left without a route. */
function linesOf(network: Network): Line[] {
  const { router, users, rules, inService } = network.instance;
  const restoring = rules.restoration !== 'none';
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
      owned: () => (inService?.lines[user].length ? network.kept.accessRoutes(user) : null),
      diverse: users[user].dualHomed,
    })),
    ...network.trunks.map((trunk): Line => ({
      circuit: buildable(network.trunkCircuit(trunk)),
      routes: () => trunk.routes,
      set: (routes) => network.setTrunkRoutes(trunk, routes),
      owned: () => (network.kept.vacant(trunk).length ? network.kept.trunkRoutes(trunk) : null),
      diverse: restoring,
      parallel: () =>
        trunk.a.arcs.flatMap((arc) =>
          restoring && network.arcHead[arc] === trunk.b.id ? network.trunkById[arc >> 1].routes.working : [],
        ),
    })),
  ];
}

/** A trunk that is laid beside another under restoration is taken to be meant as its stand-in. */
function apartFromParallels({ links, instance }: Network, { circuit, parallel }: Line): Routes | null {
  const taken = parallel?.() ?? [];
  if (!taken.length) return null;
  const { risksOf, linksAtRisk } = instance.sdh;
  const weights = links.weightsFor(circuit);
  for (const link of taken)
    for (const other of [link, ...risksOf[link].flatMap((risk) => linksAtRisk[risk])]) weights[other] = Infinity;
  const routes = instance.router.routesUnder(circuit, weights);
  return routes && !links.overflows(routes, circuit.vc4) ? routes : null;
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
  for (const line of waiting.sort((a, b) => b.circuit.vc4 - a.circuit.vc4))
    line.set(
      line.owned() ??
        apartFromParallels(network, line) ??
        links.choose(line.circuit) ??
        router.routes({ ...line.circuit, vc4: 0 }) ??
        NO_ROUTES,
    );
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
  for (const { circuit, routes, set } of lines.filter(({ diverse }) => !diverse)) {
    // Most access lines start at nodes of their own and end at few, so the search starts from the far end.
    const shortest = router.for(circuit).from(circuit.to)[circuit.from];
    if (shortest >= routesLength(routes(), sdh.transport) * (1 - 1e-9)) continue;
    const [{ excess }, direct] = [network.limits, router.routes(circuit)];
    if (!direct) continue;
    const { cost } = network;
    set(direct);
    keepIf(network.cost <= cost && !links.overflows(direct, 0) && network.limits.excess <= excess);
  }
  for (const user of network.standbys.users) if (network.homeSwitch[user]) network.standbys.renew(user);
  network.keep();
}
