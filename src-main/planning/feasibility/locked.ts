/** Proofs that locked equipment cannot be kept. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../instance.ts';
import { mbpsText, named } from './names.ts';
import { barrier } from './reachability.ts';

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

function overfullRegions(instance: Instance): Diagnostic[] {
  const { locks, rules } = instance;
  return [...Map.groupBy(locks.switches, ({ parentNode }) => parentNode)].flatMap(([node, { length }]) => {
    if (node < 0 || length <= rules.maxRegionSize) return [];
    const { text, subjects } = named(instance, 'node', [node]);
    const message = `The region at ${text} has ${length} locked access switches; the limit is ${rules.maxRegionSize}.`;
    return fault(message, subjects, 'Raise the limit, or unlock some of them.');
  });
}

function unbuildableTrunks(instance: Instance): Diagnostic[] {
  return instance.locks.trunks.flatMap(({ a, b, rate }) => {
    const { id, vc4 } = instance.rates[rate];
    if (instance.reaches(vc4, instance.protectTrunks).routes(a.node, b.node)) return [];
    return barrier(instance, { text: `A locked ${id} trunk cannot be built`, subjects: [] }, [a.node, b.node], vc4);
  });
}

export function impossibleLocks(instance: Instance): Diagnostic[] {
  return [overfullSwitches, overfullRegions, unbuildableTrunks].flatMap((test) => test(instance));
}
