/** `dualHoming`: a user has diverse lines to access switches at two nodes. No move breaks it. network/standby-lines.ts keeps them. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { memo } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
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

export const DUAL_HOMING: DesignRule = {
  obstacles: [singleHomedUsers],
  beyondExact: ({ users }) => (users.some(({ dualHomed }) => dualHomed) ? 'dual homing' : undefined),
};
