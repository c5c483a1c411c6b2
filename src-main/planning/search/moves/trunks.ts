/** Moves that change the trunks between the switches as they stand. */
import { pick, randomIndex, shuffle } from '../../../support/random.ts';
import { minBy, minOf } from '../../../support/collections.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import type { NetworkSwitch } from '../../network/switch-table.ts';
import { TOLERANCE } from '../../sdh/graph.ts';
import type { Trial } from '../trial.ts';
import {
  anyTrunk,
  endsOf,
  flowOn,
  otherEnd,
  overloadedTrunk,
  stopsOf,
  switchNear,
  trunksAt,
  type Move,
} from './choices.ts';

type Wanted = [NetworkSwitch, NetworkSwitch, number];

function rewire(trial: Trial, removed: NetworkTrunk[], wanted: Wanted[]): boolean {
  if (removed.some(({ locked }) => locked) || !wanted.every(([a, b]) => trial.network.mayJoin(a, b))) return false;
  for (const trunk of removed) trial.network.removeTrunk(trunk);
  return trial.rewired(
    removed,
    wanted.map(([a, b, rate]) => trial.join(a, b, rate)),
  );
}

/** Usually the rate given, sometimes the next one up or down. */
function rateLike({ network, random }: Trial, rate: number): number {
  const draw = random();
  const other = draw < 0.15 ? rate - 1 : draw < 0.25 ? rate + 1 : rate;
  return other in network.capacityMbps ? other : rate;
}

export const dropTrunk: Move = (trial) => {
  const trunk = anyTrunk(trial);
  return trunk !== undefined && rewire(trial, [trunk], []);
};

/** Puts a trunk in service back to work, alone or in place of a new one at one of its ends. */
export const reviveTrunk: Move = (trial) => {
  const { network, random } = trial;
  const owned = pick(random, network.instance.inService?.trunks ?? []);
  if (!owned || network.kept.isTaken(owned)) return false;
  const [a, b] = [owned.from, owned.to].map((node) =>
    pick(
      random,
      [false, true].flatMap((role) => network.switchTable.at(node, role) ?? []),
    ),
  );
  if (!a || !b) return false;
  const bought =
    random() < 0.6 &&
    pick(
      random,
      [...trunksAt(trial, a), ...trunksAt(trial, b)].filter((trunk) => !trunk.owned),
    );
  return rewire(trial, bought ? [bought] : [], [[a, b, owned.rate]]);
};

/** Adds a short cut across part of some flow's path, by choice round an overloaded trunk. */
export const addTrunk: Move = (trial) => {
  const { random } = trial;
  const trunk = (random() < 0.7 && overloadedTrunk(trial)) || anyTrunk(trial);
  const flow = trunk && flowOn(trial, trunk);
  if (!flow) return false;
  const stops = stopsOf(trial, flow);
  let first = flow.path.findIndex((arc) => arc >> 1 === trunk.id);
  let last = first + 1;
  while (first > 0 && random() < 0.4) first--;
  while (last < flow.path.length && random() < 0.4) last++;
  const a = stops[first];
  const b = random() < 0.7 ? stops[last] : switchNear(trial, stops[last].node, (s) => s !== stops[last] && s !== a);
  return b !== undefined && rewire(trial, [], [[a, b, randomIndex(random, rateLike(trial, trunk.rate) + 1)]]);
};

/** Lays a trunk beside an overloaded one and hands it the excess, which always repairs that overload. */
export const doubleTrunk: Move = (trial) => {
  const { loads } = trial.network;
  const trunk = overloadedTrunk(trial);
  if (!trunk) return false;
  const { id, a, b } = trunk;
  const excessMbps = (): number => Math.max(loads.load[2 * id], loads.load[2 * id + 1]) - loads.capacity[2 * id];
  const flows = shuffle(trial.random, loads.flowsOn(id));
  const added = trial.join(
    a,
    b,
    trial.rateFor(Math.max(excessMbps(), flows.length && minOf(flows, ({ mbps }) => mbps))),
    trunk,
  );
  if (!added) return false;
  for (const flow of flows) if (excessMbps() > TOLERANCE) trial.improve(flow);
  const arcs = [2 * id, (2 * id + 1) & loads.mask].filter((arc) => loads.isOver(arc));
  const backedUp = arcs.flatMap((arc) => trial.survival?.backups.flowsBinding(arc) ?? []);
  return (!backedUp.length || trial.survival?.settle(backedUp) === true) && trial.rightSize();
};

export const moveTrunkEnd: Move = (trial) => {
  const trunk = anyTrunk(trial);
  if (!trunk) return false;
  const [fixed, loose] = endsOf(trial, trunk);
  const end =
    trial.random() < 0.5
      ? otherEnd(pick(trial.random, trunksAt(trial, loose)), loose)
      : switchNear(trial, loose.node, (s) => s !== loose && trial.network.mayJoin(fixed, s));
  return end !== undefined && rewire(trial, [trunk], [[fixed, end, rateLike(trial, trunk.rate)]]);
};

/** Lets a trunk call at a switch on its way. */
export const splitTrunk: Move = (trial) => {
  const { network, router, random } = trial;
  const trunk = anyTrunk(trial);
  if (!trunk) return false;
  const { a, b, rate } = trunk;
  const [fromA, fromB] = [router.distancesFrom(a.node), router.distancesFrom(b.node)];
  const direct = fromA[b.node];
  const via = minBy(network.switches, (s) =>
    network.mayJoin(a, s) && network.mayJoin(b, s) ? fromA[s.node] + fromB[s.node] + 0.3 * direct * random() : Infinity,
  );
  if (!via) return false;
  // A trunk that the split would double is often better gone.
  const doubled =
    random() < 0.3 ? trunksAt(trial, via).filter((t) => otherEnd(t, via) === a || otherEnd(t, via) === b) : [];
  return rewire(
    trial,
    [trunk, ...doubled.slice(0, 1)],
    [
      [a, via, rate],
      [via, b, rate],
    ],
  );
};

/** Replaces two trunks in a row by one that passes the switch between them. */
export const mergeTrunks: Move = (trial) => {
  const one = anyTrunk(trial);
  const flow = one && flowOn(trial, one);
  if (!flow || flow.path.length < 2) return false;
  const at = Math.max(
    1,
    flow.path.findIndex((arc) => arc >> 1 === one.id),
  );
  const stops = stopsOf(trial, flow);
  const pair = [flow.path[at - 1], flow.path[at]].map((arc) => trial.network.trunkById[arc >> 1]);
  return rewire(trial, pair, [[stops[at - 1], stops[at + 1], pick(trial.random, pair).rate]]);
};

/** Two trunks exchange an end, which leaves every switch with the ports it had. */
export const crossTrunks: Move = (trial) => {
  const one = anyTrunk(trial);
  if (!one) return false;
  const [a, b] = endsOf(trial, one);
  const d = switchNear(trial, b.node, (s) => s !== a && s !== b && s.arcs.length > 0);
  if (!d) return false;
  const [fromA, fromB, fromD] = [a, b, d].map(({ node }) => trial.router.distancesFrom(node));
  const two = minBy(trunksAt(trial, d), (trunk) => {
    const c = otherEnd(trunk, d);
    return c === b || c === a ? Infinity : fromB[c.node] - fromD[c.node] + 0.5 * fromA[b.node] * trial.random();
  });
  return (
    two !== undefined &&
    rewire(
      trial,
      [one, two],
      [
        [a, d, one.rate],
        [otherEnd(two, d), b, two.rate],
      ],
    )
  );
};

/** Takes a trunk one rate up, in place of its parallels, or one rate down, perhaps into several. */
export const rerateTrunk: Move = (trial) => {
  const { network, random } = trial;
  const trunk = anyTrunk(trial);
  if (!trunk) return false;
  const { a, b } = trunk;
  const rate = trunk.rate + (random() < 0.5 ? 1 : -1);
  if (!(rate in network.capacityMbps)) return false;
  if (rate > trunk.rate) {
    const parallels = trunksAt(trial, a).filter((other) => otherEnd(other, a) === b && other.rate < rate);
    return rewire(trial, parallels, [[a, b, rate]]);
  }
  const load = Math.max(network.loads.load[2 * trunk.id], network.loads.load[2 * trunk.id + 1]);
  const count = Math.max(1, Math.floor(load / network.capacityMbps[rate] + random()));
  return (
    count <= 3 &&
    rewire(
      trial,
      [trunk],
      Array.from({ length: count }, () => [a, b, rate]),
    )
  );
};
