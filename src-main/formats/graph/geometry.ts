/** Lengths and courses of lines in longitude and latitude. */
import { distanceKm } from '../../model/distance.ts';
import { simplify } from '../../model/course.ts';
import { sum } from '../../support/numbers.ts';
import type { Position } from '../draft/draft.ts';

/** A degree of a great circle on a sphere of radius 6,371 km. */
export const KM_PER_DEGREE = (6371 * Math.PI) / 180;

export function betweenKm([lon, lat]: Position, to: Position): number {
  return distanceKm({ id: '', lon, lat }, { id: '', lon: to[0], lat: to[1] }) ?? 0;
}

export function lineKm(line: Position[]): number {
  return sum(line.keys(), (i) => (i ? betweenKm(line[i - 1], line[i]) : 0));
}

export const endsOf = (line: Position[]): [Position, Position] => [line[0], line[line.length - 1]];

/** An angle from -180 to 180 degrees. */
export const wrapped = (degrees: number): number =>
  Math.abs(degrees) > 180 ? degrees - 360 * Math.round(degrees / 360) : degrees;

export const isOnAntimeridian = ([lon]: Position): boolean => Math.abs(lon) === 180;

/** The parts of a line, none of which crosses the 180th meridian (RFC 7946, 3.1.9). Each step goes the short way round. */
export function cutAtAntimeridian(line: Position[]): Position[][] {
  const parts = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const side = 180 * Math.sign(from[0]);
      const share = (side - from[0]) / (to[0] + 2 * side - from[0]) || 0;
      const lat = from[1] + share * (to[1] - from[1]);
      if (from[0] !== side) parts[parts.length - 1].push([side, lat]);
      parts.push(share === 1 ? [] : [[-side, lat]]);
    }
    parts[parts.length - 1].push(to);
  }
  // A line that only starts or ends on the meridian leaves a lone point on the other side.
  const drawn = parts.filter((part) => part.length > 1);
  return drawn.length ? drawn : [[line[0], line[0]]];
}

/** Maps the surroundings of `origin` to kilometres east and north of it, also across the 180th meridian. */
export function planeAround(origin: Position): (position: Position) => Position {
  const east = KM_PER_DEGREE * Math.cos((origin[1] * Math.PI) / 180);
  return ([lon, lat]) => [wrapped(lon - origin[0]) * east, (lat - origin[1]) * KM_PER_DEGREE];
}

export const rounded = ([lon, lat]: Position): Position => [Number(lon.toFixed(6)) + 0, Number(lat.toFixed(6)) + 0];

/** So many still fit one cell of a workbook. */
const MAX_BENDS = 1000;

/** The bends of a line between its ends, to about a metre, or less finely where there would be too many. */
export function courseOf(line: Position[]): Position[] {
  const plane = planeAround(line[0]);
  let kept = simplify(line, 0.001, plane);
  for (let km = 0.002; kept.length > MAX_BENDS + 2; km *= 2) kept = simplify(kept, km, plane);
  return kept.slice(1, -1).map(rounded);
}

/** Beyond this many, parts are taken in the file's order, as finding the nearest takes quadratic time. */
const MAX_PARTS_ORDERED = 200;

/** Turns and orders the parts of a line so that each starts as near as can be to where the last ended. */
export function orderParts(parts: Position[][], start: Position): Position[][] {
  const [left, ordered]: Position[][][] = [[...parts], []];
  if (parts.length > MAX_PARTS_ORDERED) return left;
  for (let at = start; left.length;) {
    const gaps = left.flatMap((part) => endsOf(part).map((end) => betweenKm(at, end)));
    const nearest = gaps.indexOf(Math.min(...gaps));
    const [part] = left.splice(nearest >> 1, 1);
    ordered.push(nearest % 2 ? part.toReversed() : part);
    at = part[nearest % 2 ? 0 : part.length - 1];
  }
  return ordered;
}

/** The two ends of parts that lie farthest apart, or nearly so. Those of a single part are in its order. */
export function outerEnds(parts: Position[][]): [Position, Position] {
  if (parts.length === 1) return endsOf(parts[0]);
  const ends = parts.flatMap(endsOf);
  const farthest = (from: Position): Position =>
    ends.reduce((best, end) => (betweenKm(from, end) > betweenKm(from, best) ? end : best));
  const last = farthest(ends[0]);
  return [farthest(last), last];
}
