/** Makes duplex SDH links, with lengths and capacities, of a draft's links. */
import { risksOfAll } from '../../editing/risks.ts';
import { MBPS_PER_VC4, vc4OfMbps } from '../../model/capacity.ts';
import { distanceKm } from '../../model/distance.ts';
import type { SdhLink, SdhNode } from '../../model/scenario.ts';
import { lookUp } from '../../support/collections.ts';
import { countOf, formatNumber, listOf } from '../../support/numbers.ts';
import { errorAt } from '../source.ts';
import { endsKey, median, type DraftLink, type NetworkDraft } from './draft.ts';
import { withLengthsSettled } from './lengths.ts';

const UNKNOWN_KM = 100;
/** Where the file does not say, and fewer links than this have an opposite, those that do are parallel duplex links. */
const ONE_WAY_SHARE = 0.8;
/** So many links in one shared-risk group raise no doubt, however small the network. */
const MAX_USUAL_GROUP = 4;

function withoutLoops(links: DraftLink[], notes: string[]): DraftLink[] {
  const loops = links.filter(({ a, b }) => a === b).map(({ id }) => id);
  if (loops.length) notes.push(`Links from a node to itself are left out: ${listOf(loops)}.`);
  return links.filter(({ a, b }) => a !== b);
}

const room = ({ vc4, capacity, expandable }: DraftLink): number =>
  vc4 ?? (expandable || !capacity ? Infinity : capacity);

/** A duplex link has the capacity of its weaker direction and the length of its longer one. */
function duplexOf(forth: DraftLink, back: DraftLink): DraftLink {
  const km = (back.km ?? -1) > (forth.km ?? -1) ? back.km : forth.km;
  const weaker = room(back) < room(forth) ? back : forth;
  const risks = risksOfAll([forth, back]);
  return {
    ...forth,
    km,
    risks,
    prices: forth.prices ?? back.prices,
    vc4: weaker.vc4,
    capacity: weaker.capacity,
    expandable: weaker.expandable,
  };
}

function pairOpposites(links: DraftLink[], notes: string[]): DraftLink[] {
  const directions = links.filter(({ oneWay }) => oneWay !== false);
  const opposite = new Map<DraftLink, DraftLink>();
  for (const between of Map.groupBy(directions, ({ a, b }) => endsKey(a, b)).values()) {
    // Sorted, the directions of one fibre face each other.
    const [forth, back] = [true, false].map((same) =>
      between
        .filter(({ a }) => (a === between[0].a) === same)
        .sort((p, q) => (p.km ?? 0) - (q.km ?? 0) || room(p) - room(q) || 0),
    );
    forth.slice(0, back.length).forEach((link, i) => opposite.set(link, back[i]));
  }
  const stated = directions.some(({ oneWay }) => oneWay);
  if (!stated && (!opposite.size || 2 * opposite.size < ONE_WAY_SHARE * links.length)) return links;

  const [paired, single] = [opposite.size, directions.length - 2 * opposite.size];
  if (paired) {
    notes.push(
      `Links are listed in both directions, so ${countOf(directions.length, 'one-way link')} became ${countOf(paired + single, 'duplex link')}.`,
    );
  }
  if (single)
    notes.push(`${countOf(single, 'one-way link has', 'one-way links have')} no opposite, and became duplex.`);
  const unequal = [...opposite]
    .filter(([p, q]) => Math.abs((p.km ?? 0) - (q.km ?? 0)) > 1e-3 || room(p) !== room(q))
    .map(([{ id }]) => id);
  if (unequal.length) {
    notes.push(
      `Where the two directions differ, the greater length and the smaller capacity are taken: ${listOf(unequal)}.`,
    );
  }
  const backs = new Set(opposite.values());
  return links.filter((link) => !backs.has(link)).map((link) => duplexOf(link, opposite.get(link) ?? link));
}

export function lengthsKm(links: DraftLink[], nodes: Map<string, SdhNode>, notes: string[]): number[] {
  const measured = links.map(({ a, b, km }) => km ?? distanceKm(lookUp(nodes, a), lookUp(nodes, b)));
  const known = measured.filter((km) => km !== undefined);
  const fallbackKm = median(known) ?? UNKNOWN_KM;
  if (known.length < links.length) {
    const origin = known.length ? ', the median of the others' : '';
    notes.push(
      `For lack of coordinates, the length of ${countOf(links.length - known.length, 'link')} is set to ${formatNumber(fallbackKm)} km${origin}.`,
    );
  }
  return measured.map((km, i) => links[i].km ?? Number((km ?? fallbackKm).toFixed(3)));
}

/** Installed capacity is a limit only where no more can be bought. */
function capacitiesVc4(links: DraftLink[], unitMbps: number, notes: string[]): (number | null)[] {
  const limits = links.map(({ capacity = 0, expandable }) =>
    expandable ? null : Math.floor(vc4OfMbps(capacity * unitMbps)) || null,
  );
  const limited = limits.filter(Boolean).length;
  const expandable = links.filter((link) => link.expandable);
  const unstated = links.length - limited - expandable.length;
  if (expandable.length) {
    const installed = expandable.some(({ capacity }) => capacity)
      ? ' Pre-installed capacity is therefore no limit.'
      : '';
    notes.push(
      `Capacity is unlimited on ${countOf(expandable.length, 'link')} where the file lets more be bought.${installed}`,
    );
  }
  if (limited) {
    notes.push(
      `On ${countOf(limited, 'link')} where no more can be bought, the installed capacity is the limit, at one VC-4 per ${MBPS_PER_VC4} Mbit/s.`,
    );
  }
  if (unstated)
    notes.push(
      `Capacity is unlimited on ${countOf(unstated, 'link')} for which the file gives none${links.some(({ capacity }) => capacity !== undefined) ? ', or less than one VC-4' : ' in a known unit'}.`,
    );
  return limits;
}

export function refuseBadLinks(draft: NetworkDraft, nodes: Map<string, SdhNode>): void {
  const seen = new Set<string>();
  for (const { id, a, b, place } of draft.links) {
    if (seen.has(id)) throw errorAt(place, `link "${id}" is listed twice.`);
    seen.add(id);
    const unknown = [a, b].find((end) => !nodes.has(end));
    if (unknown !== undefined) throw errorAt(place, `link "${id}" ends at "${unknown}", but no node has that id.`);
  }
}

/** A column headed "Risk" or "Duct" may rate a link, or say whether it has a duct, and name no group. */
const NO_GROUP =
  /^(yes|no|y|n|true|false|none|null|nan|n\/?a|unknown|-+|(very )?(high|low)|medium|moderate|critical)$/i;

function withRisksSettled(links: DraftLink[], notes: string[], warnings: string[]): DraftLink[] {
  const named = risksOfAll(links);
  if (!named) return links;
  const words = named.filter((name) => NO_GROUP.test(name));
  if (words.length) notes.push(`These values name no shared-risk group, and are not used: ${listOf(words)}.`);
  const settled = links.map((link) => ({ ...link, risks: link.risks?.filter((name) => !NO_GROUP.test(name)) }));
  const groups = Map.groupBy(
    settled.flatMap(({ risks = [] }) => risks),
    (name) => name,
  );
  if (groups.size) notes.push(`The links of each shared-risk group fail together: ${listOf([...groups.keys()])}.`);
  const wide = [...groups].filter(([, { length }]) => length > Math.max(MAX_USUAL_GROUP, links.length / 3));
  if (wide.length)
    warnings.push(
      `Over a third of the links are in the shared-risk group ${listOf(wide.map(([name]) => `"${name}"`))}. If that is a type of duct or a rating, leave the column out or delete the group.`,
    );
  return settled;
}

export function draftLinks(draft: NetworkDraft, nodes: Map<string, SdhNode>, notes: string[]): SdhLink[] {
  refuseBadLinks(draft, nodes);
  const duplex = pairOpposites(withoutLoops(draft.links, notes), notes);
  const links = withLengthsSettled(withRisksSettled(duplex, notes, draft.warnings), nodes, notes);
  const parallel = links.length - new Set(links.map(({ a, b }) => endsKey(a, b))).size;
  if (parallel) notes.push(`Parallel links are kept apart: ${formatNumber(parallel)} beside an earlier one.`);
  const priced = links.filter(({ prices }) => (prices?.cost ?? prices?.costPerYear) !== undefined).length;
  if (priced)
    notes.push(
      `${countOf(priced, 'link has a price of its own', 'links have prices of their own')}, in place of those per link and per km. A circuit pays it times its rate's transport factor (g1).`,
    );
  const km = lengthsKm(links, nodes, notes);
  const unstated = links.filter(({ vc4 }) => vc4 === undefined);
  const limits = capacitiesVc4(unstated, draft.unitMbps ?? 1, notes).values();
  return links.map(({ id, a, b, vc4 = limits.next().value, ring, risks }, i) => ({
    id,
    a,
    b,
    km: km[i],
    vc4,
    ...(ring && { ring }),
    ...(risks?.length && { risks }),
    ...links[i].prices,
    ...(links[i].course?.length && { course: links[i].course }),
    ...(links[i].km === undefined && { autoKm: true }),
  }));
}
