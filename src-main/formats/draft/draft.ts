/** What a network file says, in no format's terms and with nothing assumed yet. */
import { parse } from 'node:path';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../model/numbers.ts';
import { errorAt, type Place } from '../source.ts';

export interface DraftNode {
  id: string;
  /** Longitude and latitude, or x and y on a drawing. */
  position?: [number, number];
  place: Place;
}

export interface DraftLink {
  id: string;
  a: string;
  b: string;
  /** Installed capacity, in the file's unit. */
  capacity?: number;
  /** Whether more capacity can be bought. */
  expandable?: boolean;
  place: Place;
}

export interface DraftDemand {
  /** Ids of users or of nodes. */
  from: string;
  to: string;
  /** All the traffic of the demand, in the file's unit. */
  value: number;
  place: Place;
}

export interface NetworkDraft {
  file: string;
  name: string;
  /** Mbit/s per unit of traffic and capacity, if the file says. */
  unitMbps?: number;
  nodes: DraftNode[];
  links: DraftLink[];
  demands: DraftDemand[];
  /** What the reader passed over. */
  notes: string[];
}

export function emptyDraft(file: string): NetworkDraft {
  return { file, name: parse(file).name, nodes: [], links: [], demands: [], notes: [] };
}

export function addWithinLimit<List extends 'nodes' | 'demands'>(
  draft: NetworkDraft,
  list: List,
  item: NetworkDraft[List][number],
): void {
  const items: (DraftNode | DraftDemand)[] = draft[list];
  if (items.push(item) > LIMITS[list]) {
    throw errorAt(item.place, `there are more ${list} than the limit of ${formatNumber(LIMITS[list])}.`);
  }
}

/** A map key for an ordered pair of ids. */
export function pairKey(a: string, b: string): string {
  return `${a}\0${b}`;
}

/** A map key for two ids in either order. */
export function endsKey(a: string, b: string): string {
  return a < b ? pairKey(a, b) : pairKey(b, a);
}

export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values)
    .sort()
    .at(values.length >> 1);
}
