/** A report as an A4 PDF, with vector maps, embedded typefaces, bookmarks, and its scenario and plan attached. */
import pdfmake from 'pdfmake';
import type { Content, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { headlineText, printable } from '../cells.ts';
import { INK, PAGE_WIDTH } from '../drawing.ts';
import { FONT_FILES, shortened, textWidth } from '../fonts.ts';
import { pageBlocks, type Block, type Headline, type Report, type Section } from '../report.ts';
import { pdfFont } from './pdf-font.ts';
import { pdfTable } from './pdf-table.ts';
import { inline } from './pdf-text.ts';
import { drawingSvg } from './svg.ts';

const MARGIN = 44;
const TILE_GAP = 6;
const TILE_PADDING = 9;

pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));

function tiles(items: Headline[]): Content {
  const width = (PAGE_WIDTH - TILE_GAP * (items.length - 1)) / items.length - 2 * TILE_PADDING;
  const fitting = items.map(
    (item) => (width - textWidth(` ${item.unit ?? ''}`, 8)) / textWidth(headlineText(item), 1, true),
  );
  const fontSize = Math.max(8, Math.min(16, ...fitting));
  const cells = items.map((item) => ({
    fillColor: INK.panel,
    stack: [
      { text: inline(item.label), style: 'small' },
      {
        text: [
          { text: inline(headlineText(item)), fontSize, bold: true },
          { text: inline(` ${item.unit ?? ''}`), fontSize: 8 },
        ],
      },
      { text: inline(item.detail ?? ''), style: 'small' },
    ],
  }));
  return {
    margin: [0, 4, 0, 4],
    table: { widths: items.map(() => width), body: [cells] },
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line % items.length ? TILE_GAP : 0),
      vLineColor: () => INK.white,
      paddingLeft: () => TILE_PADDING,
      paddingRight: () => TILE_PADDING,
      paddingTop: () => 7,
      paddingBottom: () => 6,
    },
  };
}

function titled(title: string | undefined, ...content: Content[]): Content {
  const heading: Content[] = title ? [{ text: inline(title), style: 'title', margin: [0, 4, 0, 4] }] : [];
  return { stack: [...heading, ...content], unbreakable: true, margin: [0, 8, 0, 0] };
}

function blockContent(block: Block): Content {
  switch (block.kind) {
    case 'table':
      return pdfTable(block);
    case 'text':
      return { text: inline(block.text), margin: [0, 4, 0, 2] };
    case 'verdict': {
      const [color, fillColor] = block.ready ? [INK.accent, INK.panel] : [INK.warning, INK.warningPanel];
      const text = [{ text: `${block.title}. `, bold: true, color }, { text: inline(block.text) }];
      const cell: TableCell = { text, fillColor, margin: [TILE_PADDING, 3, TILE_PADDING, 2] };
      return { table: { widths: [PAGE_WIDTH], body: [[cell]] }, layout: 'noBorders', margin: [0, 0, 0, 2] };
    }
    case 'headlines':
      return tiles(block.items);
    case 'figure': {
      const { drawing, title, caption } = block;
      const below: Content[] = caption ? [{ text: inline(caption), style: 'small', margin: [0, 2, 0, 0] }] : [];
      return titled(
        title,
        { svg: drawingSvg(drawing, { forPdf: true }), width: drawing.width, font: 'Inter' },
        ...below,
      );
    }
    case 'facts': {
      const body = block.items.map(([label, text]) => [
        { text: inline(label), color: INK.muted },
        { text: inline(text) },
      ]);
      return titled(block.title, { table: { widths: [88, PAGE_WIDTH - 96], body }, layout: 'noBorders' });
    }
  }
}

function sectionContent(section: Section, number: number): Content[] {
  const heading: Content = {
    stack: [
      {
        text: `${number}  ${section.title}`,
        fontSize: 14,
        bold: true,
        outline: true,
        preserveLeadingSpaces: true,
      } as Content,
      { canvas: [{ type: 'line', x1: 0, y1: 2, x2: PAGE_WIDTH, y2: 2, lineWidth: 1, lineColor: INK.accent }] },
    ],
    margin: [0, 0, 0, 2],
    pageBreak: 'before',
  };
  return [heading, ...pageBlocks(section).map(blockContent)];
}

export async function reportPdf({
  kind,
  title,
  byline,
  sections: [summary, ...rest],
  attachments,
}: Report): Promise<Uint8Array> {
  // pdfmake's types know only files, but it hands an open font on to pdfkit.
  const [normal, bold] = [FONT_FILES.regular, FONT_FILES.bold].map((file) => pdfFont(file) as never);
  pdfmake.setFonts({ Inter: { normal, bold }, Fallback: { normal: FONT_FILES.fallback, bold: FONT_FILES.fallback } });
  const titleSize = Math.max(14, Math.min(22, PAGE_WIDTH / textWidth(title, 1, true)));
  const files = attachments.map(({ name, json }) => [name, { src: Buffer.from(json), name, type: 'application/json' }]);
  const document: TDocumentDefinitions = {
    pageSize: 'A4',
    pageMargins: [MARGIN, 44, MARGIN, 52],
    info: { title: printable(`${title}: ${kind}`), creator: 'Trunkline' },
    language: 'en',
    defaultStyle: { font: 'Inter', fontSize: 8.5, lineHeight: 1.1, color: INK.text },
    styles: { title: { fontSize: 10, bold: true }, small: { fontSize: 7.5, color: INK.muted } },
    footer: (page, pages) => ({
      margin: [MARGIN, 18, MARGIN, 0],
      style: 'small',
      columns: [
        { text: inline(`${shortened(title, 300, 7.5)}  ·  ${kind}`), width: PAGE_WIDTH - 90 },
        { text: `Page ${page} of ${pages}`, alignment: 'right' },
      ],
    }),
    files: Object.fromEntries(files),
    content: [
      { text: kind, color: INK.accent, bold: true, fontSize: 10, outline: true, outlineText: summary.title } as Content,
      {
        text: inline(shortened(title, 1.8 * PAGE_WIDTH, titleSize, true)),
        fontSize: titleSize,
        bold: true,
        margin: [0, 2, 0, 0],
      },
      { text: byline, color: INK.muted, margin: [0, 0, 0, 8] },
      ...pageBlocks(summary).map(blockContent),
      ...rest.flatMap((section, s) => sectionContent(section, s + 2)),
    ],
  };
  return pdfmake.createPdf(document).getBuffer();
}
