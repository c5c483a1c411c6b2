/** The plan check of `restoration`: each failure in turn, with every connection on the first of its paths that is up. */
import { fault, type Diagnostic, type Subject } from '../../model/diagnostic.ts';
import type { PlanFile, PlanRoutes, Pvc } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { linesOf, riskGroups } from '../../model/survivability.ts';
import { nameItem } from '../../model/validate.ts';
import { byId, lookUp, memo } from '../../support/collections.ts';
import { DisjointSets } from '../../support/disjoint-sets.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { about, bandwidthOf, SLACK, walk } from './paths.ts';

interface Failure {
  name: string;
  subjects: Subject[];
  /** The links that go down, those at a failed node included. */
  links: Set<string>;
  /** The PVCs whose working path it takes down. */
  hits: Carried[];
}

interface Path {
  /** Twice the trunk's position, plus one where the path crosses it from its `b`. */
  arcs: number[];
  /** What takes down each of its access lines and trunks. */
  downs: Set<Failure>[];
}

interface Carried {
  demand: number;
  mbps: number;
  working: Path;
  backups: Path[];
}

class Survey {
  readonly failures: Failure[] = [];
  /** By user and switch, what takes down the line between them. */
  readonly lines = new Map<string, Map<string, Set<Failure>>>();
  private readonly failuresOf = new Map<string, Failure[]>();
  private readonly trunks: Map<string, { a: string; b: string; position: number; down: Set<Failure> }>;

  constructor(scenario: Scenario, plan: PlanFile) {
    const [links, switches, users] = [byId(scenario.links), byId(plan.switches), byId(scenario.users)];
    const add = (name: string, subjects: Subject[], down: string[], parts: string[]): void => {
      const failure = { name, subjects, links: new Set(down), hits: [] };
      this.failures.push(failure);
      for (const part of parts) memo(this.failuresOf, part, () => []).push(failure);
    };
    // The ids of an imported map are often numbers, which say nothing to the planner.
    const names = new Map(scenario.nodes.map(({ id, name }) => [id, name || id]));
    const place = (...nodes: string[]): string =>
      nodes.some((id) => names.get(id) !== id) ? ` (${nodes.map((id) => names.get(id)).join(' – ')})` : '';
    for (const { id, a, b } of scenario.links)
      add(`SDH link "${id}"${place(a, b)}`, about('link', id), [id], [`link ${id}`]);
    for (const [risk, members] of riskGroups(scenario)) {
      const ids = members.map((link) => scenario.links[link].id);
      add(
        `the risk group "${risk}"`,
        ids.flatMap((id) => about('link', id)),
        ids,
        ids.map((id) => `link ${id}`),
      );
    }
    if (scenario.design?.restoration === 'nodes') {
      const linksAt = new Map<string, string[]>();
      for (const { id, a, b } of scenario.links) for (const end of [a, b]) memo(linksAt, end, () => []).push(id);
      for (const { id } of scenario.nodes)
        add(`node "${id}"${place(id)}`, about('node', id), linksAt.get(id) ?? [], [`node ${id}`]);
      for (const { id, node } of plan.switches)
        add(`switch "${id}"${place(node)}`, about('switch', id), [], [`switch ${id}`]);
    }

    const downOf = ({ route, protectionRoute }: PlanRoutes, start: string, ends: string[]): Set<Failure> => {
      const [one, other = one] = [route, ...(protectionRoute?.length ? [protectionRoute] : [])].map((ids) => {
        const nodes =
          walk(
            start,
            ids.map((id) => lookUp(links, id)),
          ) ?? [];
        const parts = [
          ...ids.map((id) => `link ${id}`),
          ...nodes.map((id) => `node ${id}`),
          ...ends.map((id) => `switch ${id}`),
        ];
        return new Set(parts.flatMap((part) => this.failuresOf.get(part) ?? []));
      });
      return new Set([...one].filter((failure) => other.has(failure)));
    };
    this.trunks = new Map(
      plan.trunks.map((trunk, position) => {
        const down = downOf(trunk, lookUp(switches, trunk.a).node, [trunk.a, trunk.b]);
        return [trunk.id, { a: trunk.a, b: trunk.b, position, down }];
      }),
    );
    for (const entry of plan.access) {
      const { node } = lookUp(users, entry.user);
      this.lines.set(
        entry.user,
        new Map(linesOf(entry).map((line) => [line.switch, downOf(line, node, [line.switch])])),
      );
    }
  }

  /** Undefined unless it leads from a switch of the one user to a switch of the other. */
  path({ from, to }: { from: string; to: string }, start: string, ids: string[]): Path | undefined {
    const trunks = ids.map((id) => lookUp(this.trunks, id));
    const stops = walk(start, trunks);
    const [first, last] = [this.lines.get(from)?.get(start), stops && this.lines.get(to)?.get(stops[ids.length])];
    if (!stops || !first || !last) return undefined;
    const arcs = trunks.map(({ a, position }, hop) => 2 * position + Number(stops[hop] !== a));
    return { arcs, downs: [first, last, ...trunks.map(({ down }) => down)] };
  }
}

/** Whether the SDH network still joins two nodes once the failure's links are gone. */
function joinedAfter({ nodes, links }: Scenario, failure: Failure): (a: string, b: string) => boolean {
  const [position, sides] = [new Map(nodes.map(({ id }, i) => [id, i])), new DisjointSets(nodes.length)];
  for (const { id, a, b } of links) if (!failure.links.has(id)) sides.join(lookUp(position, a), lookUp(position, b));
  return (a, b) => sides.find(lookUp(position, a)) === sides.find(lookUp(position, b));
}

/** A PVC without a whole working path is left to the other rules. Each trunk is named once, with its worst failure. */
export function* restorationFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const [restoration, maxShare] = [
    scenario.design?.restoration ?? 'none',
    scenario.design?.maxUtilisationAfterFailure ?? 1,
  ];
  if (restoration === 'none') return;
  const { demands } = scenario;
  const [survey, users, rates] = [new Survey(scenario, plan), byId(scenario.users), byId(scenario.rates)];
  const homeSwitch = new Map(plan.access.map((line) => [line.user, line.switch]));
  const carry = (loads: Float64Array, { demand, mbps }: Carried, { arcs }: Path, sign: number): void => {
    for (const arc of arcs) {
      loads[arc] += sign * mbps;
      if (demands[demand].duplex) loads[arc ^ 1] += sign * mbps;
    }
  };
  const carriedOf = ({ demand, count, trunks, backups = [] }: Pvc): Carried | undefined => {
    const working = survey.path(demands[demand], homeSwitch.get(demands[demand].from) ?? '', trunks);
    const paths = backups.flatMap((backup) => survey.path(demands[demand], backup.start, backup.trunks) ?? []);
    return working && { demand, mbps: count * bandwidthOf(demands[demand], scenario), working, backups: paths };
  };
  const workingLoads = new Float64Array(2 * plan.trunks.length);
  for (const carried of plan.pvcs.map(carriedOf)) {
    if (!carried) continue;
    carry(workingLoads, carried, carried.working, 1);
    for (const down of carried.working.downs)
      for (const { hits } of down) if (hits.at(-1) !== carried) hits.push(carried);
  }

  const worst = plan.trunks.map(() => ({ mbps: 0, failure: survey.failures[0] }));
  for (const failure of survey.failures) {
    const [loads, stranded] = [workingLoads.slice(), new Set<number>()];
    const hasLine = (user: string): boolean =>
      [...lookUp(survey.lines, user).values()].some((down) => !down.has(failure));
    let joined: ReturnType<typeof joinedAfter> | undefined;
    for (const carried of failure.hits) {
      const { from, to, restore = true } = demands[carried.demand];
      const backup = carried.backups.find(({ downs }) => downs.every((down) => !down.has(failure)));
      carry(loads, carried, carried.working, -1);
      if (backup) carry(loads, carried, backup, 1);
      if (backup || !restore || !hasLine(from) || !hasLine(to)) continue;
      joined ??= joinedAfter(scenario, failure);
      if (joined(lookUp(users, from).node, lookUp(users, to).node)) stranded.add(carried.demand);
    }
    for (let arc = 0; arc < loads.length; arc++)
      if (loads[arc] > worst[arc >> 1].mbps) worst[arc >> 1] = { mbps: loads[arc], failure };
    const [first] = stranded;
    if (first === undefined) continue;
    const { name, subjects = [] } = nameItem('demands', first, demands[first]);
    const others = stranded.size > 1 ? `, like ${countOf(stranded.size - 1, 'other demand')}` : '';
    yield fault(`${name} has no backup for when ${failure.name} fails${others}.`, [...failure.subjects, ...subjects]);
  }
  for (const [t, { id, rate }] of plan.trunks.entries()) {
    const [{ mbps, failure }, room] = [worst[t], lookUp(rates, rate).payloadMbps * maxShare];
    if (mbps <= room + SLACK) continue;
    const [needs, has, short] = [mbps, room, mbps - room].map((value) => `${formatNumber(value)} Mbit/s`);
    yield fault(`When ${failure.name} fails, trunk "${id}" needs ${needs} and has ${has}: ${short} short.`, [
      ...about('trunk', id),
      ...failure.subjects,
    ]);
  }
}
