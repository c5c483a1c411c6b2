/** Adds imported objects to a scenario. What the scenario already has is never replaced. */
import { risksOfAll } from '../editing/risks.ts';
import { designRules } from '../model/design-rules.ts';
import type { Demand, Scenario, SdhLink, SdhNode } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import { countOf, listOf } from '../support/numbers.ts';
import { claimId, endsKey, LINK_PRICES, SITE_PRICES, statedOf } from './draft/draft.ts';

const hasPosition = (node: SdhNode): boolean => node.lon !== undefined || node.x !== undefined;

function noteKept(count: number, noun: string, notes: string[]): void {
  if (count) notes.push(`${countOf(count, `${noun} was`, `${noun}s were`)} already in the scenario and not replaced.`);
}

/** A known object takes the prices that it lacks. */
function withPrices<T>(own: T, added: T | undefined, keys: readonly (keyof T)[]): T {
  return {
    ...own,
    ...(added &&
      statedOf(
        added,
        keys.filter((key) => own[key] === undefined),
      )),
  };
}

function notePriced<T>(before: T[], after: T[], keys: readonly (keyof T)[], noun: string, notes: string[]): void {
  const count = before.filter((item, i) => keys.some((key) => item[key] !== after[i][key])).length;
  if (count) notes.push(`Prices are added to ${countOf(count, noun)} of the scenario. Those that it had stay.`);
}

const RUNNING_PRICES = ['g2PerYear', 'costPerYear'] as const;

/** A known rate or switch type takes the running cost that it lacks. */
export function mergePriceList<T extends { id: string; g2PerYear?: number; costPerYear?: number }>(
  own: T[],
  added: T[],
  noun: string,
  notes: string[],
): T[] {
  const stated = byId(added);
  const priced = own.map((item) => withPrices(item, stated.get(item.id), RUNNING_PRICES));
  notePriced(own, priced, RUNNING_PRICES, noun, notes);
  return mergeById(priced, added, noun, notes);
}

/** The scenario takes the horizon, the running costs and the price of a move that it lacks, and no other setting. */
export function mergeSettings(scenario: Scenario, settings: Partial<Scenario>, notes: string[]): void {
  const cost = withPrices(scenario.cost, settings.cost, ['perHopPerYear', 'perKmPerYear', 'perMove']);
  const horizon = withPrices(scenario.horizon ?? {}, settings.horizon, ['years', 'discountRate']);
  const count = (...parts: object[]): number =>
    parts.flatMap((part) => Object.values(part)).filter((value) => value !== undefined).length;
  const taken = count(cost, horizon) - count(scenario.cost, scenario.horizon ?? {});
  Object.assign(scenario, { cost }, count(horizon) && { horizon });
  notes.push(
    taken
      ? `The scenario takes ${countOf(taken, 'setting')} of running costs, moves and the horizon that it lacked. Otherwise it keeps its own.`
      : 'The table of settings is not used: the scenario keeps its own.',
  );
}

export function mergeById<T extends { id: string }>(own: T[], added: T[], noun: string, notes: string[]): T[] {
  const known = byId(own);
  const fresh = added.filter(({ id }) => !known.has(id));
  noteKept(added.length - fresh.length, noun, notes);
  return own.concat(fresh);
}

/** A known node without a position takes the imported one, and so it is with site costs. */
export function mergeNodes(scenario: Scenario, nodes: SdhNode[], notes: string[]): void {
  const added = byId(nodes);
  const located = scenario.nodes.map((node) =>
    hasPosition(node) ? withPrices(node, added.get(node.id), SITE_PRICES) : { ...added.get(node.id), ...node },
  );
  notePriced(scenario.nodes, located, SITE_PRICES, 'node', notes);
  scenario.nodes = mergeById(located, nodes, 'node', notes);
}

/**
 * A link is the same link if its id and its ends are, and then only gains shared risks and prices, and with prices a
 * capacity if it had no limit. One that only shares the id is renamed.
 */
export function mergeLinks(scenario: Scenario, links: SdhLink[], notes: string[], warnings = notes): void {
  const known = byId(scenario.links);
  const taken = new Set([...known.keys(), ...links.map(({ id }) => id)]);
  const renamed: string[] = [];
  const distinct = links.map((link) => {
    const namesake = known.get(link.id);
    if (!namesake || endsKey(namesake.a, namesake.b) === endsKey(link.a, link.b)) return link;
    const id = claimId(link.id, taken);
    renamed.push(id);
    return { ...link, id };
  });
  if (renamed.length) notes.push(`Links whose ids were taken are renamed: ${listOf(renamed)}.`);
  const added = byId(distinct);
  const own = scenario.links.map((link) => {
    const risks = added.get(link.id)?.risks && risksOfAll([link, added.get(link.id) ?? {}]);
    const row = added.get(link.id);
    const limit = link.vc4 == null && row?.vc4 != null && statedOf(row, LINK_PRICES) && { vc4: row.vc4 };
    return withPrices({ ...link, ...(risks && { risks }), ...limit }, row, LINK_PRICES);
  });
  const limited = own.filter(({ vc4 }, i) => vc4 !== scenario.links[i].vc4).length;
  if (limited) notes.push(`The capacity is taken for ${countOf(limited, 'link')} that had no limit.`);
  const joined = new Set(scenario.links.map(({ a, b }) => endsKey(a, b)));
  const beside = distinct.filter(
    (link) => !known.has(link.id) && joined.has(endsKey(link.a, link.b)) && statedOf(link, LINK_PRICES),
  );
  if (beside.length)
    warnings.push(
      `These priced links are added beside links that the scenario has between the same nodes: ${listOf(beside.map(({ id }) => id))}. To price the scenario's links, give their ids, or leave out the column of ids.`,
    );
  notePriced(scenario.links, own, LINK_PRICES, 'link', notes);
  scenario.links = mergeById(own, distinct, 'link', notes);
}

export function mergeDemands(scenario: Scenario, demands: Demand[], notes: string[]): void {
  const served = new Set(scenario.demands.map(({ from, to }) => endsKey(from, to)));
  const repeats = demands.filter(({ from, to }) => served.has(endsKey(from, to))).length;
  if (repeats)
    notes.push(`${countOf(repeats, 'demand is', 'demands are')} added to traffic that the same users already had.`);
  scenario.demands = scenario.demands.concat(demands);
}

export function mergeScenario(scenario: Scenario, added: Scenario, notes: string[]): void {
  mergeNodes(scenario, added.nodes, notes);
  mergeLinks(scenario, added.links, notes);
  scenario.rates = mergeById(scenario.rates, added.rates, 'rate', notes);
  scenario.switchTypes = mergeById(scenario.switchTypes, added.switchTypes, 'switch type', notes);
  scenario.users = mergeById(scenario.users, added.users, 'user', notes);
  const { overhead } = designRules(added);
  const own = overhead === designRules(scenario).overhead ? {} : { overhead };
  mergeDemands(
    scenario,
    added.demands.map((demand) => ({ ...own, ...demand })),
    notes,
  );
  if (added.existing)
    notes.push(
      `The network in service of "${added.name}" is not taken over. To take it from a workbook, read that as the network in service (--in-service).`,
    );
  notes.push(`The transport prices and design rules are those of "${scenario.name}", not of "${added.name}".`);
}
