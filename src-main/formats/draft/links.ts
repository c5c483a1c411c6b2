/** Makes duplex SDH links, with lengths and capacities, of a draft's links. */
import { lookUp } from '../../model/cost.ts';
import { distanceKm } from '../../model/distance.ts';
import { countOf, formatNumber, listOf } from '../../model/numbers.ts';
import type { SdhLink, SdhNode } from '../../model/scenario.ts';
import { errorAt } from '../source.ts';
import { endsKey, median, pairKey, type DraftLink, type NetworkDraft } from './draft.ts';

const UNKNOWN_KM = 100;
/** Files round STM-1 down to 155 Mbit/s, and STM-64 to 64 times that. */
const MBPS_PER_VC4 = 155;
/** Where fewer links than this have an opposite, those that do are parallel duplex links. */
const ONE_WAY_SHARE = 0.8;

function withoutLoops(links: DraftLink[], notes: string[]): DraftLink[] {
  const loops = links.filter(({ a, b }) => a === b).map(({ id }) => id);
  if (loops.length) notes.push(`Links from a node to itself are left out: ${listOf(loops)}.`);
  return links.filter(({ a, b }) => a !== b);
}

/** A duplex link has the capacity of its weaker direction. */
function pairOpposites(links: DraftLink[], notes: string[]): DraftLink[] {
  const unpaired = new Map<string, DraftLink[]>();
  const dropped = new Set<DraftLink>();
  const weaker = new Map<DraftLink, DraftLink>();
  const room = ({ capacity, expandable }: DraftLink): number => (expandable || !capacity ? Infinity : capacity);
  for (const link of links) {
    const first = unpaired.get(pairKey(link.b, link.a))?.pop();
    if (first) {
      dropped.add(link);
      if (room(link) < room(first)) weaker.set(first, { ...link, id: first.id });
    } else {
      const key = pairKey(link.a, link.b);
      if (!unpaired.get(key)?.push(link)) unpaired.set(key, [link]);
    }
  }
  if (!dropped.size || 2 * dropped.size < ONE_WAY_SHARE * links.length) return links;
  const duplex = links.filter((link) => !dropped.has(link)).map((link) => weaker.get(link) ?? link);
  notes.push(
    `Links are listed in both directions, so ${countOf(links.length, 'one-way link')} became ${countOf(duplex.length, 'duplex link')}.`,
  );
  return duplex;
}

function lengthsKm(links: DraftLink[], nodes: Map<string, SdhNode>, notes: string[]): number[] {
  const measured = links.map(({ a, b }) => distanceKm(lookUp(nodes, a), lookUp(nodes, b)));
  const known = measured.filter((km) => km !== undefined);
  const fallbackKm = median(known) ?? UNKNOWN_KM;
  if (known.length < links.length) {
    const origin = known.length ? ', the median of the others' : '';
    notes.push(
      `For lack of coordinates, the length of ${countOf(links.length - known.length, 'link')} is set to ${formatNumber(fallbackKm)} km${origin}.`,
    );
  }
  return measured.map((km) => Number((km ?? fallbackKm).toFixed(3)));
}

/** Installed capacity is a limit only where no more can be bought. */
function capacitiesVc4(links: DraftLink[], unitMbps: number, notes: string[]): (number | null)[] {
  const limits = links.map(({ capacity = 0, expandable }) =>
    expandable ? null : Math.floor((capacity * unitMbps) / MBPS_PER_VC4) || null,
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
      `Capacity is unlimited on ${countOf(unstated, 'link')} for which the file gives none, or less than one VC-4.`,
    );
  return limits;
}

export function draftLinks(draft: NetworkDraft, nodes: Map<string, SdhNode>, notes: string[]): SdhLink[] {
  const seen = new Set<string>();
  for (const { id, a, b, place } of draft.links) {
    if (seen.has(id)) throw errorAt(place, `link "${id}" is listed twice.`);
    seen.add(id);
    const unknown = [a, b].find((end) => !nodes.has(end));
    if (unknown !== undefined) throw errorAt(place, `link "${id}" ends at "${unknown}", but no node has that id.`);
  }
  const links = pairOpposites(withoutLoops(draft.links, notes), notes);
  const parallel = links.length - new Set(links.map(({ a, b }) => endsKey(a, b))).size;
  if (parallel) notes.push(`Parallel links are kept apart: ${formatNumber(parallel)} beside an earlier one.`);
  const km = lengthsKm(links, nodes, notes);
  const vc4 = capacitiesVc4(links, draft.unitMbps ?? 1, notes);
  return links.map(({ id, a, b }, i) => ({ id, a, b, km: km[i], vc4: vc4[i] }));
}
