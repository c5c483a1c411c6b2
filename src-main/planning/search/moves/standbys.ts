/** Moves for dual homing. */
import { pick, randomIndex, shuffle } from '../../../support/random.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import type { NetworkSwitch } from '../../network/switch-table.ts';
import { roomInRegion } from '../../rules/regions.ts';
import { linksOf, type Routes } from '../../sdh/graph.ts';
import type { Circuit } from '../../sdh/router.ts';
import { joinStrays } from '../standby-switches.ts';
import type { Trial } from '../trial.ts';
import { anySwitch, freeSiteNear, switchNear, trunksAt, type Move } from './choices.ts';

/** The most users and trunks that `rebuildAccess` takes up. */
const MAX_REBUILT = { users: 3, trunks: 4 };
/** How often a line goes to a new switch, a free user gets another first switch, and a circuit takes a detour. */
const SHARES = { newSwitch: 0.25, newHome: 0.5, detour: 0.3 };

/** Takes a standby line to another switch near by, or lets it change places with the user's first line. */
export const moveStandby: Move = (trial) => {
  const { network, random } = trial;
  const { standbys, instance } = network;
  const crowded = !network.switchesFit && random() < 0.5 && pick(random, anySwitch(trial).standbyUsers);
  const user = typeof crowded === 'number' ? crowded : pick(random, standbys.users);
  const [{ node, group }, old] = [instance.users[user], standbys.lines[user]];
  const home = network.homeSwitch[group];
  const { pinnedNode, users } = instance.groups[group];
  trial.router.steps += instance.sdh.nodeCount >> 2;
  if (old && pinnedNode < 0 && users.length === 1 && random() < 0.3) {
    const routes = network.accessRoutes[user];
    if (!network.setHome(group, old.at)) return false;
    network.setAccessRoutes(user, old.routes);
    standbys.set(user, { at: home, routes });
    return trial.rewired([], [], [group]);
  }
  const at = random() < 0.7 && switchNear(trial, node, (s) => !s.transit && s !== home && s !== old?.at);
  return standbys.choose(user, (s) => !at || s === at) && trial.rightSize();
};

/** An access switch near the node, which may be a new one without trunks. */
function switchFor(trial: Trial, node: number, barred?: NetworkSwitch): NetworkSwitch | undefined {
  const { instance, switchTable } = trial.network;
  const near = switchNear(trial, node, (s) => !s.transit && s !== barred && trial.random() < 0.7);
  if (near && trial.random() > SHARES.newSwitch) return near;
  const site = freeSiteNear(trial, node, false);
  const parent = switchNear(trial, site ?? node, (s) => s.transit && roomInRegion(instance, s) > 0);
  if (site === undefined || (instance.rules.levels === 2 && !parent)) return near;
  const opened = switchTable.open(site, false);
  switchTable.setParent(opened, parent ?? null);
  return opened;
}

/** Now and then, the cheapest routes that keep off one link of those given, so that other failures take the circuit down. */
function detour({ network, random, router }: Trial, circuit: Circuit, routes: Routes): Routes | null {
  if (!routes.working.length || random() > SHARES.detour) return null;
  const weights = network.links.weightsFor(circuit);
  weights[pick(random, linksOf(routes))] = Infinity;
  router.steps += weights.length >> 3;
  return network.instance.router.routesUnder(circuit, weights);
}

/** Draws the switches and the routes of a user's lines again. */
function redrawLines(trial: Trial, user: number): boolean {
  const { network, random } = trial;
  const { instance, standbys, homeSwitch } = network;
  const { node, group, dualHomed } = instance.users[user];
  const home = instance.groups[group].pinnedNode < 0 && random() < SHARES.newHome && switchFor(trial, node);
  if (!(home ? network.setHome(group, home) : network.reroute([user], []))) return false;
  const routes = detour(trial, network.accessCircuit(user), network.accessRoutes[user]);
  if (routes) network.setAccessRoutes(user, routes);
  if (!dualHomed) return true;
  const at = switchFor(trial, node, homeSwitch[group]);
  trial.router.steps += instance.sdh.nodeCount >> 2;
  if (!standbys.choose(user, (s) => s === at)) return false;
  const link = random() < SHARES.detour ? pick(random, standbys.lines[user]?.routes.working ?? []) : undefined;
  return link === undefined || standbys.choose(user, (s) => s === at, link);
}

/**
 * Draws again the lines of a few users that share a switch, and removes trunks there. Their flows lay the trunks that
 * they then lack. A standby line stands in for trunks that fail, so a cheaper network often differs in both at once.
 */
export const rebuildAccess: Move = (trial) => {
  const { network, random } = trial;
  const { instance, standbys, switchTable, backups } = network;
  const first = pick(random, standbys.users);
  const ends = [network.homeSwitch[instance.users[first].group], standbys.lines[first]?.at ?? []].flat();
  const neighbours = ends.flatMap((at) => [...at.standbyUsers, ...at.groups.flatMap((g) => instance.groups[g].users)]);
  const users = shuffle(random, [...new Set(neighbours)]).slice(0, 1 + randomIndex(random, MAX_REBUILT.users));
  const removed = shuffle(random, [...new Set(ends.flatMap((at) => trunksAt(trial, at)))])
    .filter(({ locked }) => !locked)
    .slice(0, randomIndex(random, MAX_REBUILT.trunks + 1));
  const [homes, kept] = [[...network.homeSwitch], new Set<NetworkTrunk>(network.trunks)];

  if (!users.every((user) => redrawLines(trial, user))) return false;
  for (const trunk of removed) network.removeTrunk(trunk);
  const moved = [...homes.keys()].filter((group) => homes[group] !== network.homeSwitch[group]);
  const flows = trial.flowsOf(removed, moved);
  // Their old backups would count against them on their new paths.
  for (const flow of flows) backups?.lift(flow);
  backups?.spare.book();
  if (!trial.route(flows, Infinity)) return false;
  joinStrays(trial);
  for (const trunk of network.trunks) {
    const routes = !kept.has(trunk) && detour(trial, network.trunkCircuit(trunk), trunk.routes);
    if (routes) network.setTrunkRoutes(trunk, routes);
  }
  for (const at of [...network.switches]) switchTable.closeIfIdle(at);
  return trial.finish(Math.max(0, ...removed.map(({ listCost }) => listCost)));
};
