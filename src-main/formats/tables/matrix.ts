/** Settles what a matrix holds, and gives names to one that lacks them. */
import { findColumn } from './assign.ts';
import type { TableChoice } from './choices.ts';
import { splitUnit } from './headers.ts';
import { KINDS } from './kinds.ts';
import { isNumber } from './layout.ts';
import { cellText, fold, NOTHING, type Cell, type Row } from './sheet.ts';
import { faultAt, quoted, type Table } from './table.ts';
import { findUnit, unitsOf } from './units.ts';

const NOT_TRAFFIC = /dist(an|ân)|entfernung|távolság|length|\b(km|miles)\b|adjacen|\bcosts?\b|capacit|latenc|delay/i;

const isValue = (cell: Cell): boolean => isNumber(cell) || /^x?$/i.test(cellText(cell)) || NOTHING.test(cellText(cell));
const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cellText(cell)) + 1;

/** Whole numbers that rise along the top and come again down the side are names, whatever stands in the corner. */
function isNumberedAlready([top, ...body]: Row[]): boolean {
  const names = top.cells.slice(1, widthOf(top)).map(cellText);
  const rises = names.every((name, i) => /^\d+$/.test(name) && (!i || Number(name) > Number(names[i - 1])));
  const recurs = names.every((name, i) => name === cellText(body[i]?.cells[0]));
  const isSequence = names.length > 1 && Number(names.at(-1)) - Number(names[0]) === names.length - 1;
  return rises && recurs && (!cellText(top.cells[0]) || isSequence);
}

/**
 * A square of numbers with names on one side or none, as programs print it. The names of the rows are put in a column
 * after the last, so that errors still give the file's own letters.
 */
export function withNames(all: Row[]): Pick<Table, 'columns' | 'rows' | 'headerRow' | 'numbered'> | undefined {
  const rows = all.slice(
    Math.max(
      0,
      all.findIndex((row) => widthOf(row) > 1),
    ),
  );
  const width = rows.reduce((max, row) => Math.max(max, widthOf(row)), 0);
  const areValues = (some: Row[], from: number): boolean => some.every(({ cells }) => cells.slice(from).every(isValue));
  const named = (body: Row[], names: string[], from: number): Pick<Table, 'columns' | 'rows'> => ({
    columns: [{ index: from ? 0 : width, header: '' }, ...names.map((header, i) => ({ index: from + i, header }))],
    rows: from
      ? body
      : body.map(({ number, cells }, i) => ({ number, cells: Object.assign([...cells], { [width]: names[i] }) })),
  });
  if (width < 2) return undefined;
  if (rows.length === width && areValues(rows, 0) && !isNumberedAlready(rows))
    return {
      ...named(
        rows,
        rows.map((_, i) => String(i + 1)),
        0,
      ),
      headerRow: 0,
      numbered: true,
    };
  const [top, ...body] = rows;
  const across = Array.from(top.cells.slice(0, width), cellText);
  if (body.length === width && across.every((name) => !isValue(name)) && areValues(body, 0))
    return { ...named(body, across, 0), headerRow: top.number };
  const down = rows.map(({ cells }) => cellText(cells[0]));
  if (rows.length === width - 1 && down.every((name) => !isValue(name)) && areValues(rows, 1) && !Number(across[1]))
    return { ...named(rows, down, 1), headerRow: 0 };
  return undefined;
}

/** The name of the file may give the unit or speak against traffic, but it does not lift a doubt. */
export function settleMatrix(table: Table, own: string[], fileName: string, choice: TableChoice): void {
  const [side] = table.columns;
  const titles = [side.header, ...own, fileName];
  const chosen = Object.entries(choice.columns ?? {}).find(([name]) => findColumn(table.columns, name) === side);
  const units = unitsOf('traffic');
  const named = [chosen?.[1].split(':')[1] ?? '', ...titles.flatMap((title) => [title, ...title.split(/[,;:]/)])];
  for (const column of table.columns)
    column.header = column.header.replace(/ \(([^)]*)\)$/, (all, unit: string) =>
      findUnit(unit, units) && named.push(unit) ? '' : all,
    );
  table.unit = named.map((text) => splitUnit(text.slice(-200), units).unit).find(Boolean);
  const saysTraffic = (title: string): boolean => KINDS.demands.hint.test(fold(title));
  const saysOther = (title: string): boolean => NOT_TRAFFIC.test(title.replaceAll('_', ' '));
  const telling = titles.find((title) => saysTraffic(title) || saysOther(title));
  if (choice.kind || telling === undefined || saysTraffic(telling)) {
    table.kind = 'matrix';
    table.untitled = !choice.kind && !table.unit && !titles.slice(0, -1).some(saysTraffic);
  } else {
    const cause = `this matrix is called ${quoted(telling)}, and only one of traffic can be read. If it holds traffic, choose its kind (--kind matrix)`;
    table.untitled = false;
    table.faults.push(faultAt(table, table.headerRow, undefined, cause));
  }
}
