/**
 * The steady-state chance that a connection is up, when elements fail independently. Protected circuits that share
 * elements are expanded together by inclusion and exclusion, which is exact. Beyond `MAX_COUPLED` of them on one path,
 * groups are multiplied as if independent, which can only understate availability (Harris's inequality).
 */
import { HOURS_PER_YEAR, type Reliability } from '../../model/failures.ts';
import type { Flow } from '../network/arc-loads.ts';
import type { Element, Exposure } from './exposure.ts';

const MAX_COUPLED = 6;

/** What is left of a protected circuit's two routes once the elements that the path cannot do without are up. */
type RoutePair = [number[], number[]];

/** MTTF / (MTTF + MTTR). */
export function elementAvailability({ kind, km }: Element, rates: Reliability): number {
  const hoursDownPerYearUp = {
    link: (km / 1000) * rates.linkCutsPer1000KmYear * rates.linkRepairHours,
    node: rates.nodeFailuresPerYear * rates.nodeRepairHours,
    switch: rates.switchFailuresPerYear * rates.switchRepairHours,
  }[kind];
  return 1 / (1 + hoursDownPerYearUp / HOURS_PER_YEAR);
}

/** Groups that have no element in common. */
function coupledGroups(pairs: RoutePair[]): RoutePair[][] {
  let groups: RoutePair[][] = [];
  for (const pair of pairs) {
    const own = new Set(pair.flat());
    const touching = groups.filter((group) => group.some((other) => other.flat().some((element) => own.has(element))));
    groups = [...groups.filter((group) => !touching.includes(group)), [...touching.flat(), pair]];
  }
  return groups;
}

export function flowAvailability(
  { elements, circuits, circuitsOf }: Exposure,
  rates: Reliability,
): (flow: Flow) => number {
  const up = elements.map((element) => elementAvailability(element, rates));
  const takenAsUp = new Int32Array(elements.length);

  /** Takes the elements as up, and gives the chance of that for those not taken before. */
  function take(route: number[]): number {
    let chance = 1;
    for (const element of route) if (takenAsUp[element]++ === 0) chance *= up[element];
    return chance;
  }
  function release(route: number[]): void {
    for (const element of route) takenAsUp[element]--;
  }

  function allUp(pairs: RoutePair[], first = 0): number {
    if (first === pairs.length) return 1;
    const [working, protection] = pairs[first];
    const workingUp = take(working);
    const byWorking = workingUp * allUp(pairs, first + 1);
    const byBoth = workingUp * take(protection) * allUp(pairs, first + 1);
    release(working);
    release(protection);
    const byProtection = take(protection) * allUp(pairs, first + 1);
    release(protection);
    return byWorking + (byProtection - byBoth);
  }

  return (flow) => {
    const along = [...new Set(circuitsOf(flow))].map((c) => circuits[c]);
    let chance = 1;
    for (const { vital } of along) chance *= take(vital);
    const open = (route: number[]): number[] => route.filter((element) => !takenAsUp[element]);
    const pairs = along
      .map(({ working, protection }): RoutePair => [open(working), open(protection)])
      .filter(([working, protection]) => working.length && protection.length);
    for (const group of coupledGroups(pairs))
      for (let i = 0; i < group.length; i += MAX_COUPLED) chance *= allUp(group.slice(i, i + MAX_COUPLED));
    for (const { vital } of along) release(vital);
    return Math.min(1, chance);
  };
}
