/** Tells the tables of the network in service from others. A list of trunks looks like one of links, so it takes a title or a context. */
import type { ExistingKind, TableKind } from './choices.ts';
import { EXISTING_KINDS } from './existing-kinds.ts';
import { KINDS } from './kinds.ts';
import { fold } from './sheet.ts';
import { leaveOut, type Table } from './table.ts';

export interface ExistingContext {
  /** The user has said that the files give the network in service. */
  asked: boolean;
  /** The files are added to a scenario. */
  added: boolean;
  /** That scenario has switches in service. */
  hasSwitches: boolean;
}

const IN_SERVICE = /inservice|existing|installed|bestand|enservice/;
const PLAN = /^plan(switches|access|trunks|expansions)$/;
/** Headers that no other kind of table has together. */
const HEADERS: Record<ExistingKind, RegExp> = {
  existingSwitches: /^(atm)?switch(type|model|capacity)/,
  existingTrunks: /^(trunk(id|name|rate|s)?|fromswitch)$/,
  existingAccess: /^(route|standbyswitch)$/,
  existingExpansions: /^steps$/,
};

export const isExisting = (kind: Table['kind']): kind is ExistingKind => EXISTING_KINDS.includes(kind as ExistingKind);

/** The kinds that a table's title, its file's name or its headers suggest, and whether it says "in service" too. */
function suggested({ columns, names = [] }: Table): { kinds: ExistingKind[]; stated: boolean } {
  for (const name of names.map(fold)) {
    const subject = name.replace(IN_SERVICE, '').replace(/^(plan|atm)|list$/g, '');
    const kinds = EXISTING_KINDS.filter((kind) => KINDS[kind].subject?.test(subject));
    if (kinds.length) return { kinds, stated: IN_SERVICE.test(name) };
  }
  const kinds = EXISTING_KINDS.filter((kind) => columns.some(({ header }) => HEADERS[kind].test(fold(header))));
  return { kinds, stated: names.some((name) => IN_SERVICE.test(fold(name))) };
}

/** `as` reads a table anew as a kind. The tables are altered. */
export function takeExistingTables(
  tables: Table[],
  { asked, added, hasSwitches }: ExistingContext,
  as: (table: Table, kind: TableKind) => Table,
): void {
  const isPlan = (table: Table): boolean => (table.names ?? []).some((name) => PLAN.test(fold(name)));
  // An exported workbook holds a scenario beside its plan, and then means the scenario.
  const exports = new Set(tables.flatMap(({ kind, sheet }) => (kind === 'settings' ? sheet.file : [])));
  const plans = new Set(tables.filter(isPlan).map(({ sheet }) => sheet.file));
  const open = tables.filter((table) => !table.kindChosen && !table.sheet.hidden);
  for (const kind of EXISTING_KINDS) {
    const standing = hasSwitches || tables.some((it) => it.kind === 'existingSwitches');
    for (const table of open.filter((it) => !isExisting(it.kind))) {
      const { kinds, stated } = suggested(table);
      const isExport = exports.has(table.sheet.file);
      const expected =
        kind === 'existingSwitches' ? added || stated : standing || table.names?.includes(KINDS[kind].label);
      if (!kinds.includes(kind) || !(asked || expected)) continue;
      if (isExport && !stated && !(asked && isPlan(table))) continue;
      const hasPositions = table.columns.some(({ field }) => field?.key === 'lon' || field?.key === 'x');
      if (hasPositions && !stated && !asked) continue;
      const read = as(table, kind);
      if (read.incomplete && !stated) continue;
      if (asked && !isPlan(table) && plans.has(table.sheet.file)) leaveOut(table, "the file's plan is taken instead");
      else Object.assign(table, { inDoubt: false }, read, { chosen: table.chosen, kindChosen: false });
    }
  }
  if (!added && !asked && tables.every((table) => !isExisting(table.kind) && suggested(table).kinds.length))
    open
      .find((table) => suggested(table).kinds.includes('existingSwitches'))
      ?.warnings.push('if this is the network in service, add it to the scenario that has its nodes (--into SCENARIO)');
  if (!asked || !added) return;
  for (const table of open.filter(({ kind, sheet }) => !isExisting(kind) && exports.has(sheet.file)))
    Object.assign(table, { kind: 'ignore', faults: [], notes: [], warnings: [] });
}
