/** Reasons why no valid plan can exist that show without designing. Each is a proof, never a guess. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../instance.ts';
import { impossibleLocks } from './locked.ts';
import { named } from './names.ts';
import { separatedUsers, strandedUsers } from './reachability.ts';
import { crowdedSwitches, oversizeConnections, tooFewSites } from './switch-ports.ts';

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

const MOST_REPORTED = 12;

/** Each test relies on those before it having found nothing. */
const TESTS = [
  missingEquipment,
  badPins,
  impossibleLocks,
  oversizeConnections,
  strandedUsers,
  separatedUsers,
  crowdedSwitches,
  tooFewSites,
];

export function obstacles(instance: Instance): Diagnostic[] {
  for (const test of TESTS) {
    const found = test(instance);
    const hidden = found.length - MOST_REPORTED;
    if (hidden > 1) return [...found.slice(0, MOST_REPORTED), fault(`There are ${hidden} more cases like these.`)];
    if (found.length) return found;
  }
  return [];
}
