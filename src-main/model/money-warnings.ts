/** What is probably not meant in a scenario's running costs and its network in service. */
import { byId, lookUp } from '../support/collections.ts';
import { countOf, listOf } from '../support/numbers.ts';
import { assetsOf } from './assets.ts';
import { hasRunningCosts } from './cost.ts';
import { designRules } from './design-rules.ts';
import { warning, type Diagnostic } from './diagnostic.ts';
import type { Scenario, SdhLink } from './scenario.ts';
import { isDualHomed } from './survivability.ts';

/** The nodes on the way, ends included, if the links lead from one end to the other when taken in some order. */
export function nodesAlong(route: SdhLink[], [from, to]: [string, string]): string[] | undefined {
  const [nodes, left] = [[from], new Set(route)];
  for (let at = from; nodes.length <= route.length; nodes.push(at)) {
    const next = route.find((link) => left.has(link) && (link.a === at || link.b === at));
    if (!next) return undefined;
    left.delete(next);
    at = next.a === at ? next.b : next.a;
  }
  return nodes.at(-1) === to ? nodes : undefined;
}

const CAUSES = {
  broken: ['the route does not join its ends', 'Correct the route, or move the user back.'],
  bare: ['the rules ask for a protection route, and it has none', 'Give its protection route, or relax Protection.'],
  shared: ['its two routes share what the rules forbid', 'Correct the routes, the shared risks or Diversity.'],
};

function unkeepableCircuits(scenario: Scenario): Diagnostic[] {
  if (!scenario.existing) return [];
  const [links, users, rules] = [byId(scenario.links), byId(scenario.users), designRules(scenario)];
  const found = assetsOf(scenario, scenario.existing).flatMap((asset) => {
    if (asset.kind !== 'trunk' && asset.kind !== 'access') return [];
    const { item, ends } = asset;
    const name = asset.kind === 'trunk' ? `trunk ${asset.item.id}` : `the line of ${asset.user}`;
    const routes = [item.route, ...(item.protectionRoute?.length ? [item.protectionRoute] : [])];
    const claims = routes.map((ids) => {
      const route = ids.map((id) => lookUp(links, id));
      const passed = nodesAlong(route, ends)?.slice(1, -1);
      if (!passed) return undefined;
      const own = route.flatMap(({ id, risks = [] }) => [`link ${id}`, ...risks.map((risk) => `risk ${risk}`)]);
      return rules.diversity === 'node' ? [...own, ...passed.map((id) => `node ${id}`)] : own;
    });
    const [working, spare] = claims;
    if (claims.includes(undefined)) return { cause: CAUSES.broken, name };
    if (spare) return spare.some((claim) => working?.includes(claim)) ? { cause: CAUSES.shared, name } : [];
    const needed =
      ['all', asset.kind === 'trunk' ? 'trunks' : 'access'].includes(rules.protection) &&
      (asset.kind === 'trunk' || !isDualHomed(scenario, lookUp(users, asset.user)));
    return needed && ends[0] !== ends[1] ? { cause: CAUSES.bare, name } : [];
  });
  return [...Map.groupBy(found, ({ cause }) => cause)].map(([[cause, remedy], circuits]) =>
    warning(
      `No plan can keep ${countOf(circuits.length, 'circuit')} in service, as ${circuits.length > 1 ? 'for each ' : ''}${cause}: ${listOf(circuits.map(({ name }) => name))}.`,
      undefined,
      `A plan pays for a new circuit in its place. ${remedy}`,
    ),
  );
}

function lostExpansions({ existing, links }: Scenario): Diagnostic[] {
  const listed = new Set(existing?.expansions?.map(({ link }) => link));
  return links.flatMap(({ id, expansion }) =>
    listed.has(id) && !expansion
      ? warning(
          `SDH link "${id}" has an expansion in service, but no expansion step, so that capacity does not count.`,
          [{ kind: 'link', id }],
          'Give the link its step, or add the capacity to its own.',
        )
      : [],
  );
}

function unpricedLines({ existing, users }: Scenario): Diagnostic[] {
  const known = byId(users);
  const ids = existing?.access?.flatMap(({ user, rate }) => (known.has(user) || rate ? [] : user)) ?? [];
  if (!ids.length) return [];
  const message = `The line in service of a user that has left states no rate, so it is in no retire list and no saving: ${listOf(ids)}.`;
  return [warning(message, undefined, 'Give each such line its "rate" and "ports".')];
}

function idleExpansions({ links }: Scenario): Diagnostic[] {
  const ids = links.flatMap(({ id, vc4, expansion }) => (expansion && vc4 == null ? id : []));
  if (!ids.length) return [];
  const message = `An expansion is never bought on a link of unlimited capacity: ${listOf(ids)}.`;
  return [
    warning(
      message,
      ids.map((id) => ({ kind: 'link', id })),
      'Give each link the capacity that it has today.',
    ),
  ];
}

export function moneyWarnings(scenario: Scenario): Diagnostic[] {
  const warnings = [unkeepableCircuits, unpricedLines, lostExpansions, idleExpansions].flatMap((find) =>
    find(scenario),
  );
  if (scenario.horizon?.years !== undefined || !hasRunningCosts(scenario)) return warnings;
  const remedy = 'Set the years that they are paid for, under Costs or as "horizon" in the file.';
  return [
    ...warnings,
    warning('There are running costs but no horizon, so they count for one year.', undefined, remedy),
  ];
}
