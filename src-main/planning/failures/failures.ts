/** Every single failure of an SDH link, an SDH node or a switch, by enumeration. What is lost and saved is exact. */
import { InputError } from '../../model/diagnostic.ts';
import {
  FAILURE_KIND_NAMES,
  FAILURES_FORMAT,
  FAILURES_VERSION,
  HOURS_PER_YEAR,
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
} from '../../model/failures.ts';
import { sum } from '../../support/numbers.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { memo } from '../../support/collections.ts';
import type { Flow } from '../network/arc-loads.ts';
import { PvcRouter } from '../network/pvc-router.ts';
import { elementAvailability, flowAvailability } from './availability.ts';
import { exposureOf, type Exposure } from './exposure.ts';
import { protectableCircuits } from './protectable.ts';
import { reroute } from './reroute.ts';

export interface FailureOptions {
  /** Overrides the scenario's rates, field by field. */
  reliability?: Partial<Reliability>;
}

interface Outcome {
  failure: Failure;
  flows: Record<'lost' | 'saved' | 'cutOff', Flow[]>;
  reroutes: Flow[];
}

const downMinutes = (availability: number): number => (1 - availability) * HOURS_PER_YEAR * 60;
const totalMbps = (flows: Flow[]): number => sum(flows, (flow) => flow.mbps);
/** Sums taken in another order differ in their last bits, which must not decide a rank. */
const rounded = (value: number): number => Number(value.toPrecision(12));

function outcomes(exposure: Exposure, rates: Reliability): (element: number) => Outcome {
  const { network, elements, circuits, circuitsOf } = exposure;
  const [{ flows }, trunkCount, router] = [network, network.trunks.length, new PvcRouter(network)];
  const [allMbps, protectable] = [rounded(totalMbps(flows)), protectableCircuits(exposure)];
  const traffic = (part: Flow[]): Traffic => {
    const mbps = rounded(totalMbps(part));
    return { mbps, connections: sum(part, ({ count }) => count), share: allMbps && mbps / allMbps };
  };
  const named = (list: number[]): Circuits => ({
    trunks: list.filter((c) => c < trunkCount).map((c) => circuits[c].id),
    users: list.filter((c) => c >= trunkCount).map((c) => circuits[c].id),
  });
  const flowsOn = (list: number[]): Flow[] => [...new Set(list.flatMap((c) => circuits[c].flows))];

  return (element) => {
    const { kind, id, name, breaks, switchesOver, exposes } = elements[element];
    const down = new Set(breaks);
    const lost = flowsOn(breaks);
    const saved = flowsOn(switchesOver).filter((flow) => !circuitsOf(flow).some((c) => down.has(c)));
    const [cutOff, wanted, avoidable]: Flow[][] = [[], [], []];
    for (const flow of lost) {
      const used = circuitsOf(flow);
      (down.has(used[0]) || down.has(used[1]) ? cutOff : wanted).push(flow);
      if (used.every((c) => !down.has(c) || protectable[element].has(c))) avoidable.push(flow);
    }
    const reroutes = reroute(
      network,
      router,
      breaks.filter((c) => c < trunkCount),
      lost,
      wanted,
    );
    const failure: Failure = {
      kind,
      id,
      name,
      downMinutesPerYear: downMinutes(elementAvailability(elements[element], rates)),
      lost: { ...traffic(lost), ...named(breaks) },
      saved: { ...traffic(saved), ...named(switchesOver) },
      protectable: traffic(avoidable),
      cutOff: traffic(cutOff),
      rerouted: traffic(reroutes),
      exposedCircuits: exposes.length,
    };
    return { failure, flows: { lost, saved, cutOff }, reroutes };
  };
}

function worstFirst(a: Failure, b: Failure): number {
  return (
    b.lost.mbps - a.lost.mbps ||
    a.rerouted.mbps - b.rerouted.mbps ||
    b.lost.users.length - a.lost.users.length ||
    b.lost.trunks.length - a.lost.trunks.length ||
    b.saved.mbps - a.saved.mbps
  );
}

function demandAvailabilities({ demands }: Scenario, exposure: Exposure, rates: Reliability): DemandAvailability[] {
  const availabilityOf = flowAvailability(exposure, rates);
  return [...Map.groupBy(exposure.network.flows, ({ demand }) => demand)]
    .map(([demand, flows]) => {
      const { from, to, count: connections = 1 } = demands[demand];
      const availability = sum(flows, (flow) => flow.count * availabilityOf(flow)) / connections;
      const mbps = rounded(totalMbps(flows));
      return { demand, from, to, mbps, connections, availability, downMinutesPerYear: downMinutes(availability) };
    })
    .sort((a, b) => a.availability - b.availability || a.demand - b.demand);
}

/** Throws an InputError if a circuit has no whole route or a connection no whole path. */
export function analyseFailures(scenario: Scenario, plan: PlanFile, options: FailureOptions = {}): FailureAnalysis {
  const reliability = reliabilityOf(scenario.reliability, options.reliability);
  const exposure = exposureOf(scenario, plan);
  const outcomeOf = outcomes(exposure, reliability);
  const demands = demandAvailabilities(scenario, exposure, reliability);
  const mbps = rounded(totalMbps(exposure.network.flows));
  const availability = 1 - (mbps && sum(demands, (demand) => demand.mbps * (1 - demand.availability)) / mbps);
  return {
    format: FAILURES_FORMAT,
    version: FAILURES_VERSION,
    reliability,
    total: { mbps, connections: sum(demands, ({ connections }) => connections) },
    availability,
    downMinutesPerYear: downMinutes(availability),
    failures: exposure.elements.map((_, element) => outcomeOf(element).failure).sort(worstFirst),
    demands,
  };
}

/** One failure, with each demand that it touches and each new path. */
export function failureDetail(
  scenario: Scenario,
  plan: PlanFile,
  { kind, id }: FailedElement,
  options: FailureOptions = {},
): FailureDetail {
  const exposure = exposureOf(scenario, plan);
  const element = exposure.elements.findIndex((item) => item.kind === kind && item.id === id);
  if (element < 0) throw new InputError(`${FAILURE_KIND_NAMES[kind]} "${id}" does not exist.`);
  const rates = reliabilityOf(scenario.reliability, options.reliability);
  const { failure, flows, reroutes } = outcomes(exposure, rates)(element);

  const fates = new Map<number, DemandFate>();
  const fateOf = (flow: Flow): DemandFate =>
    memo(fates, flow.demand, () => {
      const { from, to } = scenario.demands[flow.demand];
      const { mbps } = exposure.network.instance.demands[flow.demand];
      return { demand: flow.demand, from, to, mbps, lost: 0, saved: 0, cutOff: 0, rerouted: 0 };
    });
  for (const fate of ['lost', 'saved', 'cutOff'] as const)
    for (const flow of flows[fate]) fateOf(flow)[fate] += flow.count;
  for (const flow of reroutes) fateOf(flow).rerouted += flow.count;
  return {
    ...failure,
    demands: [...fates.values()].sort(
      (a, b) => b.lost * b.mbps - a.lost * a.mbps || b.saved * b.mbps - a.saved * a.mbps || a.demand - b.demand,
    ),
    reroutes: reroutes.map(({ demand, count, path }) => ({
      demand,
      count,
      trunks: path.map((arc) => plan.trunks[arc >> 1].id),
    })),
  };
}
