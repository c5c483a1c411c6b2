/** Tells what in a table is not data, and notes what is left out. */
import { listOf } from '../../support/numbers.ts';
import type { Column } from './headers.ts';
import { isNumber, lowerCase } from './layout.ts';
import { cellText, filledColumns, type Row } from './sheet.ts';
import { columnName, quoted, type Table } from './table.ts';
import { isNumeric } from './values.ts';

const TOTAL =
  /^((grand|sub|row|column)[ -]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|összesen|somme|totale|totaal|razem|итого|σ|∑)(?![\p{L}\d])/iu;
export const BARE_TOTAL = new RegExp(`${TOTAL.source}\\W*$`, 'iu');
/** What a totals row has where a name is expected. */
const FILLER = /^(all\b.*|totals?|[-–—*]+|\d+ \p{L}+)$/iu;
export const REMARK =
  /^(#|\*|\/\/|-{2}|`{3})|: |^\(?\d+ (rows?|records?)|^(source|notes?|exported|generated|printed|created|report|page|end of|all)\b.* /i;

export function noteLeftOut({ notes }: Table, rows: Row[]): void {
  const names = rows.map((row) => `${row.number} (${quoted(cellText(row.cells[filledColumns(row)[0]]))})`);
  if (rows.length)
    notes.push(
      `${rows.length > 1 ? 'rows' : 'row'} ${listOf(names)} ${rows.length > 1 ? 'are' : 'is'} left out as a total, a remark or a repeated header`,
    );
}

/** A row that lacks what its table needs may be a total or a remark. A node needs so little that any row may be. */
export function isAside(row: Row, table: Table, complete: boolean): boolean {
  const named = table.columns.filter(({ header }) => header);
  if (named.length > 1 && named.every(({ index, header }) => lowerCase(row.cells[index]) === header.toLowerCase()))
    return true;
  const filled = filledColumns(row);
  const [first, second] = filled.map((index) => cellText(row.cells[index]));
  if (complete && table.kind !== 'nodes')
    return first.startsWith('# ') || (BARE_TOTAL.test(first) && FILLER.test(second));
  if (complete) return BARE_TOTAL.test(first) || first.startsWith('# ') || (filled.length === 1 && REMARK.test(first));
  const isLast = row === table.rows.at(-1);
  const onlyAmounts =
    isLast &&
    filled.every((index) => {
      const field = table.columns.find((column) => column.index === index)?.field;
      return (!field || isNumeric(field)) && (isNumber(row.cells[index]) || typeof row.cells[index] === 'object');
    });
  return TOTAL.test(first) || REMARK.test(first) || onlyAmounts || /^[-=+| ]{3,}$/.test(first);
}

export function noteUnused({ notes }: Table, columns: Column[]): void {
  const units = new Set(columns.map(({ unitColumn }) => unitColumn?.index));
  const unused = columns.filter((column) => !column.field && !units.has(column.index)).map(columnName);
  if (unused.length)
    notes.push(unused.length > 1 ? `columns ${listOf(unused)} are not used` : `column ${unused[0]} is not used`);
}
