/** Random choices that favour what is near or overloaded. */
import { pick, randomIndex } from '../../../support/random.ts';
import type { Flow } from '../../network/arc-loads.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import { largestSwitchMbps } from '../../network/prices.ts';
import type { NetworkSwitch } from '../../network/switch-table.ts';
import { TOLERANCE } from '../../sdh/graph.ts';
import { ANY_CIRCUIT } from '../../sdh/router.ts';
import type { Trial } from '../trial.ts';

/** Makes a change to the trial's network. False when it has given up, and must be undone. */
export type Move = (trial: Trial) => boolean;

/** Each candidate's distance is stretched by a random factor up to this before the nearest is taken. */
const BLUR = 4;

function nearest<T>(trial: Trial, node: number, items: readonly T[], nodeOf: (item: T) => number): T | undefined {
  const distance = trial.router.distancesFrom(node);
  const access = trial.network.instance.router.for(ANY_CIRCUIT).from(node);
  const blur = trial.random() < 0.05 ? 100 : BLUR;
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const at = nodeOf(item);
    if (at < 0) continue;
    const length = (distance[at] < Infinity ? distance[at] : 4 * access[at]) + trial.shortHop;
    if (length >= least) continue;
    const blurred = length * (1 + blur * trial.random());
    if (blurred < least) [best, least] = [item, blurred];
  }
  trial.router.steps += items.length >> 3;
  return best;
}

export function switchNear(
  trial: Trial,
  node: number,
  allowed: (item: NetworkSwitch) => boolean,
): NetworkSwitch | undefined {
  return nearest(trial, node, trial.network.switches, (item) => (allowed(item) ? item.node : -1));
}

/** A candidate node that has no switch of the role yet. */
export function freeSiteNear(trial: Trial, node: number, transit: boolean): number | undefined {
  const { network } = trial;
  const { candidates, inService, switchPrices, types } = network.instance;
  // A switch in service is worth going further for.
  const owned =
    inService &&
    trial.random() < 0.3 &&
    candidates.filter((site) => switchPrices.at({ node: site, transit }) !== types);
  return nearest(trial, node, owned || candidates, (site) => (network.switchTable.isFree(site, transit) ? site : -1));
}

/** While switches or SDH links are overfull, this share of the moves starts at one. */
const FOCUS = 0.3;

/** By turns an overfull switch, or one whose circuits cross an overfull link; otherwise nothing. */
function troubledSwitch(trial: Trial): NetworkSwitch | undefined {
  const { network, random } = trial;
  const { instance, links, switches, accessRoutes, switchesFit, linksFit } = network;
  if ((switchesFit && linksFit) || random() > FOCUS) return undefined;
  trial.router.steps += switches.length >> 2;
  if (linksFit || (!switchesFit && random() < 0.5))
    return pick(
      random,
      switches.filter((item) => item.portsMbps > largestSwitchMbps(item) + TOLERANCE),
    );
  const users = [...accessRoutes.keys()].filter((user) => links.overflows(accessRoutes[user], 0));
  const trunks = network.trunks.filter(({ routes }) => links.overflows(routes, 0));
  return pick(random, [
    ...users.map((user) => network.homeSwitch[instance.users[user].group]),
    ...trunks.flatMap(({ a, b }) => [a, b]),
  ]);
}

export function anySwitch(trial: Trial): NetworkSwitch {
  return troubledSwitch(trial) ?? pick(trial.random, trial.network.switches);
}

export function flowOverLimit({ network: { flows, limits }, random, router }: Trial): Flow | undefined {
  if (!limits.flowsOver) return undefined;
  router.steps += flows.length >> 6;
  return pick(
    random,
    flows.filter(({ excess }) => excess),
  );
}

export function anyGroup(trial: Trial): number {
  const over = trial.network.limits.flowsOver > 0 && trial.random() < FOCUS && flowOverLimit(trial);
  if (over) return trial.random() < 0.5 ? over.from : over.to;
  const troubled = troubledSwitch(trial);
  return troubled?.groups.length
    ? pick(trial.random, troubled.groups)
    : randomIndex(trial.random, trial.network.homeSwitch.length);
}

export function anyTrunk(trial: Trial): NetworkTrunk | undefined {
  const troubled = troubledSwitch(trial);
  return pick(trial.random, troubled ? trunksAt(trial, troubled) : trial.network.trunks);
}

export function overloadedTrunk({ network, random }: Trial): NetworkTrunk | undefined {
  const { trunks, loads } = network;
  if (!loads.overloaded) return undefined;
  const over = trunks.filter(({ id }) => loads.isOver(2 * id) || loads.isOver(2 * id + 1));
  return pick(random, over);
}

export function flowOn({ network, random }: Trial, { id }: NetworkTrunk): Flow | undefined {
  const { members } = network.loads;
  const at = randomIndex(random, members[2 * id].length + members[2 * id + 1].length);
  return members[2 * id][at] ?? members[2 * id + 1][at - members[2 * id].length];
}

/** The switches on a flow's path, from first to last. */
export function stopsOf({ network }: Trial, flow: Flow): NetworkSwitch[] {
  return [network.homeSwitch[flow.from], ...flow.path.map((arc) => network.switchById[network.arcHead[arc]])];
}

/** A trunk's ends in random order. */
export function endsOf({ random }: Trial, { a, b }: NetworkTrunk): [NetworkSwitch, NetworkSwitch] {
  return random() < 0.5 ? [a, b] : [b, a];
}

export function otherEnd({ a, b }: NetworkTrunk, end: NetworkSwitch): NetworkSwitch {
  return end === a ? b : a;
}

export function trunksAt({ network }: Trial, { arcs }: NetworkSwitch): NetworkTrunk[] {
  return arcs.map((arc) => network.trunkById[arc >> 1]);
}
