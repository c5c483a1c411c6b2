/** Writes sheets as an xlsx workbook, in which text stays text. */
import { InputError } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export type SheetValue = string | number | null | undefined;

export interface Sheet {
  title: string;
  header: string[];
  rows: SheetValue[][];
  /** A number format, such as "#,##0.00". */
  formatAt?(row: number, column: number): string | undefined;
  /** Whether the last row is a total. */
  totalled?: boolean;
}

const EXCEL = { rows: 1_048_576, characters: 32_767 };
const COLUMN_CHARACTERS = { least: 10, most: 60 };

/** A workbook reads _x0041_ as the character with that code. */
const escapeUnderscores = (text: string): string => text.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');

function refuseOversize({ title, rows }: Sheet, remedy: string): void {
  const long = rows.some((row) => row.some((cell) => typeof cell === 'string' && cell.length > EXCEL.characters));
  if (!long && rows.length < EXCEL.rows) return;
  const limit = long ? `${formatNumber(EXCEL.characters)} characters a cell` : `${formatNumber(EXCEL.rows)} rows`;
  throw new InputError(`The table ${title} exceeds a workbook's limit of ${limit}. ${remedy}`);
}

/**
 * write-excel-file keeps texts as the keys of a plain object, so that "constructor" would ruin the workbook. A NUL makes
 * it another key, and is dropped as the file is written.
 */
const ownKey = (text: string): string => (text in Object.prototype ? `${text}\0` : text);

/** With the text format, a cell stays text when it is edited. */
const textCell = (value: string): object => ({ value: ownKey(escapeUnderscores(value)), type: String, format: '@' });

/** `remedy` ends the error for a table that is too large. */
export async function workbookFile(sheets: Sheet[], remedy: string): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const written = sheets.map((sheet) => {
    refuseOversize(sheet, remedy);
    const { title, header, rows, formatAt, totalled } = sheet;
    const shownLength = (cell: SheetValue): number =>
      (typeof cell === 'number' && formatAt ? formatNumber(cell) : String(cell ?? '')).length;
    const width = (column: number): number =>
      Math.max(...[header, ...rows.slice(0, 200)].map((row) => shownLength(row[column]) + 3), COLUMN_CHARACTERS.least);
    const cellOf = (value: SheetValue, r: number, c: number): object | number | undefined => {
      const weight = totalled && r === rows.length - 1 ? { fontWeight: 'bold' } : undefined;
      if (typeof value === 'string') return { ...textCell(value), ...weight };
      return value != null && formatAt
        ? { value, type: Number, format: formatAt(r, c), ...weight }
        : (value ?? undefined);
    };
    return {
      sheet: title,
      stickyRowsCount: 1,
      columns: header.map((_, i) => ({ width: Math.min(width(i), COLUMN_CHARACTERS.most) })),
      data: [
        header.map((value) => ({ ...textCell(value), fontWeight: 'bold' as const, backgroundColor: '#E7EEFD' })),
        ...rows.map((row, r) => row.map((value, c) => cellOf(value, r, c))),
      ],
    };
  });
  return writeXlsxFile(written).toBuffer();
}
