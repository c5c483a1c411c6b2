/** Moves that change the regions of a two-level network. */
import { sum } from '../../../support/numbers.ts';
import { pick } from '../../../support/random.ts';
import { maxOf, minBy } from '../../../support/collections.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import type { NetworkSwitch } from '../../network/switch-table.ts';
import { roomInRegion } from '../../rules/regions.ts';
import type { Trial } from '../trial.ts';
import { anySwitch, anyTrunk, endsOf, freeSiteNear, otherEnd, switchNear, trunksAt, type Move } from './choices.ts';

/** The switches that trunks inside the region join to `start`, without passing `barrier`. */
function reachable(trial: Trial, start: NetworkSwitch, barrier?: NetworkSwitch): Set<NetworkSwitch> {
  const found = new Set([start]);
  for (const at of found) {
    for (const trunk of trunksAt(trial, at)) {
      const next = otherEnd(trunk, at);
      if (next !== barrier && next.parent === (start.parent ?? start)) found.add(next);
    }
  }
  return found;
}

/** The switch and those that reach their transit switch only through it. */
function branchOf(trial: Trial, root: NetworkSwitch): NetworkSwitch[] {
  const others = reachable(trial, root.parent as NetworkSwitch, root);
  return [...reachable(trial, root)].filter((item) => !others.has(item));
}

/** Joins each part of the region that has lost its way to the transit switch to the nearest switch that has not. */
function reconnect(trial: Trial, transit: NetworkSwitch): (NetworkTrunk | null)[] {
  const added: (NetworkTrunk | null)[] = [];
  for (;;) {
    const joined = reachable(trial, transit);
    const pairs = transit.children.flatMap((a) => (joined.has(a) ? [] : [...joined].map((b) => ({ a, b }))));
    const pair = minBy(pairs, ({ a, b }) => trial.router.distancesFrom(a.node)[b.node] * (1 + 0.5 * trial.random()));
    if (!pair) return added;
    const flows = trial.flowsOf(
      [],
      [...reachable(trial, pair.a)].flatMap(({ groups }) => groups),
    );
    const trunk = trial.join(pair.a, pair.b, trial.rateFor(sum(flows, ({ mbps }) => mbps)));
    added.push(trunk);
    if (!trunk) return added;
  }
}

/** Gives access switches new parents, removes the trunks that this forbids, and repairs the regions. */
function regroup(
  trial: Trial,
  parents: Map<NetworkSwitch, NetworkSwitch>,
  removed: NetworkTrunk[] = [],
  added: (NetworkTrunk | null)[] = [],
): boolean {
  const { network } = trial;
  if ([...parents.keys()].some(({ locked }) => locked)) return false;
  const regions = new Set([...parents].flatMap(([child, parent]) => [child.parent as NetworkSwitch, parent]));
  for (const [child, parent] of parents) network.switchTable.setParent(child, parent);
  if ([...regions].some((transit) => roomInRegion(network.instance, transit) < 0)) return false;
  for (const child of parents.keys()) {
    for (const trunk of trunksAt(trial, child).filter(({ a, b }) => !network.mayJoin(a, b))) {
      network.removeTrunk(trunk);
      removed.push(trunk);
    }
  }
  for (const transit of regions) added.push(...reconnect(trial, transit));
  for (const transit of regions) network.switchTable.closeIfIdle(transit);
  return trial.rewired(
    removed,
    added,
    [...parents.keys()].flatMap(({ groups }) => groups),
  );
}

/** An access switch, alone or with its branch, joins a neighbour's region; if that is full, the two change places. */
export const changeRegion: Move = (trial) => {
  const { network, random } = trial;
  const child = anySwitch(trial);
  const { parent: old } = child;
  const neighbour = old && switchNear(trial, child.node, (s) => s !== old && s.parent !== old);
  if (!old || !neighbour) return false;
  const parent = neighbour.parent ?? neighbour;
  const parents = new Map((random() < 0.5 ? branchOf(trial, child) : [child]).map((item) => [item, parent]));
  if (parents.size > roomInRegion(network.instance, parent)) {
    const leaver = switchNear(trial, old.node, (s) => s.parent === parent);
    if (leaver) parents.set(leaver, old);
  }
  return regroup(trial, parents);
};

/** Shares a region out among its neighbours, and hands its transit trunks to one of them. */
export const closeRegion: Move = (trial) => {
  const { network, random } = trial;
  const closed = pick(
    random,
    network.switches.filter(({ transit }) => transit),
  );
  const heir = switchNear(trial, closed.node, (s) => s.transit && s !== closed);
  if (!heir || closed.locked) return false;
  const room = new Map(network.switches.map((s) => [s, roomInRegion(network.instance, s)]));
  const parents = new Map<NetworkSwitch, NetworkSwitch>();
  const whole = (room.get(heir) as number) >= closed.children.length && random() < 0.5;
  for (const child of closed.children) {
    const distance = trial.router.distancesFrom(child.node);
    const open = (s: NetworkSwitch): boolean => (s.parent ?? s) !== closed && (room.get(s.parent ?? s) as number) > 0;
    const near = whole ? heir : minBy(network.switches, (s) => (open(s) ? distance[s.node] : Infinity));
    if (!near) return false;
    const parent = near.parent ?? near;
    parents.set(child, parent);
    room.set(parent, (room.get(parent) as number) - 1);
  }
  const removed = trunksAt(trial, closed).filter((trunk) => otherEnd(trunk, closed).parent !== closed);
  for (const trunk of removed) network.removeTrunk(trunk);
  const orphans = removed.filter((trunk) => otherEnd(trunk, closed) !== heir && otherEnd(trunk, closed).transit);
  return regroup(
    trial,
    parents,
    removed,
    orphans.map((trunk) => trial.join(otherEnd(trunk, closed), heir, trunk.rate)),
  );
};

/** Makes a branch a region of its own. */
export const openRegion: Move = (trial) => {
  const { network } = trial;
  const trunk = anyTrunk(trial);
  const root = trunk && endsOf(trial, trunk)[0];
  const site = root?.parent ? freeSiteNear(trial, root.node, true) : undefined;
  if (!root || site === undefined) return false;
  const branch = branchOf(trial, root);
  const uplink = switchNear(trial, site, (s) => s.transit) as NetworkSwitch;
  const opened = network.switchTable.open(site, true);
  const added = [
    trial.join(
      opened,
      uplink,
      maxOf(trunksAt(trial, root), ({ rate }) => rate),
    ),
  ];
  return regroup(trial, new Map(branch.map((item) => [item, opened])), [], added);
};
