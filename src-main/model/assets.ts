/** What a plan, or the network in service, has that costs money, and when two of these are the same. */
import { byId, lookUp } from '../support/collections.ts';
import { fault, type Diagnostic } from './diagnostic.ts';
import type { PlanRoutes, StandbyLine, Switch, Trunk } from './plan.ts';
import type { Existing, Scenario, User } from './scenario.ts';
import { linesOf } from './survivability.ts';

type AssetKind =
  | { kind: 'switch'; item: Switch }
  | { kind: 'site'; node: string }
  | { kind: 'trunk'; item: Trunk; rate: string; ends: [string, string] }
  | { kind: 'access'; item: StandbyLine; rate: string; ends: [string, string]; user: string; standby: boolean }
  | { kind: 'expansion'; link: string };

/** Assets with equal keys stand for one another. `count` is an access line's ports, or an expansion's steps. */
export type Asset = AssetKind & { key: string; count: number };

function circuitKey(user: string, ends: string[], rate: string, { route, protectionRoute }: PlanRoutes): string {
  const routes = [route, protectionRoute ?? []].map((links) => JSON.stringify(links.toSorted()));
  return JSON.stringify([user, ends.toSorted(), rate, routes.sort()]);
}

/** Every id must exist, but that of a user: the line of one that has left is ignored. */
export function assetsOf(
  scenario: Scenario,
  { switches = [], access = [], trunks = [], expansions = [] }: Existing,
): Asset[] {
  const [users, switchOf] = [byId(scenario.users), byId(switches)];
  const nodeOf = (id: string): string => lookUp(switchOf, id).node;
  // Keys take a good part of the time to price a large plan, and only the network in service has a use for them.
  const keyOf = scenario.existing ? circuitKey : (): string => '';
  return [
    ...switches.map((item): Asset => ({
      kind: 'switch',
      item,
      key: JSON.stringify([item.node, item.role, item.type]),
      count: 1,
    })),
    ...[...new Set(switches.map(({ node }) => node))].map((node): Asset => ({
      kind: 'site',
      node,
      key: `site ${node}`,
      count: 1,
    })),
    ...access.flatMap((entry) => {
      const user = users.get(entry.user);
      if (!user) return [];
      const { rate = user.rate, ports: count = user.ports ?? 1 } = entry;
      return linesOf(entry).map((item): Asset => {
        const ends: [string, string] = [user.node, nodeOf(item.switch)];
        return {
          kind: 'access',
          item,
          rate,
          ends,
          user: user.id,
          standby: item !== entry,
          key: keyOf(user.id, ends, rate, item),
          count,
        };
      });
    }),
    ...trunks.map((item): Asset => {
      const ends: [string, string] = [nodeOf(item.a), nodeOf(item.b)];
      return { kind: 'trunk', item, rate: item.rate, ends, key: keyOf('', ends, item.rate, item), count: 1 };
    }),
    ...expansions.map(({ link, count }): Asset => ({ kind: 'expansion', link, key: `expansion ${link}`, count })),
  ];
}

/**
 * The users that have a line in service and are no longer in the scenario. Each stood where its line's route ends. One
 * whose line states no rate is left out, as nothing says what that line is.
 */
export function departedUsers({ existing, users, links }: Scenario): User[] {
  const known = new Set(users.map(({ id }) => id));
  const lines = existing?.access?.filter(({ user }) => !known.has(user)) ?? [];
  if (!lines.length) return [];
  const [linkOf, switchOf] = [byId(links), byId(existing?.switches ?? [])];
  const departed = lines.flatMap(({ user, switch: home, route, rate, ports }) => {
    // Every node of the route but the user's is met an even number of times.
    const odd = new Set([lookUp(switchOf, home).node]);
    for (const { a, b } of route.map((id) => lookUp(linkOf, id)))
      for (const node of [a, b]) if (!odd.delete(node)) odd.add(node);
    return rate === undefined ? [] : { id: user, node: [...odd][0], rate, ports };
  });
  return [...byId(departed).values()];
}

/** The lines in service of `departedUsers`. Every plan retires them. */
export function departedLines(scenario: Scenario): Asset[] {
  const { switches, access } = scenario.existing ?? {};
  const users = departedUsers(scenario);
  return users.length
    ? assetsOf({ ...scenario, users }, { switches, access }).filter(({ kind }) => kind === 'access')
    : [];
}

/** By user, the node of its first line's switch. */
export function homeNodes({ switches = [], access = [] }: Existing): Map<string, string> {
  const switchOf = byId(switches);
  return new Map(access.map((line) => [line.user, lookUp(switchOf, line.switch).node]));
}

/** The users in service whose switch the plan has at another node. */
export function movedUsers({ existing }: Scenario, plan: Existing): { user: string; from: string; to: string }[] {
  if (!existing) return [];
  const before = homeNodes(existing);
  return [...homeNodes(plan)].flatMap(([user, to]) => {
    const from = before.get(user) ?? to;
    return from === to ? [] : { user, from, to };
  });
}

/** The steps of capacity that it takes to carry so much more. */
export const stepsFor = (overVc4: number, stepVc4: number): number =>
  Math.max(0, Math.ceil((overVc4 - 1e-7) / stepVc4));

/** What the network in service names and does not exist. A route that is not whole is no fault: no plan can keep it. */
export function existingFaults(scenario: Scenario): Diagnostic[] {
  const { switches = [], access = [], trunks = [], expansions = [] } = scenario.existing ?? {};
  const known = {
    node: byId(scenario.nodes),
    'SDH link': byId(scenario.links),
    rate: byId(scenario.rates),
    'switch type': byId(scenario.switchTypes),
    'switch in service': byId(switches),
  };
  const faults: Diagnostic[] = [];
  const report = (message: string): unknown =>
    faults.push(fault(message, undefined, 'Correct the network in service, or take that out of it.'));
  const refer = (owner: string, kind: keyof typeof known, ids: (string | undefined)[]): void => {
    for (const id of ids)
      if (id !== undefined && !known[kind].has(id)) report(`${owner} names the ${kind} "${id}", which does not exist.`);
  };
  for (const item of switches) {
    const name = `The switch "${item.id}" in service`;
    if (known['switch in service'].get(item.id) !== item) report(`${name} is listed twice.`);
    refer(name, 'node', [item.node]);
    refer(name, 'switch type', [item.type]);
  }
  for (const entry of access) {
    const name = `The access line of user "${entry.user}" in service`;
    refer(name, 'rate', [entry.rate]);
    for (const line of linesOf(entry)) {
      refer(name, 'switch in service', [line.switch]);
      refer(name, 'SDH link', [...line.route, ...(line.protectionRoute ?? [])]);
    }
  }
  for (const { id, a, b, rate, route, protectionRoute } of trunks) {
    const name = `The trunk "${id}" in service`;
    refer(name, 'switch in service', [a, b]);
    refer(name, 'rate', [rate]);
    refer(name, 'SDH link', [...route, ...(protectionRoute ?? [])]);
  }
  for (const { link } of expansions) refer('An expansion in service', 'SDH link', [link]);
  return faults;
}
