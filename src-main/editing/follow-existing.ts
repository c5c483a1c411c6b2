/** Keeps the network in service true while the scenario around it is edited. */
import { current, isDraft } from 'immer';
import { departedUsers } from '../model/assets.ts';
import type { PlanRoutes } from '../model/plan.ts';
import type { Existing, Scenario, User } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import type { NamedKind } from './lists.ts';

type Line = NonNullable<Existing['access']>[number];

/** For each kind, what an id has become. */
type NewIds = Partial<Record<NamedKind, (id: string) => string>>;

/** The network in service under other ids. A line whose rate gets another id states it from then on. */
export function withNewIds({ existing = {}, users }: Scenario, ids: NewIds): Existing {
  const now = (kind: NamedKind, id: string): string => ids[kind]?.(id) ?? id;
  const links = (route: string[]): string[] => route.map((id) => now('link', id));
  const routed = <C extends PlanRoutes>(circuit: C): C => {
    if (!ids.link) return circuit;
    const { route, protectionRoute } = circuit;
    return { ...circuit, route: links(route), ...(protectionRoute && { protectionRoute: links(protectionRoute) }) };
  };
  const userOf = byId(users);
  const line = (old: Line): Line => {
    const rate = old.rate ?? userOf.get(old.user)?.rate;
    return {
      ...routed(old),
      user: now('user', old.user),
      ...(rate && now('rate', rate) !== rate && { rate: now('rate', rate) }),
      ...(old.standby && { standby: routed(old.standby) }),
    };
  };
  const { switches, access, trunks, expansions } = existing;
  return {
    ...existing,
    ...(switches && {
      switches: switches.map((it) => ({ ...it, node: now('node', it.node), type: now('switchType', it.type) })),
    }),
    ...(access && { access: access.map(line) }),
    ...(trunks && { trunks: trunks.map((it) => ({ ...routed(it), rate: now('rate', it.rate) })) }),
    ...(expansions && { expansions: expansions.map((it) => ({ ...it, link: now('link', it.link) })) }),
  };
}

/**
 * Takes out of service what stood on something that the scenario no longer has, and returns how many of each went, by
 * the noun for one. A circuit that has a second route or a standby line left goes on with that alone. The line of a
 * user that has gone stays in service, for a plan to retire, and states its rate and ports from then on.
 */
export function pruneExisting(scenario: Scenario, usersGone: User[]): [noun: string, count: number][] {
  if (!scenario.existing) return [];
  const { existing = {}, ...lists } = isDraft(scenario) ? current(scenario) : scenario;
  const [nodes, links] = [byId(lists.nodes), byId(lists.links)];
  const [rates, types] = [byId(lists.rates), byId(lists.switchTypes)];
  const standing = byId(existing.switches?.filter(({ node, type }) => nodes.has(node) && types.has(type)) ?? []);
  const departed = byId(usersGone);
  const lost = { routes: 0, standbys: 0 };

  const routed = <C extends PlanRoutes>(circuit: C): C[] => {
    const { protectionRoute, ...rest } = circuit;
    const routes = protectionRoute?.length ? [circuit.route, protectionRoute] : [circuit.route];
    const left = routes.filter((route) => route.every((id) => links.has(id)));
    if (left.length === routes.length) return [circuit];
    lost.routes += left.length;
    return left.map((route) => ({ ...rest, route }) as C);
  };
  const access = existing.access?.flatMap((line): Line[] => {
    const user = departed.get(line.user);
    const entry = user ? { ...line, rate: line.rate ?? user.rate, ports: line.ports ?? user.ports ?? 1 } : line;
    if (entry.rate !== undefined && !rates.has(entry.rate)) return [];
    const { standby, ...first } = entry;
    const [own] = standing.has(first.switch) ? routed(first) : [];
    const [second] = standby && standing.has(standby.switch) ? routed(standby) : [];
    if (own && second) return [{ ...own, standby: second }];
    if (standby && (own || second)) lost.standbys++;
    if (own) return [own];
    delete first.protectionRoute;
    return second ? [{ ...first, ...second }] : [];
  });
  const trunks = existing.trunks?.flatMap((trunk) =>
    standing.has(trunk.a) && standing.has(trunk.b) && rates.has(trunk.rate) ? routed(trunk) : [],
  );
  const switches = [...standing.values()].map((item) => {
    const copy = { ...item };
    for (const key of ['parent', 'standbyParent'] as const)
      if (!standing.has(item[key] ?? item.id)) Reflect.deleteProperty(copy, key);
    return copy;
  });
  const left = { switches, access, trunks, expansions: existing.expansions?.filter(({ link }) => links.has(link)) };
  const gone = (list: keyof Existing): number => (existing[list]?.length ?? 0) - (left[list]?.length ?? 0);
  const counts = Object.entries({
    'in-service switch': gone('switches'),
    'in-service trunk': gone('trunks'),
    'in-service access line': gone('access') + lost.standbys,
    'in-service protection route': lost.routes,
    'in-service expansion': gone('expansions'),
  }).filter(([, count]) => count);
  const kept = Object.entries(left).filter(([, list]) => list?.length);
  if ((counts.length || departed.size) && kept.length) scenario.existing = Object.fromEntries(kept);
  else if (counts.length) delete scenario.existing;
  return counts;
}

/**
 * A line in service that states no rate or ports has its user's. Where the user's have changed, the line gets the old
 * ones written in, or the new ports would count as paid for. A line that the change itself brought is left alone.
 * The line of a user that has left goes to a new user of that id only if that stands at the same node and has no other.
 */
export function withLinesKept(before: Scenario, after: Scenario): Scenario {
  const [old, lines] = [before.existing?.access, after.existing?.access];
  if (!old || !lines || before.users === after.users) return after;
  const [was, now, rates] = [byId(before.users), byId(after.users), byId(after.rates)];
  const oldLines = new Map(old.map((line) => [line.user, line]));
  const departed = byId(departedUsers(before));
  const access = lines.map((line, i) => {
    // The line of a renamed user is known by its place.
    const earlier = [oldLines.get(line.user), old.at(i)].find((each) => each?.route === line.route);
    const [from, to] = [earlier && was.get(earlier.user), now.get(line.user)];
    if (earlier && !from && to) {
      const isOwn = departed.get(to.id)?.node === to.node && lines.filter(({ user }) => user === to.id).length === 1;
      return isOwn ? line : { ...line, user: `${line.user} (former)` };
    }
    if (!from || !to) return line;
    const { rate, ports = 1 } = from;
    const today = {
      ...(line.rate === undefined && rate !== to.rate && rates.has(rate) && { rate }),
      ...(line.ports === undefined && ports !== (to.ports ?? 1) && { ports }),
    };
    return Object.keys(today).length ? { ...line, ...today } : line;
  });
  return access.every((line, i) => line === lines[i]) ? after : { ...after, existing: { ...after.existing, access } };
}
