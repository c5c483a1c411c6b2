/** Sheets in; tables out, each with its kind and columns as told from its headers or as chosen. */
import { basename, parse } from 'node:path';
import { InputError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { countOf, formatNumber, listOf } from '../../support/numbers.ts';
import { errorAt } from '../source.ts';
import { assigned, assignmentProblem, choiceFor, findColumn, isNamed } from './assign.ts';
import type { TableChoice, TableKind } from './choices.ts';
import { namesCustomers, tellingTitle, type Clues } from './evidence.ts';
import { isExisting, takeExistingTables, type ExistingContext } from './existing-tables.ts';
import { fitKind, rankKinds, tellingColumns, type Column, type Fit } from './headers.ts';
import { KINDS, PLAN_TITLES } from './kinds.ts';
import { findHeader, headersOf, likelyHeader, sectionsOf, withCorner, type Section } from './layout.ts';
import { settleMatrix, withNames } from './matrix.ts';
import { lackingKind, leaveOutStrays } from './neighbours.ts';
import { settleUnits } from './plain-numbers.ts';
import { splitCoordinatePairs } from './positions.ts';
import { settlePrices } from './price-columns.ts';
import { cellText, filledColumns, fold, type Row, type Sheet } from './sheet.ts';
import { columnName, columnOf, faultAt, flagFor, leaveOut, quoted, type Table } from './table.ts';
import { findUnit } from './units.ts';
import { isSpeed } from './values.ts';

/** Two kinds whose scores are this close both fit. */
const CLOSE = 0.499;
const MAX_SHEET_NAME = 31;
const NO_UNIT = /^[([]?([-–°#]|deg(rees)?)[)\]]?$/i;

/** Every column with a header or a value. */
function columnsOf(header: Row | undefined, rows: Row[]): Column[] {
  const used = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, index) => used.has(index) || (cellText(cell) && used.add(index)));
  return [...new Set([...used, ...(header ? filledColumns(header) : [])])]
    .sort((a, b) => a - b)
    .map((index) => ({ index, header: cellText(header?.cells[index]), empty: rows.length > 0 && !used.has(index) }));
}

/** A row of units under the header, with dashes where there is none, becomes part of it. */
function takeUnitRow(table: Table): void {
  const cells = table.headerRow && table.rows.length ? headersOf(table.rows[0]) : [];
  const units = cells.filter(({ header }) => !NO_UNIT.test(header));
  const isUnit = ({ index, header }: Column): boolean => index !== table.columns[0].index && Boolean(findUnit(header));
  if (!cells.length || !units.every(isUnit)) return;
  for (const column of table.columns) {
    const unit = units.find(({ index }) => index === column.index)?.header.replace(/[()[\]]/g, '');
    if (unit && !fold(column.header).endsWith(fold(unit))) column.header += ` (${unit})`;
  }
  table.rows = table.rows.slice(1);
}

function checkColumns(table: Table, kind: TableKind, choice: TableChoice): void {
  const report = (column: Column | undefined, cause: string): number =>
    table.faults.push(faultAt(table, table.headerRow, column, cause));
  for (const [name, target] of Object.entries(choice.columns ?? {})) {
    const [column, problem] = [findColumn(table.columns, name), assignmentProblem(kind, target)];
    if (column && problem) report(column, problem);
  }
  for (const column of table.columns) {
    const first = column.rival ?? (column.field && columnOf(table, column.field.key));
    if (!first?.field || first === column || first.field.type === 'names') continue;
    const remedy = `Leave one out (--column ${quoted(`${columnName(column).split(' ')[0]}=ignore`)})`;
    report(column, `this column and column ${columnName(first)} could both be ${first.field.label}. ${remedy}`);
  }
  for (const keys of KINDS[kind].needs.filter((each) => !each.some((key) => columnOf(table, key)))) {
    const label = KINDS[kind].fields.find(({ key }) => key === keys[0])?.label ?? '';
    const remedy = `Head one "${label}", or assign one (--column "HEADER=${fold(label)}")`;
    report(undefined, `a table of ${KINDS[kind].label.toLowerCase()} needs a column for ${label}. ${remedy}`);
  }
}

/** One known header among others is too little to go by, unless the table's name agrees. */
function isConvincing(fit: Fit, { titles, fileName }: Clues): boolean {
  const isNamed = [...titles, fileName ?? ''].some((hint) => KINDS[fit.kind].hint.test(fold(hint)));
  return tellingColumns(fit).length > 1 || (fileName !== undefined && fit.columns.length <= 2) || isNamed;
}

/** A list of circuits may give their speed as a type or a product. Its fit as demands is then complete. */
function withSpeedsFound({ rows }: Table, fits: Fit[], choice: TableChoice): Fit[] {
  const fit = fits.find(({ kind }) => kind === 'demands');
  const keys = new Set(fit?.columns.map(({ field }) => field?.key));
  if (!fit || fit.complete || choice.columns || !keys.has('from') || !keys.has('to')) return fits;
  if (fits[0].score - fit.score >= CLOSE || fit.columns.some(({ field }) => field?.dimension)) return fits;
  const speeds = fit.columns.find(
    ({ field, index }) => !field && rows.length && rows.every(({ cells }) => isSpeed(cells[index])),
  );
  if (!speeds) return fits;
  speeds.field = KINDS.demands.fields.find(({ key }) => key === 'mbps');
  return [{ ...fit, complete: true, score: fit.score + 1 }, ...fits.filter((other) => other !== fit)];
}

/** Inventories also export a circuit's terminations, each in a row of its own, which look like users or nodes. */
function warnOfTerminations(table: Table): void {
  const holdsSides = ({ index, header, field }: Column): boolean =>
    !field && /side|end|term/i.test(header) && table.rows.every(({ cells }) => /^[ABZ]$/.test(cellText(cells[index])));
  const sides = table.rows.length > 1 && table.columns.find(holdsSides);
  if (sides)
    table.warnings.push(
      `the table is taken as ${table.kind}, but column ${columnName(sides)} shows a row for each end of a circuit. To get links, put both ends in one row`,
    );
}

function settleColumns(table: Table, fits: Fit[], choice: TableChoice): void {
  const [{ kind, columns, score, complete }, second] = withSpeedsFound(table, fits, choice);
  Object.assign(table, { kind, columns, incomplete: !complete });
  const isSold = kind === 'links' && columns.some(({ header, empty }) => !empty && namesCustomers(header));
  // Traffic without its column is a rival only where the other headers speak for it.
  const margin = second?.complete ? CLOSE : second?.kind === 'demands' && complete ? CLOSE / 5 : 0;
  const rival = second && score - second.score < margin ? second.kind : isSold ? 'demands' : undefined;
  if (rival && !choice.kind) {
    const [taken, other] = [kind, rival].map((each) => KINDS[each].label.toLowerCase());
    table.inDoubt = true;
    table.warnings.push(
      `the table is taken as ${taken}. If it lists ${other}, choose its kind (${flagFor(table, 'kind', rival)})`,
    );
  }
  if (!choice.kind && (kind === 'users' || kind === 'nodes')) warnOfTerminations(table);
  settlePrices(table, kind, choice);
  checkColumns(table, kind, choice);
  settleUnits(table, choice);
}

/** `shared` has what the table's file and its neighbours say. */
function settle(
  [label, scope]: [string, string?],
  sheet: Sheet,
  { title, rows }: Section,
  choice: TableChoice,
  shared: Clues,
): Table {
  const { kind, headerRow } = choice;
  const named = { ...shared, titles: title ? [title] : shared.titles };
  const rank = (columns: Column[], clues: Clues): Fit[] =>
    kind && kind !== 'ignore'
      ? [fitKind(kind, columns, assigned(kind, columns, choice))]
      : rankKinds(columns, clues, (each) => assigned(each, columns, choice));
  // Letters would fit every row, so only headers help to find the header.
  const rankRow = (columns: Column[]): Fit[] => {
    const byHeader = Object.entries(choice.columns ?? {}).filter(([name]) =>
      columns.some(({ header }) => isNamed(name, [header])),
    );
    const taken = (each: TableKind): Column[] => assigned(each, columns, { columns: Object.fromEntries(byHeader) });
    if (!isExisting(kind)) return rankKinds(columns, named, taken);
    return [fitKind(kind, columns, taken(kind))].filter(({ score }) => score > 0);
  };

  const found = findHeader(rows, rankRow);
  const isMatrix = kind && kind !== 'ignore' ? kind === 'matrix' : Boolean(found?.isMatrix);
  const at =
    headerRow === undefined
      ? (found?.at ?? likelyHeader(rows, isMatrix))
      : rows.findLastIndex(({ number }) => number <= headerRow);
  const header = at < 0 ? undefined : isMatrix ? withCorner(rows[at], rows[at + 1]) : rows[at];
  const body = rows.slice(at + 1);
  const columns = columnsOf(header, body);
  const headerWidth = header && sheet.delimiter ? header.cells.length : Infinity;
  const table: Table = {
    label,
    scope,
    sheet,
    headerRow: header?.number ?? 0,
    headerWidth,
    columns,
    rows: body,
    faults: [],
    notes: [],
    warnings: sheet.warning ? [sheet.warning] : [],
    title: '',
    kindChosen: Boolean(kind),
    chosen: Boolean(kind ?? Object.keys(choice.columns ?? {}).some((name) => findColumn(columns, name))),
  };
  const bare = kind === 'matrix' && (!headerRow || found?.at === undefined) ? withNames(rows) : undefined;
  if (bare) Object.assign(table, bare, { headerWidth: Infinity });
  const top = table.headerRow || (table.rows[0]?.number ?? 0);
  const titles = rows.filter(({ number }) => number < top).map(({ cells }) => cells.map(cellText).join(' ').trim());
  if (titles.length)
    table.notes.push(`${countOf(titles.length, 'row above the header is', 'rows above the header are')} left out`);
  const clues = { ...named, titles: [...named.titles, ...titles.reverse()].map((hint) => hint.slice(0, 200)) };
  table.title = tellingTitle(clues.titles);
  table.names = [...clues.titles, ...(shared.fileName ? [shared.fileName] : [])];

  if (kind === 'ignore' || (!kind && PLAN_TITLES.some((plan) => isNamed(plan, [title ?? sheet.name ?? ''])))) {
    return { ...table, kind: 'ignore', notes: [], warnings: [] };
  }
  if (!kind && sheet.hidden) return leaveOut(table, 'the sheet is hidden, and is left out');
  if (!bare && (!isMatrix || !cellText(body[0]?.cells[columns[0].index]))) takeUnitRow(table);
  if (isMatrix) settleMatrix(table, clues.titles, shared.fileName ?? '', choice);
  else {
    splitCoordinatePairs(table);
    const fits = rank(columns, clues);
    if (fits.length && (kind || isConvincing(fits[0], clues))) settleColumns(table, fits, choice);
    else {
      const headers = header
        ? `the headers ${listOf(columns.map((column) => quoted(column.header)))}`
        : 'rows without a header';
      const remedy =
        'Use headers such as From, To and km, or choose the kind and the columns (--kind links --column A=from)';
      table.faults.push(
        faultAt(table, table.headerRow, undefined, `the kind of table cannot be told from ${headers}. ${remedy}`),
      );
    }
  }
  return table;
}

function limit({ file }: Sheet, what: 'tables' | 'columns' | 'cells', count: number): void {
  if (count > LIMITS[what])
    throw errorAt({ file }, `there are more ${what} than the limit of ${formatNumber(LIMITS[what])}.`);
}

/** `linksFrom` says what else has links: a file of the import that is no table, or the scenario that is added to. */
export function findTables(
  sheets: Sheet[],
  choices: TableChoice[] = [],
  linksFrom?: 'file' | 'scenario',
  existing: ExistingContext = { asked: false, added: false, hasSwitches: false },
): Table[] {
  let cellCount = 0;
  const namesOf = new Map<Table, string[]>();
  const resettle = new Map<Table, (how: { lacking?: TableKind; kind?: TableChoice['kind'] }) => Table>();
  for (const sheet of sheets) {
    const sections = sectionsOf(sheet.rows);
    limit(sheet, 'tables', namesOf.size + sections.length);
    for (const { cells } of sheet.rows) limit(sheet, 'columns', cells.length);
    const alone =
      sections.length === 1 && sheets.filter(({ file, rows }) => file === sheet.file && rows.length).length === 1;
    sections.forEach((section, i) => {
      const part = section.title ?? (sections.length > 1 ? String(i + 1) : undefined);
      const label = [sheet.file, sheet.name && `sheet ${sheet.name}`, part && `table ${part}`]
        .filter(Boolean)
        .join(', ');
      const names = [label, sheet.file, basename(sheet.file), sheet.name, part].filter((name) => name !== undefined);
      const fileName = parse(sheet.file).name;
      // A sheet's name is that of the file where a spreadsheet has opened a text file.
      const isOwnName =
        sections.length === 1 && sheet.name && !(alone && fileName.slice(0, MAX_SHEET_NAME) === sheet.name);
      const clues = { titles: isOwnName && sheet.name ? [sheet.name] : [], fileName: alone ? fileName : undefined };
      const choice = choiceFor(choices, names);
      const own = part ?? sheet.name ?? basename(sheet.file);
      const scope = sheets.length + sections.length > 2 && !/[()"]/.test(own) ? own : undefined;
      const table = settle([label, scope], sheet, section, choice, clues);
      resettle.set(table, ({ lacking, kind = choice.kind }) =>
        settle([label, scope], sheet, section, { ...choice, kind }, { ...clues, lacking }),
      );
      // A short row takes as long to read as a full one.
      if (table.kind !== 'ignore') limit(sheet, 'cells', (cellCount += table.columns.length * table.rows.length));
      namesOf.set(table, names);
    });
  }
  const tables = [...namesOf.keys()];
  takeExistingTables(tables, existing, (table, kind) => resettle.get(table)?.({ kind }) ?? table);
  for (const [i, lacking] of tables.map(lackingKind(tables, linksFrom)).entries()) {
    if (lacking) Object.assign(tables[i], { inDoubt: false }, resettle.get(tables[i])?.({ lacking }));
  }
  leaveOutStrays(tables, linksFrom === 'file');
  for (const { table: name, columns = {} } of choices) {
    const meant = tables.filter((table) => name === undefined || isNamed(name, namesOf.get(table) ?? []));
    if (!meant.length) {
      const known = tables.length
        ? `The tables are ${tables.map(({ label }) => `"${label}"`).join(', ')}`
        : 'None of the files is a table';
      throw new InputError(`There is no table${name === undefined ? '' : ` "${name}"`} to choose for. ${known}.`);
    }
    const missing = Object.keys(columns).find((column) => !meant.some((table) => findColumn(table.columns, column)));
    if (missing !== undefined && !missing.startsWith('$')) {
      const known = listOf(
        meant.flatMap((table) => table.columns.map(columnName)),
        20,
      );
      throw new InputError(`There is no column "${missing}". The columns are ${known}.`);
    }
  }
  return tables;
}
