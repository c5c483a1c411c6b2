/**
 * The cells of an xlsx workbook (ECMA-376, SpreadsheetML). It is read from its XML so that error values, formulas
 * without a result and dates stay apart from empty cells and numbers: an empty capacity means an unlimited one.
 */
import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import { LIMITS } from '../../model/limits.ts';
import { decodeText } from '../decode.ts';
import { errorAt, withinFile, type Source } from '../source.ts';
import type { Cell, Sheet } from './sheet.ts';
import { unzip } from './unzip.ts';
import { errorCell, Expansion, NO_RESULT, numberCell, SheetBuilder, styleOf } from './workbook-cells.ts';

type Attributes = Record<string, string | undefined>;
interface Element {
  name: string;
  attributes: Attributes;
  text: string;
}
/** Called as an element of that name ends, with the text directly in it. */
type Handlers = Record<string, (attributes: Attributes, text: string, parent: Element) => void>;
type Walk = (path: string | undefined, handlers: Handlers) => void;

const PARTS = /^xl[\\/](?!drawings|charts|pivot|theme|external|calcChain).*\.(xml|rels)$/i;
const MAX_ATTRIBUTES = 1000;

const isSet = (flag = ''): boolean => flag === '1' || flag === 'true';
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
const unescape = (text: string): string =>
  text.replace(/_x([0-9a-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

function walker({ name: file, bytes }: Source): Walk {
  const parts = unzip(file, bytes, PARTS);
  if (!parts.has('xl/workbook.xml')) {
    throw errorAt(
      { file },
      'this is an archive but no xlsx workbook. Unpack it or, if it is a spreadsheet, save it as xlsx.',
    );
  }
  return (path, handlers) => {
    if (path === undefined) return;
    const damaged = (): never => {
      throw errorAt({ file }, `the workbook is damaged in its part ${path}. Open it and save it again.`);
    };
    const open: Element[] = [];
    const xml = new SaxesParser();
    xml.on('error', damaged);
    let attributeCount = 0;
    xml.on('attribute', () => ++attributeCount > MAX_ATTRIBUTES && damaged());
    xml.on('opentag', ({ name, attributes }) => {
      attributeCount = 0;
      if (open.push({ name: localName(name), attributes, text: '' }) > LIMITS.nesting) damaged();
    });
    for (const event of ['text', 'cdata'] as const)
      xml.on(event, (text) => open.length && (open[open.length - 1].text += text));
    xml.on('closetag', () => {
      const { name, attributes, text } = open.pop() ?? damaged();
      if (Object.hasOwn(handlers, name))
        handlers[name](attributes, text, open.at(-1) ?? { name: '', attributes: {}, text: '' });
    });
    const part = parts.get(path.toLowerCase()) ?? damaged();
    // A part is read once, however many sheets claim it.
    parts.delete(path.toLowerCase());
    xml.write(withinFile(file, () => decodeText(part)).text).close();
  };
}

function readStyles(walk: Walk, path: string | undefined): string[] {
  const codes = new Map<string | undefined, string>();
  const styles: string[] = [];
  walk(path, {
    numFmt: ({ numFmtId, formatCode = '' }) => codes.set(numFmtId, formatCode),
    xf({ numFmtId = '0' }, _, parent) {
      if (parent.name === 'cellXfs') styles.push(styleOf(numFmtId, codes.get(numFmtId)));
    },
  });
  return styles;
}

function readStrings(walk: Walk, path: string | undefined): string[] {
  const strings: string[] = [];
  let runs = '';
  walk(path, {
    t: (_, text, parent) => parent.name !== 'rPh' && (runs += text),
    si() {
      strings.push(unescape(runs));
      runs = '';
    },
  });
  return strings;
}

/** "C7" is column 2 of row 7. */
function address(reference: string): { column: number; row: number } {
  const [, letters = 'A', digits] = /^([A-Z]{1,3})(\d*)/.exec(reference.toUpperCase()) ?? [];
  return { column: [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1, row: Number(digits) };
}

function cellOf(type: string, value: string, isFormula: boolean, style: string, strings: string[]): Cell {
  if (type === 'str' || type === 'inlineStr') return unescape(value);
  if (!value) return isFormula ? NO_RESULT : undefined;
  if (type === 's') return strings[Number(value)];
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  return type === 'e' ? errorCell(value) : numberCell(value, type === 'd' ? 'date' : style);
}

export function readWorkbook(source: Source): Sheet[] {
  const walk = walker(source);
  const paths = new Map<string | undefined, string>();
  walk('xl/_rels/workbook.xml.rels', {
    Relationship({ Id, Type = '', Target = '' }) {
      for (const key of [Id, posix.basename(Type)]) paths.set(key, posix.resolve('/xl', Target).slice(1));
    },
  });
  const [strings, styles] = [readStrings(walk, paths.get('sharedStrings')), readStyles(walk, paths.get('styles'))];
  const expansion = new Expansion(source.name);

  const readCells = (path: string | undefined): SheetBuilder => {
    const sheet = new SheetBuilder(source, expansion);
    let [column, lastRow, value, isFormula] = [-1, 0, '', false];
    const numberOf = ({ r }: Attributes): number => Number(r) || lastRow + 1;
    walk(path, {
      v: (_, text) => (value = text),
      t: (_, text, parent) => parent.name !== 'rPh' && (value += text),
      f: () => (isFormula = true),
      c({ r, t = 'n', s }, _, row) {
        column = r ? address(r).column : column + 1;
        const cell = cellOf(t, value, isFormula, styles[Number(s)] ?? '', strings);
        sheet.put(numberOf(row.attributes), column, cell, isFormula);
        [value, isFormula] = ['', false];
      },
      row(attributes) {
        [lastRow, column] = [numberOf(attributes), -1];
        if (isSet(attributes.hidden)) sheet.hideRow(lastRow);
      },
      mergeCell({ ref = '' }) {
        const [first, last = first] = ref.split(':').map(address);
        sheet.mergeDown(first.row, last.row, first.column);
      },
    });
    return sheet;
  };

  const sheets: { name: string; state: string; cells: SheetBuilder }[] = [];
  let isStale = false;
  walk('xl/workbook.xml', {
    sheet({ name = '', state = 'visible', ...others }) {
      const id = Object.entries(others).find(([key]) => localName(key) === 'id')?.[1];
      sheets.push({ name, state, cells: readCells(paths.get(id)) });
    },
    calcPr: ({ fullCalcOnLoad }) => (isStale = isSet(fullCalcOnLoad)),
  });
  return sheets.map(({ name, state, cells }) => cells.finish(name, state !== 'visible', isStale));
}
