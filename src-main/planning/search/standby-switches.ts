/** Gives the dual-homed users of a first layout their standby lines, and opens switches for those that reach no second one. */
import { minBy } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { roomInRegion } from '../rules/regions.ts';
import type { EndCost } from '../sdh/diverse-routes.ts';
import type { Trial } from './trial.ts';

/** The access switch at the node. One that is new, or has no trunk, is joined to the nearest that it may be joined to. */
function switchAt(trial: Trial, node: number): NetworkSwitch {
  const { network, router } = trial;
  const { switchTable, switches, instance } = network;
  const nearest = (allowed: (other: NetworkSwitch) => boolean): NetworkSwitch | undefined =>
    minBy(switches, (other) => (allowed(other) ? router.distancesFrom(node)[other.node] : Infinity));
  const at = switchTable.at(node, false) ?? switchTable.open(node, false);
  if (instance.rules.levels === 2 && !at.parent) {
    let parent = nearest((other) => other.transit && roomInRegion(instance, other) > 0);
    if (!parent) {
      const uplink = nearest((other) => other.transit);
      const site = minBy(instance.candidates, (other) =>
        switchTable.isFree(other, true) ? 1 / (1 + Number(other === node)) : Infinity,
      );
      parent = switchTable.open(site as number, true);
      if (uplink) trial.join(parent, uplink, 0);
    }
    switchTable.setParent(at, parent);
  }
  const uplink = at.arcs.length ? undefined : nearest((other) => network.mayJoin(at, other));
  if (uplink) trial.join(at, uplink, 0);
  return at;
}

/** Lays trunks toward its first switch for each user whose standby line leads nowhere, as far as there can be any. */
export function joinStrays(trial: Trial): void {
  const { network, router } = trial;
  const { instance, standbys, homeSwitch } = network;
  const { reach, lines } = standbys;
  if (!reach) return;
  for (const user of reach.strays()) {
    if (!reach.strays().includes(user)) continue;
    const joined = reach.joinedTo(homeSwitch[instance.users[user].group]);
    for (let at = lines[user]?.at; at && !joined.has(at);) {
      const [from, distance] = [at, router.distancesFrom(at.node)];
      const uplink = minBy(joined, (other) => (network.mayJoin(from, other) ? distance[other.node] : Infinity));
      const next = uplink ?? at.parent ?? undefined;
      at = next && trial.join(at, next, 0) ? next : undefined;
    }
  }
}

/** A user for whom nothing helps is left without, and the network is not valid. */
export function addStandbyLines(trial: Trial): void {
  const { network } = trial;
  const { instance, standbys, switchTable, links } = network;
  const candidates = new Set(instance.candidates);
  for (const user of standbys.users) {
    if (standbys.lines[user] || standbys.choose(user, ({ arcs }) => arcs.length > 0)) continue;
    const line = instance.users[user];
    const [home, group, weights] = [
      network.homeSwitch[line.group],
      instance.groups[line.group],
      links.weightsFor(line),
    ];
    const dear = 1 + sum(weights, (weight) => (weight < Infinity ? weight : 0));
    const second: EndCost = (node) => (!candidates.has(node) ? Infinity : switchTable.isFree(node, false) ? dear : 0);
    const first: EndCost = (node) =>
      node === home.node ? 0 : group.pinnedNode < 0 && group.users.length === 1 ? dear + second(node) : Infinity;
    const legs = instance.diverse.pair(weights, line.node, [first, second], false);
    if (!legs) continue;
    const [one, other] = legs.map(({ end, route }) => ({
      at: end === home.node && route === legs[0].route ? home : switchAt(trial, end),
      routes: { working: route, protection: [] },
    }));
    if (one.at !== home) {
      network.setHome(line.group, one.at);
      trial.route(trial.flowsOf([], [line.group]), Infinity);
    }
    network.setAccessRoutes(user, one.routes);
    standbys.set(user, other);
  }
  joinStrays(trial);
  standbys.reach?.excuseStrays();
}
