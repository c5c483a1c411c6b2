/** `locked`: every plan has these switches and trunks. No move of the search touches them. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../network/instance.ts';
import { barrier } from './connectivity.ts';
import { mbpsText, named, type DesignRule } from './rule.ts';

function overfullSwitches(instance: Instance): Diagnostic[] {
  const pinnedMbps = new Map(instance.groups.map(({ pinnedNode, portsMbps }) => [pinnedNode, portsMbps]));
  return instance.locks.switches.flatMap(({ node, transit, type, trunkPortsMbps }) => {
    const portsMbps = trunkPortsMbps + (transit ? 0 : (pinnedMbps.get(node) ?? 0));
    if (portsMbps <= type.capacityMbps + 1e-6) return [];
    const { text, subjects } = named(instance, 'node', [node]);
    return fault(
      `The locked ${type.id} switch at ${text} needs ${mbpsText(portsMbps)} for its locked trunks and pinned users: ${mbpsText(portsMbps - type.capacityMbps)} short.`,
      subjects,
      'Lock it as a larger type, or unlock it.',
    );
  });
}

function unbuildableTrunks(instance: Instance): Diagnostic[] {
  return instance.locks.trunks.flatMap(({ a, b, rate }) => {
    const kind = instance.rates[rate];
    if (instance.router.for(kind).routes(a.node, b.node)) return [];
    return barrier(
      instance,
      { text: `A locked ${kind.id} trunk cannot be built`, subjects: [] },
      [a.node, b.node],
      kind,
    );
  });
}

/** Whether there are locked trunks and no user can move, as after locking a whole plan. */
export function isLockedWhole({ locks, groups }: Instance): boolean {
  return locks.trunks.length > 0 && groups.every(({ pinnedNode }) => pinnedNode >= 0);
}

export const LOCKS: DesignRule = { obstacles: [overfullSwitches, unbuildableTrunks] };
