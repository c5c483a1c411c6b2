/**
 * The rules of a valid plan, checked on a plan file. It works out bandwidths, loads and prices afresh, and shares none of
 * that with the methods that make plans, so that a fault in one shows against the other.
 */
import { fault, type Diagnostic, type Subject, type SubjectKind } from '../model/diagnostic.ts';
import { matchLocks } from '../model/locks.ts';
import type { AccessLine, PlanCost, PlanFile, Switch, Trunk } from '../model/plan.ts';
import type { Demand, Rate, Scenario } from '../model/scenario.ts';
import { nameItem } from '../model/validate.ts';
import { byId, lookUp } from '../support/collections.ts';
import { countOf, formatNumber, sum } from '../support/numbers.ts';

const SLACK = 1e-6;
const MS_PER_KM = 0.005;

export interface PlanCheck {
  /** The broken rules; none for a valid plan. */
  faults: Diagnostic[];
  /** The cost worked out afresh, or null when the plan names things that do not exist. */
  cost: PlanCost | null;
}

interface Circuits {
  count: number;
  rate: Rate;
  switches: string[];
  links: string[];
}

interface Usage {
  switchPortsMbps: Map<string, number>;
  /** From its `a`, and from its `b`. */
  trunkLoads: Map<string, number[]>;
  linkVc4: Map<string, number>;
}

const about = (kind: SubjectKind, id: string): Subject[] => [{ kind, id }];

/** Whether the edges, in order, lead from start to end without coming back to a point. */
function joins(start: string, end: string, edges: { a: string; b: string }[]): boolean {
  const visited = new Set([start]);
  let at = start;
  for (const { a, b } of edges) {
    if (at !== a && at !== b) return false;
    at = at === a ? b : a;
    if (visited.has(at)) return false;
    visited.add(at);
  }
  return at === end;
}

function* referenceFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const known = {
    node: byId(scenario.nodes),
    'SDH link': byId(scenario.links),
    rate: byId(scenario.rates),
    'switch type': byId(scenario.switchTypes),
    user: byId(scenario.users),
    switch: byId(plan.switches),
    trunk: byId(plan.trunks),
  };
  function* refer(owner: string, kind: keyof typeof known, ids: readonly string[]): Generator<Diagnostic> {
    for (const id of ids)
      if (!known[kind].has(id)) yield fault(`${owner} names ${kind} "${id}", which does not exist.`);
  }
  for (const item of plan.switches) {
    const name = `Switch "${item.id}"`;
    if (known.switch.get(item.id) !== item) yield fault(`${name} is listed twice.`, about('switch', item.id));
    yield* refer(name, 'node', [item.node]);
    yield* refer(name, 'switch type', [item.type]);
  }
  for (const line of plan.access) {
    const name = `The access line of user "${line.user}"`;
    yield* refer(name, 'user', [line.user]);
    yield* refer(name, 'switch', [line.switch]);
    yield* refer(name, 'SDH link', [...line.route, ...(line.protectionRoute ?? [])]);
  }
  for (const trunk of plan.trunks) {
    const name = `Trunk "${trunk.id}"`;
    if (known.trunk.get(trunk.id) !== trunk) yield fault(`${name} is listed twice.`, about('trunk', trunk.id));
    yield* refer(name, 'switch', [trunk.a, trunk.b]);
    yield* refer(name, 'rate', [trunk.rate]);
    yield* refer(name, 'SDH link', [...trunk.route, ...(trunk.protectionRoute ?? [])]);
  }
  for (const pvc of plan.pvcs) {
    if (pvc.demand >= scenario.demands.length) yield fault(`A PVC names demand ${pvc.demand}, which does not exist.`);
    yield* refer(`A PVC of demand ${pvc.demand}`, 'trunk', pvc.trunks);
  }
}

function* switchFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const [levels, maxRegionSize] = [scenario.design?.levels ?? 1, scenario.design?.maxRegionSize ?? Infinity];
  const [nodes, switches] = [byId(scenario.nodes), byId(plan.switches)];
  const regionOf = (item: Switch): string => (item.role === 'transit' ? item.id : (item.parent ?? ''));
  const taken = new Set<string>();
  for (const item of plan.switches) {
    const broken = (cause: string): Diagnostic => fault(`Switch "${item.id}" ${cause}.`, about('switch', item.id));
    if (taken.has(item.role + item.node)) yield broken(`is a second ${item.role} switch at node "${item.node}"`);
    taken.add(item.role + item.node);
    if (lookUp(nodes, item.node).candidate === false)
      yield broken(`is at "${item.node}", which is not a candidate node`);
    if (levels === 1 && item.role === 'transit') yield broken('has the role transit in a one-level design');
    if (levels === 2 && switches.get(regionOf(item))?.role !== 'transit') yield broken('has no transit parent');
  }
  if (levels === 1) return;
  const accessSwitches = plan.switches.filter(({ role }) => role === 'access');
  for (const [parent, { length }] of Map.groupBy(accessSwitches, regionOf)) {
    if (length > maxRegionSize) {
      yield fault(
        `The region of "${parent}" has ${length} access switches; the limit is ${maxRegionSize}.`,
        about('switch', parent),
      );
    }
  }
  for (const trunk of plan.trunks) {
    const [a, b] = [lookUp(switches, trunk.a), lookUp(switches, trunk.b)];
    if (regionOf(a) !== regionOf(b) && (a.role === 'access' || b.role === 'access')) {
      yield fault(`Trunk "${trunk.id}" joins two regions at an access switch.`, about('trunk', trunk.id));
    }
  }
}

function* circuitFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const protection = scenario.design?.protection ?? 'none';
  const [links, switches] = [byId(scenario.links), byId(plan.switches)];
  function* causes(circuit: AccessLine | Trunk, start: string, end: string, protect: boolean): Generator<string> {
    const leads = (route: string[]): boolean =>
      joins(
        start,
        end,
        route.map((id) => lookUp(links, id)),
      );
    const spare = circuit.protectionRoute ?? [];
    if (!leads(circuit.route)) yield `its route does not lead from "${start}" to "${end}"`;
    if (spare.length && !leads(spare)) yield `its protection route does not lead from "${start}" to "${end}"`;
    if (protect && start !== end && !spare.length) yield 'it has no protection route';
    const shared = spare.find((id) => circuit.route.includes(id));
    if (shared) yield `its two routes share SDH link "${shared}"`;
  }
  const linesOf = Map.groupBy(plan.access, (line) => line.user);
  for (const user of scenario.users) {
    const broken = (cause: string): Diagnostic => fault(`User "${user.id}"${cause}.`, about('user', user.id));
    const lines = linesOf.get(user.id) ?? [];
    if (lines.length !== 1) yield broken(` has ${lines.length} access lines instead of one`);
    for (const line of lines) {
      const { id, node, role } = lookUp(switches, line.switch);
      if (role === 'transit') yield broken(` is on transit switch "${id}"`);
      if ((user.switchAt ?? node) !== node) yield broken(` is pinned to "${user.switchAt}" but homed at "${node}"`);
      for (const cause of causes(line, user.node, node, protection === 'all')) yield broken(`, access line: ${cause}`);
    }
  }
  for (const trunk of plan.trunks) {
    const [a, b] = [lookUp(switches, trunk.a), lookUp(switches, trunk.b)];
    for (const cause of causes(trunk, a.node, b.node, protection !== 'none')) {
      yield fault(`Trunk "${trunk.id}": ${cause}.`, about('trunk', trunk.id));
    }
  }
}

function* pvcFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const maxHops = scenario.design?.maxHops ?? Infinity;
  const trunks = byId(plan.trunks);
  const homeSwitch = new Map(plan.access.map((line) => [line.user, line.switch]));
  const broken = (index: number, cause: string): Diagnostic => {
    const { name, subjects } = nameItem('demands', index, scenario.demands[index]);
    return fault(`${name}: ${cause}.`, subjects);
  };
  const links = byId(scenario.links);
  const kmOf = (item?: AccessLine | Trunk): number => sum(item?.route ?? [], (id) => lookUp(links, id).km);
  const lines = new Map(plan.access.map((line) => [line.user, line]));
  const routed = new Float64Array(scenario.demands.length);
  for (const pvc of plan.pvcs) {
    const demand = scenario.demands[pvc.demand];
    const [start, end] = [homeSwitch.get(demand.from), homeSwitch.get(demand.to)];
    routed[pvc.demand] += pvc.count;
    if (pvc.count < 1 || !Number.isInteger(pvc.count)) yield broken(pvc.demand, `a PVC has the count ${pvc.count}`);
    if (
      start &&
      end &&
      !joins(
        start,
        end,
        pvc.trunks.map((id) => lookUp(trunks, id)),
      )
    ) {
      yield broken(pvc.demand, `its trunks do not lead from switch "${start}" to switch "${end}"`);
    }
    if (pvc.trunks.length > maxHops)
      yield broken(pvc.demand, `it crosses ${pvc.trunks.length} trunks; the limit is ${maxHops}`);
    const maxMs = demand.maxPropagationMs ?? scenario.design?.maxPropagationMs;
    if (!maxMs) continue;
    const circuits = [lines.get(demand.from), ...pvc.trunks.map((id) => trunks.get(id)), lines.get(demand.to)];
    const ms = MS_PER_KM * sum(circuits, kmOf);
    if (ms > maxMs + SLACK)
      yield broken(
        pvc.demand,
        `its path takes ${formatNumber(ms, 3)} ms; the propagation limit is ${formatNumber(maxMs, 3)} ms`,
      );
  }
  for (const [index, { count = 1 }] of scenario.demands.entries()) {
    if (routed[index] !== count) yield broken(index, `${routed[index]} of ${countOf(count, 'connection')} routed`);
  }
}

/** Of one connection, in whole cells. */
function bandwidthOf({ mbps = 0, onOff, overhead }: Demand, { design = {} }: Scenario): number {
  const factor = overhead ?? design.overhead ?? 1;
  if (!onOff) return factor * mbps;
  const activity = onOff.meanMbps / onOff.peakMbps;
  if (design.allocation !== 'effective' || activity === 1) return factor * onOff.peakMbps;
  const y = -Math.log(onOff.loss) * onOff.burstMs * (1 - activity);
  return (factor * onOff.peakMbps * (y + onOff.delayMs * activity)) / (y + onOff.delayMs);
}

/** Each access line and trunk: how many circuits of which rate, the switches they end at, and the links they take. */
function circuitsIn(scenario: Scenario, plan: PlanFile): Record<'access' | 'trunks', Circuits[]> {
  const [rates, users] = [byId(scenario.rates), byId(scenario.users)];
  const linksOf = ({ route, protectionRoute }: AccessLine | Trunk): string[] => [...route, ...(protectionRoute ?? [])];
  return {
    access: plan.access.map((line) => {
      const { rate, ports = 1 } = lookUp(users, line.user);
      return { count: ports, rate: lookUp(rates, rate), switches: [line.switch], links: linksOf(line) };
    }),
    trunks: plan.trunks.map((trunk) => ({
      count: 1,
      rate: lookUp(rates, trunk.rate),
      switches: [trunk.a, trunk.b],
      links: linksOf(trunk),
    })),
  };
}

function usageOf(scenario: Scenario, plan: PlanFile): Usage {
  const usage: Usage = {
    switchPortsMbps: new Map(),
    linkVc4: new Map(),
    trunkLoads: new Map(plan.trunks.map(({ id }) => [id, [0, 0]])),
  };
  const add = (totals: Map<string, number>, id: string, amount: number): unknown =>
    totals.set(id, (totals.get(id) ?? 0) + amount);
  for (const { count, rate, switches, links } of Object.values(circuitsIn(scenario, plan)).flat()) {
    for (const id of switches) add(usage.switchPortsMbps, id, count * rate.lineMbps);
    for (const id of links) add(usage.linkVc4, id, count * rate.vc4);
  }
  const [trunks, homeSwitch] = [byId(plan.trunks), new Map(plan.access.map((line) => [line.user, line.switch]))];
  for (const pvc of plan.pvcs) {
    const demand = scenario.demands[pvc.demand];
    const mbps = pvc.count * bandwidthOf(demand, scenario);
    let at = homeSwitch.get(demand.from);
    for (const id of pvc.trunks) {
      const [{ a, b }, load] = [lookUp(trunks, id), lookUp(usage.trunkLoads, id)];
      load[at === a ? 0 : 1] += mbps;
      if (demand.duplex) load[at === a ? 1 : 0] += mbps;
      at = at === a ? b : a;
    }
  }
  return usage;
}

function costOf(scenario: Scenario, plan: PlanFile): PlanCost {
  const [{ perHop, perKm }, types, sdhLinks] = [scenario.cost, byId(scenario.switchTypes), byId(scenario.links)];
  const price = ({ count, rate, links }: Circuits): number =>
    count * (rate.g1 * sum(links, (id) => perHop + perKm * lookUp(sdhLinks, id).km) + rate.g2);
  const circuits = circuitsIn(scenario, plan);
  const switches = sum(plan.switches, ({ type }) => lookUp(types, type).cost);
  const [access, trunks] = [sum(circuits.access, price), sum(circuits.trunks, price)];
  return { total: switches + access + trunks, switches, access, trunks };
}

function* capacityFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const maxUtilisation = scenario.design?.maxUtilisation ?? 1;
  const [types, rates] = [byId(scenario.switchTypes), byId(scenario.rates)];
  const { switchPortsMbps, trunkLoads, linkVc4 } = usageOf(scenario, plan);
  function* over(name: string, subjects: Subject[], used: number, room: number, unit: string): Generator<Diagnostic> {
    if (used <= room + SLACK) return;
    const [needs, has, short] = [used, room, used - room].map((value) => `${formatNumber(value)} ${unit}`);
    yield fault(`${name} needs ${needs} and has ${has}: ${short} short.`, subjects);
  }
  for (const { id, type } of plan.switches) {
    const { capacityMbps } = lookUp(types, type);
    yield* over(
      `Switch "${id}", for its ports,`,
      about('switch', id),
      switchPortsMbps.get(id) ?? 0,
      capacityMbps,
      'Mbit/s',
    );
  }
  for (const { id, a, b, rate } of plan.trunks) {
    const [fromAMbps, fromBMbps] = lookUp(trunkLoads, id);
    const room = lookUp(rates, rate).payloadMbps * maxUtilisation;
    const name = `Trunk "${id}", from "${fromAMbps >= fromBMbps ? a : b}",`;
    yield* over(name, about('trunk', id), Math.max(fromAMbps, fromBMbps), room, 'Mbit/s');
  }
  for (const { id, vc4 } of scenario.links) {
    yield* over(`SDH link "${id}"`, about('link', id), linkVc4.get(id) ?? 0, vc4 ?? Infinity, 'VC-4');
  }
}

function* costFaults(plan: PlanFile, cost: PlanCost): Generator<Diagnostic> {
  for (const part of ['total', 'switches', 'access', 'trunks'] as const) {
    const stated = plan.cost[part];
    if (stated !== undefined && Math.abs(stated - cost[part]) > SLACK * Math.max(stated, cost.total)) {
      yield fault(`cost.${part} is ${formatNumber(cost[part])}, but the plan says ${formatNumber(stated)}.`);
    }
  }
  const bound = plan.lowerBound ?? 0;
  if (bound > cost.total * (1 + SLACK)) yield fault(`The lower bound, ${formatNumber(bound)}, exceeds the cost.`);
}

export function checkPlan(scenario: Scenario, plan: PlanFile): PlanCheck {
  const dangling = [...referenceFaults(scenario, plan)];
  if (dangling.length) return { faults: dangling, cost: null };
  const cost = costOf(scenario, plan);
  const rules = [switchFaults, circuitFaults, pvcFaults, capacityFaults, () => matchLocks(scenario, plan).broken];
  return { faults: [...rules.flatMap((rule) => [...rule(scenario, plan)]), ...costFaults(plan, cost)], cost };
}
