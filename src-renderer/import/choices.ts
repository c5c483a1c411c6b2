/** How a planner's picks in the preview change the choices that are sent with the files. */
import type { TableChoice, TablePreview } from '../../src-main/api/types.ts';
import { isAmbiguous, parseNumber } from '../../src-main/model/written-numbers.ts';

type Column = TablePreview['columns'][number];

export const IGNORE = 'ignore';

/** Pins every column as it is shown, so that changing one moves no other. A field that is taken leaves its old column. */
export function withColumn(table: TablePreview, choice: TableChoice, changed: Column): TableChoice {
  const target = (column: Column): string => {
    const { field, unit } = column.index === changed.index ? changed : column;
    if (!field || (column.index !== changed.index && field === changed.field)) return IGNORE;
    return unit ? `${field}:${unit}` : field;
  };
  const columns = Object.fromEntries(table.columns.map((column) => [`$${column.letter}`, target(column)]));
  return { ...choice, kind: table.kind ?? undefined, headerRow: table.headerRow, columns };
}

/** A positive number with either decimal mark. */
export function parseScale(text: string): number | undefined {
  const [point, comma] = [parseNumber(text.trim(), '.'), parseNumber(text.trim(), ',')];
  const scale = point ?? comma ?? 0;
  return scale > 0 && !(text.includes(',') && isAmbiguous(text.trim())) ? scale : undefined;
}
