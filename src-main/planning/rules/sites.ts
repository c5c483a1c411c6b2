/** A switch stands at a candidate node, and a pinned user's switch at its pin. The methods look at no other sites. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../network/instance.ts';
import { named, type DesignRule } from './rule.ts';

function missingEquipment({ users, types, candidates }: Instance): Diagnostic[] {
  if (!users.length) return [];
  if (!types.length) return [fault('The price list has no switch type.', undefined, 'Add one.')];
  return candidates.length ? [] : [fault('No node may hold a switch.', undefined, 'Make a node a candidate.')];
}

function badPins(instance: Instance): Diagnostic[] {
  const candidates = new Set(instance.candidates);
  return instance.users.flatMap(({ pinnedNode }, index) => {
    if (pinnedNode < 0 || candidates.has(pinnedNode)) return [];
    const [user, node] = [named(instance, 'user', [index]), named(instance, 'node', [pinnedNode])];
    return fault(
      `The switch of ${user.text} is pinned to ${node.text}, which may not hold a switch.`,
      [...user.subjects, ...node.subjects],
      'Make the node a candidate, or remove the pin.',
    );
  });
}

export const SITES: DesignRule = { obstacles: [missingEquipment, badPins] };
