/** Tells which of the ends that lines state are to be believed, and which way round each line is drawn. */
import { sum } from '../../support/numbers.ts';
import { claimId, type DraftLine, type NetworkDraft, type Position } from '../draft/draft.ts';
import { betweenKm, lineKm, outerEnds } from '../graph/geometry.ts';
import { errorAt } from '../source.ts';
import type { PlacedSite, Site, Sites } from './sites.ts';
import { PointIndex } from './spatial-index.ts';

/** A line drawn by hand may miss its site by this share of its length. */
export const REACH_SHARE = 0.05;
/** Of the sites with one name, or the lines that give it, this many are compared. */
const MAX_COMPARED = 50;

export interface Line {
  drawn: DraftLine;
  draft: NetworkDraft;
  /** As drawn. */
  km: number;
  /** What is added for the way to a stated end that the drawing stops short of. */
  undrawnKm?: number;
  /** Its outer ends, if it has any parts. */
  tips: Position[];
  /** The sites that it is known to run between. */
  ends: [Site | undefined, Site | undefined];
}

export function linesOf(draft: NetworkDraft): Line[] {
  return (draft.lines ?? []).map((drawn) => {
    const tips = drawn.parts.length ? outerEnds(drawn.parts) : [];
    return { drawn, draft, km: sum(drawn.parts, lineKm), tips, ends: [undefined, undefined] };
  });
}

const textsOf = ({ drawn }: Line): (string | undefined)[] => [drawn.a, drawn.b];

const gapKm = ({ tips }: Line, position?: Position): number =>
  position && tips.length ? Math.min(...tips.map((tip) => betweenKm(tip, position))) : 0;

/** The tip that is left for one end of a line once its other end is known, or else the tip as drawn. */
function freeTip({ tips, ends }: Line, side: number): Position {
  const other = ends[1 - side]?.position;
  if (!other) return tips[side];
  return betweenKm(tips[0], other) > betweenKm(tips[1], other) ? tips[0] : tips[1];
}

/** The spot where all the lines that give one name end, if there is one. */
function commonTip(uses: [Line, number][], toleranceKm: number): Position | undefined {
  const [line, side] = uses[0];
  const first = freeTip(line, side);
  const lines = uses.map(([each]) => each);
  const spread = (tip: Position): number => sum(lines.slice(0, MAX_COMPARED), (each) => gapKm(each, tip));
  const tip = line.tips.reduce((best, other) => (spread(other) < spread(best) - toleranceKm ? other : best), first);
  return lines.every((each) => gapKm(each, tip) <= Math.max(toleranceKm, each.km / 4)) ? tip : undefined;
}

/**
 * The sections of a route often all state the route's ends. So a site far from a line is no end of it if the drawing
 * ends at another site, or meets a line there that states another.
 */
function dropContradictedEnds(lines: Line[], index: PointIndex<PlacedSite>, toleranceKm: number): void {
  const claims = lines.flatMap((line) => {
    const [a, b] = line.ends.map((site) => site?.position);
    if (!a || !b || !line.tips.length) return [];
    const [p, q] = line.tips;
    const tips = betweenKm(a, p) + betweenKm(b, q) <= betweenKm(a, q) + betweenKm(b, p) ? [p, q] : [q, p];
    return [a, b].map((at, side) => {
      const position = tips[side];
      return { line, side, position, site: line.ends[side], missKm: betweenKm(at, position) };
    });
  });
  const others = new PointIndex(claims);
  for (const { line, side, position, site, missKm } of claims) {
    if (missKm <= Math.max(toleranceKm, REACH_SHARE * line.km)) continue;
    const isRival = (other: (typeof claims)[number]): boolean => other.line !== line && other.site !== site;
    if (index.nearest(position, toleranceKm) ?? others.nearest(position, toleranceKm, isRival))
      line.ends[side] = undefined;
  }
}

/**
 * Sets each line's `ends`. A name that no site has becomes a node if the lines that give it meet in one spot. Otherwise
 * it is no end at all: `source` often says where the data came from. Returns the lines whose ends are not believed.
 */
export function resolveEnds(lines: Line[], sites: Sites, index: PointIndex<PlacedSite>, toleranceKm: number): Line[] {
  const hasSites = sites.byId.size > 0;
  const unplaced = new Map<Site | string, [Line, number][]>();
  for (const line of lines) {
    const texts = textsOf(line);
    const both = !texts.includes(undefined);
    texts.forEach((text, side) => {
      if (text === undefined) return;
      const found = sites.find(text, line.draft).slice(0, MAX_COMPARED);
      if (!line.tips.length && found.length > 1)
        throw errorAt(line.drawn.place, `a link ends at "${text}", but several nodes have that name.`);
      const site = found.toSorted((p, q) => gapKm(line, p.position) - gapKm(line, q.position)).at(0);
      const near = gapKm(line, site?.position) <= Math.max(toleranceKm, REACH_SHARE * line.km);
      if (both || near) line.ends[side] = site;
      if (!line.tips.length || site?.position || !(site ?? both)) return;
      const uses = unplaced.get(site ?? text) ?? [];
      unplaced.set(site ?? text, uses);
      uses.push([line, side]);
    });
    // Both ends at a site that the line does not come near: the values mean something else.
    const [a, b] = line.ends;
    if (a === b && gapKm(line, a?.position) > Math.max(toleranceKm, line.km)) line.ends = [undefined, undefined];
  }
  dropContradictedEnds(lines, index, toleranceKm);
  const made = new Map<string | undefined, Site>();
  const spots = new Map<string, { position: Position; site?: Site }>(
    [...unplaced.values()].flat().flatMap(([{ tips }]) => tips.map((position) => [position.join(), { position }])),
  );
  const spotIndex = new PointIndex([...spots.values()]);
  for (const [named, uses] of [...unplaced].sort(([, p], [, q]) => q.length - p.length)) {
    const position = commonTip(uses, toleranceKm);
    if (!position) continue;
    if (typeof named !== 'string') {
      named.position = position;
      continue;
    }
    const [{ draft, ends }, side] = uses[0];
    if (ends[1 - side]?.position === position) continue;
    // Two names for one spot are one node, unless a line runs between them.
    const farEnds = new Set(uses.map(([line, end]) => line.ends[1 - end]));
    const site = index.nearest(position, toleranceKm) ??
      spotIndex.nearest(position, toleranceKm, (spot) => Boolean(spot.site) && !farEnds.has(spot.site))?.site ?? {
        id: claimId(named, sites.taken),
        position,
        madeFor: draft,
      };
    if (site.position === position) Object.assign(spots.get(position.join()) ?? {}, { site });
    sites.byId.set(site.id, site);
    made.set(named, site);
    for (const [line, end] of uses) line.ends[end] = site;
  }
  for (const line of lines.filter(({ tips }) => !tips.length)) {
    textsOf(line).forEach((text = '', side) => {
      if (!line.ends[side] && !made.has(text)) {
        if (hasSites) throw errorAt(line.drawn.place, `a link ends at "${text}", but no node has that id.`);
        made.set(text, { id: claimId(text, sites.taken), madeFor: line.draft });
      }
      line.ends[side] ??= made.get(text);
    });
  }
  return lines.filter((line) => textsOf(line).some((text, side) => text !== undefined && !line.ends[side]));
}
