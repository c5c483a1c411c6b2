/** Random choices that favour what is near or overloaded. */
import { pick, randomIndex } from '../../../model/random.ts';
import { largestSwitchMbps } from '../../instance.ts';
import { TOLERANCE } from '../../sdh/network.ts';
import type { Flow } from '../flows.ts';
import type { OverlaySwitch, OverlayTrunk } from '../equipment.ts';
import type { Trial } from '../trial.ts';

/** Makes a change to the trial's overlay. False when it has given up, and must be undone. */
export type Move = (trial: Trial) => boolean;

/** Each candidate's distance is stretched by a random factor up to this before the nearest is taken. */
const BLUR = 4;

function nearest<T>(trial: Trial, node: number, items: readonly T[], nodeOf: (item: T) => number): T | undefined {
  const distance = trial.router.distancesFrom(node);
  const access = trial.overlay.instance.reaches(0, false).from(node);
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
  allowed: (item: OverlaySwitch) => boolean,
): OverlaySwitch | undefined {
  return nearest(trial, node, trial.overlay.switches, (item) => (allowed(item) ? item.node : -1));
}

/** A candidate node that has no switch of the role yet. */
export function freeSiteNear(trial: Trial, node: number, transit: boolean): number | undefined {
  const { overlay } = trial;
  return nearest(trial, node, overlay.instance.candidates, (site) =>
    overlay.roster.isFree(site, transit) ? site : -1,
  );
}

/** While switches or SDH links are overfull, this share of the moves starts at one. */
const FOCUS = 0.3;

/** By turns an overfull switch, or one whose circuits cross an overfull link; otherwise nothing. */
function troubledSwitch(trial: Trial): OverlaySwitch | undefined {
  const { overlay, random } = trial;
  const { instance, ledger, switches, accessRoutes, switchesFit, linksFit } = overlay;
  if ((switchesFit && linksFit) || random() > FOCUS) return undefined;
  trial.router.steps += switches.length >> 2;
  if (linksFit || (!switchesFit && random() < 0.5))
    return pick(
      random,
      switches.filter((item) => item.portsMbps > largestSwitchMbps(item) + TOLERANCE),
    );
  const users = [...accessRoutes.keys()].filter((user) => ledger.overflows(accessRoutes[user], 0));
  const trunks = overlay.trunks.filter(({ routes }) => ledger.overflows(routes, 0));
  return pick(random, [
    ...users.map((user) => overlay.homeSwitch[instance.users[user].group]),
    ...trunks.flatMap(({ a, b }) => [a, b]),
  ]);
}

export function anySwitch(trial: Trial): OverlaySwitch {
  return troubledSwitch(trial) ?? pick(trial.random, trial.overlay.switches);
}

export function anyGroup(trial: Trial): number {
  const troubled = troubledSwitch(trial);
  return troubled?.groups.length
    ? pick(trial.random, troubled.groups)
    : randomIndex(trial.random, trial.overlay.homeSwitch.length);
}

export function anyTrunk(trial: Trial): OverlayTrunk | undefined {
  const troubled = troubledSwitch(trial);
  return pick(trial.random, troubled ? trunksAt(trial, troubled) : trial.overlay.trunks);
}

export function overloadedTrunk({ overlay, random }: Trial): OverlayTrunk | undefined {
  const { trunks, lanes } = overlay;
  if (!lanes.overloaded) return undefined;
  const over = trunks.filter(({ id }) => lanes.isOver(2 * id) || lanes.isOver(2 * id + 1));
  return pick(random, over);
}

export function flowOn({ overlay, random }: Trial, { id }: OverlayTrunk): Flow | undefined {
  const { members } = overlay.lanes;
  const at = randomIndex(random, members[2 * id].length + members[2 * id + 1].length);
  return members[2 * id][at] ?? members[2 * id + 1][at - members[2 * id].length];
}

/** The switches on a flow's path, from first to last. */
export function stopsOf({ overlay }: Trial, flow: Flow): OverlaySwitch[] {
  return [overlay.homeSwitch[flow.from], ...flow.path.map((arc) => overlay.switchById[overlay.arcHead[arc]])];
}

/** A trunk's ends in random order. */
export function endsOf({ random }: Trial, { a, b }: OverlayTrunk): [OverlaySwitch, OverlaySwitch] {
  return random() < 0.5 ? [a, b] : [b, a];
}

export function otherEnd({ a, b }: OverlayTrunk, end: OverlaySwitch): OverlaySwitch {
  return end === a ? b : a;
}

export function trunksAt({ overlay }: Trial, { arcs }: OverlaySwitch): OverlayTrunk[] {
  return arcs.map((arc) => overlay.trunkById[arc >> 1]);
}
