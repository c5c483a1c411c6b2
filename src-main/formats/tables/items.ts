/** Reads a table's rows as objects. */
import { LIMITS } from '../../model/limits.ts';
import { formatNumber, listOf } from '../../support/numbers.ts';
import { BARE_TOTAL, isAside, noteLeftOut, noteUnused, REMARK } from './asides.ts';
import type { TableKind, TableOptions } from './choices.ts';
import { looksLikeDistances } from './distances.ts';
import type { Column } from './headers.ts';
import { OTHER } from './fields.ts';
import { KINDS } from './kinds.ts';
import { NOTE, SETTINGS } from './settings.ts';
import { lowerCase } from './layout.ts';
import { getValue, setValue, withOthers, type Values } from './nested.ts';
import { Reader } from './reader.ts';
import { cellText, columnLetter, filledColumns, fold, NOTHING, type Cell, type Row } from './sheet.ts';
import { columnOf, flagFor, quoted, type Table } from './table.ts';
import { isNumeric } from './values.ts';

export interface Item<T = Values> {
  table: Table;
  row: number;
  /** In a matrix, the column of the cell. */
  column?: Column;
  values: T;
}

export interface Reading extends Pick<TableOptions, 'decimal'> {
  /** The file holds a whole scenario, so a complete row is data whatever it says. */
  whole: boolean;
}

const TRAFFIC = KINDS.demands.fields[2];
const RETIRED =
  /^(decom|deprovision|ceased|retired|cancel|disconnected|terminated|removed|abandoned|dismantled|inactive|out of service|stillgelegt|gekündigt|résilié|baja)/i;

const shownCell = (cell: Cell): string => (cellText(cell) ? quoted(cellText(cell)) : 'empty');
const rowsAre = (rows: string[]): string => (rows.length > 1 ? `rows ${listOf(rows)} are` : `row ${rows[0]} is`);

/** In a text file, a value beyond the header's end means that a separator inside a cell has shifted the row. */
function refuseSpill(reader: Reader, row: Row): void {
  const { columns, headerWidth } = reader.table;
  if (row.cells.length <= headerWidth) return;
  const spilt = columns.find(({ index, field }) => index >= headerWidth && !field && cellText(row.cells[index]));
  const remedy = 'Put a cell that holds the separator in quotes, or give the column a header';
  if (spilt) reader.report(row, spilt, `the row has more cells than the header. ${remedy}`);
}

export function readItems(table: Table, kind: TableKind, reading: Reading): Item[] {
  // An export holds a whole scenario, whose objects have none of the fields that only an import knows.
  for (const column of table.columns) if (reading.whole && column.field?.importOnly) column.field = undefined;
  const columns = KINDS[kind].fields.flatMap((field) => {
    const own = table.columns.filter((column) => column.field?.key === field.key);
    return own.slice(0, field.type === 'names' ? undefined : 1).map((column) => Object.assign(column, { field }));
  });
  const reader = new Reader(
    table,
    columns.filter(({ field }) => isNumeric(field)),
    reading,
  );
  const needs = KINDS[kind].needs.map((keys) => columns.filter(({ field }) => keys.includes(field.key)));
  // A row of totals has coordinates too, so the names of a link's ends count where there are any.
  const namedNeeds = kind === 'links' ? needs.map((choice) => choice.slice(0, 1)) : needs;
  const [items, aside]: [Item[], Row[]] = [[], []];
  const [unknown, retired]: string[][] = [[], []];
  const status = columnOf(table, 'status');
  const most = kind === 'nodes' || kind === 'links' || kind === 'users' ? LIMITS[kind] : LIMITS.demands;
  for (const row of table.rows) {
    const complete = namedNeeds.every((choice) => choice.some(({ index }) => cellText(row.cells[index])));
    if (!(reading.whole && complete) && isAside(row, table, complete)) {
      aside.push(row);
      continue;
    }
    const state = status && cellText(row.cells[status.index]);
    if (state && RETIRED.test(state)) {
      retired.push(`${row.number} (${quoted(state)})`);
      continue;
    }
    refuseSpill(reader, row);
    let values: Values = {};
    for (const column of columns) {
      const value = reader.value(row, column, column.field);
      const { key } = column.field;
      if (Array.isArray(value)) values[key] = [...new Set([values[key] ?? [], value].flat())];
      else if (value !== undefined) setValue(values, key, value);
    }
    const { other, ...own } = values;
    if (other !== undefined) values = withOthers(own, other as Values);
    const lacking = needs.find((choice) => choice.every(({ field }) => getValue(values, field.key) === undefined));
    if (lacking && (lacking[0].field === TRAFFIC || lacking[0].field.type === 'names') && !reading.whole) {
      unknown.push(`${row.number} (${shownCell(row.cells[lacking[0].index])})`);
      continue;
    }
    if (lacking)
      reader.report(row, lacking[0], `${lacking[0].field.label} is missing. Fill the cell in, or delete the row`);
    if (items.push({ table, row: row.number, values }) <= most) continue;
    reader.report(
      row,
      undefined,
      `there are more ${KINDS[kind].label.toLowerCase()} than the limit of ${formatNumber(most)}`,
    );
    break;
  }
  reader.finish();
  if (unknown.length)
    table.warnings.push(`${rowsAre(unknown)} left out, as the ${kind === 'risks' ? 'group' : 'traffic'} is not known`);
  if (retired.length)
    table.warnings.push(
      `${rowsAre(retired)} left out, as the status says it is not in service (${flagFor(table, 'column', `${columnLetter(status?.index ?? 0)}=ignore`)})`,
    );
  noteLeftOut(table, aside);
  noteUnused(table, table.columns);
  return items;
}

/** A demand for each cell above zero, from its row's name to its column's. */
export function readMatrix(table: Table, reading: Reading): Item[] {
  const [side, ...others] = table.columns;
  const rowNames = new Set(table.rows.map(({ cells }) => lowerCase(cells[side.index])));
  const isRemarks = ({ index, header }: Column): boolean =>
    !rowNames.has(header.toLowerCase()) &&
    table.rows.every(({ cells }) => typeof cells[index] !== 'object' && !/\d/.test(cellText(cells[index]))) &&
    table.rows.some(({ cells }) => /\p{L}{2}/u.test(cellText(cells[index])) && !NOTHING.test(cellText(cells[index])));
  const columns = others.filter((column) => !BARE_TOTAL.test(column.header) && !isRemarks(column));
  for (const column of columns) column.field = TRAFFIC;
  const reader = new Reader(table, columns, reading);
  const [items, aside]: [Item[], Row[]] = [[], []];
  const seen = new Set<string>();
  const unknown: string[] = [];
  const top = { number: table.headerRow, cells: [] };
  for (const column of columns) {
    if (!column.header) reader.report(top, column, 'the column has values but no name');
    else if (seen.size === seen.add(column.header).size)
      reader.report(top, column, 'an earlier column has the same name');
  }
  seen.clear();
  for (const row of table.rows) {
    const from = cellText(row.cells[side.index]);
    const repeatsHeader =
      columns.every(({ index, header }) => cellText(row.cells[index]) === header) && from === side.header;
    if (BARE_TOTAL.test(from) || repeatsHeader || (REMARK.test(from) && filledColumns(row).length === 1)) {
      aside.push(row);
      continue;
    }
    if (!from) reader.report(row, side, 'the row has values but no name. Name it, or "Total" to leave it out');
    else if (seen.size === seen.add(from).size)
      reader.report(row, side, `an earlier row is named ${quoted(from)} too. Of a matrix at several times, keep one`);
    for (const column of columns) {
      if (from === column.header && /^[x×\\/]$/i.test(cellText(row.cells[column.index]))) continue;
      const mbps = reader.value(row, column, TRAFFIC, table.unit);
      const text = mbps === undefined && from !== column.header ? cellText(row.cells[column.index]) : '';
      if (/[^-–—]/.test(text)) unknown.push(`${from} to ${column.header} (${quoted(text)})`);
      if (
        !mbps ||
        items.push({ table, row: row.number, column, values: { from, to: column.header, mbps } }) <= LIMITS.demands
      )
        continue;
      reader.report(row, column, `there are more demands than the limit of ${formatNumber(LIMITS.demands)}`);
      reader.finish();
    }
  }
  reader.finish();
  noteLeftOut(table, aside);
  noteUnused(table, others);
  if (unknown.length) table.warnings.push(`traffic that is not known is left out: ${listOf(unknown)}`);
  if (!table.unit) table.notes.push('no unit is given, so plain numbers are taken as Mbit/s');
  if (table.untitled && looksLikeDistances(items)) {
    table.warnings.push(
      `this matrix is read as traffic, but has no title and looks like distances: it is the same both ways, and no detour is shorter. If so, leave it out (${flagFor(table, 'kind', 'ignore')}) and list the links as From, To and km`,
    );
  } else if (table.untitled) table.notes.push('the matrix has no title, and is taken as traffic');
  return items;
}

/** The name, transport prices, design rules and notes, as one object. */
export function readSettings(table: Table, reading: Reading): Values {
  const [names, cells] = ['setting', 'value'].map((key) => columnOf(table, key));
  if (!names || !cells) return {};
  const reader = new Reader(table, [cells], reading);
  const values: Values = {};
  for (const row of table.rows) {
    const name = cellText(row.cells[names.index]);
    const field = [...SETTINGS, NOTE].find(({ headers }) => headers.has(fold(name)));
    const value = field && reader.value(row, cells, field);
    if (!field) table.notes.push(`row ${row.number} (${quoted(name)}) is no known setting, and is left out`);
    else if (value !== undefined)
      setValue(values, field.key, field === NOTE ? [values.notes ?? [], value].flat() : value);
  }
  reader.finish();
  const { [OTHER.key]: other = {}, ...own } = values;
  return withOthers(own, other as Values);
}
