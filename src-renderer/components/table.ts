/** What a DataTable shows. Rows are numbers, and cells are worked out only when they are seen, sorted or searched. */
export type Cell = string | number | null;

export interface Column {
  title: string;
  unit?: string;
  /** The column holds figures, shown with this many decimals. Text in it, like "unlimited", sorts above them all. */
  decimals?: number;
  /** The figures are shares of a capacity, shown as a bar and a percentage. */
  load?: boolean;
  /** The column holds a few letters at most, and leaves the spare width to others. */
  short?: boolean;
  cell(row: number): Cell;
}

export interface Sort {
  title: string;
  descending: boolean;
}

export const isNumeric = (column: Column): boolean => column.load === true || column.decimals !== undefined;

const collator = new Intl.Collator('en', { numeric: true });

function compare(a: NonNullable<Cell>, b: NonNullable<Cell>): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : collator.compare(a, b);
}

/** Without case or accents, so that "gyor" finds "Győr". */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Tests whether a text holds every word of the filter. */
export function matcher(filter: string): (text: string) => boolean {
  const words = fold(filter).split(/\s+/);
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}

/** The rows whose text matches the filter, in order. Empty cells come last either way. */
export function arrangeRows(rowCount: number, columns: Column[], filter: string, sort: Sort | null): number[] {
  let rows = Array.from({ length: rowCount }, (_, row) => row);
  if (filter) {
    const [matches, searched] = [matcher(filter), columns.filter((column) => !isNumeric(column))];
    rows = rows.filter((row) => matches(searched.map((column) => column.cell(row)).join(' ')));
  }
  const column = columns.find(({ title }) => title === sort?.title);
  if (!column) return rows;
  const sign = sort?.descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: column.cell(row) }))
    .sort(({ key: a }, { key: b }) => (a === null || b === null ? +(a === null) - +(b === null) : sign * compare(a, b)))
    .map(({ row }) => row);
}
