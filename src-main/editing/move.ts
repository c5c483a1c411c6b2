/** What uses an object that is to be deleted, and how that is handed to another of its kind. */
import { InputError, type Subject } from '../model/diagnostic.ts';
import type { PlanEdit } from '../model/plan-edit.ts';
import type { PlanNetwork } from '../model/plan.ts';
import type { Rate, Scenario, User } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import { withNewIds } from './follow-existing.ts';
import { itemOf, LIST_OF, NOUNS, plain } from './lists.ts';

const KINDS = ['rate', 'switchType', 'node', 'user'] as const;
export type UsedKind = (typeof KINDS)[number];

/** For each kind, the object that takes over from those deleted. */
export type Replacements = Partial<Record<UsedKind, string>>;

type Equipment = Pick<PlanNetwork, 'switches' | 'trunks'>;

export interface Use {
  kind: UsedKind;
  /** What could be moved. */
  counts: { users?: number; demands?: number; trunks?: number; switches?: number };
  /** The others of the kind, the most similar first. Empty if all of them are to go. */
  candidates: string[];
}

type Doomed = Record<UsedKind | 'demand', Set<string>>;

function doomedOf(subjects: readonly Subject[]): Doomed {
  const idsOf = (kind: string): Set<string> => new Set(subjects.filter((it) => it.kind === kind).map(({ id }) => id));
  return Object.fromEntries([...KINDS, 'demand'].map((kind) => [kind, idsOf(kind)])) as Doomed;
}

/** Lower is nearer: the next size up, the neighbour on the shortest link, a user at the same node or else next to it. */
function distances(scenario: Scenario, kind: UsedKind, gone: Set<string>): [id: string, distance: number][] {
  if (kind === 'rate' || kind === 'switchType') {
    const sizes = new Map(
      kind === 'rate'
        ? scenario.rates.map(({ id, payloadMbps }) => [id, payloadMbps])
        : scenario.switchTypes.map(({ id, capacityMbps }) => [id, capacityMbps]),
    );
    const needed = Math.max(...[...gone].map((id) => sizes.get(id) ?? 0));
    return [...sizes].map(([id, size]) => [id, size >= needed ? 1 - needed / size : needed / size]);
  }
  const sites = kind === 'node' ? gone : new Set(scenario.users.flatMap(({ id, node }) => (gone.has(id) ? node : [])));
  const km = new Map([...sites].map((id) => [id, -1]));
  const reach = (id: string, length: number): unknown => km.set(id, Math.min(length, km.get(id) ?? Infinity));
  for (const link of scenario.links) {
    if (sites.has(link.a)) reach(link.b, link.km);
    if (sites.has(link.b)) reach(link.a, link.km);
  }
  const places = kind === 'node' ? scenario.nodes.map(({ id }) => ({ id, node: id })) : scenario.users;
  return places.map(({ id, node }) => [id, km.get(node) ?? Number.MAX_VALUE]);
}

/** The kinds among `subjects` that are used by something which is not itself among them. */
export function usesOf(scenario: Scenario, plan: Equipment, subjects: readonly Subject[]): Use[] {
  const gone = doomedOf(subjects);
  const users = scenario.users.filter(({ id }) => !gone.user.has(id));
  // The plan has what is locked, unless it is stale.
  const equipment = [plan, scenario.locked ?? plan, { switches: [], trunks: [], ...scenario.existing }];
  const counts: Record<UsedKind, Use['counts']> = {
    rate: {
      users: users.filter(({ rate }) => gone.rate.has(rate)).length,
      trunks: Math.max(...equipment.map(({ trunks }) => trunks.filter(({ rate }) => gone.rate.has(rate)).length)),
    },
    switchType: {
      switches: Math.max(...equipment.map((it) => it.switches.filter(({ type }) => gone.switchType.has(type)).length)),
    },
    node: { users: users.filter(({ node }) => gone.node.has(node)).length },
    user: {
      demands: gone.user.size
        ? scenario.demands.filter(
            ({ from, to }, i) => gone.user.has(from) !== gone.user.has(to) && !gone.demand.has(String(i)),
          ).length
        : 0,
    },
  };
  return KINDS.filter((kind) => Object.values(counts[kind]).some(Boolean)).map((kind) => ({
    kind,
    counts: counts[kind],
    candidates: distances(scenario, kind, gone[kind])
      .filter(([id]) => !gone[kind].has(id))
      .sort((a, b) => a[1] - b[1])
      .map(([id]) => id),
  }));
}

/** The fewest ports of the new rate that carry what the old ones did. */
const portsAt = (ports: number | undefined, from: Rate, to: Rate): number =>
  Math.max(1, Math.ceil(((ports ?? 1) * from.payloadMbps) / to.payloadMbps - 1e-9));

function atRate(user: User, from: Rate, to: Rate): User {
  const ports = portsAt(user.ports, from, to);
  const moved: User = { ...user, rate: to.id, ports };
  if (ports <= 1) delete moved.ports;
  return moved;
}

/**
 * Hands over what uses the `subjects`, which `deleteItems` then deletes alone. A demand whose two ends would become the
 * same user is left to go with them, and so are a node's links, locks and equipment in service.
 */
export function moveDependants(scenario: Scenario, subjects: readonly Subject[], to: Replacements): void {
  const gone = doomedOf(subjects);
  for (const kind of KINDS) {
    const id = to[kind];
    if (id !== undefined && gone[kind].has(itemOf(scenario, kind, id).id))
      throw new InputError(
        `The ${NOUNS[kind]} "${id}" is itself to be deleted. Choose another of the ${LIST_OF[kind]}.`,
      );
  }
  const moved = (kind: UsedKind, id: string): string => (gone[kind].has(id) ? (to[kind] ?? id) : id);
  const { users, demands, locked, nodes, rates } = plain(scenario);
  const [rateOf, nodeOf] = [byId(rates), byId(nodes)];

  if (scenario.existing) {
    const { existing, ...rest } = plain(scenario);
    const userOf = byId(users);
    const access = existing?.access?.map((line) => {
      const user = userOf.get(line.user);
      const { rate = user?.rate ?? '', ports = user?.ports } = line;
      const [from, to] = [rateOf.get(rate), rateOf.get(moved('rate', rate))];
      return from && to && from !== to ? { ...line, ports: portsAt(ports, from, to) } : line;
    });
    scenario.existing = withNewIds(
      { ...rest, existing: { ...existing, ...(access && { access }) } },
      { rate: (id) => moved('rate', id), switchType: (id) => moved('switchType', id) },
    );
  }
  scenario.users = users.map((user) => {
    const [rate, node] = [moved('rate', user.rate), moved('node', user.node)];
    const pin = user.switchAt && moved('node', user.switchAt);
    if (rate !== user.rate) user = atRate(user, rateOf.get(user.rate) as Rate, rateOf.get(rate) as Rate);
    if (pin && pin !== user.switchAt && nodeOf.get(pin)?.candidate !== false) user = { ...user, switchAt: pin };
    return node === user.node ? user : { ...user, node };
  });
  scenario.demands = demands.map((demand) => {
    const ends = { from: moved('user', demand.from), to: moved('user', demand.to) };
    return ends.from === ends.to || (ends.from === demand.from && ends.to === demand.to)
      ? demand
      : { ...demand, ...ends };
  });
  locked?.switches.forEach(
    ({ type }, i) => scenario.locked && (scenario.locked.switches[i].type = moved('switchType', type)),
  );
  locked?.trunks.forEach(({ rate }, i) => scenario.locked && (scenario.locked.trunks[i].rate = moved('rate', rate)));
}

/** The hand edits that do the same for a plan. A trunk of a deleted rate is gone by then, so it is laid anew. */
export function planMoves({ switches, trunks }: Equipment, subjects: readonly Subject[], to: Replacements): PlanEdit[] {
  const gone = doomedOf(subjects);
  const standing = byId(switches.filter(({ node }) => !gone.node.has(node)));
  const { rate, switchType: type } = to;
  return [
    ...[...standing.values()].flatMap((item): PlanEdit[] =>
      type && gone.switchType.has(item.type) ? [{ op: 'set-type', switch: item.id, type }] : [],
    ),
    ...trunks.flatMap(({ a, b, ...trunk }): PlanEdit[] =>
      rate && gone.rate.has(trunk.rate) && standing.has(a) && standing.has(b) ? [{ op: 'add-trunk', a, b, rate }] : [],
    ),
  ];
}
