/** Finds the nodes that lines on a map run between. */
import { distanceKm } from '../../model/distance.ts';
import { sum } from '../../model/numbers.ts';
import type { Position } from '../draft/draft.ts';

/** A degree of a great circle on a sphere of radius 6,371 km. */
export const KM_PER_DEGREE = (6371 * Math.PI) / 180;

function betweenKm([lon, lat]: Position, to: Position): number {
  return distanceKm({ id: '', lon, lat }, { id: '', lon: to[0], lat: to[1] }) ?? 0;
}

export function lineKm(line: Position[]): number {
  return sum(line.keys(), (i) => (i ? betweenKm(line[i - 1], line[i]) : 0));
}

/** Positions within about a metre share a key. */
const keyOf = (position: Position): string => position.map((degrees) => Math.round(degrees * 1e5)).join();

/** Joins parts of which each starts where the last ended, also across the 180th meridian. */
export function joinParts(parts: Position[][]): Position[][] {
  const wrapped = ([lon, lat]: Position): string => keyOf([lon === -180 ? 180 : lon, lat]);
  const lines: Position[][] = [];
  for (const part of parts) {
    const line = lines.at(-1);
    if (line && wrapped(line[line.length - 1]) === wrapped(part[0])) for (const next of part.slice(1)) line.push(next);
    else lines.push([...part]);
  }
  return lines;
}

export class PointIndex {
  readonly #points = new Map<string, { id: string; position: Position }>();

  add(id: string, position: Position): void {
    if (!this.at(position)) this.#points.set(keyOf(position), { id, position });
  }

  at(position: Position): string | undefined {
    return this.#points.get(keyOf(position))?.id;
  }

  nearest(to: Position, withinKm: number): string | undefined {
    let [best, bestKm]: [string | undefined, number] = [undefined, withinKm];
    for (const { id, position } of this.#points.values()) {
      if (Math.abs(position[1] - to[1]) * KM_PER_DEGREE > bestKm) continue;
      const km = betweenKm(position, to);
      if (km < bestKm) [best, bestKm] = [id, km];
    }
    return best;
  }

  /** Cuts a line wherever it bends at a point. */
  cut(line: Position[]): Position[][] {
    const pieces = [[line[0]]];
    const [first, last] = [keyOf(line[0]), keyOf(line[line.length - 1])];
    line.slice(1).forEach((position, i) => {
      pieces[pieces.length - 1].push(position);
      const moved = ![first, last, keyOf(line[i])].includes(keyOf(position));
      if (moved && this.at(position)) pieces.push([position]);
    });
    return pieces;
  }
}
