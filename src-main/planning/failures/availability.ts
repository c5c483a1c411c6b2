/**
 * The steady-state chance that a connection is up, when elements fail independently. Protected circuits that share
 * elements are expanded together by inclusion and exclusion, which is exact. Beyond `MAX_COUPLED` of them on one path,
 * groups are multiplied as if independent, which can only understate availability (Harris's inequality).
 * A connection with backups is up if any of its paths is, which is worked out by factoring.
 */
import { HOURS_PER_YEAR, type Reliability } from '../../model/failures.ts';
import { memo } from '../../support/collections.ts';
import type { Flow } from '../network/arc-loads.ts';
import type { Dependencies, Element, Exposure } from './exposure.ts';

const MAX_COUPLED = 6;
/** Factoring counts a set of states as down if it is less likely than this, or than what keeps it within its steps. */
const MIN_CHANCE = 1e-11;
const MAX_FACTORING_STEPS = 5000;

/** What is left of a protected circuit's two routes once the elements that the path cannot do without are up. */
type RoutePair = [number[], number[]];

/** MTTF / (MTTF + MTTR). */
export function elementAvailability({ kind, km }: Element, rates: Reliability): number {
  const hoursDownPerYearUp = {
    link: (km / 1000) * rates.linkCutsPer1000KmYear * rates.linkRepairHours,
    risk: rates.riskFailuresPerYear * rates.riskRepairHours,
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

/** Elements that lie on just the same routes, and so act as one. */
interface Series {
  routes: number[];
  up: number;
  takenAsUp: boolean;
  /** Where its elements go that also lie on the route being read. */
  next?: Series;
}

/** The series on each route. */
function seriesAlong(routes: number[][], up: number[]): Series[][] {
  const none: Series = { routes: [], up: 1, takenAsUp: false };
  const seriesOf = new Map<number, Series>();
  routes.forEach((elements, route) => {
    for (const element of elements) {
      const old = seriesOf.get(element) ?? none;
      if (old.routes.at(-1) === route) continue;
      if (old.next?.routes.at(-1) !== route) old.next = { routes: [...old.routes, route], up: 1, takenAsUp: false };
      seriesOf.set(element, old.next);
    }
  });
  for (const [element, series] of seriesOf) series.up *= up[element];
  const along = routes.map((): Series[] => []);
  for (const series of new Set(seriesOf.values())) for (const route of series.routes) along[route].push(series);
  return along;
}

/** The chance that all the circuits of at least one path are up. */
function anyPathUp(paths: Dependencies[][], up: number[]): number {
  const routes: number[][] = [];
  const pairs = new Map<Dependencies, number[]>();
  // A path needs one route of each of its choices. The first choice has one route: all that the path cannot do without.
  const choicesOf = paths.map((path) => [
    [routes.push(path.flatMap(({ vital }) => vital)) - 1],
    ...path
      .filter(({ working, protection }) => working.length && protection.length)
      .map((it) => memo(pairs, it, () => [routes.push(it.working) - 1, routes.push(it.protection) - 1])),
  ]);
  const [along, cuts] = [seriesAlong(routes, up), new Int32Array(routes.length)];
  const isWhole = (route: number): boolean => !cuts[route];
  let [minChance, steps] = [MIN_CHANCE, 0];

  /** Of the states that agree with what is taken as up or down so far, which have this chance, the part that is down. */
  function downPart(chance: number): number {
    if (chance < minChance || ++steps > MAX_FACTORING_STEPS) return chance;
    const choices = choicesOf.find((path) => path.every((choice) => choice.some(isWhole)));
    if (!choices) return chance;
    const taken: Series[] = [];
    let down = 0;
    for (const route of choices.map((choice) => choice.find(isWhole) as number)) {
      for (const series of along[route]) {
        if (series.takenAsUp) continue;
        for (const cut of series.routes) cuts[cut]++;
        down += downPart(chance * (1 - series.up));
        for (const cut of series.routes) cuts[cut]--;
        chance *= series.up;
        series.takenAsUp = true;
        taken.push(series);
      }
    }
    for (const series of taken) series.takenAsUp = false;
    return down;
  }
  for (; ; [minChance, steps] = [100 * minChance, 0]) {
    const down = downPart(1);
    if (steps <= MAX_FACTORING_STEPS) return 1 - down;
  }
}

export function flowAvailability(
  { elements, circuits, circuitsOf, backupsOf }: Exposure,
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
    if (backupsOf(flow).length) {
      const paths = [circuitsOf(flow), ...backupsOf(flow).map((backup) => backup.circuits)];
      return anyPathUp(
        paths.map((path) => path.map((c) => circuits[c])),
        up,
      );
    }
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
