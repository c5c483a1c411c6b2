/** A table on A4 pages. Its title and header repeat on each, and no row is cut. */
import type { Content, TableCell } from 'pdfmake/interfaces.js';
import { sum } from '../../support/numbers.ts';
import { maxOf } from '../../support/collections.ts';
import { onPage, type PageTable } from '../cells.ts';
import { INK, PAGE_WIDTH } from '../drawing.ts';
import { textWidth } from '../fonts.ts';
import type { Column, Table } from '../report.ts';
import { FIGURES, fitForPdf, inline } from './pdf-text.ts';

const SIZE = 7.5;
const PADDING = 4;
/** A cell that is this many times as wide as its column may not fit a page, so its row must be allowed to break. */
const MAX_LINES = 25;
/** A column whose text is wider than the page, as routes are, gets this many times the room of the others. */
const LONG_TEXT_SHARE = 3;

/** As wide as the figure is when all digits are set alike. */
const evenDigits = (figure: string): string => figure.replace(/\d/g, '4').replace(/[.,]/g, ' ');

/** Text keeps its distance from figures before it, which are set against their right edge. */
const leftPadding = (columns: Column[], c: number): number =>
  !columns[c].number && columns[c - 1]?.number ? 3.5 * PADDING : PADDING;

/** Figures get all the room they need. Text shares the rest, and the widest columns wrap first. */
function columnWidths({ columns, rows, total = [] }: PageTable): number[] {
  const wanted = columns.map(({ title, unit = '' }, c) => {
    const heading = maxOf([...title.split(' '), unit, total[c] ?? ''], (word) =>
      textWidth(evenDigits(word), SIZE, true),
    );
    return (
      1.5 +
      Math.max(
        heading,
        maxOf(rows, (row) => textWidth(columns[c].number ? evenDigits(row[c]) : fitForPdf(row[c]), SIZE)),
      )
    );
  });
  const room = PAGE_WIDTH - sum(columns.keys(), (c) => PADDING + leftPadding(columns, c));
  const cappedAt = (cap: number): number[] =>
    wanted.map((width, c) => (columns[c].number ? width : Math.min(width, width > room ? LONG_TEXT_SHARE * cap : cap)));
  let cap = room;
  while (cap > 30 && sum(cappedAt(cap), (width) => width) > room) cap -= 1;
  const widths = cappedAt(cap);
  const spare = room - sum(widths, (width) => width);
  return widths.map(
    (width) => width + spare * (spare < 0 ? width / (room - spare) : (1 / widths.length + width / (room - spare)) / 2),
  );
}

export function pdfTable(table: Table): Content {
  const page = onPage(table);
  const { columns, rows, total, note } = page;
  const alignment = (c: number): 'right' | 'left' => (columns[c].number ? 'right' : 'left');
  const cells = (row: string[], bold = false): TableCell[] =>
    row.map((text, c) => ({
      text: inline(text),
      ...(bold && { bold }),
      ...(columns[c].number && { alignment: 'right', fontFeatures: FIGURES, noWrap: true }),
    }));
  const title: TableCell = {
    colSpan: columns.length,
    margin: [-PADDING, 10, 0, 1],
    stack: [{ text: inline(table.title), style: 'title' }, ...(note ? [{ text: inline(note), color: INK.muted }] : [])],
  };
  const header = columns.map(({ title: text, unit }, c): TableCell => ({
    stack: [{ text: inline(text), bold: true }, ...(unit ? [{ text: inline(unit), color: INK.muted }] : [])],
    alignment: alignment(c),
    fillColor: INK.panel,
  }));
  const body = [
    [title, ...columns.slice(1).map(() => ({}))],
    header,
    ...rows.map((row) => cells(row)),
    ...(total ? [cells(total, true)] : []),
  ];
  const widths = columnWidths(page);
  const strong = (line: number): boolean => line === 2 || (total !== undefined && line === body.length - 1);
  return {
    fontSize: SIZE,
    table: {
      headerRows: 2,
      keepWithHeaderRows: Math.min(2, body.length - 2),
      dontBreakRows: rows.every((row) => row.every((text, c) => textWidth(text, SIZE) < MAX_LINES * widths[c])),
      widths,
      body,
    },
    layout: {
      vLineWidth: () => 0,
      hLineWidth: (line) => (line < 2 ? 0 : 0.5),
      hLineColor: (line) => (strong(line) ? INK.strongRule : INK.rule),
      paddingLeft: (c) => leftPadding(columns, c),
      paddingRight: () => PADDING,
      paddingTop: () => 2.2,
      paddingBottom: () => 1.6,
    },
  };
}
