/** Every circuit has its SDH routes. A gap, links that are too small, or a bridge under protection can rule that out. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { riskGroups } from '../../model/survivability.ts';
import { formatNumber } from '../../support/numbers.ts';
import { maxOf, minBy } from '../../support/collections.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';
import { accessCosts } from '../network/prices.ts';
import { nodesAlong, piecesOf, TOLERANCE } from '../sdh/graph.ts';
import { ANY_CIRCUIT, UNPROTECTED, type CircuitKind } from '../sdh/router.ts';
import { named, type DesignRule, type Named } from './rule.ts';

/** Says what keeps a circuit from being built between two nodes. `opening` is the first half of the sentence. */
export function barrier(instance: Instance, opening: Named, [from, to]: number[], kind: CircuitKind): Diagnostic {
  const { sdh, router } = instance;
  const { vc4 } = kind;
  const unprotected = router.for({ vc4, policy: UNPROTECTED });
  const report = (cause: string, links: number[], remedy: string): Diagnostic =>
    fault(`${opening.text}: ${cause}.`, [...named(instance, 'link', links).subjects, ...opening.subjects], remedy);
  const ends = named(instance, 'node', [from, to]).text;
  if (router.for(ANY_CIRCUIT).from(from)[to] === Infinity) {
    return report(`no SDH route joins ${ends}`, [], 'Add an SDH link between the two parts of the network.');
  }
  const single = unprotected.routes(from, to);
  if (!single) {
    const distance = unprotected.from(from);
    const inside = (arc: number): boolean => distance[sdh.arcHead[arc]] < Infinity;
    const cut = [...sdh.vc4.keys()].filter((link) => inside(2 * link) !== inside(2 * link + 1));
    const most = maxOf(cut, (link) => sdh.vc4[link]);
    const cause = `a circuit of ${formatNumber(vc4)} VC-4 between ${ends} must cross ${named(instance, 'link', cut).text}, with at most ${formatNumber(most)} VC-4 free: ${formatNumber(vc4 - most)} VC-4 short`;
    return report(cause, cut, 'Free capacity there, or use a lower rate.');
  }
  const parts = (gone: (link: number) => boolean): boolean => {
    const pieces = piecesOf(sdh, (link) => unprotected.weights[link] < Infinity && !gone(link));
    return pieces[from] !== pieces[to];
  };
  const bridges = single.working.filter((bridge) => parts((link) => link === bridge));
  const size = sdh.vc4.some((free) => free + TOLERANCE < vc4) ? ` with ${formatNumber(vc4)} VC-4 free` : '';
  if (!bridges.length) {
    const remedy = 'Add an SDH link that avoids it, or use restoration instead of protection.';
    const every = (what: string): string =>
      `every route${size} between ${ends} ${what}, so 1+1 protection is impossible`;
    const duct = [...riskGroups(instance.scenario)].find(([, members]) => parts((link) => members.includes(link)));
    if (duct) return report(every(`shares the risk "${duct[0]}"`), duct[1], remedy);
    const passed = instance.rules.diversity === 'node' ? nodesAlong(sdh, single.working, from).slice(1, -1) : [];
    const cutNode = passed.find((node) =>
      parts((link) => sdh.arcHead[2 * link] === node || sdh.arcHead[2 * link + 1] === node),
    );
    if (cutNode !== undefined) return report(every(`passes ${named(instance, 'node', [cutNode]).text}`), [], remedy);
    const shared = passed.length ? 'a link, a risk or a node' : 'a link or a risk';
    return report(
      `any two routes${size} between ${ends} share ${shared}, so 1+1 protection is impossible`,
      [],
      'Add an SDH link, or use restoration instead of protection.',
    );
  }
  const cause = `every route${size} between ${ends} crosses ${named(instance, 'link', bridges).text}, ${bridges.length > 1 ? 'which are bridges' : 'a bridge'}, so 1+1 protection is impossible`;
  return report(cause, bridges, 'Add an SDH link that closes a ring around it, or design without protection.');
}

function nearest({ router }: Instance, from: number, nodes: number[]): number {
  return minBy(nodes, (node) => router.for(ANY_CIRCUIT).from(from)[node]) ?? nodes[0];
}

/** Explains why the group's access lines reach none of the nodes. */
function accessBarrier(
  instance: Instance,
  group: number,
  nodes: number[],
  opening: (who: string) => string,
): Diagnostic {
  const { users, groups, router } = instance;
  const target = nearest(instance, users[groups[group].users[0]].node, nodes);
  const blocked = (u: number): boolean => router.for(users[u]).from(users[u].node)[target] === Infinity;
  const user = groups[group].users.find(blocked) as number;
  const { text, subjects } = named(instance, 'user', [user]);
  return barrier(instance, { text: opening(text), subjects }, [users[user].node, target], users[user]);
}

function strandedUsers(instance: Instance): Diagnostic[] {
  return accessCosts(instance).flatMap((row, group) => {
    if (row.some((cost) => cost < Infinity)) return [];
    const { pinnedNode } = instance.groups[group];
    const nodes = pinnedNode >= 0 ? [pinnedNode] : instance.candidates;
    const goal = pinnedNode >= 0 ? 'the node it is pinned to' : 'any node that may hold a switch';
    return accessBarrier(instance, group, nodes, (who) => `The access line of ${who} cannot reach ${goal}`);
  });
}

/** Users that traffic joins need one zone that all their access lines reach. */
function separatedUsers(instance: Instance): Diagnostic[] {
  const { groups, candidates } = instance;
  const zones = trunkZones(instance);
  if (zones.length < 2) return [];
  const costs = accessCosts(instance);
  const reached = (group: number, zone: number[]): boolean => zone.some((site) => costs[group][site] < Infinity);
  return communities(instance).flatMap((members) => {
    const missing = zones.map((zone) => members.filter((group) => !reached(group, zone)));
    const best = minBy(zones.keys(), (zone) => missing[zone].length) ?? 0;
    if (!missing[best].length) return [];
    const [outsider] = missing[best];
    const insider = members.find((group) => reached(group, zones[best])) as number;
    const partner = named(instance, 'user', groups[insider].users.slice(0, 1)).text;
    const opening = (who: string): string =>
      `Traffic joins ${who} with ${partner}, but their switches cannot be joined`;
    const nodes = zones[best].map((site) => candidates[site]);
    const { pinnedNode, users } = groups[outsider];
    if (pinnedNode < 0) return accessBarrier(instance, outsider, nodes, opening);
    const { text, subjects } = named(instance, 'user', users.slice(0, 1));
    const reachedNodes = zones[best].filter((site) => costs[insider][site] < Infinity).map((site) => candidates[site]);
    const ends = [pinnedNode, nearest(instance, pinnedNode, reachedNodes)];
    return barrier(instance, { text: opening(text), subjects }, ends, instance.thinnestTrunk);
  });
}

/**
 * A zone is a part of the SDH network inside which trunks can be built. Users that traffic joins must all have their
 * switches in one. Gives the positions in `instance.candidates` of each zone's sites.
 */
export function trunkZones({ candidates, router, thinnestTrunk }: Instance): number[][] {
  const paths = router.for(thinnestTrunk);
  const zones: number[][] = [];
  for (let left = [...candidates.keys()]; left.length;) {
    const zone = left.splice(0, 1);
    // Under node diversity or shared risks, two sites that cannot be joined may both be joined to a third.
    for (let i = 0; i < zone.length && left.length; i++) {
      const distance = paths.from(candidates[zone[i]]);
      for (const site of left) if (distance[candidates[site]] < Infinity) zone.push(site);
      left = left.filter((site) => distance[candidates[site]] === Infinity);
      if (thinnestTrunk.policy.routeCount === 1) break;
    }
    zones.push(zone.sort((a, b) => a - b));
  }
  return zones;
}

export const CONNECTIVITY: DesignRule = { obstacles: [strandedUsers, separatedUsers] };
