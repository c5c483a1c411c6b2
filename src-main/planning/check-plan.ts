/**
 * The rules of a valid plan, checked on a plan file. It works out bandwidths, loads and prices afresh, and shares none of
 * that with the methods that make plans, so that a fault in one shows against the other.
 */
import { fault, type Diagnostic } from '../model/diagnostic.ts';
import { matchLocks } from '../model/locks.ts';
import type { AccessLine, PlanCost, PlanFile, Switch, Trunk } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { linesOf } from '../model/survivability.ts';
import { nameItem } from '../model/validate.ts';
import { byId, lookUp } from '../support/collections.ts';
import { countOf, demandNumber, formatNumber, sum } from '../support/numbers.ts';
import { circuitFaults } from './check/circuits.ts';
import { about, joins, SLACK } from './check/paths.ts';
import { costFaults, costOf } from './check/prices.ts';
import { restorationFaults } from './check/restoration.ts';
import { capacityFaults } from './check/totals.ts';

const MS_PER_KM = 0.005;

export interface PlanCheck {
  /** The broken rules; none for a valid plan. */
  faults: Diagnostic[];
  /** The cost worked out afresh, or null when the plan names things that do not exist. */
  cost: PlanCost | null;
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
    for (const each of linesOf(line)) {
      yield* refer(name, 'switch', [each.switch]);
      yield* refer(name, 'SDH link', [...each.route, ...(each.protectionRoute ?? [])]);
    }
  }
  for (const trunk of plan.trunks) {
    const name = `Trunk "${trunk.id}"`;
    if (known.trunk.get(trunk.id) !== trunk) yield fault(`${name} is listed twice.`, about('trunk', trunk.id));
    yield* refer(name, 'switch', [trunk.a, trunk.b]);
    yield* refer(name, 'rate', [trunk.rate]);
    yield* refer(name, 'SDH link', [...trunk.route, ...(trunk.protectionRoute ?? [])]);
  }
  for (const { link } of plan.expansions ?? []) yield* refer('An expansion', 'SDH link', [link]);
  for (const pvc of plan.pvcs) {
    if (pvc.demand >= scenario.demands.length)
      yield fault(`A PVC names demand ${demandNumber(pvc.demand)}, which does not exist.`);
    yield* refer(`A PVC of demand ${demandNumber(pvc.demand)}`, 'trunk', pvc.trunks);
    for (const { start, trunks } of pvc.backups ?? []) {
      yield* refer(`A backup of demand ${demandNumber(pvc.demand)}`, 'switch', [start]);
      yield* refer(`A backup of demand ${demandNumber(pvc.demand)}`, 'trunk', trunks);
    }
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
    if (levels === 2 && item.standbyParent && switches.get(item.standbyParent)?.role !== 'transit')
      yield broken('has a standby parent that is no transit switch');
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
    const standby = scenario.design?.restoration === 'nodes' && (a.standbyParent === b.id || b.standbyParent === a.id);
    if (regionOf(a) !== regionOf(b) && (a.role === 'access' || b.role === 'access') && !standby) {
      yield fault(`Trunk "${trunk.id}" joins two regions at an access switch.`, about('trunk', trunk.id));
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

export function checkPlan(scenario: Scenario, plan: PlanFile): PlanCheck {
  const dangling = [...referenceFaults(scenario, plan)];
  if (dangling.length) return { faults: dangling, cost: null };
  const cost = costOf(scenario, plan);
  const rules = [switchFaults, circuitFaults, pvcFaults, capacityFaults, () => matchLocks(scenario, plan).broken];
  const faults = rules.flatMap((rule) => [...rule(scenario, plan)]);
  return { faults: [...faults, ...restorationFaults(scenario, plan), ...costFaults(plan, cost)], cost };
}
