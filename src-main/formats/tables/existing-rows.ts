/** Makes the network in service of an operator's lists of switches, trunks, access lines and expansions. */
import { designRules } from '../../model/design-rules.ts';
import type { PlanRoutes, Trunk } from '../../model/plan.ts';
import type { Existing, Scenario, User } from '../../model/scenario.ts';
import { isDualHomed } from '../../model/survivability.ts';
import { protectedCircuits } from '../../planning/rules/protection.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import { claimId } from '../draft/draft.ts';
import { Drafter } from './drafter.ts';
import { ExistingRoutes, type Ends } from './existing-routes.ts';
import { ExistingSwitches, type SwitchRow } from './existing-switches.ts';
import type { Item } from './items.ts';
import { Names } from './names.ts';
import { getValue } from './nested.ts';
import { accessRates, splitPorts } from './price-list.ts';
import { NOTHING } from './sheet.ts';
import { quoted, TableError } from './table.ts';
import { Unreadable } from './values.ts';
import type { Items } from './whole-scenario.ts';

type Line = NonNullable<Existing['access']>[number];

const MAX_PARALLEL_TRUNKS = 1000;
/** A column of protection may only say whether there is any. */
const PROTECTED = /^(yes|y|true|x|ja|oui|protected|1 ?[+:] ?1|sncp|msp)$/i;
const UNPROTECTED = /^(no|n|false|nein|non|none|unprotected|1 ?\+ ?0)$/i;

function textIn({ values }: Item, key: string): string | undefined {
  const text = getValue(values, key);
  return typeof text === 'string' && !(/route$|^standby/i.test(key) && NOTHING.test(text)) ? text : undefined;
}

class Circuits {
  /** The names of the circuits whose routes are assumed. */
  readonly assumed = new Set<string>();
  readonly routes: ExistingRoutes;
  readonly #scenario: Scenario;
  readonly #drafter: Drafter;
  readonly #switches: ExistingSwitches;
  readonly #rates: Map<string | undefined, string>;
  /** Routes are sought once the stated ones have taken their capacity. */
  readonly #searches: (() => void)[] = [];

  constructor(
    scenario: Scenario,
    drafter: Drafter,
    switches: ExistingSwitches,
    routes: ExistingRoutes,
    rates: Map<string | undefined, string>,
  ) {
    [this.#scenario, this.#drafter, this.#switches, this.routes, this.#rates] = [
      scenario,
      drafter,
      switches,
      routes,
      rates,
    ];
  }

  findRoutes(): void {
    for (const search of this.#searches) search();
  }

  /** The rate's id, and how many the cell says there are of it. */
  #rateOf(row: Item, usual?: string): { rate?: string; times?: number } {
    const { rate: written, times } = splitPorts(textIn(row, 'rate'));
    const rate = written === undefined ? usual : this.#rates.get(written);
    const known = listOf(
      this.#scenario.rates.map(({ id }) => id),
      20,
    );
    if (!rate) this.#drafter.report(row, 'rate', `${quoted(written ?? '')} is none of the rates ${known}`);
    return { rate, times };
  }

  #vc4Of = (rate: string): number => lookUp(byId(this.#scenario.rates), rate).vc4;

  /** Gives `circuit` its routes, now or in `findRoutes`. A standby line keeps apart from the `first` line if it can. */
  #route(
    row: Item,
    circuit: PlanRoutes,
    name: string,
    ends: Ends,
    vc4: number,
    byRule: boolean,
    first?: PlanRoutes,
  ): void {
    if (ends[0] === ends[1]) return;
    const [{ routes }, prefix] = [this, first ? 'standby.' : ''];
    const [text, spareText = ''] = ['route', 'protectionRoute'].map((key) => textIn(row, prefix + key));
    const read = (key: keyof PlanRoutes, cell: string): void => {
      const route = routes.read(cell, ends, circuit.route);
      if (route instanceof Unreadable) this.#drafter.report(row, prefix + key, route.cause);
      else routes.occupy((circuit[key] = route), vc4);
    };
    if (text) read('route', text);
    if (spareText && !PROTECTED.test(spareText) && !UNPROTECTED.test(spareText)) read('protectionRoute', spareText);
    const protect = PROTECTED.test(spareText) || (byRule && !text && !spareText);
    if (text && !(protect && circuit.route.length)) return;

    const search = (): Partial<PlanRoutes> | undefined => {
      const [key, other] = text ? ['protectionRoute', circuit.route] : ['route', circuit.protectionRoute];
      const apart = other
        ? routes.apartFrom(other, true, ends, vc4)
        : first && routes.apartFrom(first.route, false, ends, vc4);
      if (apart || other) return apart && { [key]: apart };
      return routes.shortest(ends, vc4, protect) ?? (spareText ? undefined : routes.shortest(ends, vc4, false));
    };
    this.#searches.push(() => {
      const found = search();
      const lacking = spareText ? 'two diverse SDH routes join' : 'SDH route joins';
      if (!found)
        return this.#drafter.report(
          row,
          prefix + (spareText ? 'protectionRoute' : 'route'),
          `no ${lacking} ${quoted(ends[0])} and ${quoted(ends[1])}. Add the missing links`,
        );
      Object.assign(circuit, found);
      routes.occupy([...(found.route ?? []), ...(found.protectionRoute ?? [])], vc4);
      this.assumed.add(name);
    });
  }

  trunks(rows: Item[]): Trunk[] {
    const [taken, protects] = [new Set<string>(), protectedCircuits(designRules(this.#scenario))];
    return rows.flatMap((row) => {
      const [from = '', to = ''] = ['a', 'b'].map((key) => textIn(row, key));
      const a = this.#switches.find(row, 'a', from, from === to ? 'access' : 'transit');
      const b = this.#switches.find(row, 'b', to, 'transit');
      const { rate, times = 1 } = this.#rateOf(row);
      const count = times * Number(row.values.count ?? 1);
      if (a && a === b) this.#drafter.report(row, 'b', `both ends are the switch ${quoted(a.id)}`);
      if (count > MAX_PARALLEL_TRUNKS)
        this.#drafter.report(row, 'count', `there are more parallel trunks than the limit of ${MAX_PARALLEL_TRUNKS}`);
      if (!a || !b || !rate || count > MAX_PARALLEL_TRUNKS) return [];
      return Array.from({ length: count }, () => {
        const id = claimId(textIn(row, 'id') ?? `${a.node}-${b.node}`, taken);
        const trunk: Trunk = { id, a: a.id, b: b.id, rate, route: [] };
        this.#route(row, trunk, `trunk ${id}`, [a.node, b.node], this.#vc4Of(rate), protects.trunks);
        return trunk;
      });
    });
  }

  /** By its name, or as the only user at the row's node. */
  #userOf(row: Item, byName: Map<string, User>, atNode: Map<string, User[]>): User | undefined {
    const [drafter, name, site] = [this.#drafter, textIn(row, 'user'), textIn(row, 'node')];
    const node = site && drafter.nodeAt(row, 'node', site, false);
    // An import calls a customer's further sites by the customer and the node.
    const named = (name ? [name, `${name} ${node}`] : []).flatMap((text) => drafter.users.find(text).slice(0, 1));
    const own = named.map((id) => lookUp(byName, id));
    const there = atNode.get(node ?? drafter.nodes.find(name ?? '')[0]) ?? [];
    const found = own.length ? own.filter((user) => !node || user.node === node).slice(0, 1) : there;
    if (found.length === 1) return found[0];
    const cause = own.length
      ? `user ${quoted(own[0].id)} is at ${quoted(own[0].node)} in the scenario, not at ${quoted(site ?? '')}`
      : found.length
        ? `the user could be ${listOf(found.map(({ id }) => quoted(id)))}. Name one`
        : `the scenario has no user ${name ? quoted(name) : `at ${quoted(site ?? '')}`}. Correct the name, or add the user`;
    drafter.report(row, name ? 'user' : 'node', cause);
    return undefined;
  }

  /** Rows that are alike but for their ports are one line. */
  access(rows: Item[]): Line[] {
    const scenario = this.#scenario;
    const [byName, atNode] = [byId(scenario.users), Map.groupBy(scenario.users, ({ node }) => node)];
    const protects = protectedCircuits(designRules(scenario));
    const read = rows.flatMap((row) => {
      const user = this.#userOf(row, byName, atNode);
      const [home, standby] = ['switch', 'standby.switch'].map((key) => {
        const text = textIn(row, key);
        return text ? this.#switches.find(row, key, text, 'access') : undefined;
      });
      const { rate, times } = user ? this.#rateOf(row, user.rate) : {};
      const stated = row.values.ports as number | undefined;
      const ports = times === undefined ? stated : times * (stated ?? 1);
      const key = JSON.stringify([home, standby, rate, textIn(row, 'route'), textIn(row, 'protectionRoute')]);
      return user && home && rate && ports !== 0 ? { row, user, home, standby, rate, ports, key } : [];
    });
    return [...Map.groupBy(read, ({ user }) => user).values()].map((own) => {
      const [{ row, user, home, standby, rate, key }] = own;
      for (const other of own.filter((each) => each.key !== key))
        this.#drafter.report(
          other.row,
          'user',
          `user ${quoted(user.id)} has another line in row ${row.row}. Give a second line under Standby switch, or to a user of its own`,
        );
      const usual = own.length === 1 && rate === user.rate ? (user.ports ?? 1) : 1;
      const ports = own.reduce((all, each) => all + (each.ports ?? usual), 0);
      const line: Line = { user: user.id, switch: home.id, route: [], rate, ports };
      const [name, vc4] = [`the line of ${user.id}`, ports * this.#vc4Of(rate)];
      this.#route(
        row,
        line,
        name,
        [user.node, home.node],
        vc4,
        protects.access && !standby && !isDualHomed(scenario, user),
      );
      if (!standby) return line;
      line.standby = { switch: standby.id, route: [] };
      this.#route(row, line.standby, name, [user.node, standby.node], vc4, false, line);
      return line;
    });
  }
}

function expansionsOf(rows: Item[], { links }: Scenario, drafter: Drafter): Existing['expansions'] {
  const [names, linkOf, counts] = [new Names(links), byId(links), new Map<string, number>()];
  for (const row of rows) {
    const text = textIn(row, 'link') ?? '';
    const link = linkOf.get(names.find(text)[0]);
    if (link?.expansion) counts.set(link.id, (counts.get(link.id) ?? 0) + Number(row.values.count ?? 1));
    else
      drafter.report(
        row,
        'link',
        link ? `link ${quoted(text)} has no expansion step. Give it one` : `no link has the id ${quoted(text)}`,
      );
  }
  return [...counts].flatMap(([link, count]) => (count ? { link, count } : []));
}

/**
 * Each list that the tables give takes the place of the scenario's, and a list of switches takes the old circuits with
 * it. Returns the warnings. Throws a TableError that names the cells at fault.
 */
export function addExisting(items: Items, scenario: Scenario, notes: string[]): string[] {
  const { existingSwitches, existingTrunks, existingAccess, existingExpansions } = items;
  const drafter = new Drafter('', scenario, []);
  const old = scenario.existing ?? {};
  const switches = new ExistingSwitches(existingSwitches as SwitchRow[], scenario, drafter);
  if (drafter.faults.length) throw new TableError(drafter.faults);
  const expansions = existingExpansions.length ? expansionsOf(existingExpansions, scenario, drafter) : old.expansions;
  const named = [...existingTrunks, ...existingAccess].flatMap((row) => splitPorts(textIn(row, 'rate')).rate ?? []);
  const routes = new ExistingRoutes(scenario, expansions);
  const circuits = new Circuits(scenario, drafter, switches, routes, accessRates(scenario, named, notes));
  const kept = existingSwitches.length ? {} : old;
  const trunks = existingTrunks.length ? circuits.trunks(existingTrunks) : (kept.trunks ?? []);
  const access = existingAccess.length ? circuits.access(existingAccess) : (kept.access ?? []);
  circuits.findRoutes();
  if (drafter.faults.length) throw new TableError(drafter.faults);
  scenario.existing = { switches: switches.list, access, trunks, ...(expansions?.length && { expansions }) };

  const counts = [
    countOf(switches.list.length, 'switch', 'switches'),
    countOf(trunks.length, 'trunk'),
    countOf(access.length, 'access line'),
  ];
  notes.push(`The network in service has ${listOf(counts)}.`, ...drafter.nodes.notes, ...drafter.users.notes);
  const uncounted = existingTrunks.filter(
    (row) =>
      row.table.columns.some(({ field }) => field?.key === 'count') &&
      !(row.values.count !== undefined || splitPorts(textIn(row, 'rate')).times),
  );
  if (uncounted.length)
    notes.push(
      `Where the count of trunks is not given, it is taken as 1: ${uncounted.length > 1 ? 'rows' : 'row'} ${listOf(uncounted.map(({ row }) => String(row)))}.`,
    );
  const unsized = existingAccess.filter((row) => !(row.values.ports ?? splitPorts(textIn(row, 'rate')).times)).length;
  if (unsized)
    notes.push(
      `${countOf(unsized, 'access line gives', 'access lines give')} no ports. A user's only row, at its rate, has the ports that the user has now; any other has one.`,
    );
  if (circuits.assumed.size)
    notes.push(
      `Where no route is given, the shortest that the rules allow is taken: ${listOf([...circuits.assumed])}.`,
    );
  const replaced = (['switches', 'trunks', 'access', 'expansions'] as const).filter(
    (list) => old[list]?.length && old[list][0] !== scenario.existing?.[list]?.[0],
  );
  const nouns = replaced.map((list) => (list === 'access' ? 'access lines' : list));
  return [
    nouns.length > 0 && `The ${listOf(nouns)} that were in service before give way to these tables.`,
    routes.overfull.length > 0 &&
      `The circuits in service take more than the capacity of ${listOf(routes.overfull)}. A link's capacity must include what they take.`,
  ].filter((warning) => warning !== false);
}

/** Beside a network's own tables, a list of equipment may have come along unmeant, and must not stop the import. */
export function addExistingIfSound(items: Items, scenario: Scenario, notes: string[]): string[] {
  const [trial, own] = [{ ...scenario, rates: [...scenario.rates] }, [] as string[]];
  try {
    const warnings = addExisting(items, trial, own);
    Object.assign(scenario, trial);
    notes.push(...own);
    return warnings;
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return [`The network in service is left out. ${error.faults[0].message}`];
  }
}
