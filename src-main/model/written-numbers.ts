/** Numbers as people and spreadsheets write them: either decimal mark, with or without thousands separators. */
import { InputError } from './diagnostic.ts';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Indian grouping has twos before the last three. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(?:(?:,\d{2,3})*,\d{3}|(?:[ '’]\d{3})+)(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ '’]\d{3})+)(?:,\d*)?$/,
};

/** The number, if the text is one when written with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  let plain = text;
  if (mark === ',' || !PLAIN.test(plain)) {
    plain = plain.normalize('NFKC').replace(/[−–]/g, '-').trim();
    if (GROUPED[mark].test(plain)) plain = plain.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '');
    if (plain.includes(mark === '.' ? ',' : '.')) return undefined;
    plain = plain.replace(',', '.');
    if (!PLAIN.test(plain)) return undefined;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether the text is a number with either mark, and a different one with each, as 1.234 is. */
export function isAmbiguous(text: string): boolean {
  return AMBIGUOUS.test(text.replace(/^[−–]/, '-'));
}

/** The decimal mark that these texts prove, if some prove one and none proves the other. */
export function provenMark(texts: Iterable<string>): DecimalMark | undefined {
  let proven: DecimalMark | undefined;
  for (const text of texts) {
    if (!/[.,]/.test(text) || isAmbiguous(text)) continue;
    const mark = (['.', ','] as const).find((each) => parseNumber(text, each) !== undefined);
    if (mark && proven && mark !== proven) return undefined;
    proven ??= mark;
  }
  return proven;
}

/** The items of a list parted by commas, semicolons or spaces. */
export const listedWords = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

/** Reads a list of numbers. Throws an InputError. */
export function readValues(text: string, most: number): number[] {
  const words = listedWords(text);
  if (!words.length) throw new InputError('List the values, as in 10, 20, 50.');
  if (words.length > most) throw new InputError(`There are ${words.length} values; the limit is ${most}.`);
  return words.map((word) => {
    if (!Number.isFinite(Number(word))) throw new InputError(`"${word}" is not a number.`);
    return Number(word);
  });
}
