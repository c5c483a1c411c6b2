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

/** A link is the same link if its id and its ends are, and then only gains shared risks and prices. One that only shares the id is renamed. */
export function mergeLinks(scenario: Scenario, links: SdhLink[], notes: string[]): void {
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
    return withPrices(risks ? { ...link, risks } : link, added.get(link.id), LINK_PRICES);
  });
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
