/**
 * `levels` and `maxRegionSize`: with two levels, a trunk stays inside a region or joins two transit switches, and a
 * region has at most so many access switches. The search never breaks either.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../network/instance.ts';
import type { Network } from '../network/network.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { named, type DesignRule } from './rule.ts';

/** Switches and their parents may be given in any form that can be compared. */
export function mayJoin<S>(a: S, parentOfA: S | null, b: S, parentOfB: S | null): boolean {
  return a !== b && (parentOfA === parentOfB || parentOfA === b || parentOfB === a);
}

/** With restoration after site failures, an access switch may also have trunks to one transit switch of another region. */
export function mayJoinAsStandby(
  { instance, switchById, arcHead }: Network,
  a: NetworkSwitch,
  b: NetworkSwitch,
): boolean {
  if (instance.rules.restoration !== 'nodes' || !instance.failures || a.transit === b.transit) return false;
  const [child, transit] = a.transit ? [b, a] : [a, b];
  return child.arcs.every((arc) => {
    const other = switchById[arcHead[arc]];
    return !other.transit || other === child.parent || other === transit;
  });
}

/** How many more access switches the transit switch may take. */
export function roomInRegion({ rules }: Instance, { children }: NetworkSwitch): number {
  return rules.maxRegionSize - children.length;
}

function overfullRegions(instance: Instance): Diagnostic[] {
  const { locks, rules } = instance;
  return [...Map.groupBy(locks.switches, ({ parentNode }) => parentNode)].flatMap(([node, { length }]) => {
    if (node < 0 || length <= rules.maxRegionSize) return [];
    const { text, subjects } = named(instance, 'node', [node]);
    const message = `The region at ${text} has ${length} locked access switches; the limit is ${rules.maxRegionSize}.`;
    return fault(message, subjects, 'Raise the limit, or unlock some of them.');
  });
}

export const REGIONS: DesignRule = { obstacles: [overfullRegions] };
