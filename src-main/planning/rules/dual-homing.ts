/** `dualHoming`: a user has diverse lines to access switches at two nodes. No move breaks it. network/standby-lines.ts keeps them. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { memo } from '../../support/collections.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { named, type DesignRule } from './rule.ts';

function singleHomedUsers(instance: Instance): Diagnostic[] {
  const { users, groups, diverse, router, rules, sdh } = instance;
  const [candidates, possible] = [new Set(instance.candidates), new Map<string, boolean>()];
  const anySite = (node: number): number => (candidates.has(node) ? 0 : Infinity);
  return users.flatMap((line, user) => {
    if (!line.dualHomed) return [];
    const { pinnedNode } = groups[line.group];
    const home = pinnedNode < 0 ? anySite : (node: number): number => (node === pinnedNode ? 0 : Infinity);
    const pair = (): boolean => diverse.pair(router.for(line).weights, line.node, [home, anySite], false) !== null;
    if (memo(possible, `${line.node} ${pinnedNode} ${line.vc4}`, pair)) return [];
    const [who, where] = [named(instance, 'user', [user]), named(instance, 'node', [line.node])];
    const apart = [
      'link',
      ...(sdh.linksAtRisk.length ? ['risk'] : []),
      ...(rules.diversity === 'node' ? ['node'] : []),
    ];
    const pin = pinnedNode < 0 ? '' : `, one of them its pinned ${named(instance, 'node', [pinnedNode]).text},`;
    return fault(
      `The ${who.text} cannot be dual-homed: from ${where.text}, no two routes with room for its lines lead to two candidate nodes${pin} and share no ${apart.join(' and no ')}.`,
      [...who.subjects, ...where.subjects],
      'Add an SDH link or a candidate node, or switch dual homing off for this user.',
    );
  });
}

/**
 * A dual-homed user at a node with one link has one line to a switch there, and the other over the link. When the far
 * switch fails, its traffic to another dual-homed user must be restored, and that takes a second circuit on the link.
 */
function thinSpurs(instance: Instance): Diagnostic[] {
  const { users, demands, rules, scenario, sdh } = instance;
  // Circuits in service may hold capacity of their own, which this count leaves out.
  if (rules.restoration !== 'nodes' || scenario.existing) return [];
  const restored = new Set(
    demands.flatMap(({ fromUser, toUser }, demand) => {
      const [from, to] = [users[fromUser], users[toUser]];
      const counts = scenario.demands[demand].restore !== false && from.node !== to.node;
      return counts && from.dualHomed && to.dualHomed ? [fromUser, toUser] : [];
    }),
  );
  const minVc4 = Math.min(...scenario.rates.map(({ vc4 }) => vc4));
  return [...restored].flatMap((user) => {
    const { node, vc4 } = users[user];
    if (sdh.arcsAt[node].length !== 1) return [];
    const link = sdh.arcsAt[node][0] >> 1;
    if (vc4 + minVc4 <= sdh.vc4[link] + TOLERANCE) return [];
    const [who, spur] = [named(instance, 'user', [user]), named(instance, 'link', [link])];
    return fault(
      `The ${who.text} cannot be dual-homed with restoration: ${spur.text} is its node's only link, and has ${formatNumber(sdh.vc4[link])} VC-4. An access line and a trunk need ${formatNumber(vc4 + minVc4)} VC-4 on it.`,
      [...who.subjects, ...spur.subjects],
      'Switch dual homing off for this user, or add capacity or a second SDH link.',
    );
  });
}

export const DUAL_HOMING: DesignRule = {
  obstacles: [singleHomedUsers, thinSpurs],
  beyondExact: ({ users }) => (users.some(({ dualHomed }) => dualHomed) ? 'dual homing' : undefined),
};
