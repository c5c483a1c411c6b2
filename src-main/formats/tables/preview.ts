import type { CellFault, TablePreview } from './choices.ts';
import { OTHER } from './fields.ts';
import { KINDS } from './kinds.ts';
import { cellText, columnLetter } from './sheet.ts';
import type { Table } from './table.ts';
import { unitsOf, type Dimension } from './units.ts';

const MOST = { rows: 8, rowsBeforeErrors: 3, columns: 60, characters: 80 };

const unitChoices = (dimension?: Dimension): { key: string; label: string }[] =>
  dimension ? unitsOf(dimension).map(({ key, label }) => ({ key, label })) : [];

function shortLabelOf(label: string, { file, name }: Table['sheet'], fileCount: number): string {
  const opening = name ? `${file}, sheet ` : `${file}, table `;
  return label.startsWith(opening) && (name || fileCount === 1) ? label.slice(opening.length) : label;
}

export function previewTable(
  { label, sheet, kind, headerRow, columns, rows, unit, inDoubt = false }: Table,
  faults: CellFault[],
  fileCount: number,
): TablePreview {
  const own = faults.filter(({ table }) => table === label);
  const shown = columns.filter(({ index }, i) => i < MOST.columns || own.some(({ column }) => column === index));
  const fields = kind && kind !== 'ignore' ? KINDS[kind].fields : [];
  const isMatrix = kind === 'matrix';
  return {
    label,
    shortLabel: shortLabelOf(label, sheet, fileCount),
    kind: kind ?? null,
    inDoubt,
    headerRow,
    rowCount: rows.length,
    fields: isMatrix
      ? [{ key: 'from', label: 'From', units: unitChoices('traffic') }]
      : fields
          .filter((field) => field !== OTHER || columns.some((column) => column.field === OTHER))
          .map((field) => ({
            key: field.key,
            label: field.label,
            units: unitChoices(field.dimension ?? field.headerUnit),
          })),
    columns: shown.map((column, i) => ({
      index: column.index,
      letter: columnLetter(column.index),
      header: column.header.slice(0, MOST.characters),
      field: isMatrix ? (i ? null : 'from') : (column.field?.key ?? null),
      unit: (isMatrix ? unit : column.unit)?.key ?? null,
    })),
    rows: rows
      .filter(
        ({ number }, i) =>
          i < (own.some(({ row = 0 }) => row > headerRow) ? MOST.rowsBeforeErrors : MOST.rows) ||
          own.some(({ row }) => row === number),
      )
      .map(({ number, cells }) => ({
        number,
        cells: shown.map(({ index }) => cellText(cells[index]).slice(0, MOST.characters)),
      })),
  };
}
