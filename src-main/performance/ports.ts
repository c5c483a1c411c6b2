/** A plan as output ports, and the ways of its connections through them. */
import { inCells } from '../model/bandwidth.ts';
import { designRules, type DesignRules } from '../model/design-rules.ts';
import { fault, InputError, type Diagnostic } from '../model/diagnostic.ts';
import type { FailedElement } from '../model/failures.ts';
import { bufferCellsOf, type EvaluatedFailure, type PortPlace, type SourceGroup } from '../model/performance.ts';
import type { PlanFile, StandbyLine, Trunk } from '../model/plan.ts';
import type { Demand, Scenario } from '../model/scenario.ts';
import { linesOf } from '../model/survivability.ts';
import { checkPlan } from '../planning/check-plan.ts';
import { planUnder, type CarriedPvc } from '../planning/failures/plan-under.ts';
import { byId, lookUp, memo } from '../support/collections.ts';
import { demandNumber, sum } from '../support/numbers.ts';

export interface Port {
  place: PortPlace;
  rate: string;
  payloadMbps: number;
  /** The buffers of a user's ports add up, as their rates do. */
  lines: number;
  bufferCells: number;
  /** By demand. */
  connections: Map<number, number>;
}

/** One direction of a PVC, from user to user. */
export interface Way {
  demand: number;
  ports: Port[];
  /** On the SDH routes in use. */
  km: number;
}

export interface PortNetwork {
  ports: Port[];
  ways: Way[];
  /** By demand, the connections that a failure leaves without a path. */
  down: Map<number, number>;
  failure?: EvaluatedFailure;
}

export const portKey = (place: PortPlace): string => JSON.stringify([place.switch, place.trunk, place.user]);

/** Throws an InputError if some connection has no whole path. Other broken rules do not matter here. */
export function portNetwork(scenario: Scenario, plan: PlanFile, failed?: FailedElement): PortNetwork {
  const { faults, cost } = checkPlan(scenario, plan);
  if (!cost) throw new InputError(faults);
  const under = failed && planUnder(scenario, plan, failed);
  const [rates, types, users] = [byId(scenario.rates), byId(scenario.switchTypes), byId(scenario.users)];
  const [links, switches, trunks] = [byId(scenario.links), byId(plan.switches), byId(plan.trunks)];
  const open = (place: PortPlace, rate: string, lines = 1): Port => {
    const bufferCells = lines * bufferCellsOf(lookUp(types, lookUp(switches, place.switch).type));
    const payloadMbps = lines * lookUp(rates, rate).payloadMbps;
    return { place, rate, payloadMbps, lines, bufferCells, connections: new Map() };
  };
  const ports = new Map<StandbyLine | Trunk, Port[]>();
  for (const trunk of plan.trunks) {
    const { id, a, b, rate } = trunk;
    ports.set(trunk, [
      open({ switch: a, trunk: id, toward: b }, rate),
      open({ switch: b, trunk: id, toward: a }, rate),
    ]);
  }
  for (const line of plan.access) {
    const user = lookUp(users, line.user);
    for (const each of linesOf(line))
      ports.set(each, [open({ switch: each.switch, user: user.id }, user.rate, user.ports)]);
  }
  for (const circuit of under?.downCircuits ?? []) ports.delete(circuit);

  const routeOf = (line: StandbyLine | Trunk): string[] =>
    (under?.switchedCircuits.has(line) && line.protectionRoute) || line.route;
  const lengths = new Map([...ports.keys()].map((line) => [line, sum(routeOf(line), (id) => lookUp(links, id).km)]));
  const kmOf = (line: StandbyLine | Trunk): number => lengths.get(line) ?? 0;
  const portsAlong = (from: StandbyLine, path: Trunk[], to: StandbyLine): Port[] | undefined => {
    const along: Port[] = [];
    let at: string | undefined = from.switch;
    for (const line of [...path, to]) {
      const port: Port | undefined = ports.get(line)?.find(({ place }) => place.switch === at);
      if (!port) return undefined;
      along.push(port);
      at = port.place.toward;
    }
    return along;
  };

  const access = new Map(plan.access.map((line) => [line.user, line]));
  const ways: Way[] = [];
  const down = under?.down ?? new Map<number, number>();
  const routed = scenario.demands.map((_, demand) => down.get(demand) ?? 0);
  const pvcs: CarriedPvc[] = under?.pvcs ?? plan.pvcs;
  for (const { demand, count, trunks: ids, ends } of pvcs) {
    const { from, to, duplex } = scenario.demands[demand];
    const [start, end] = ends ?? [access.get(from), access.get(to)];
    const path = ids.map((id) => lookUp(trunks, id));
    const forth = start && end && portsAlong(start, path, end);
    if (!forth || !Number.isInteger(count) || count < 1) continue;
    routed[demand] += count;
    const km = sum([start, ...path, end], kmOf);
    for (const along of duplex ? [forth, portsAlong(end, path.toReversed(), start) as Port[]] : [forth]) {
      ways.push({ demand, ports: along, km });
      for (const { connections } of along) connections.set(demand, (connections.get(demand) ?? 0) + count);
    }
  }
  const broken = scenario.demands.flatMap((demand, d) =>
    routed[d] === (demand.count ?? 1) ? [] : unrouted(demand, d),
  );
  if (broken.length) throw new InputError(broken);
  return { ports: [...ports.values()].flat(), ways, down, failure: under?.failure };
}

function unrouted({ from, to }: Demand, index: number): Diagnostic {
  return fault(
    `Demand ${demandNumber(index)}, from "${from}" to "${to}", does not have one whole path for each connection.`,
    [{ kind: 'demand', id: String(index) }],
    'Correct the plan, or design it again.',
  );
}

/** One connection of a demand, in whole cells. */
function sourceOf(demand: Demand, rules: DesignRules): SourceGroup {
  const { mbps = 0, onOff } = inCells(demand, rules);
  if (!onOff) return { count: 1, peakMbps: mbps, meanMbps: mbps };
  return { count: 1, peakMbps: onOff.peakMbps, meanMbps: onOff.meanMbps, burstMs: onOff.burstMs };
}

/** For each demand, one of its connections. Demands whose connections are alike share the object. */
export function demandSources(scenario: Scenario): SourceGroup[] {
  const [rules, kinds] = [designRules(scenario), new Map<string, SourceGroup>()];
  return scenario.demands.map((demand) => {
    const source = sourceOf(demand, rules);
    return memo(kinds, `${source.peakMbps} ${source.meanMbps} ${source.burstMs}`, () => source);
  });
}

/** Connections by kind, the heaviest first, and the position of each kind among them. `kinds` are the `demandSources`. */
export function trafficOf(
  kinds: SourceGroup[],
  connections: Iterable<[demand: number, count: number]>,
): { sources: SourceGroup[]; positions: Map<SourceGroup, number> } {
  const counts = new Map<SourceGroup, number>();
  for (const [demand, count] of connections) counts.set(kinds[demand], count + (counts.get(kinds[demand]) ?? 0));
  const sorted = [...counts].sort(
    ([a, m], [b, n]) =>
      n * b.meanMbps - m * a.meanMbps || b.peakMbps - a.peakMbps || (b.burstMs ?? 0) - (a.burstMs ?? 0),
  );
  return {
    sources: sorted.map(([kind, count]) => ({ ...kind, count })),
    positions: new Map(sorted.map(([kind], position) => [kind, position])),
  };
}
