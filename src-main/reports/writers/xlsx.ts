/** A report as a workbook: a summary, and a sheet for each table, with every row and with figures as numbers. */
import { workbookFile, type Sheet, type SheetValue } from '../../formats/tables/workbook-writer.ts';
import { printable } from '../cells.ts';
import type { Cell, NumberStyle, Report, Table } from '../report.ts';

function formatOf(style: NumberStyle | undefined): string | undefined {
  if (style === undefined) return undefined;
  if (style === 'loss') return '0.0E+00';
  return style === 'share' ? '0.0%' : `#,##0${style.decimals ? `.${'0'.repeat(style.decimals)}` : ''}`;
}

const valueOf = (cell: Cell): SheetValue => (typeof cell === 'string' ? printable(cell) || null : cell);

function tableSheet({ title, columns, rows, rowNumbers, total }: Table): Sheet {
  return {
    title,
    header: columns.map(({ title, sheetTitle = title, unit }) =>
      printable(unit ? `${sheetTitle} (${unit})` : sheetTitle),
    ),
    rows: (total ? [...rows, total] : rows).map((row) => row.map(valueOf)),
    formatAt: (row, column) => formatOf(rowNumbers?.[row] ?? columns[column].number),
    totalled: total !== undefined,
  };
}

function summarySheet({ kind, title, byline, sections }: Report): Sheet {
  const lines: { cells: Cell[]; number?: NumberStyle }[] = [{ cells: [kind, title] }, { cells: ['Made with', byline] }];
  for (const section of sections)
    for (const block of section.blocks) {
      if (block.kind === 'text') lines.push({ cells: [section.title, block.text] });
      if (block.kind === 'verdict') lines.push({ cells: ['Verdict', block.title, block.text] });
      if (block.kind === 'facts') lines.push(...block.items.map((cells) => ({ cells })));
      if (block.kind === 'headlines')
        for (const { label, value, unit = '', detail = '', pagesOnlyDetail, number } of block.items)
          lines.push({ cells: [label, value, [unit, !pagesOnlyDetail && detail].filter(Boolean).join('; ')], number });
    }
  return {
    title: 'Summary',
    header: ['Item', 'Value', 'Note'],
    rows: lines.map(({ cells }) => cells.map(valueOf)),
    formatAt: (row) => formatOf(lines[row].number),
  };
}

export function reportXlsx(report: Report): Promise<Uint8Array> {
  const tables = report.sections.flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'table'));
  const sheets = tables.filter(({ rows, total }) => rows.length || total).map(tableSheet);
  return workbookFile([summarySheet(report), ...sheets], 'Write the report as .html instead.');
}
