/**
 * No SDH link carries more than its `vc4`. The search may overfill a link, at a penalty.
 *
 * Here are the proofs that an SDH cut is too small. For a set of nodes, each user is either homed on its own side, and
 * then its traffic to the other side crosses the cut on trunks, or its access line crosses. The least capacity that any
 * such choice takes is a minimum cut in the graph of users and demands.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import { DisjointSets } from '../../support/disjoint-sets.ts';
import { FlowNetwork } from '../../support/max-flow.ts';
import { maxOf, minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { largestSwitchMbps } from '../network/prices.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { SdhRouting } from '../sdh/routing.ts';
import { named, type PenaltyRange } from './rule.ts';

export const LINK_PENALTY: PenaltyRange = [1.5, 6];

const MAX_CUTS = 24;
const MAX_REPORTED = 3;

/** How many times an access line and a trunk count on the links considered. */
interface Crossings {
  access: number;
  trunk: number;
}

/** The VC-4 that users and the traffic leaving the set need on its cut, at least. */
function leavingVc4(
  instance: Instance,
  inside: (node: number) => boolean,
  times: Crossings,
  trunkVc4PerMbps: number,
): number {
  const { groups, users, demands, candidates } = instance;
  const [homedInside, homedOutside] = [groups.length, groups.length + 1];
  const choices = new FlowNetwork(groups.length + 2);
  const hasSite = (side: boolean): boolean => candidates.some((node) => inside(node) === side);
  const hasSites = [hasSite(false), hasSite(true)];
  groups.forEach((group, g) => {
    const linesCrossing = (side: boolean): number => {
      if (group.pinnedNode >= 0 ? inside(group.pinnedNode) !== side : !hasSites[Number(side)]) return Infinity;
      return times.access * sum(group.users, (u) => (inside(users[u].node) === side ? 0 : users[u].vc4));
    };
    choices.addArc(homedInside, g, linesCrossing(false));
    choices.addArc(g, homedOutside, linesCrossing(true));
  });
  for (const { from, to, count, mbps, duplex } of demands) {
    const vc4 = mbps && times.trunk * count * mbps * trunkVc4PerMbps;
    choices.addArc(from, to, vc4);
    if (duplex) choices.addArc(to, from, vc4);
  }

  const local = users.filter(({ node }) => inside(node));
  const excessMbps =
    sum(local, (user) => user.portsMbps) - candidates.filter(inside).length * largestSwitchMbps(instance);
  const forcedOut = excessMbps > 0 ? times.access * excessMbps * minOf(local, (user) => user.vc4 / user.portsMbps) : 0;
  return Math.max(forcedOut, choices.maxFlow(homedInside, homedOutside));
}

function testCut(instance: Instance, nodes: number[]): Diagnostic[] {
  const { sdh, rates, users, thinnestTrunk } = instance;
  const access = users.some(({ policy }) => policy.routeCount === 1) ? 1 : 2;
  const trunk: number = thinnestTrunk.policy.routeCount;
  const members = new Set(nodes);
  const inside = (node: number): boolean => members.has(node);
  const cut = range(sdh.linkCount).filter(
    (link) => inside(sdh.arcHead[2 * link]) !== inside(sdh.arcHead[2 * link + 1]),
  );
  const whole = rates.every(({ vc4 }) => Number.isInteger(vc4));
  const free = (link: number): number => (whole ? Math.floor(sdh.vc4[link] + TOLERANCE) : sdh.vc4[link]);
  const perMbps = Math.min(
    1e9,
    minOf(rates, (rate) => rate.vc4 / rate.usableMbps),
  );

  const tests = [{ links: cut, times: { access, trunk }, note: '' }];
  if (Math.max(access, trunk) > 1 && cut.length > 1) {
    // One route of every protected circuit avoids the cut's largest link.
    const [largest, ...others] = cut.toSorted((a, b) => (free(a) > free(b) ? -1 : 1));
    const note = ` for the routes that avoid ${named(instance, 'link', [largest]).text}`;
    tests.push({ links: others, times: { access: access - 1, trunk: trunk - 1 }, note });
  }
  for (const { links, times, note } of tests) {
    const hasVc4 = sum(links, free);
    if (!links.length || hasVc4 === Infinity) continue;
    const least = maxOf([inside, (node: number) => !inside(node)], (side) =>
      leavingVc4(instance, side, times, perMbps),
    );
    const needsVc4 = whole ? Math.ceil(least - 1e-5) : least;
    if (needsVc4 <= hasVc4 + 1e-5) continue;
    const where = named(instance, 'link', links);
    const message = `The cut round ${named(instance, 'node', nodes).text} needs at least ${formatNumber(needsVc4)} VC-4${note}, wherever the switches go, and has ${formatNumber(hasVc4)} VC-4 on ${where.text}: ${formatNumber(needsVc4 - hasVc4)} VC-4 short.`;
    return [fault(message, where.subjects, 'Add capacity there, or reduce the traffic that crosses the cut.')];
  }
  return [];
}

/** Tests the cuts that a failed routing points to: the parts into which its full links divide the network. */
export function shortCuts(instance: Instance, { overfull, usedVc4 }: SdhRouting): Diagnostic[] {
  const { sdh, rates } = instance;
  const ends = overfull.flatMap((link) => [sdh.arcHead[2 * link], sdh.arcHead[2 * link + 1]]);
  const cuts = new Map(ends.map((node) => [String(node), [node]]));
  for (const spareVc4 of [0, ...rates.map(({ vc4 }) => vc4)]) {
    const parts = new DisjointSets(sdh.nodeCount);
    sdh.vc4.forEach((vc4, link) => {
      if (vc4 - usedVc4[link] >= spareVc4 - TOLERANCE) parts.join(sdh.arcHead[2 * link], sdh.arcHead[2 * link + 1]);
    });
    const touched = new Set(ends.map((node) => parts.find(node)));
    for (const part of parts.sets()) {
      if (!touched.has(parts.find(part[0]))) continue;
      const members = new Set(part);
      const rest = range(sdh.nodeCount).filter((node) => !members.has(node));
      const side = rest.length < part.length || (rest.length === part.length && members.has(0)) ? rest : part;
      if (side.length) cuts.set(String(side), side);
    }
  }
  const found = [...cuts.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_CUTS)
    .flatMap((nodes) => testCut(instance, nodes));
  return found.reverse().slice(0, MAX_REPORTED);
}
