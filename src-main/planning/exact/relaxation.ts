/**
 * Model-A at a chosen level of detail. At every level, the program's optimum is at most that of any valid plan.
 *
 * The first level keeps ports, pins and regions exactly. Each new circuit pays for its shortest route or pair of
 * routes, and parallel trunks pool their capacity, each counting for no more than whole connections can fill. Trunks
 * are limited only by the ports of the largest switch and by the number of connections, since some optimum has no idle
 * trunk. Finer levels add a layer of flow for each hop, integer flows over separate trunks, or integer flows of
 * circuits over the SDH links. There are finitely many levels, so the method ends.
 *
 * The size grows with the square of the candidate nodes, doubled under two levels, times the users that send traffic.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { memo, range } from '../../support/collections.ts';
import { Program, type Term } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { RULES } from '../rules/index.ts';
import { commoditiesOf, fillableMbps } from './commodities.ts';
import { addConnectivity } from './connectivity.ts';
import { addEquipment, type Equipment, type Topology } from './equipment.ts';
import { ones } from './flow.ts';
import { addNodeCuts, addRouteFlows, type CircuitFan } from './route-flow.ts';
import { addTrafficFlows, type Channel } from './traffic-flow.ts';

export interface Detail {
  /** Whether `maxHops` is kept. */
  hopLimit: boolean;
  /** Whether connections are never split. */
  wholeConnections: boolean;
  /** By `trunkKind`, how many parallel trunks are told apart. Any more pool their capacity. */
  singleTrunks: Map<string, number>;
  /** Whether circuits share the capacity of SDH links, rather than each taking its shortest route. */
  sdhRoutes: boolean;
}

function trunkKind(siteA: number, siteB: number, rate: number): string {
  return `${siteA} ${siteB} ${rate}`;
}

export function coarsestDetail({ rules }: Instance): Detail {
  // A limit of one or two hops nearly always binds, and takes few layers.
  const hopLimit = rules.maxHops <= 2;
  return { hopLimit, wholeConnections: false, singleTrunks: new Map(), sdhRoutes: false };
}

/** More detail, for a topology on which the connections do not fit. Null when the program had all that bears on it. */
export function finerTraffic({ rules }: Instance, detail: Detail, { sites, trunks }: Topology): Detail | null {
  if (!detail.hopLimit && rules.maxHops < sites.length - 1) return { ...detail, hopLimit: true };
  const singleTrunks = new Map(detail.singleTrunks);
  let finer = !detail.wholeConnections;
  for (const parallel of Map.groupBy(trunks, ({ a, b }) => `${a} ${b}`).values()) {
    if (parallel.length === 1) continue;
    for (const [kind, { length }] of Map.groupBy(parallel, ({ a, b, rate }) => trunkKind(sites[a], sites[b], rate))) {
      if (length <= (singleTrunks.get(kind) ?? 0)) continue;
      singleTrunks.set(kind, length);
      finer = true;
    }
  }
  return finer ? { ...detail, wholeConnections: true, singleTrunks } : null;
}

/** Single trunks are bought in order, and the pool only after them, so that no count is capped. */
function addChannels(program: Program, instance: Instance, { pairs }: Equipment, detail: Detail): Channel[] {
  const mbps = instance.rates.map(({ usableMbps }) => fillableMbps(instance.demands, usableMbps));
  return pairs.flatMap(({ a, b, counts }) => {
    const channels: Channel[] = [];
    const capacity = counts.map(({ rate, variable, most }): Term => {
      const singles = range(detail.singleTrunks.get(trunkKind(a, b, rate)) ?? 0).map(() => program.binary());
      if (!singles.length) return [variable, mbps[rate]];
      singles.forEach((single, i) => {
        if (i) program.implies(single, [singles[i - 1]]);
        channels.push({ a, b, capacity: [[single, mbps[rate]]] });
      });
      const pooled = program.variable({ integer: true });
      program.equal([...ones([...singles, pooled]), [variable, -1]], 0);
      program.atMost(
        [
          [pooled, 1],
          [singles[singles.length - 1], singles.length - most],
        ],
        0,
      );
      return [pooled, mbps[rate]];
    });
    return [...channels, { a, b, capacity }];
  });
}

/** The new circuits. */
function circuitFans(instance: Instance, { sites, homes, pairs, kept }: Equipment): CircuitFan[] {
  const fans = new Map<string, CircuitFan>();
  const add = (fan: Omit<CircuitFan, 'ends'>, owner: string, site: number, variable: number): void => {
    const key = [fan.from, fan.vc4, fan.g1, fan.policy.routeCount > 1 && owner].join();
    memo(fans, key, () => ({ ...fan, ends: [] })).ends.push({ to: sites[site].node, variable });
  };
  instance.users.forEach(({ node, vc4, g1, policy, group }, user) => {
    const fan = { from: node, vc4, g1, policy };
    for (const [site, home] of homes[group]) add(fan, `user ${user}`, site, kept.line(home, user, sites[site].node));
  });
  for (const { a, b, counts } of pairs) {
    for (const { rate, bought } of counts) {
      const { vc4, g1, policy } = instance.rates[rate];
      add({ from: sites[a].node, vc4, g1, policy }, `to ${sites[b].node}`, b, bought);
    }
  }
  return [...fans.values()];
}

export interface Relaxation {
  program: Program;
  equipment: Equipment;
}

/** Switches, homing and a tree of trunks, with no traffic: weak, but small. */
export function buildSkeleton(instance: Instance): Relaxation {
  const program = new Program();
  const equipment = addEquipment(program, instance);
  addConnectivity(program, instance, equipment);
  return { program, equipment };
}

export function buildRelaxation(instance: Instance, detail: Detail): Relaxation {
  const { program, equipment } = buildSkeleton(instance);
  const network = {
    siteCount: equipment.sites.length,
    homes: equipment.homes,
    channels: addChannels(program, instance, equipment, detail),
    maxHops: detail.hopLimit ? instance.rules.maxHops : null,
    whole: detail.wholeConnections,
    hopCost: 0,
  };
  addTrafficFlows(program, network, commoditiesOf(instance.demands, detail.wholeConnections));
  const fans = circuitFans(instance, equipment);
  (detail.sdhRoutes ? addRouteFlows : addNodeCuts)(program, instance, fans, equipment.kept.loads());
  return { program, equipment };
}

/** Beyond this, HiGHS spends a planner's time on the first linear program alone. */
const MAX_VARIABLES = 60_000;

/** An upper estimate for the coarsest program that needs no routes and builds nothing. */
function variableCount(instance: Instance): number {
  const { candidates, groups, demands, rates, rules } = instance;
  const sites = candidates.length * rules.levels;
  const crossing = demands.filter(({ from, to }) => from !== to);
  const sources = new Set(crossing.map(({ from, duplex, mbps }) => `${from} ${duplex} ${mbps > 0}`)).size;
  const layers = coarsestDetail(instance).hopLimit ? rules.maxHops : 1;
  const pairs = (sites * (sites - 1)) / 2;
  return groups.length * candidates.length + pairs * (rates.length + 2 + 2 * layers * sources);
}

/** Why the exact method will not start on this scenario, or null if it will. */
export function exactRefusal(instance: Instance): Diagnostic | null {
  const rule = RULES.map((each) => each.beyondExact?.(instance)).find(Boolean);
  if (rule) return fault(`The exact method cannot keep ${rule}.`, undefined, 'Use the search method, which can.');
  return sizeRefusal(instance);
}

/** A program that leaves a rule out is still a relaxation: its bound holds, and its plans are checked. */
export function sizeRefusal(instance: Instance): Diagnostic | null {
  const variables = variableCount(instance);
  if (variables <= MAX_VARIABLES) return null;
  const size = `${countOf(instance.candidates.length, 'candidate node')} and ${countOf(instance.users.length, 'user')}`;
  return fault(
    `The scenario is too large for the exact method: its ${size} need about ${formatNumber(variables)} variables, ` +
      `and the limit is ${formatNumber(MAX_VARIABLES)}.`,
    undefined,
    'Use the search method, which also proves a lower bound, or allow switches at fewer nodes.',
  );
}
