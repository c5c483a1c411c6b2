/** Moves that change where switches stand and which users they serve. */
import { sum } from '../../../model/numbers.ts';
import { maxOf, minBy } from '../../arrays.ts';
import { typeFor } from '../../instance.ts';
import { pick, randomIndex, shuffle } from '../../../model/random.ts';
import type { OverlaySwitch, OverlayTrunk } from '../equipment.ts';
import type { Trial } from '../trial.ts';
import { anyGroup, anySwitch, freeSiteNear, otherEnd, switchNear, trunksAt, type Move } from './choices.ts';

const isFree = ({ overlay }: Trial, group: number): boolean => overlay.instance.groups[group].pinnedNode < 0;
const isPinned = (trial: Trial, { groups, locked }: OverlaySwitch): boolean =>
  locked || groups.some((group) => !isFree(trial, group));

function nodeOf({ overlay: { instance } }: Trial, group: number): number {
  return instance.users[instance.groups[group].users[0]].node;
}

/** The transport cost of the group's access lines to a node, on their shortest routes. */
function accessCost({ overlay: { instance } }: Trial, group: number, site: number): number {
  return sum(instance.groups[group].users, (user) => {
    const { node, vc4, g1 } = instance.users[user];
    return g1 * instance.reaches(vc4, instance.protectAccess).from(node)[site];
  });
}

function freeGroup(trial: Trial): number | undefined {
  const group = anyGroup(trial);
  return isFree(trial, group) ? group : undefined;
}

/** Routes the flows of groups that have changed switch, unless even a large saving on them could not pay for the move. */
function followUsers(trial: Trial, groups: number[], left: OverlaySwitch): boolean {
  const { overlay } = trial;
  const flows = trial.flowsOf([], groups);
  const emptied = !left.groups.length;
  const paid = sum(flows, (flow) => overlay.lanes.paidBy(flow));
  if (!emptied && overlay.energy - paid > trial.ceiling) return false;
  if (!trial.route(flows, emptied ? Infinity : paid / 2)) return false;
  overlay.roster.closeIfIdle(left);
  return trial.finish(paid);
}

export const rehomeUser: Move = (trial) => {
  const { overlay } = trial;
  const group = freeGroup(trial);
  if (group === undefined) return false;
  const old = overlay.homeSwitch[group];
  const home = switchNear(trial, nodeOf(trial, group), (s) => s !== old && !s.transit);
  return home !== undefined && overlay.setHome(group, home) && followUsers(trial, [group], old);
};

/** A user takes the place of another, who goes to the first one's switch or to some other near by. */
export const displaceUser: Move = (trial) => {
  const { overlay, random } = trial;
  const group = freeGroup(trial);
  if (group === undefined) return false;
  const old = overlay.homeSwitch[group];
  const home = switchNear(trial, nodeOf(trial, group), (s) => s !== old && s.groups.length > 0);
  if (!home) return false;
  const refuge = random() < 0.6 ? old : switchNear(trial, home.node, (s) => s !== home && !s.transit);
  if (!refuge) return false;
  const rivals = Array.from({ length: 1 + randomIndex(random, 5) }, () => pick(random, home.groups));
  const ousted = minBy(rivals, (g) =>
    isFree(trial, g) ? accessCost(trial, g, refuge.node) - accessCost(trial, g, home.node) : Infinity,
  );
  if (ousted === undefined) return false;
  return overlay.setHome(group, home) && overlay.setHome(ousted, refuge) && followUsers(trial, [group, ousted], old);
};

/** Homes each group where its access lines and ports cost least, among a few switches near it. */
function rehomeAll(trial: Trial, groups: number[], barred: OverlaySwitch | null): boolean {
  const { overlay } = trial;
  return shuffle(trial.random, groups).every((group) => {
    const { portsMbps } = overlay.instance.groups[group];
    const old = overlay.homeSwitch[group];
    const home = minBy(overlay.switches, (s) => {
      if (s.transit || s === barred) return Infinity;
      const without = s === old ? -portsMbps : 0;
      return (
        accessCost(trial, group, s.node) +
        overlay.tariff.switchCost(s, without + portsMbps) -
        overlay.tariff.switchCost(s, without)
      );
    });
    trial.router.steps += overlay.switches.length >> 1;
    return home !== undefined && (home === old || overlay.setHome(group, home));
  });
}

export const relocateSwitch: Move = (trial) => {
  const { overlay, random } = trial;
  const moved = anySwitch(trial);
  const node = isPinned(trial, moved) ? undefined : freeSiteNear(trial, moved.node, moved.transit);
  if (node === undefined || !overlay.moveSwitch(moved, node)) return false;
  if (moved.transit || overlay.energy <= trial.ceiling || random() < 0.7) return true;
  const groups = [...moved.groups];
  const neighbour = switchNear(trial, node, (s) => s !== moved && !s.transit);
  const offered = [...groups, ...(neighbour?.groups.filter((group) => isFree(trial, group)) ?? [])];
  const homes = offered.map((group) => overlay.homeSwitch[group]);
  if (!rehomeAll(trial, [...offered], null)) return false;
  return followUsers(
    trial,
    offered.filter((group, i) => overlay.homeSwitch[group] !== homes[i]),
    moved,
  );
};

/** Hands a switch's trunks to a neighbour, and its users to whichever switches suit them. */
export const closeSwitch: Move = (trial) => {
  const { overlay, random } = trial;
  const closed = pick(random, overlay.switches);
  if (closed.transit || isPinned(trial, closed)) return false;
  const removed = trunksAt(trial, closed);
  const heir = removed.length ? otherEnd(pick(random, removed), closed) : closed;
  for (const trunk of removed) overlay.removeTrunk(trunk);
  const orphans = removed.filter((trunk) => otherEnd(trunk, closed) !== heir);
  const added = orphans.map((trunk) => trial.join(otherEnd(trunk, closed), heir, trunk.rate));
  const groups = [...closed.groups];
  if (!rehomeAll(trial, groups, closed)) return false;
  overlay.roster.closeIfIdle(closed);
  return trial.rewired(removed, added, groups);
};

/** Opens a switch near a user, for the users and perhaps the trunks of its old switch that are better off there. */
export const openSwitch: Move = (trial) => {
  const { overlay, random } = trial;
  const { instance } = overlay;
  const seed = anyGroup(trial);
  const old = overlay.homeSwitch[seed];
  const site = freeSiteNear(trial, nodeOf(trial, seed), false);
  if (site === undefined || (old.parent && old.parent.children.length >= instance.rules.maxRegionSize)) return false;
  const neighbour = switchNear(trial, site, (s) => s !== old && !s.transit);
  const offered = [...old.groups, ...(neighbour?.groups ?? [])].filter((group) => isFree(trial, group));
  const gain = (g: number): number => accessCost(trial, g, overlay.homeSwitch[g].node) - accessCost(trial, g, site);
  const gains = new Map(offered.map((group) => [group, gain(group)]));
  offered.sort((a, b) => (gains.get(b) as number) - (gains.get(a) as number));

  const opened = overlay.roster.open(site, false);
  overlay.roster.setParent(opened, old.parent);
  const roomMbps = pick(random, instance.types).capacityMbps * (0.6 + 0.35 * random());
  const oldRoomMbps = random() < 0.5 ? Infinity : typeFor(instance, old.portsMbps * random()).capacityMbps * 0.9;
  const groups: number[] = [];
  for (const group of offered) {
    if (opened.portsMbps + instance.groups[group].portsMbps > roomMbps) break;
    if ((gains.get(group) as number) <= 0 && old.portsMbps <= oldRoomMbps) break;
    if (!overlay.setHome(group, opened)) return false;
    groups.push(group);
  }

  const fromSite = trial.router.distancesFrom(site);
  const fromOld = trial.router.distancesFrom(old.node);
  const nearer = (trunk: OverlayTrunk): boolean =>
    fromSite[otherEnd(trunk, old).node] < fromOld[otherEnd(trunk, old).node];
  const takeShare = groups.length ? pick(random, [0, 0.5, 1]) : 1;
  const removed = trunksAt(trial, old).filter(
    (trunk) => !trunk.locked && (nearer(trunk) || random() < 0.2) && random() < takeShare,
  );
  if (!groups.length && !removed.length) return false;
  for (const trunk of removed) overlay.removeTrunk(trunk);
  const added = removed.map((trunk) => trial.join(otherEnd(trunk, old), opened, trunk.rate));
  const leaving = trial
    .flowsOf([], groups)
    .filter(({ from, to }) => overlay.homeSwitch[from] !== overlay.homeSwitch[to]);
  const rate = Math.max(
    trial.rateFor(sum(leaving, ({ mbps }) => mbps)),
    maxOf(removed, (trunk) => trunk.rate),
  );
  const uplink = removed.length || !neighbour || random() < 0.7 ? old : neighbour;
  added.push(trial.join(opened, uplink, rate));
  return trial.rewired(removed, added, groups);
};
