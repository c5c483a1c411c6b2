/** What a plan adds to another, removes and changes. Equipment is matched by place, as ids differ from run to run. */
import { chargesOf } from '../model/charges.ts';
import type { ChangeKind, NamedPlan, PlacedItem, PlanChange } from '../model/comparison.ts';
import type { AccessLine, Trunk } from '../model/plan.ts';
import { byId, lookUp } from '../support/collections.ts';
import { formatNumber } from '../support/numbers.ts';
import { CHANGE_KINDS } from '../wording/comparison.ts';
import { endsKey, keyOf, pairUp } from './pair-up.ts';
import { SAME_PLACES, type Places } from './places.ts';

interface Piece extends PlacedItem {
  /** Pieces at the same site can be the same thing. */
  site: string;
  place: string;
  /** What it is. Unlike `text`, it is free of the names of nodes. */
  make: string;
  route?: string;
  protection?: string;
}

function piecesOf({ scenario, plan }: NamedPlan, places: Places): Record<PlanChange['item'], Piece[]> {
  const [nodes, links, users] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.users)];
  const [switches, charges] = [byId(plan.switches), chargesOf(scenario, plan)];
  const nameOf = (node: string): string => lookUp(nodes, node).name || node;
  const routeKey = (route: string[]): string =>
    route
      .map((id) => lookUp(links, id))
      .map(({ a, b }) => endsKey(places.node(a), places.node(b)))
      .sort()
      .join();
  const routes = (circuit: AccessLine | Trunk): Pick<Piece, 'route' | 'protection'> => ({
    route: routeKey(circuit.route),
    protection: routeKey(circuit.protectionRoute ?? []),
  });
  const linePiece = (line: AccessLine, standby = false): Piece => {
    const { id, node, rate, ports = 1 } = lookUp(users, line.user);
    const home = lookUp(switches, line.switch).node;
    const ends = [node, home].map(places.node);
    return {
      id,
      nodes: ends,
      text: `${ports > 1 ? `${ports} × ` : ''}${rate} to ${nameOf(home)}`,
      cost: charges.line(id, standby).cost,
      site: places.user(id),
      place: id,
      make: keyOf(ends[1], rate, ports),
      ...routes(line),
    };
  };
  return {
    switch: plan.switches.map(({ id, node, role, type }) => ({
      id,
      nodes: [places.node(node)],
      roles: [role],
      text: type,
      cost: charges.switch({ id }).cost,
      site: keyOf(places.node(node), role),
      place: role === 'transit' ? `${nameOf(node)} (transit)` : nameOf(node),
      make: type,
    })),
    trunk: plan.trunks.map((trunk) => {
      const [a, b] = [trunk.a, trunk.b].map((id) => lookUp(switches, id).node);
      return {
        id: trunk.id,
        nodes: [a, b].map(places.node),
        roles: [trunk.a, trunk.b].map((id) => lookUp(switches, id).role),
        text: trunk.rate,
        cost: charges.trunk(trunk).cost,
        site: endsKey(places.node(a), places.node(b)),
        place: [a, b].map(nameOf).sort().join(' – '),
        make: trunk.rate,
        ...routes(trunk),
      };
    }),
    homing: plan.access.map((line) => linePiece({ ...line, standby: undefined })),
    standby: plan.access.flatMap(({ user, standby }) => (standby ? linePiece({ user, ...standby }, true) : [])),
    site: [...new Set(plan.switches.map(({ node }) => node))].map((node) => ({
      id: node,
      nodes: [places.node(node)],
      text: 'Site cost',
      cost: charges.site(node).cost,
      site: places.node(node),
      place: nameOf(node),
      make: '',
    })),
    expansion: (plan.expansions ?? []).map(({ link, count }) => {
      const { a, b, expansion } = lookUp(links, link);
      const text = `${formatNumber(count * (expansion?.vc4 ?? 0))} VC-4`;
      return {
        id: link,
        nodes: [a, b].map(places.node),
        text,
        cost: charges.expansion(link).cost,
        site: routeKey([link]),
        place: [a, b].map(nameOf).sort().join(' – '),
        make: text,
      };
    }),
    move: charges.bill.moves.map(({ user, from, to, oneOff }) => ({
      id: user,
      nodes: [lookUp(users, user).node, to].map(places.node),
      text: `${nameOf(from)} to ${nameOf(to)}`,
      cost: oneOff,
      site: places.user(user),
      place: user,
      make: keyOf(places.node(from), places.node(to)),
    })),
  };
}

/** Undefined if nothing has changed. */
function detailOf(before: Piece, after: Piece): string | undefined {
  if (before.make !== after.make) return `${before.text} → ${after.text}`;
  if (!before.protection !== !after.protection)
    return `${after.text}, ${after.protection ? 'now' : 'no longer'} protected`;
  if (before.route !== after.route) return `${after.text}, on another SDH route`;
  return before.protection === after.protection ? undefined : `${after.text}, on another protection route`;
}

const placed = ({ id, nodes, roles, text, cost }: Piece): PlacedItem => ({ id, nodes, roles, text, cost });

function changesOf(item: PlanChange['item'], before: Piece[], after: Piece[]): PlanChange[] {
  const { pairs, removed, added } = pairUp(before, after, [
    ({ site, make, route, protection }) => keyOf(site, make, route, protection),
    ({ site, make }) => keyOf(site, make),
    ({ site }) => site,
  ]);
  const changes: PlanChange[] = [];
  const note = (kind: ChangeKind, place: string, detail: string, old?: Piece, now?: Piece): void => {
    changes.push({
      item,
      kind,
      place,
      detail,
      before: old ? placed(old) : null,
      after: now ? placed(now) : null,
      costChange: (now?.cost ?? 0) - (old?.cost ?? 0),
    });
  };
  for (const piece of added) note('added', piece.place, piece.text, undefined, piece);
  for (const piece of removed) note('removed', piece.place, piece.text, piece);
  for (const [old, now] of pairs) {
    const detail = detailOf(old, now);
    if (detail) note('changed', now.place, detail, old, now);
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return changes.sort(
    (a, b) => CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) || compare(a.place, b.place),
  );
}

const ITEMS: PlanChange['item'][] = ['switch', 'site', 'expansion', 'trunk', 'homing', 'standby', 'move'];

/** A site or a move without a price says no more than the change of its switch or its access line. */
const isWorthListing = ({ item, before, after }: PlanChange): boolean =>
  (item !== 'site' && item !== 'move') || Boolean(before?.cost) || Boolean(after?.cost);

/** Switches come first. The ids of both plans must all exist. */
export function planChanges(baseline: NamedPlan, other: NamedPlan, places: Places): PlanChange[] {
  const [before, after] = [piecesOf(baseline, places), piecesOf(other, SAME_PLACES)];
  return ITEMS.flatMap((item) => changesOf(item, before[item], after[item])).filter(isWorthListing);
}
