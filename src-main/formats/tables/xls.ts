/**
 * The cells of an Excel 97–2003 workbook ([MS-XLS], BIFF8). It is read from its records because the light libraries lose
 * merged cells and give a formula without a result as an empty cell, which would mean an unlimited capacity.
 */
import { errorAt, type Source } from '../source.ts';
import { openCompoundFile } from './compound-file.ts';
import type { Cell, Sheet } from './sheet.ts';
import { errorCell, Expansion, NO_RESULT, numberCell, SheetBuilder, styleOf } from './workbook-cells.ts';

const RECORD = {
  ...{ bof: 0x809, eof: 0x0a, continue: 0x3c, filePass: 0x2f, boundSheet: 0x85, format: 0x41e, xf: 0xe0, sst: 0xfc },
  ...{ row: 0x208, mergeCells: 0xe5, uncalced: 0x5e, labelSst: 0xfd, label: 0x204, richLabel: 0xd6, number: 0x203 },
  ...{ rk: 0x27e, mulRk: 0xbd, boolErr: 0x205, formula: 0x06, string: 0x207 },
};
const BIFF8 = 0x600;
const ERRORS: Record<number, string | undefined> = {
  ...{ 0: '#NULL!', 7: '#DIV/0!', 15: '#VALUE!', 23: '#REF!', 29: '#NAME?', 36: '#NUM!', 42: '#N/A' },
};
const SAVE_ANEW = 'Save it as xlsx, without a password.';

/** One record with those that continue it. Reading past its end throws a RangeError. */
class BiffRecord {
  readonly type: number;
  readonly data: Buffer;
  readonly #parts: Buffer[];
  #part = 0;
  #at = 0;

  constructor(type: number, parts: Buffer[]) {
    [this.type, this.data, this.#parts] = [type, parts[0], parts];
  }

  get ended(): boolean {
    return this.#part === this.#parts.length - 1 && this.#at >= this.#parts[this.#part].length;
  }

  skip(byteCount: number): this {
    for (this.#at += byteCount; this.#at > this.#parts[this.#part].length;) {
      this.#at -= this.#parts[this.#part].length;
      this.#nextPart();
    }
    return this;
  }

  /** Where a text runs on into the next part, that says anew whether a character has one byte or two. */
  text(countBytes = 2): string {
    let left = this.#whole(countBytes);
    const flags = this.#whole(1);
    const trailing = (flags & 8 ? 4 * this.#whole(2) : 0) + (flags & 4 ? this.#whole(4) : 0);
    let text = '';
    for (let width = 1 + (flags & 1); ; width = 1 + (this.#whole(1) & 1)) {
      const part = this.#parts[this.#part];
      const count = Math.min(left, Math.floor((part.length - this.#at) / width));
      text += part.toString(width > 1 ? 'utf16le' : 'latin1', this.#at, this.#at + count * width);
      [this.#at, left] = [this.#at + count * width, left - count];
      if (!left) break;
      this.#nextPart();
      this.#at = 0;
    }
    this.skip(trailing);
    return text;
  }

  #whole(byteCount: number): number {
    let value = 0;
    for (let i = 0; i < byteCount; i++) value += 256 ** i * this.skip(1).#parts[this.#part][this.#at - 1];
    return value;
  }

  #nextPart(): void {
    if (++this.#part >= this.#parts.length) throw new RangeError('Record cut short');
  }
}

/** The records of the substream that starts at `start`, without those of the charts within it. Returns where it ends. */
function eachRecord(stream: Buffer, start: number, read: (record: BiffRecord) => void): number {
  if (stream.readUInt16LE(start) !== RECORD.bof) throw new RangeError('No substream');
  let [at, depth] = [start, 0];
  do {
    const type = stream.readUInt16LE(at);
    const parts: Buffer[] = [];
    do parts.push(stream.subarray(at + 4, (at += 4 + stream.readUInt16LE(at + 2))));
    while (at + 4 <= stream.length && stream.readUInt16LE(at) === RECORD.continue);
    depth += Number(type === RECORD.bof) - Number(type === RECORD.eof);
    if (depth === 1) read(new BiffRecord(type, parts));
  } while (depth);
  return at;
}

/** A whole number or the upper bits of a double, in 30 bits, which may count hundredths. */
function rkValue(rk: number): number {
  const double = Buffer.alloc(8);
  double.writeInt32LE(rk & ~3, 4);
  return (rk & 2 ? rk >> 2 : double.readDoubleLE()) / (rk & 1 ? 100 : 1);
}

const flagOrError = (value: number, isError: boolean): Cell =>
  isError ? errorCell(ERRORS[value] ?? '#ERROR') : value ? 'TRUE' : 'FALSE';

interface Globals {
  strings: string[];
  styles: string[];
  sheets: { name: string; hidden: boolean; start: number }[];
}

function readGlobals(file: string, stream: Buffer): Globals {
  const globals: Globals = { strings: [], styles: [], sheets: [] };
  const codes = new Map<number, string>();
  eachRecord(stream, 0, (record) => {
    const { type, data } = record;
    if (type === RECORD.bof && data.readUInt16LE() !== BIFF8)
      throw errorAt({ file }, `the workbook is older than Excel 97. ${SAVE_ANEW}`);
    if (type === RECORD.filePass) throw errorAt({ file }, `the workbook is encrypted. ${SAVE_ANEW}`);
    if (type === RECORD.format) codes.set(data.readUInt16LE(), record.skip(2).text());
    if (type === RECORD.xf) globals.styles.push(styleOf(String(data.readUInt16LE(2)), codes.get(data.readUInt16LE(2))));
    if (type === RECORD.sst)
      for (record.skip(8); !record.ended && globals.strings.length < data.readUInt32LE(4);)
        globals.strings.push(record.text());
    // The other kinds of sheet are charts and macros.
    if (type === RECORD.boundSheet && !data.readUInt8(5))
      globals.sheets.push({ start: data.readUInt32LE(), hidden: (data[4] & 3) > 0, name: record.skip(6).text(1) });
  });
  return globals;
}

function readSheets(source: Source, stream: Buffer): Sheet[] {
  const { strings, styles, sheets } = readGlobals(source.name, stream);
  const expansion = new Expansion(source.name);
  let unread = stream.length;
  return sheets.map(({ name, hidden, start }) => {
    const sheet = new SheetBuilder(source, expansion);
    let isStale = false;
    /** The formula whose text is in the next record of that kind. */
    let formula: Buffer | undefined;
    const put = (data: Buffer, cell: Cell, isFormula = false, step = 0): void =>
      sheet.put(data.readUInt16LE() + 1, data.readUInt16LE(2) + step, cell, isFormula);
    const styled = (data: Buffer, at: number, value: number): Cell =>
      numberCell(String(value), styles[data.readUInt16LE(at)] ?? '');
    const end = eachRecord(stream, start, (record) => {
      const { type, data } = record;
      switch (type) {
        case RECORD.labelSst:
          if (data.readUInt32LE(6) >= strings.length) throw new RangeError('No such text');
          return put(data, strings[data.readUInt32LE(6)]);
        case RECORD.label:
        case RECORD.richLabel:
          return put(data, record.skip(6).text());
        case RECORD.number:
          return put(data, styled(data, 4, data.readDoubleLE(6)));
        case RECORD.rk:
        case RECORD.mulRk:
          for (let at = 4; at + 6 <= data.length; at += 6)
            put(data, styled(data, at, rkValue(data.readInt32LE(at + 2))), false, (at - 4) / 6);
          return;
        case RECORD.boolErr:
          return put(data, flagOrError(data.readUInt8(6), data.readUInt8(7) > 0));
        case RECORD.formula:
          // A result that is no number has its kind in the first byte: text, a flag, an error or an empty text.
          if (data.readUInt16LE(12) !== 0xffff) return put(data, styled(data, 4, data.readDoubleLE(6)), true);
          if (!data[6]) formula = data;
          return put(data, !data[6] ? NO_RESULT : data[6] > 2 ? '' : flagOrError(data[8], data[6] === 2), true);
        case RECORD.string:
          if (formula) put(formula, record.text(), true);
          formula = undefined;
          return;
        case RECORD.row:
          if (data.readUInt8(12) & 0x20) sheet.hideRow(data.readUInt16LE() + 1);
          return;
        case RECORD.mergeCells:
          for (let at = 2; at + 8 <= data.length; at += 8)
            sheet.mergeDown(data.readUInt16LE(at) + 1, data.readUInt16LE(at + 2) + 1, data.readUInt16LE(at + 4));
          return;
        case RECORD.uncalced:
          isStale = true;
      }
    });
    // Sheets that claim the same records could make a small file take any time.
    if ((unread -= end - start) < 0) throw new RangeError('Sheets overlap');
    return sheet.finish(name, hidden, isStale);
  });
}

export function readXls(source: Source): Sheet[] {
  const { name: file, bytes } = source;
  try {
    const streamOf = openCompoundFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const stream = streamOf('Workbook') ?? streamOf('Book');
    if (stream) return readSheets(source, stream);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw errorAt({ file }, `the workbook is damaged or incomplete. Open it in a spreadsheet program. ${SAVE_ANEW}`);
  }
  throw errorAt({ file }, `this Office file is no workbook, or one with a password. ${SAVE_ANEW}`);
}
