/** Tells from a row of headers what kind of table it heads, and which field each column holds. */
import { sum } from '../../support/numbers.ts';
import type { TableKind } from './choices.ts';
import { OWN_END, REMOTE_END, splitDirection } from './ends.ts';
import { evidenceOf, type Clues } from './evidence.ts';
import { LAST_RANK, type Field } from './fields.ts';
import { KINDS, TABLE_KINDS } from './kinds.ts';
import { fold } from './sheet.ts';
import { findUnit, unitsOf, type Unit } from './units.ts';

export interface Column {
  index: number;
  header: string;
  /** It has a header and nothing under it. */
  empty?: boolean;
  field?: Field;
  unit?: Unit;
  /** It holds lengths without a unit, which the coordinates may show to be metres. */
  unitless?: boolean;
  /** What its numbers are multiplied by, as those of a monthly price. */
  factor?: number;
  /** What an empty cell stands for. */
  blank?: number;
  /** The column that gives the unit of each row. */
  unitColumn?: Column;
  /** What the header has in place of a known unit. */
  remark?: string;
  /** An earlier column that has as good a claim to the same field. */
  rival?: Column;
}

interface Claim extends Pick<Column, 'unit' | 'remark'> {
  rank: number;
  way?: 'forth' | 'back';
}

export interface Fit {
  kind: TableKind;
  columns: Column[];
  score: number;
  complete: boolean;
}

/** A known column scores about 1. A table of only nodes and names lists nodes, not users. */
const SCORE = { incomplete: -0.8, users: -0.25, withEnds: -2 };
const LONGEST_HEADER = 80;
/** Only a matrix is wider, and its headers are names. */
const MAX_HEADERS = 1000;
const BRACKETED = /[([{]([^)\]}]*)[)\]}]/;
const FACTOR = /(?<!\d)1[,. ]?000|'000|thousands?|millions?/i;
const HARMLESS =
  /^(free|spare|available|total|count|number|approx\w*|est\w*|optional|planned|busy hour|(19|20)\d\d)\W*$/i;
/** A unit alone, such as "Gbit/s", names these fields, and with these ranks. */
const BY_UNIT: Record<string, ((unit: Unit) => number | undefined) | undefined> = {
  km: () => 0,
  rate: ({ vc4 }) => (vc4 ? undefined : 2),
  vc4: ({ vc4 }) => (vc4 ? 1 : 2),
  mbps: ({ vc4 }) => (vc4 ? 2 : 0),
};

/** The unit that a header or a title ends with or has in brackets, and the words before it. */
export function splitUnit(header: string, units: Unit[]): { words: string; unit?: Unit } {
  const bracketed = BRACKETED.exec(header)?.[1];
  const inBrackets = bracketed && findUnit(bracketed.replace(/^\s*in\s+/i, '').trim(), units);
  if (inBrackets) return { words: header.replace(BRACKETED, ''), unit: inBrackets };
  for (const { index } of header.matchAll(/(?<![\p{L}\p{N}/])\p{L}|(?<=\p{Ll})\p{Lu}/gu)) {
    const unit = findUnit(header.slice(index), units);
    if (unit) return { words: header.slice(0, index).replace(/[\s_]in[\s_]*$/i, ''), unit };
  }
  return { words: header };
}

/** What a header says of its unit, once its field is known. */
export function unitIn(header: string, field: Field): Pick<Column, 'unit' | 'remark'> {
  const { dimension, headerUnit } = field;
  if (headerUnit) return { unit: splitUnit(header, unitsOf(headerUnit)).unit };
  if (!dimension) return {};
  const factor = FACTOR.exec(header)?.[0];
  if (factor) return { remark: factor };
  const units = unitsOf(dimension);
  const key = fold(header);
  const glued = (): Unit | undefined => units.find((unit) => unit.key.length > 1 && key.endsWith(unit.key));
  const unit = splitUnit(header, units).unit ?? glued();
  const remark = BRACKETED.exec(header)?.[1];
  return unit ? { unit } : { remark: HARMLESS.test(remark ?? '') ? undefined : remark };
}

function claimOn(field: Field, header: string): Claim | undefined {
  const bare = header.replace(BRACKETED, '');
  const { unit, remark } = unitIn(header, field);
  const spellings = [fold(header), fold(bare)];
  if (unit) {
    const words = fold(splitUnit(header, [unit]).words);
    const rank = words ? undefined : BY_UNIT[field.key]?.(unit);
    if (rank !== undefined) return { rank, unit };
    spellings.push(words, fold(header).slice(0, -unit.key.length));
  } else if (field.type === 'longitude' || field.type === 'latitude') {
    spellings.push(fold(bare).replace(/(deg(rees)?|dd|wgs84)$/, ''));
  }
  const rank = spellings.map((word) => field.headers.get(word)).find((each) => each !== undefined);
  if (rank !== undefined) return { rank, unit, remark };
  const matched = field.patterns?.findIndex((pattern) => spellings.some((word) => pattern.test(word))) ?? -1;
  return matched < 0 ? undefined : { rank: 2 + matched / 2, unit };
}

const backOf = (fields: Field[], { key }: Field): Field | undefined => fields.find((each) => each.key === `${key}Back`);

/** A value that may be given for each direction is known with or without the words for that. */
function directedClaim(fields: Field[], field: Field, header: string): Claim | undefined {
  const { words, way } = field.dimension && backOf(fields, field) ? splitDirection(header) : { words: header };
  const claim = claimOn(field, words);
  return claim && { ...claim, way };
}

/** The columns that show a table to be of its kind. */
export const tellingColumns = (fit: Fit | undefined): Column[] =>
  fit?.columns.filter(({ field }) => field && !field.incidental) ?? [];

/** Some headers mean something only beside another. Returns the number of columns that get a field so. */
function claimTogether(fields: Field[], columns: Column[], isFree: (index: number) => boolean): number {
  const holder = (label: string): Column | undefined => columns.find(({ field }) => field?.label === label);
  const free = columns
    .slice(0, MAX_HEADERS)
    .filter(({ index, field, header }) => !field && isFree(index) && header.length <= LONGEST_HEADER);
  const headed = (pattern: RegExp): Column[] => free.filter(({ header }) => pattern.test(fold(header)));
  const [lons, lats] = [headed(/^(lon|long|lng|longitude)$/), headed(/^(lat|latitude)$/)];
  const groups: Record<string, Column | undefined>[] = [
    { From: REMOTE_END.test(fold(holder('To')?.header ?? '')) ? headed(OWN_END)[0] : undefined },
    { X: headed(/^e$/)[0], Y: headed(/^n$/)[0] },
    { 'From longitude': lons[0], 'From latitude': lats[0], 'To longitude': lons[1], 'To latitude': lats[1] },
  ];
  return sum(groups, (group) => {
    const claims = Object.entries(group).map(([label, column]) => ({
      column,
      field: holder(label) ? undefined : fields.find((field) => field.label === label),
    }));
    if (!claims.every(({ column, field }) => column && field)) return 0;
    for (const { column, field } of claims) if (column) column.field = field;
    return claims.length;
  });
}

/** Half a position is none: "Day" and "By" are not the Y of an end. */
function withBothAxes<T extends { field: Field }>(claims: T[], taken: Column[]): T[] {
  const keys = new Set([...claims, ...taken].map(({ field }) => field?.key));
  return claims.filter(
    ({ field: { key } }) => !/^[ab][XY]$/.test(key) || (keys.has(`${key[0]}X`) && keys.has(`${key[0]}Y`)),
  );
}

/** The surest claims are met first. `taken` are columns that the user has assigned. `supported`: something else speaks for the kind. */
export function fitKind(kind: TableKind, headers: Column[], taken: Column[] = [], supported = true): Fit {
  const { fields, needs, hint } = KINDS[kind];
  const columns = headers.map((column) => ({ ...(taken.find(({ index }) => index === column.index) ?? column) }));
  const isFree = (index: number): boolean => !taken.some((own) => own.index === index);
  // An empty column yields to any other, and the way back to the way there.
  const lateness = ({ column, rank, way }: Claim & { column: Column }): number =>
    rank + (column.empty ? 2 * LAST_RANK : 0) + (way === 'back' ? 0.1 : 0);
  const claims = columns
    .slice(0, MAX_HEADERS)
    .filter(({ index, header }) => header.length <= LONGEST_HEADER && isFree(index))
    .flatMap((column) =>
      fields.flatMap((field) => {
        const claim = directedClaim(fields, field, column.header);
        return claim && (supported || claim.rank < LAST_RANK) ? { column, field, ...claim } : [];
      }),
    )
    .sort((a, b) => lateness(a) - lateness(b));
  const holders = new Map<Field, { column: Column; rank: number; way?: Claim['way'] }>();
  for (const column of columns) if (column.field) holders.set(column.field, { column, rank: -1 });
  let score = holders.size;
  for (const { column, field, rank, unit, remark, way } of withBothAxes(claims, taken)) {
    if (column.field) continue;
    const holder = holders.get(field);
    const back = holder?.rank === rank && backOf(fields, field);
    // Two columns of a link under one header are its two directions. Two of traffic may be anything.
    const isTwin = kind === 'links' && holder?.column.header === column.header;
    if (back && !holders.has(back) && (isTwin || (way === 'back' && holder.way !== way))) {
      holders.set(back, { column, rank });
      Object.assign(column, { field: back, unit, remark, rival: undefined });
    } else if (holder && field.type === 'names') {
      if (rank < LAST_RANK) column.field = field;
    } else if (holder) {
      const isText = field.type === 'text' || field.type === 'route' || field.type === 'moment';
      if (holder.rank === rank && (rank < 2 || !isText) && !column.empty && !field.incidental)
        column.rival ??= holder.column;
    } else {
      holders.set(field, { column, rank, way });
      Object.assign(column, { field, unit, remark, rival: undefined });
      // Demands are often numbered too, so a plain "Id" does not speak for links.
      const isNumbering = kind === 'links' && field.key === 'id' && !hint.test(fold(column.header));
      // Nor does a length that is only guessed from a word of its header.
      const isIdle = isNumbering || (field.key === 'km' && rank > 2);
      if (!field.incidental) score += isIdle ? 0.1 : 1 - 0.1 * rank;
    }
  }
  score += claimTogether(fields, columns, isFree);
  const has = (key: string): boolean => columns.some(({ field }) => field?.key === key);
  return { kind, columns, score, complete: needs.every((choice) => choice.some(has)) };
}

/** The kinds that the headers fit, best first. */
export function rankKinds(
  headers: Column[],
  clues: Clues = { titles: [] },
  taken: (kind: TableKind) => Column[] = () => [],
): Fit[] {
  const filled = headers
    .slice(0, MAX_HEADERS)
    .flatMap(({ header, empty }) => (empty || header.length > LONGEST_HEADER ? [] : header));
  const evidence = evidenceOf(filled, clues);
  const fits = TABLE_KINDS.filter((kind) => !KINDS[kind].subject)
    .map((kind) => fitKind(kind, headers, taken(kind), kind in evidence))
    .filter(({ score }) => score > 0);
  const hasEnds = fits.some(({ kind, complete }) => kind === 'links' && complete);
  const isMeasured = fits.some(({ columns }) => columns.some(({ field }) => field?.key === 'km'));
  const isOfRisks = (evidence.risks ?? 0) > 1 && (evidence.links ?? 0) < 1 && !isMeasured;
  for (const fit of fits) {
    // A link too may have a name, a capacity and a cost.
    if (hasEnds && fit.kind === 'switchTypes') fit.score += SCORE.withEnds;
    // Links have ends and risks too, so only its title makes such a table one of groups.
    if (hasEnds && fit.kind === 'risks') fit.score += isOfRisks && fit.complete ? -SCORE.withEnds : SCORE.withEnds;
    fit.score += evidence[fit.kind] ?? 0;
    if (!fit.complete) fit.score += SCORE.incomplete;
    if (fit.kind === 'users') fit.score += SCORE.users;
  }
  return fits.sort((a, b) => b.score - a.score);
}
