/** The line rates of a switch's ports add up to at most its capacity. The search may overfill a switch, at a penalty. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { countOf, sum } from '../../support/numbers.ts';
import { maxOf, memo, minOf } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { accessCosts, largestSwitchMbps } from '../network/prices.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { mbpsText, named, type DesignRule, type PenaltyRange } from './rule.ts';

/** On ports beyond a switch type, which makes the step to the next type a slope. */
export const TYPE_PENALTY: PenaltyRange = [1.5, 10];
/** On ports beyond the largest type. */
export const PORT_PENALTY: PenaltyRange = [8, 30];

/** Per group and partner group, the traffic out and in. */
function partnerTraffic({ groups, demands }: Instance): Map<number, [number, number]>[] {
  const partners = groups.map(() => new Map<number, [number, number]>());
  for (const { from, to, count, mbps, duplex } of demands) {
    if (from === to) continue;
    const [out, back] = [count * mbps, duplex ? count * mbps : 0];
    const atFrom = memo(partners[from], to, (): [number, number] => [0, 0]);
    const atTo = memo(partners[to], from, (): [number, number] => [0, 0]);
    atTo[1] = atFrom[0] += out;
    atTo[0] = atFrom[1] += back;
  }
  return partners;
}

/** Each partner of a group takes ports on its switch: those of a trunk, or its own if it is homed there too. */
function crowdedSwitches(instance: Instance): Diagnostic[] {
  const { groups, rates, rules } = instance;
  const largestMbps = largestSwitchMbps(instance);
  const portPerMbps = minOf(rates, (rate) => rate.lineMbps / rate.usableMbps);
  const minPort = minOf(rates, (rate) => rate.lineMbps);
  const wholePorts = rates.every(
    ({ lineMbps }) => Math.abs(lineMbps / minPort - Math.round(lineMbps / minPort)) < 1e-12,
  );
  const roundUp = (mbps: number): number => (wholePorts ? Math.ceil(mbps / minPort - 1e-6) * minPort : mbps);

  return partnerTraffic(instance).flatMap((partners, g) => {
    const { portsMbps, pinnedNode, users } = groups[g];
    const isRemote = (other: number): boolean =>
      (pinnedNode >= 0 && groups[other].pinnedNode >= 0) ||
      portsMbps + groups[other].portsMbps > largestMbps + TOLERANCE;
    const remote = [...partners].filter(([other]) => isRemote(other));
    const pinnedRemote = remote.filter(([other]) => groups[other].pinnedNode >= 0).length;
    const minTrunks =
      rules.maxHops === 1 ? Math.max(pinnedRemote, Math.min(1, remote.length)) : Math.min(1, remote.length);
    const forPartners = maxOf([0, 1], (way) =>
      Math.max(
        minTrunks * minPort,
        roundUp(sum(remote, ([, mbps]) => mbps[way] * portPerMbps)),
        sum(partners, ([other, mbps]) =>
          Math.min(mbps[way] * portPerMbps, isRemote(other) ? Infinity : groups[other].portsMbps),
        ),
      ),
    );
    const shortMbps = portsMbps + forPartners - largestMbps;
    if (shortMbps <= 1e-6) return [];
    const who = named(instance, 'user', users);
    const where = pinnedNode >= 0 ? ` at ${named(instance, 'node', [pinnedNode]).text}` : '';
    const traffic = forPartners > 0 ? ` and at least ${mbpsText(forPartners)} more to carry the traffic` : '';
    return fault(
      `The switch of ${who.text}${where} needs ${mbpsText(portsMbps)} of user ports${traffic}. The largest switch type has ${mbpsText(largestMbps)}: ${mbpsText(shortMbps)} short.`,
      who.subjects,
      'Add a larger switch type, or spread the users and their traffic.',
    );
  });
}

/** Names the set of sites with a finite cost, by the places where it starts and stops. */
function reachKey(row: Float64Array): string {
  let key = '';
  for (let site = 0, inside = false; site < row.length; site++) {
    if (row[site] < Infinity === inside) continue;
    inside = !inside;
    key += `${site} `;
  }
  return key;
}

/** Users who can reach the same set of sites must fit on the switches there. */
function tooFewSites(instance: Instance): Diagnostic[] {
  const { groups, candidates } = instance;
  const sitesOf = new Map<Float64Array, string>();
  const rows = accessCosts(instance);
  const reachable = (row: Float64Array): number[] => candidates.filter((_, site) => row[site] < Infinity);
  const alike = Map.groupBy(groups.keys(), (g) => memo(sitesOf, rows[g], () => reachKey(rows[g])));
  const tests = [...alike.values()].map((members) => ({ members, nodes: reachable(rows[members[0]]) }));
  for (const { members, nodes } of [{ members: [...groups.keys()], nodes: candidates }, ...tests]) {
    const portsMbps = sum(members, (g) => groups[g].portsMbps);
    const roomMbps = nodes.length * largestSwitchMbps(instance);
    if (portsMbps <= roomMbps + 1e-6 * nodes.length) continue;
    const who = named(
      instance,
      'user',
      members.flatMap((g) => groups[g].users),
    );
    const message = `The ports of ${who.text} add up to ${mbpsText(portsMbps)}. The largest switches at the ${countOf(nodes.length, 'candidate node')} they can reach hold ${mbpsText(roomMbps)}: ${mbpsText(portsMbps - roomMbps)} short.`;
    return [
      fault(message, named(instance, 'node', nodes).subjects, 'Add a larger switch type or more candidate nodes.'),
    ];
  }
  return [];
}

export const SWITCH_CAPACITY: DesignRule = { obstacles: [crowdedSwitches, tooFewSites] };
