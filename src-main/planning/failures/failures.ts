/** Every single failure of an SDH link, a risk group, an SDH node or a switch, by enumeration. What is lost and saved is exact. */
import {
  FAILURES_FORMAT,
  FAILURES_VERSION,
  HOURS_PER_YEAR,
  LOSS_CAUSES,
  reliabilityOf,
  type Circuits,
  type DemandAvailability,
  type DemandFate,
  type FailedElement,
  type Failure,
  type FailureAnalysis,
  type FailureDetail,
  type Reliability,
  type Traffic,
  type TrunkLoad,
  type UnsurvivableFailure,
} from '../../model/failures.ts';
import { sum } from '../../support/numbers.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { memo } from '../../support/collections.ts';
import type { Flow } from '../network/arc-loads.ts';
import { PvcRouter } from '../network/pvc-router.ts';
import { elementAvailability, flowAvailability } from './availability.ts';
import { exposureOf, findElement, type Exposure } from './exposure.ts';
import { piecesWithout, protectableCircuits } from './protectable.ts';
import { reroute } from './reroute.ts';
import { addedMbps, busierMbps, Restoration, trunkLoadTally, type FailedState } from './restoration.ts';

export interface FailureOptions {
  /** Overrides the scenario's rates, field by field. */
  reliability?: Partial<Reliability>;
}

type Connections = Pick<Flow, 'count' | 'mbps'>;

interface Outcome {
  failure: Failure;
  state: FailedState;
  saved: Flow[];
  cutOff: Flow[];
  reroutes: Flow[];
}

const downMinutes = (availability: number): number => (1 - availability) * HOURS_PER_YEAR * 60;
const totalMbps = (flows: Connections[]): number => sum(flows, (flow) => flow.mbps);
/** Sums taken in another order differ in their last bits, which must not decide a rank. */
const rounded = (value: number): number => Number(value.toPrecision(12));

/** New paths for what is lost though both its users have a line. They start and end at the lines that are up. */
function reroutesIn({ network, lines }: Exposure, router: PvcRouter, state: FailedState, wanted: Flow[]): Flow[] {
  if (!wanted.length) return [];
  const { homeSwitch, switchById, instance, trunks } = network;
  const homes = [...homeSwitch];
  lines.forEach((own, user) => {
    if (own.length > 1 && state.down.has(own[0].circuit))
      homeSwitch[instance.users[user].group] = switchById[own[1].at];
  });
  const restored = state.restored.map(({ flow, mbps, backup }) => ({ ...flow, mbps, path: backup.arcs }));
  const trunksDown = [...state.down].filter((c) => c < trunks.length);
  const reroutes = reroute(network, router, trunksDown, { hit: state.hit, restored, wanted });
  homes.forEach((home, group) => (homeSwitch[group] = home));
  return reroutes;
}

function outcomes(exposure: Exposure, restoration: Restoration, rates: Reliability): (element: number) => Outcome {
  const { network, elements, circuits, circuitsOf } = exposure;
  const [{ flows }, trunkCount, router] = [network, network.trunks.length, new PvcRouter(network)];
  const { demands, users } = network.instance;
  const [allMbps, protectable] = [rounded(totalMbps(flows)), protectableCircuits(exposure)];
  const isStandby = (c: number): boolean => c >= trunkCount + users.length;
  const backupCircuits = [...circuits.keys()].filter((c) => c < trunkCount || isStandby(c));
  const traffic = (part: Connections[]): Traffic => {
    const mbps = rounded(totalMbps(part));
    return { mbps, connections: sum(part, ({ count }) => count), share: allMbps && mbps / allMbps };
  };
  const named = (list: number[]): Circuits => ({
    trunks: list.filter((c) => c < trunkCount).map((c) => circuits[c].id),
    users: [...new Set(list.filter((c) => c >= trunkCount).map((c) => circuits[c].id))],
  });

  return (element) => {
    const { kind, id, name, breaks, switchesOver, exposes } = elements[element];
    const state = restoration.stateAfter(element);
    const { down, lineless, lost, restored } = state;
    const switched = new Set(switchesOver.flatMap((c) => circuits[c].flows));
    const saved = [...switched].filter((flow) => !circuitsOf(flow).some((c) => down.has(c)));
    const [cutOff, wanted, avoidable]: Flow[][] = [[], [], []];
    const isFatal = new Uint8Array(circuits.length);
    for (const c of down) isFatal[c] = Number(!protectable[element].has(c));
    const [anyAvoidable, allAvoidable] = [protectable[element].size > 0, !breaks.some((c) => isFatal[c])];
    for (const { flow, count, mbps } of lost) {
      const { fromUser, toUser } = demands[flow.demand];
      const part = count === flow.count ? flow : { ...flow, count, mbps };
      (lineless[fromUser] || lineless[toUser] ? cutOff : wanted).push(part);
      if (allAvoidable || (anyAvoidable && !circuitsOf(flow).some((c) => isFatal[c]))) avoidable.push(part);
    }
    const reroutes = reroutesIn(exposure, router, state, wanted);
    const gone = breaks.filter((c) => c < trunkCount || (!isStandby(c) && lineless[c - trunkCount]));
    const used = new Uint8Array(circuits.length);
    for (const { backup } of restored) for (const c of backup.circuits) used[c] = 1;
    const byCause = Map.groupBy(lost, ({ cause }): string => cause);
    const causes = Object.keys(LOSS_CAUSES).map((cause) => [cause, traffic(byCause.get(cause) ?? [])]);
    const failure: Failure = {
      kind,
      id,
      name,
      downMinutesPerYear: downMinutes(elementAvailability(elements[element], rates)),
      lost: { ...traffic(lost), ...named(gone) },
      causes: Object.fromEntries(causes),
      restored: { ...traffic(restored), ...named(backupCircuits.filter((c) => used[c])) },
      overloadedTrunks: named(state.overloaded).trunks,
      saved: { ...traffic(saved), ...named(switchesOver) },
      protectable: traffic(avoidable),
      cutOff: traffic(cutOff),
      rerouted: traffic(reroutes),
      exposedCircuits: exposes.length,
    };
    return { failure, state, saved, cutOff, reroutes };
  };
}

function unsurvivableOf(exposure: Exposure, element: number, { kind, id, name, causes }: Failure): UnsurvivableFailure {
  const { scenario, users } = exposure.network.instance;
  const pieces = piecesWithout(exposure, element);
  const sites = [...new Set(users.map(({ node }) => node))].filter(
    (node) => kind !== 'node' || scenario.nodes[node].id !== id,
  );
  const [, ...smaller] = [...Map.groupBy(sites, (node) => pieces[node]).values()].sort((a, b) => b.length - a.length);
  return { kind, id, name, parted: causes.parted, nodes: smaller.flat().map((node) => scenario.nodes[node].id) };
}

function worstFirst(a: Failure, b: Failure): number {
  return (
    b.lost.mbps - a.lost.mbps ||
    a.rerouted.mbps - b.rerouted.mbps ||
    b.restored.mbps - a.restored.mbps ||
    b.lost.users.length - a.lost.users.length ||
    b.lost.trunks.length - a.lost.trunks.length ||
    b.saved.mbps - a.saved.mbps
  );
}

/** `admitted` is, of a flow whose backup lacks room in some failures, the share of the time that this spares it. */
function demandAvailabilities(
  { demands }: Scenario,
  exposure: Exposure,
  rates: Reliability,
  admitted: Map<Flow, number>,
): DemandAvailability[] {
  const availabilityOf = flowAvailability(exposure, rates);
  return [...Map.groupBy(exposure.network.flows, ({ demand }) => demand)]
    .map(([demand, flows]) => {
      const { from, to, count: connections = 1 } = demands[demand];
      const availability =
        sum(flows, (flow) => flow.count * availabilityOf(flow) * (admitted.get(flow) ?? 1)) / connections;
      const mbps = rounded(totalMbps(flows));
      return { demand, from, to, mbps, connections, availability, downMinutesPerYear: downMinutes(availability) };
    })
    .sort((a, b) => a.availability - b.availability || a.demand - b.demand);
}

/** Throws an InputError if a circuit has no whole route or a connection no whole path. */
export function analyseFailures(scenario: Scenario, plan: PlanFile, options: FailureOptions = {}): FailureAnalysis {
  const reliability = reliabilityOf(scenario.reliability, options.reliability);
  const exposure = exposureOf(scenario, plan);
  const restoration = new Restoration(exposure);
  const [outcomeOf, tally] = [outcomes(exposure, restoration, reliability), trunkLoadTally(exposure, restoration)];
  const [admitted, unsurvivable] = [new Map<Flow, number>(), [] as UnsurvivableFailure[]];
  const failures = exposure.elements.map((item, element) => {
    const { failure, state } = outcomeOf(element);
    tally.add(failure, state);
    if (failure.causes.parted.connections) unsurvivable.push(unsurvivableOf(exposure, element, failure));
    const downShare = 1 - elementAvailability(item, reliability);
    for (const { flow, count } of state.blocked)
      admitted.set(flow, (admitted.get(flow) ?? 1) * (1 - (downShare * count) / flow.count));
    return failure;
  });
  const demands = demandAvailabilities(scenario, exposure, reliability, admitted);
  const mbps = rounded(totalMbps(exposure.network.flows));
  const availability = 1 - (mbps && sum(demands, (demand) => demand.mbps * (1 - demand.availability)) / mbps);
  return {
    format: FAILURES_FORMAT,
    version: FAILURES_VERSION,
    reliability,
    total: { mbps, connections: sum(demands, ({ connections }) => connections) },
    availability,
    downMinutesPerYear: downMinutes(availability),
    failures: failures.sort(worstFirst),
    unsurvivable: unsurvivable.sort((a, b) => b.parted.mbps - a.parted.mbps),
    trunks: tally.trunks,
    demands,
  };
}

/** The `trunks` of the analysis alone, which take a fraction of its time. */
export function trunkLoads(scenario: Scenario, plan: PlanFile): TrunkLoad[] {
  const exposure = exposureOf(scenario, plan);
  const restoration = new Restoration(exposure);
  const { trunks, add } = trunkLoadTally(exposure, restoration);
  exposure.elements.forEach((item, element) => add(item, restoration.stateAfter(element)));
  return trunks;
}

/** The `unsurvivable` of the analysis alone. */
export function unsurvivableFailures(scenario: Scenario, plan: PlanFile): UnsurvivableFailure[] {
  const exposure = exposureOf(scenario, plan);
  const restoration = new Restoration(exposure);
  const outcomeOf = outcomes(exposure, restoration, reliabilityOf());
  return [...exposure.elements.keys()]
    .filter((element) => restoration.stateAfter(element).lost.some(({ cause }) => cause === 'parted'))
    .map((element) => unsurvivableOf(exposure, element, outcomeOf(element).failure))
    .sort((a, b) => b.parted.mbps - a.parted.mbps);
}

/** One failure, with each demand that it touches, each backup in use and each new path. */
export function failureDetail(
  scenario: Scenario,
  plan: PlanFile,
  failed: FailedElement,
  options: FailureOptions = {},
): FailureDetail {
  const exposure = exposureOf(scenario, plan);
  const [element, restoration] = [findElement(exposure, failed), new Restoration(exposure)];
  const rates = reliabilityOf(scenario.reliability, options.reliability);
  const { failure, state, saved, cutOff, reroutes } = outcomes(exposure, restoration, rates)(element);

  const fates = new Map<number, DemandFate>();
  const fateOf = (flow: Flow): DemandFate =>
    memo(fates, flow.demand, () => {
      const { from, to } = scenario.demands[flow.demand];
      const { mbps } = exposure.network.instance.demands[flow.demand];
      return {
        demand: flow.demand,
        from,
        to,
        mbps,
        lost: 0,
        saved: 0,
        cutOff: 0,
        rerouted: 0,
        restored: 0,
        dropped: 0,
        blocked: 0,
      };
    });
  for (const { flow, count, cause } of state.lost) {
    fateOf(flow).lost += count;
    if (cause === 'dropped' || cause === 'blocked') fateOf(flow)[cause] += count;
  }
  for (const { flow, count } of state.restored) fateOf(flow).restored += count;
  for (const flow of saved) fateOf(flow).saved += flow.count;
  for (const flow of cutOff) fateOf(flow).cutOff += flow.count;
  for (const flow of reroutes) fateOf(flow).rerouted += flow.count;
  return {
    ...failure,
    demands: [...fates.values()].sort(
      (a, b) =>
        b.lost * b.mbps - a.lost * a.mbps ||
        b.restored * b.mbps - a.restored * a.mbps ||
        b.saved * b.mbps - a.saved * a.mbps ||
        a.demand - b.demand,
    ),
    reroutes: reroutes.map(({ demand, count, path }) => ({
      demand,
      count,
      trunks: path.map((arc) => plan.trunks[arc >> 1].id),
    })),
    firstLinesDown: scenario.users.filter((_, u) => state.down.has(exposure.lines[u][0].circuit)).map(({ id }) => id),
    backups: state.restored.map(({ flow: { demand }, count, backup: { start, trunks } }) => ({
      demand,
      count,
      start,
      trunks,
    })),
    loads: state.asked
      .map((t) => ({
        id: plan.trunks[t].id,
        mbps: rounded(busierMbps(state.loads, t)),
        addedMbps: rounded(addedMbps(state.loads, restoration.workingLoads, t)),
        limitMbps: restoration.limitsMbps[t],
      }))
      .sort((a, b) => b.mbps / b.limitMbps - a.mbps / a.limitMbps),
  };
}
