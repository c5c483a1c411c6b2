/** Moves that change where switches stand and which users they serve. */
import { sum } from '../../../support/numbers.ts';
import { pick, randomIndex, shuffle } from '../../../support/random.ts';
import { maxOf, minBy } from '../../../support/collections.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import { accessCost, typeFor } from '../../network/prices.ts';
import type { NetworkSwitch } from '../../network/switch-table.ts';
import { roomInRegion } from '../../rules/regions.ts';
import type { Trial } from '../trial.ts';
import { anyGroup, anySwitch, freeSiteNear, otherEnd, switchNear, trunksAt, type Move } from './choices.ts';

const isFree = ({ network }: Trial, group: number): boolean => network.instance.groups[group].pinnedNode < 0;
const isPinned = (trial: Trial, { groups, locked }: NetworkSwitch): boolean =>
  locked || groups.some((group) => !isFree(trial, group));

function nodeOf({ network: { instance } }: Trial, group: number): number {
  return instance.users[instance.groups[group].users[0]].node;
}

function freeGroup(trial: Trial): number | undefined {
  const group = anyGroup(trial);
  return isFree(trial, group) ? group : undefined;
}

/** Routes the flows of groups that have changed switch, unless even a large saving on them could not pay for the move. */
function followUsers(trial: Trial, groups: number[], left: NetworkSwitch): boolean {
  const { network } = trial;
  const flows = trial.flowsOf([], groups);
  const emptied = !left.groups.length;
  const paid = sum(flows, (flow) => network.paidBy(flow));
  if (!emptied && network.energy - paid > trial.ceiling) return false;
  if (!trial.route(flows, emptied ? Infinity : paid / 2)) return false;
  network.switchTable.closeIfIdle(left);
  return trial.finish(paid);
}

export const rehomeUser: Move = (trial) => {
  const { network } = trial;
  const group = freeGroup(trial);
  if (group === undefined) return false;
  const old = network.homeSwitch[group];
  const home = switchNear(trial, nodeOf(trial, group), (s) => s !== old && !s.transit);
  return home !== undefined && network.setHome(group, home) && followUsers(trial, [group], old);
};

/** A user takes the place of another, who goes to the first one's switch or to some other near by. */
export const displaceUser: Move = (trial) => {
  const { network, random } = trial;
  const group = freeGroup(trial);
  if (group === undefined) return false;
  const old = network.homeSwitch[group];
  const home = switchNear(trial, nodeOf(trial, group), (s) => s !== old && s.groups.length > 0);
  if (!home) return false;
  const refuge = random() < 0.6 ? old : switchNear(trial, home.node, (s) => s !== home && !s.transit);
  if (!refuge) return false;
  const rivals = Array.from({ length: 1 + randomIndex(random, 5) }, () => pick(random, home.groups));
  const ousted = minBy(rivals, (g) =>
    isFree(trial, g)
      ? accessCost(network.instance, g, refuge.node) - accessCost(network.instance, g, home.node)
      : Infinity,
  );
  if (ousted === undefined) return false;
  return network.setHome(group, home) && network.setHome(ousted, refuge) && followUsers(trial, [group, ousted], old);
};

/** Homes each group where its access lines and ports cost least, among a few switches near it. */
function rehomeAll(trial: Trial, groups: number[], barred: NetworkSwitch | null): boolean {
  const { network } = trial;
  return shuffle(trial.random, groups).every((group) => {
    const { portsMbps } = network.instance.groups[group];
    const old = network.homeSwitch[group];
    const home = minBy(network.switches, (s) => {
      if (s.transit || s === barred) return Infinity;
      const without = s === old ? -portsMbps : 0;
      return (
        accessCost(network.instance, group, s.node) +
        network.penalties.switchCost(s, without + portsMbps) -
        network.penalties.switchCost(s, without)
      );
    });
    trial.router.steps += network.switches.length >> 1;
    return home !== undefined && (home === old || network.setHome(group, home));
  });
}

export const relocateSwitch: Move = (trial) => {
  const { network, random } = trial;
  const moved = anySwitch(trial);
  const node = isPinned(trial, moved) ? undefined : freeSiteNear(trial, moved.node, moved.transit);
  if (node === undefined || !network.moveSwitch(moved, node)) return false;
  if (moved.transit || network.energy <= trial.ceiling || random() < 0.7) return true;
  const groups = [...moved.groups];
  const neighbour = switchNear(trial, node, (s) => s !== moved && !s.transit);
  const offered = [...groups, ...(neighbour?.groups.filter((group) => isFree(trial, group)) ?? [])];
  const homes = offered.map((group) => network.homeSwitch[group]);
  if (!rehomeAll(trial, [...offered], null)) return false;
  return followUsers(
    trial,
    offered.filter((group, i) => network.homeSwitch[group] !== homes[i]),
    moved,
  );
};

/** Hands a switch's trunks to a neighbour, and its users to whichever switches suit them. */
export const closeSwitch: Move = (trial) => {
  const { network, random } = trial;
  const closed = pick(random, network.switches);
  if (closed.transit || isPinned(trial, closed)) return false;
  const removed = trunksAt(trial, closed);
  const heir = removed.length ? otherEnd(pick(random, removed), closed) : closed;
  for (const trunk of removed) network.removeTrunk(trunk);
  const orphans = removed.filter((trunk) => otherEnd(trunk, closed) !== heir);
  const added = orphans.map((trunk) => trial.join(otherEnd(trunk, closed), heir, trunk.rate));
  const groups = [...closed.groups];
  if (!rehomeAll(trial, groups, closed)) return false;
  if (![...closed.standbyUsers].every((user) => network.standbys.choose(user, (s) => s !== closed))) return false;
  network.switchTable.closeIfIdle(closed);
  return trial.rewired(removed, added, groups);
};

/** Opens a switch near a user, for the users and perhaps the trunks of its old switch that are better off there. */
export const openSwitch: Move = (trial) => {
  const { network, random } = trial;
  const { instance } = network;
  const seed = anyGroup(trial);
  const old = network.homeSwitch[seed];
  const site = freeSiteNear(trial, nodeOf(trial, seed), false);
  if (site === undefined || (old.parent && roomInRegion(instance, old.parent) < 1)) return false;
  const neighbour = switchNear(trial, site, (s) => s !== old && !s.transit);
  const offered = [...old.groups, ...(neighbour?.groups ?? [])].filter((group) => isFree(trial, group));
  const gain = (g: number): number =>
    accessCost(network.instance, g, network.homeSwitch[g].node) - accessCost(network.instance, g, site);
  const gains = new Map(offered.map((group) => [group, gain(group)]));
  offered.sort((a, b) => (gains.get(b) as number) - (gains.get(a) as number));

  const opened = network.switchTable.open(site, false);
  network.switchTable.setParent(opened, old.parent);
  const roomMbps = pick(random, instance.types).capacityMbps * (0.6 + 0.35 * random());
  const oldRoomMbps = random() < 0.5 ? Infinity : typeFor(instance, old.portsMbps * random()).capacityMbps * 0.9;
  const groups: number[] = [];
  for (const group of offered) {
    if (opened.portsMbps + instance.groups[group].portsMbps > roomMbps) break;
    if ((gains.get(group) as number) <= 0 && old.portsMbps <= oldRoomMbps) break;
    if (!network.setHome(group, opened)) return false;
    groups.push(group);
  }

  const fromSite = trial.router.distancesFrom(site);
  const fromOld = trial.router.distancesFrom(old.node);
  const nearer = (trunk: NetworkTrunk): boolean =>
    fromSite[otherEnd(trunk, old).node] < fromOld[otherEnd(trunk, old).node];
  const takeShare = groups.length ? pick(random, [0, 0.5, 1]) : 1;
  const removed = trunksAt(trial, old).filter(
    (trunk) => !trunk.locked && (nearer(trunk) || random() < 0.2) && random() < takeShare,
  );
  const standbys = [old, neighbour].flatMap((s) => s?.standbyUsers.filter(() => random() < 0.5) ?? []);
  if (!groups.length && !removed.length && !standbys.length) return false;
  for (const trunk of removed) network.removeTrunk(trunk);
  const added = removed.map((trunk) => trial.join(otherEnd(trunk, old), opened, trunk.rate));
  const leaving = trial
    .flowsOf([], groups)
    .filter(({ from, to }) => network.homeSwitch[from] !== network.homeSwitch[to]);
  const rate = Math.max(
    trial.rateFor(sum(leaving, ({ mbps }) => mbps)),
    maxOf(removed, (trunk) => trunk.rate),
  );
  const uplink = removed.length || !neighbour || random() < 0.7 ? old : neighbour;
  added.push(trial.join(opened, uplink, rate));
  const second =
    network.backups && !removed.length && switchNear(trial, site, (s) => s !== uplink && network.mayJoin(opened, s));
  if (second) added.push(trial.join(opened, second, rate));
  if (!standbys.every((user) => network.standbys.choose(user, ({ arcs }) => arcs.length > 0))) return false;
  return trial.rewired(removed, added, groups);
};
