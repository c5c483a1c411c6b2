/** Holds each table against the others of the import. Many lists have two ends, and only one of them is the fibre. */
import { endsKey } from '../draft/draft.ts';
import type { TableKind } from './choices.ts';
import { namesCarried, namesPlant, otherSubject } from './evidence.ts';
import { KINDS } from './kinds.ts';
import { lowerCase } from './layout.ts';
import { fold } from './sheet.ts';
import { columnOf, flagFor, leaveOut, type Table } from './table.ts';

/** With this share of its pairs in another table, a table says more about the same links. */
const REPEATED_SHARE = 0.8;

const isTitled = ({ kind, title }: Table): boolean => !!kind && kind !== 'ignore' && KINDS[kind].hint.test(title);
const has = (table: Table, ...keys: string[]): boolean =>
  table.columns.some(({ field, empty }) => field && !empty && keys.includes(field.key));
const isMeasured = (table: Table): boolean => has(table, 'km', 'ring', 'aLon', 'aX', 'lon', 'x');
const headersOf = ({ columns }: Table): string => columns.map(({ header }) => fold(header)).join();
const filledHeaders = ({ columns }: Table): string[] => columns.flatMap(({ header, empty }) => (empty ? [] : header));

/** How surely a table lists links: 2 by its title or what only fibre has, 1 by a capacity, 0 by its ends alone. */
function firmness(table: Table): number {
  if (table.chosen || isTitled(table) || isMeasured(table) || filledHeaders(table).some(namesPlant)) return 2;
  return has(table, 'vc4') ? 1 : 0;
}

function subjectOf(table: Table): string | undefined {
  if (table.chosen || isTitled(table)) return undefined;
  const isSure = table.kind === 'demands' || isMeasured(table) || (table.kind === 'users' && has(table, 'rate'));
  return otherSubject(table.title, isSure ? [] : filledHeaders(table));
}

function pairsOf(table: Table): Set<string> {
  const [a, b] = ['a', 'b'].map((key) => columnOf(table, key)?.index);
  if (a === undefined || b === undefined) return new Set();
  return new Set(table.rows.map(({ cells }) => endsKey(lowerCase(cells[a]), lowerCase(cells[b]))));
}

/** For a table that could list links or demands: the one of the two that the others do not surely give. */
export function lackingKind(tables: Table[], linksFrom?: 'file' | 'scenario'): (table: Table) => TableKind | undefined {
  const sure = tables.filter((table) => !table.inDoubt && !table.incomplete && !subjectOf(table));
  const links = sure.filter((table) => table.kind === 'links' && firmness(table) === 2);
  const traffic = sure.filter(({ kind }) => kind === 'demands' || kind === 'matrix');
  return (table) => {
    if (table.chosen || isTitled(table) || (table.kind !== 'links' && table.kind !== 'demands')) return undefined;
    // A circuit has a length too, that of its route.
    if (table.kind === 'links' && firmness(table) === 2)
      return namesCarried(table.title) && links.some(isTitled) ? 'demands' : undefined;
    const [linksGiven, trafficGiven] = [links, traffic].map((some) => some.some((other) => other !== table));
    // Links are often added to a scenario, so its own only confirm a guess.
    if (linksGiven || linksFrom === 'file' || (linksFrom && table.kind === 'demands')) return 'demands';
    return trafficGiven && table.inDoubt ? 'links' : undefined;
  };
}

function leaveOutOtherSubjects(tables: Table[], hasLinks: boolean): void {
  const subjects = new Map(tables.map((table) => [table, subjectOf(table)]));
  const kinds = new Set(tables.flatMap((table) => (subjects.get(table) || table.incomplete ? [] : table.kind)));
  if (hasLinks) kinds.add('links');
  for (const [table, subject] of subjects) {
    if (!subject) continue;
    // Where nothing else gives the links or the places, a list of equipment may.
    const isOfUse = table.kind === 'links' || isMeasured(table) || (subject === 'tunnels' && table.kind === 'demands');
    const remedy = `choose its kind (${flagFor(table, 'kind', table.kind)})`;
    if (kinds.has(table.kind) || (kinds.size && !isOfUse))
      leaveOut(table, `the table seems to list ${subject}, and is left out. To read it, ${remedy}`);
    else
      table.warnings.push(`the table seems to list ${subject}, but is read as ${table.kind}, as no other gives them`);
  }
}

function leaveOutLesserLinks(tables: Table[], hasLinks: boolean): void {
  const lists = tables.filter(({ kind, incomplete }) => kind === 'links' && !incomplete);
  if (lists.length + Number(hasLinks) < 2) return;
  const facts = lists.map((table) => ({
    table,
    firmness: firmness(table),
    rank: 4 * firmness(table) + 2 * Number(isMeasured(table)) + Number(isTitled(table)),
    headers: headersOf(table),
  }));
  const [best] = facts.toSorted((a, b) => b.rank - a.rank);
  const known = pairsOf(best.table);
  for (const { table, firmness, rank, headers } of facts) {
    const differs = headers !== best.headers;
    if (table.chosen || !(differs || (hasLinks && !firmness))) continue;
    const remedy = `If it lists further links, choose its kind (${flagFor(table, 'kind', 'links')})`;
    const own = pairsOf(table);
    if (differs && own.size && [...own].filter((pair) => known.has(pair)).length >= REPEATED_SHARE * own.size)
      leaveOut(table, `the table repeats the links of ${best.table.label}, and is left out. ${remedy}`);
    else if (rank === best.rank && (firmness || !hasLinks)) continue;
    else if (!firmness && table.columns.length > 2)
      leaveOut(table, `the table has two ends but no length, capacity or traffic, and is left out. ${remedy}`);
    else if (!firmness || !(isTitled(table) || table.inDoubt))
      table.warnings.push(
        `the table is read as further links. If it lists something else, leave it out (${flagFor(table, 'kind', 'ignore')})`,
      );
  }
}

/** Staff, racks and much else have a name and a site. Beside a sure list in the same file, they are no nodes or users. */
function leaveOutLesserLists(own: Table[]): void {
  const isSure = (table: Table): boolean =>
    table.chosen ||
    isTitled(table) ||
    has(table, 'lon', 'x', 'candidate', 'rate', 'ports', 'switchAt', 'km') ||
    (table.kind === 'users' && filledHeaders(table).some((header) => KINDS.users.hint.test(fold(header))));
  const sure = own.filter((table) => table.kind !== 'ignore' && isSure(table));
  const sureHeaders = new Set(sure.map(headersOf));
  for (const table of own) {
    const { kind, columns } = table;
    const hasRival = kind === 'users' ? sure.length : kind === 'nodes' && sure.some((other) => other.kind === kind);
    const hasOthers = table.inDoubt || columns.some(({ field, empty }) => !field && !empty);
    if (hasRival && hasOthers && !isSure(table) && !sureHeaders.has(headersOf(table)))
      leaveOut(
        table,
        `nothing shows that the table lists ${kind}, so it is left out. If it does, choose its kind (${flagFor(table, 'kind', kind)})`,
      );
  }
}

/** Beside tables that are understood, one that is not is left out. Alone in its file, it is an error. */
function leaveOutUnknown(own: Table[]): void {
  if (!own.some(({ kind, incomplete }) => kind && kind !== 'ignore' && !incomplete)) return;
  for (const table of own) {
    const cause = table.faults[0]?.message.slice(table.label.length).replace(/^[^:]*: |\.$/g, '');
    if (!table.kind)
      leaveOut(
        table,
        table.untitled === false
          ? `the table is left out: ${cause}`
          : `its kind cannot be told, so it is left out. To read it, choose its kind (${flagFor(table, 'kind', 'KIND')})`,
      );
    // A sheet of risks may well be a project's, and name no links.
    else if (table.incomplete && !table.chosen && (!isTitled(table) || table.kind === 'risks'))
      leaveOut(table, `the table is left out, as ${cause}`);
  }
}

/** `hasLinks`: a file that is no table gives links. */
export function leaveOutStrays(tables: Table[], hasLinks: boolean): void {
  const listing = ({ kind }: Table): boolean => ['nodes', 'links', 'users', 'demands', 'matrix'].includes(kind ?? '');
  leaveOutOtherSubjects(tables.filter(listing), hasLinks);
  leaveOutLesserLinks(tables, hasLinks);
  for (const own of Map.groupBy(tables, ({ sheet }) => sheet.file).values()) {
    leaveOutLesserLists(own);
    leaveOutUnknown(own);
  }
}
