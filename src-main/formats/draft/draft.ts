/** What a network file says, in no format's terms and with nothing assumed yet. */
import { parse } from 'node:path';
import type { DemandRuleName } from '../../model/design-rules.ts';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Demand, SdhLink, SdhNode, User } from '../../model/scenario.ts';
import { errorAt, type Place } from '../source.ts';

export type Position = [number, number];

export const SITE_PRICES = ['siteCost', 'siteCostPerYear'] as const;
export const LINK_PRICES = ['cost', 'costPerYear', 'expansion'] as const;

/** Those of the fields that have a value; undefined if none has. */
export function statedOf<T, Key extends keyof T>(item: T, keys: readonly Key[]): Pick<T, Key> | undefined {
  const entries = keys.flatMap((key) => (item[key] === undefined ? [] : [[key, item[key]]]));
  return entries.length ? Object.fromEntries(entries) : undefined;
}

export interface DraftNode {
  id: string;
  /** The id that an export gave the node, which another tool may have replaced. */
  exportedAs?: string;
  name?: string;
  /** Longitude and latitude, or x and y on a drawing. */
  position?: Position;
  candidate?: boolean;
  prices?: Pick<SdhNode, (typeof SITE_PRICES)[number]>;
  /** Of the user that the node is given. */
  dualHomed?: boolean;
  /** A point where links meet or bend. It gets no user and no switch. */
  junction?: boolean;
  /** The file gives no id, so this one says nothing about the nodes of other files. */
  madeUp?: boolean;
  place: Place;
}

export interface DraftLink {
  id: string;
  a: string;
  b: string;
  km?: number;
  /** The file names no unit for the length, so the coordinates may show it to be metres. */
  unitless?: boolean;
  /** Capacity that the file states in SDH terms or in a known unit; null is unlimited. It overrules `capacity`. */
  vc4?: number | null;
  ring?: string;
  risks?: string[];
  prices?: Pick<SdhLink, (typeof LINK_PRICES)[number]>;
  /** The price of the smallest module of capacity, which becomes the link's own on request. */
  modulePrice?: number;
  /** Whether this is one direction of a link. Undefined if the file does not say. */
  oneWay?: boolean;
  /** Installed capacity, in the file's unit. */
  capacity?: number;
  /** Whether more capacity can be bought. */
  expandable?: boolean;
  /** The file gives no id, so this one says nothing about the links of other files. */
  madeUp?: boolean;
  /** The bends between `a` and `b`, in degrees. */
  course?: Position[];
  place: Place;
}

/** A link as it is drawn on a map. `joinMaps` finds its ends among the nodes of all files, and may cut it into several. */
export interface DraftLine extends Pick<DraftLink, 'km' | 'unitless' | 'vc4' | 'ring' | 'risks' | 'place'> {
  /** Empty if the file gives none. */
  id: string;
  /** The id or name of the site at each end, where the file seems to say. */
  a?: string;
  b?: string;
  /** In degrees, in any order and direction. Without any, both ends are needed. */
  parts: Position[][];
}

export interface DraftDemand {
  id?: string;
  /** Ids of users or of nodes. */
  from: string;
  to: string;
  /** All the traffic of the demand, in the file's unit. */
  value: number;
  /** With a count or an on-off source, `value` is the (peak) rate of one connection, which is not split. */
  stated?: Pick<Demand, 'count' | 'duplex' | 'onOff' | 'restore' | DemandRuleName>;
  place: Place;
}

export interface NetworkDraft {
  file: string;
  name: string;
  /** Mbit/s per unit of traffic and capacity, if the file says. */
  unitMbps?: number;
  /** What the positions are, if the file says. */
  coordinates?: 'degrees' | 'drawing';
  /** Whether the file says that its demands are one-way. */
  oneWayDemands?: boolean;
  /** If the file lists no nodes, the ends of its demands may be places in the network's list of nodes. */
  endsByIndex?: boolean;
  nodes: DraftNode[];
  links: DraftLink[];
  /** Present, even if empty, in the draft of a map. The sites of a map are its `nodes`. */
  lines?: DraftLine[];
  /** Sites that lines describe as their ends. They count unless another file lists them. */
  endSites?: DraftNode[];
  /** The file is of the Open Fibre Data Standard, whose ids are mostly UUIDs. */
  isOfds?: boolean;
  /** It has had a part in the join of drawn lines, which may have left it nothing of its own to add. */
  joined?: boolean;
  demands: DraftDemand[];
  /** If the file lists users, nodes get one only where a demand needs it. */
  users?: User[];
  /** What the reader passed over. */
  notes: string[];
  /** What may have been misread, or is left out though the user may want it. */
  warnings: string[];
}

export function emptyDraft(file: string): NetworkDraft {
  return { file, name: parse(file).name, nodes: [], links: [], demands: [], notes: [], warnings: [] };
}

export function addWithinLimit<List extends 'nodes' | 'links' | 'demands'>(
  draft: NetworkDraft,
  list: List,
  item: NetworkDraft[List][number],
): void {
  const items: (DraftNode | DraftLink | DraftDemand)[] = draft[list];
  if (items.push(item) > LIMITS[list]) {
    throw errorAt(item.place, `there are more ${list} than the limit of ${formatNumber(LIMITS[list])}.`);
  }
}

/** Whether an id is a program's own numbering, which says nothing to a planner and nothing outside its file. */
export const isSerial = (id: string): boolean => /^n?\d+$/.test(id);

export const hasUuid = (id: string): boolean => /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i.test(id);

/** `wanted`, or else the first of `wanted-2`, `wanted-3`… that is free. It is added to `taken`. */
export function claimId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  // Starting from the count keeps a long run of namesakes from taking quadratic time.
  for (let copy = 2; taken.has(id); copy = copy === 100 ? taken.size + copy : copy + 1) id = `${wanted}-${copy}`;
  taken.add(id);
  return id;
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
