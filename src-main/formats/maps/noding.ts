/** Cuts lines into pieces that run from node to node. */

import { nearestOnSegment } from '../../model/course.ts';
import { sum } from '../../support/numbers.ts';
import type { Position } from '../draft/draft.ts';
import { betweenKm, endsOf, lineKm, orderParts, planeAround, wrapped } from '../graph/geometry.ts';
import { isPlaced, type PlacedSite, type Site } from './sites.ts';
import { PointIndex, SegmentIndex } from './spatial-index.ts';
import { REACH_SHARE, type Line } from './stated-ends.ts';

/** A loose end this near to another node is likelier a slip of the pen than a dead end. */
export const MAX_GAP_KM = 1;

export interface Piece {
  line: Line;
  a: Site;
  b: Site;
  points: Position[];
  /** As drawn. */
  km: number;
}

export const isWhole = ({ ends }: Line): boolean => Boolean(ends[0] && ends[1]);

/** A line between its stated ends. Where it is not drawn for a long way, it is taken to run straight. */
function wholePiece(line: Line, a: Site, b: Site, toleranceKm: number): Piece {
  if (!line.tips.length) return { line, a, b, points: [], km: 0 };
  const [from, to] = [a.position ?? line.tips[0], b.position ?? line.tips[1]];
  const gapsOf = (parts: Position[][]): number[] =>
    [...parts, [to]].map(([start], i) => betweenKm(i ? endsOf(parts[i - 1])[1] : from, start));
  const forth = orderParts(line.drawn.parts, from);
  const back = orderParts(line.drawn.parts, to)
    .map((part) => part.toReversed())
    .reverse();
  const parts = sum(gapsOf(back), Number) < sum(gapsOf(forth), Number) ? back : forth;
  const gaps = gapsOf(parts).filter((km) => km > Math.max(toleranceKm, REACH_SHARE * line.km));
  const points = parts.flat();
  // Parts that branch or double up leave long jumps, which are no fibre.
  const undrawnKm = parts.length > 1 ? Math.max(0, betweenKm(from, to) - line.km) : sum(gaps, Number);
  if (gaps.length) line.undrawnKm = undrawnKm;
  return { line, a, b, points, km: line.km + (line.undrawnKm ?? 0) };
}

/** Gives each end of each part a node: the nearest site, else the nearest node made for an earlier end, else a new one. */
export function snapEnds(lines: Line[], sites: Site[], toleranceKm: number): Piece[] {
  const index = new PointIndex(sites.filter(isPlaced));
  const tips = lines.flatMap((line) => (isWhole(line) ? [] : line.drawn.parts.flatMap(endsOf)));
  const spots = new Map<string, { position: Position; node?: Site; leads?: boolean }>(
    tips.map((position) => [position.join(), { position }]),
  );
  const others = new PointIndex([...spots.values()]);
  const nodeAt = (position: Position, { draft }: Line): Site => {
    const spot = spots.get(position.join()) ?? { position };
    // Only the end that made a node draws others to it, so a run of short lines does not shrink to one point.
    spot.node ??=
      index.nearest(position, toleranceKm) ?? others.nearest(position, toleranceKm, ({ leads = false }) => leads)?.node;
    spot.leads ||= !spot.node;
    return (spot.node ??= { id: '', position, madeFor: draft });
  };
  return lines.flatMap((line): Piece | Piece[] => {
    const [a, b] = line.ends;
    if (a && b) return wholePiece(line, a, b, toleranceKm);
    const stated = a ?? b;
    const at = stated?.position;
    const tip = at && line.tips[Number(betweenKm(line.tips[1], at) < betweenKm(line.tips[0], at))];
    return line.drawn.parts.map((points) => {
      const [from, to] = endsOf(points).map((end) => (stated && end === tip ? stated : nodeAt(end, line)));
      return { line, a: from, b: to, points, km: lineKm(points) };
    });
  });
}

/** Where a piece comes nearest to a node, on one of its passes by it. */
interface Pass {
  node: PlacedSite;
  segment: number;
  share: number;
  km: number;
  /** The pass is the piece's own start or end at that node. */
  own: boolean;
}

function cut(piece: Piece, passes: Pass[]): Piece[] {
  const { line, points } = piece;
  const pieces: Piece[] = [];
  let [a, start, next] = [piece.a, points[0], 1];
  for (const { node, segment, share } of passes.sort((p, q) => p.segment - q.segment || p.share - q.share)) {
    const [[lon, lat], to] = [points[segment], points[segment + 1]];
    const at: Position = [wrapped(lon + share * wrapped(to[0] - lon)), lat + share * (to[1] - lat)];
    pieces.push({ line, a, b: node, points: [start, ...points.slice(next, segment + 1), at], km: 0 });
    [a, start, next] = [node, at, segment + 1];
  }
  pieces.push({ line, a, b: piece.b, points: [start, ...points.slice(next)], km: 0 });
  const scale = piece.km / lineKm(points) || 0;
  return pieces.map((each) => ({ ...each, km: scale * lineKm(each.points) }));
}

/** Cuts each piece at the nodes that it passes. One with stated ends runs past sites, and is cut only by a branch. */
export function cutAtNodes(pieces: Piece[], sites: Site[], toleranceKm: number): Piece[] {
  const [owners, firsts]: number[][] = [[], []];
  pieces.forEach(({ points }, i) => {
    firsts.push(owners.length);
    for (let k = 1; k < points.length; k++) owners.push(i);
  });
  const segmentAt = (i: number): [Position, Position] => {
    const [{ points }, k] = [pieces[owners[i]], i - firsts[owners[i]]];
    return [points[k], points[k + 1]];
  };
  const index = new SegmentIndex(owners.length, segmentAt);
  const branches = new Set(pieces.flatMap(({ line, a, b }) => (isWhole(line) ? [] : [a, b])));
  for (const { line, a, b } of pieces) if (isWhole(line)) for (const end of [a, b]) branches.delete(end);
  const at = piecesAtNodes(pieces);
  const passes = pieces.map((): Pass[] => []);

  for (const node of new Set([...sites, ...branches].filter(isPlaced))) {
    const plane = planeAround(node.position);
    // A link may be shorter than the tolerance. The lines that start at its far end do not pass this node.
    const twins = new Set(at.get(node)?.flatMap(({ a, b, km }) => (km <= toleranceKm ? [a, b] : [])));
    twins.delete(node);
    let previous = NaN;
    for (const i of index.around(node.position, toleranceKm)) {
      const [piece, segment, found] = [pieces[owners[i]], i - firsts[owners[i]], passes[owners[i]]];
      if ((isWhole(piece.line) && !branches.has(node)) || twins.has(piece.a) || twins.has(piece.b)) continue;
      const [from, to] = segmentAt(i).map(plane);
      const { share, distance: km } = nearestOnSegment([0, 0], from, to);
      if (km > toleranceKm + 1e-9) continue;
      const goesOn = segment > 0 && previous === i - 1 && Math.hypot(...from) <= toleranceKm + 1e-9;
      if (!goesOn) found.push({ node, segment, share, km, own: false });
      const pass = found[found.length - 1];
      if (km < pass.km) Object.assign(pass, { segment, share, km });
      pass.own ||= (segment === 0 && piece.a === node) || (segment === piece.points.length - 2 && piece.b === node);
      previous = i;
    }
  }
  return pieces.flatMap((piece, i) => {
    const cuts = passes[i].filter(({ own }) => !own);
    return cuts.length ? cut(piece, cuts) : piece;
  });
}

export function piecesAtNodes(pieces: Piece[]): Map<Site, Piece[]> {
  const at = new Map<Site, Piece[]>();
  for (const piece of pieces) {
    for (const end of [piece.a, piece.b]) if (!at.get(end)?.push(piece)) at.set(end, [piece]);
  }
  return at;
}

/** Makes one piece of each run of pieces that meet in pairs at nodes of the join's making, and that `belong` together. */
export function mergeRuns(pieces: Piece[], belong: (p: Piece, q: Piece) => boolean): Piece[] {
  const at = piecesAtNodes(pieces);
  const done = new Set<Piece>();
  const turned = (piece: Piece): Piece => ({ ...piece, a: piece.b, b: piece.a, points: piece.points.toReversed() });
  const onward = (from: Piece, start: Site): Piece[] => {
    const run: Piece[] = [];
    for (let node = start; !node.id && at.get(node)?.length === 2; node = run[run.length - 1].b) {
      const next = at.get(node)?.find((piece) => !done.has(piece));
      if (!next || !belong(from, next)) break;
      done.add(next);
      run.push(next.a === node ? next : turned(next));
    }
    return run;
  };
  return pieces.flatMap((piece) => {
    if (done.has(piece)) return [];
    done.add(piece);
    const after = onward(piece, piece.b);
    const run = [...onward(piece, piece.a).map(turned).reverse(), piece, ...after];
    if (run.length === 1) return piece;
    const points = run.flatMap((each) => each.points);
    return { line: piece.line, a: run[0].a, b: run[run.length - 1].b, points, km: sum(run, ({ km }) => km) };
  });
}

/** The parts of one line belong together, so two of their loose ends that face each other meet. Returns how many did. */
export function bridgeGaps(pieces: Piece[]): number {
  const at = piecesAtNodes(pieces);
  const loose = [...at].flatMap(([node, [piece, other]]) =>
    !node.id && !other && isPlaced(node) ? { node, piece, position: node.position, met: false } : [],
  );
  let count = 0;
  for (const [{ km }, ends] of Map.groupBy(loose, ({ piece }) => piece.line)) {
    if (ends.length < 2 || ends.every(({ piece }) => piece === ends[0].piece)) continue;
    const index = new PointIndex(ends);
    const facing = (end: (typeof ends)[number]): typeof end | undefined =>
      index.nearest(end.position, Math.min(MAX_GAP_KM, REACH_SHARE * km), ({ piece }) => piece !== end.piece);
    for (const end of ends) {
      const other = end.met ? undefined : facing(end);
      if (!other || other.met || facing(other) !== end) continue;
      end.met = other.met = true;
      end.piece.km += betweenKm(end.position, other.position);
      other.piece[other.piece.a === other.node ? 'a' : 'b'] = end.node;
      count++;
    }
  }
  return count;
}

/** Takes a loose end, or a joint beside a site that no line reaches, to that site. Returns the length of each such step. */
export function reachSites(pieces: Piece[], sites: Site[]): number[] {
  const index = new PointIndex(sites.filter(isPlaced));
  const at = piecesAtNodes(pieces);
  const steps: number[] = [];
  for (const [node, own] of [...at]) {
    if (node.id || !node.position) continue;
    const reachKm = REACH_SHARE * own.reduce((km, piece) => Math.min(km, piece.km), Infinity);
    const site = index.nearest(node.position, reachKm, (each) => own.length === 1 || !at.has(each));
    if (!site || own.some(({ a, b }) => a === site || b === site)) continue;
    for (const piece of own) piece[piece.a === node ? 'a' : 'b'] = site;
    steps.push(betweenKm(node.position, site.position));
  }
  return steps;
}
