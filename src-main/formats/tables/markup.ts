/** The two kinds of text that inventory systems save under the ending .xls: Excel 2003 XML, and a page of HTML tables. */
import { decodeHTML } from 'entities';
import { LIMITS } from '../../model/limits.ts';
import type { Source } from '../source.ts';
import { child, readXml, type XmlElement } from '../xml.ts';
import type { Cell, Sheet } from './sheet.ts';
import { errorCell, Expansion, NO_RESULT, numberCell, SheetBuilder } from './workbook-cells.ts';

/** The cells of a sheet as they come, row by row, with those that reach down from the rows above. */
class Flow {
  readonly sheet: SheetBuilder;
  #row = 0;
  #column = 0;
  /** By column: the cell that reaches down, and the last row that it covers. */
  readonly #spans: { cell: Cell; last: number }[] = [];

  constructor(source: Source, expansion: Expansion) {
    this.sheet = new SheetBuilder(source, expansion);
  }

  startRow(number = this.#row + 1): void {
    [this.#row, this.#column] = [number, 0];
    this.#spans.forEach(({ cell, last }, column) => last >= number && this.sheet.put(number, column, cell ?? ''));
    while (this.#spans.length && (this.#spans.at(-1)?.last ?? 0) < number) this.#spans.pop();
  }

  add(cell: Cell, across: number, down: number, column?: number, isFormula = false): void {
    while ((this.#spans[this.#column]?.last ?? 0) >= this.#row && this.#row) this.#column++;
    const at = Math.min(column ?? this.#column, LIMITS.columns);
    this.sheet.put(this.#row, at, cell, isFormula);
    if (down) this.#spans[at] = { cell, last: this.#row + down };
    this.#column = at + 1 + across;
  }
}

const count = (text: string | undefined): number => (/^\d{1,7}$/.test(text ?? '') ? Number(text) : 0);

const attribute = ({ attributes }: XmlElement, name: string): string | undefined =>
  attributes[`ss:${name}`] ?? attributes[name];

/** Rich text has its runs in elements of their own. */
const textIn = ({ text, children }: XmlElement): string => text + children.map(textIn).join('');

function xmlCell(cell: XmlElement): Cell {
  const data = child(cell, 'data');
  if (!data) return attribute(cell, 'Formula') ? NO_RESULT : undefined;
  const [type, text] = [attribute(data, 'Type'), textIn(data)];
  if (type === 'Error') return errorCell(text);
  if (type === 'DateTime') return numberCell(text, 'date');
  return type === 'Number' && text.trim() ? numberCell(text, '') : text;
}

export function readXmlWorkbook(source: Source): Sheet[] {
  const expansion = new Expansion(source.name);
  const flows = new Map<XmlElement | undefined, Flow>();
  readXml(source, {
    'table/row'(row) {
      const worksheet = row.parent?.parent;
      const flow = flows.get(worksheet) ?? new Flow(source, expansion);
      flows.set(worksheet, flow);
      flow.startRow(count(attribute(row, 'Index')) || undefined);
      for (const cell of row.children) {
        const [index, across, down] = ['Index', 'MergeAcross', 'MergeDown'].map((name) => count(attribute(cell, name)));
        flow.add(xmlCell(cell), across, down, index ? index - 1 : undefined, Boolean(attribute(cell, 'Formula')));
      }
    },
  });
  return [...flows].map(([worksheet, { sheet }], i) =>
    sheet.finish((worksheet && attribute(worksheet, 'Name')) ?? String(i + 1), false),
  );
}

/** Exports leave end tags out, so the page is read as a run of tags. A table within a table is a sheet of its own. */
export function readHtmlTables(source: Source): Sheet[] {
  const expansion = new Expansion(source.name);
  const [all, open]: Flow[][] = [[], []];
  let cell: { text: string; attributes: string } | undefined;
  let unseen: string | undefined;
  const endCell = (): void => {
    if (!cell) return;
    const { text, attributes } = cell;
    const [across, down] = [/colspan\W{1,3}(\d+)/i, /rowspan\W{1,3}(\d+)/i].map((span) =>
      Math.max(0, count(span.exec(attributes)?.[1]) - 1),
    );
    open.at(-1)?.add(decodeHTML(text).trim(), across, down);
    cell = undefined;
  };
  for (const [token, slash, written, attributes] of source.text.matchAll(
    /<!--[^]*?(?:-->|$)|<(\/?)([!?\w:]{1,20})([^<>]*)>|[^<]+|</g,
  )) {
    const name = written?.toLowerCase();
    if (unseen) unseen = slash && name === unseen ? undefined : unseen;
    else if (name === 'script' || name === 'style') unseen = slash ? undefined : name;
    else if (/^(table|tr|td|th)$/.test(name ?? '')) {
      endCell();
      if (name === 'table' && slash) open.pop();
      else if (name === 'table') open.push(all[all.push(new Flow(source, expansion)) - 1]);
      else if (name === 'tr' && !slash) open.at(-1)?.startRow();
      else if (!slash) cell = { text: '', attributes };
    } else if (cell && !token.startsWith('<!--')) cell.text += !name ? token : /^(br|p|div)$/.test(name) ? ' ' : '';
  }
  endCell();
  return all.map(({ sheet }, i) => sheet.finish(String(i + 1), false));
}
