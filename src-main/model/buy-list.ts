/** What to buy, keep and retire to get from the network in service to a plan. */
import { byId, lookUp } from '../support/collections.ts';
import { formatNumber, sum } from '../support/numbers.ts';
import type { Asset } from './assets.ts';
import { pricing, type PricedAsset } from './cost.ts';
import type { Subject } from './diagnostic.ts';
import type { PlanNetwork } from './plan.ts';
import type { Scenario } from './scenario.ts';

export interface BuyLine {
  item: 'switch' | 'site' | 'expansion' | 'trunk' | 'access' | 'standby' | 'move';
  /** "Győr", "Győr – Pécs", or the user. */
  place: string;
  /** A type, a rate, "STM-1 to Győr", or for a move "Győr → Pécs". */
  detail: string;
  /** The SDH links of a circuit's routes. */
  route?: string[];
  protectionRoute?: string[];
  /** Ports of an access line, steps of an expansion, and otherwise 1. */
  count: number;
  /** For the whole count. Nothing, for what is kept or retired. */
  oneOff: number;
  /** For the whole count. Of what is retired, the running cost that ends. */
  perYear: number;
  /** What it is in the plan or the scenario. Retired equipment has the node at which it stood. */
  subject: Subject;
}

export interface BuyList {
  buy: BuyLine[];
  move: BuyLine[];
  retire: BuyLine[];
  keep: BuyLine[];
  /** The plan's `cost.oneOff`: that of `buy` and `move`. */
  oneOff: number;
  /** The plan's `cost.perYear`: that of `buy` and `keep`. */
  perYear: number;
  /** That of `keep` and `retire`. */
  perYearInService: number;
  /** Negative if the plan costs more to run. */
  yearlySaving: number;
  /** The one-off cost over the yearly saving, undiscounted. Null unless both are above zero. */
  paybackYears: number | null;
}

const ORDER: BuyLine['item'][] = ['switch', 'site', 'expansion', 'trunk', 'access', 'standby', 'move'];
/** A smaller saving than this share of the running costs is rounding. */
const MIN_SAVING = 1e-9;

/** The plan's ids must all exist in the scenario. With nothing in service, everything is bought. */
export function buyList(scenario: Scenario, plan: Omit<PlanNetwork, 'pvcs'>): BuyList {
  const [nodes, links, users] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.users)];
  const name = (node: string): string => lookUp(nodes, node).name || node;
  const between = (ends: string[]): string => ends.map(name).join(' – ');

  function describe(asset: Asset, retired: boolean): Omit<BuyLine, 'count' | 'oneOff' | 'perYear'> {
    if (asset.kind === 'site')
      return { item: 'site', place: name(asset.node), detail: '', subject: { kind: 'node', id: asset.node } };
    if (asset.kind === 'expansion') {
      const { id, a, b, expansion } = lookUp(links, asset.link);
      const detail = expansion ? `${formatNumber(expansion.vc4)} VC-4 on ${id}` : `On ${id}`;
      return { item: 'expansion', place: between([a, b]), detail, subject: { kind: 'link', id } };
    }
    if (asset.kind === 'switch') {
      const { id, node, role, type } = asset.item;
      const subject: Subject = retired ? { kind: 'node', id: node } : { kind: 'switch', id };
      return { item: 'switch', place: name(node), detail: role === 'transit' ? `${type}, transit` : type, subject };
    }
    const { route, protectionRoute } = asset.item;
    const routes = { route, ...(protectionRoute?.length && { protectionRoute }) };
    const rate = routes.protectionRoute ? `Protected ${asset.rate}` : asset.rate;
    if (asset.kind === 'trunk') {
      const subject: Subject = retired ? { kind: 'node', id: asset.ends[0] } : { kind: 'trunk', id: asset.item.id };
      return { item: 'trunk', place: between(asset.ends), detail: rate, ...routes, subject };
    }
    const [item, detail] = [asset.standby ? 'standby' : 'access', `${rate} to ${name(asset.ends[1])}`] as const;
    if (!users.has(asset.user)) {
      const subject: Subject = { kind: 'node', id: asset.ends[0] };
      return { item, place: asset.user, detail: `${detail}; the user has left`, ...routes, subject };
    }
    return { item, place: asset.user, detail, ...routes, subject: { kind: 'user', id: asset.user } };
  }

  const bill = pricing(scenario).bill(plan);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = (lines: BuyLine[]): BuyLine[] =>
    lines.sort((a, b) => ORDER.indexOf(a.item) - ORDER.indexOf(b.item) || compare(a.place, b.place));
  const lines = (list: PricedAsset[]): BuyLine[] =>
    sorted(
      list
        // A site without a price is only where a switch stands.
        .filter(({ asset, each }) => asset.kind !== 'site' || each.oneOff || each.perYear)
        .map(({ asset, count, each }) => ({
          ...describe(asset, list === bill.retired),
          count,
          oneOff: list === bill.bought ? count * each.oneOff : 0,
          perYear: count * each.perYear,
        })),
    );
  const [buy, retire, keep] = [bill.bought, bill.retired, bill.kept].map(lines);
  const move = sorted(
    bill.moves.map(({ user, from, to, oneOff }) => ({
      item: 'move',
      place: user,
      detail: `${name(from)} → ${name(to)}`,
      count: 1,
      oneOff,
      perYear: 0,
      subject: { kind: 'user', id: user },
    })),
  );
  const [added, ended, going] = [buy, retire, keep].map((list) => sum(list, ({ perYear }) => perYear));
  const oneOff = sum([...buy, ...move], (line) => line.oneOff);
  const yearlySaving = Math.abs(ended - added) > MIN_SAVING * ended ? ended - added : 0;
  return {
    buy,
    move,
    retire,
    keep,
    oneOff,
    perYear: going + added,
    perYearInService: going + ended,
    yearlySaving,
    paybackYears: oneOff > 0 && yearlySaving > 0 ? oneOff / yearlySaving : null,
  };
}

export type MergedLine = BuyLine & { subjects: Subject[] };

/** For reading: equal trunks on the same routes become one line with their number. */
export function mergedLines(lines: BuyLine[]): MergedLine[] {
  const alike = Map.groupBy(lines, (line) =>
    line.item === 'trunk' ? JSON.stringify([line.place, line.detail, line.route, line.protectionRoute]) : line,
  );
  return [...alike.values()].map((group) => ({
    ...group[0],
    count: sum(group, ({ count }) => count),
    oneOff: sum(group, ({ oneOff }) => oneOff),
    perYear: sum(group, ({ perYear }) => perYear),
    subjects: group.map(({ subject }) => subject),
  }));
}

/** Whether the plan is the network in service. */
export const isUnchanged = ({ buy, move, retire }: BuyList): boolean => !buy.length && !move.length && !retire.length;
