/** Figures as planners type and paste them. */
import { vc4OfLabel } from '../../../src-main/model/capacity.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { formatNumber } from '../../../src-main/support/numbers.ts';
import { parseNumber, provenMark, type DecimalMark } from '../../../src-main/model/written-numbers.ts';

/** The decimal mark. Under `unsure`, a figure like 2,048 is refused, as it reads either way. */
export type Notation = DecimalMark | 'unsure';

export interface Range {
  least?: number;
  above?: number;
  most?: number;
  below?: number;
  whole?: boolean;
}

export const AMOUNT: Range = { least: 0, most: 1e15 };
export const POSITIVE: Range = { above: 0, most: 1e15 };
export const COUNT: Range = { least: 1, most: 1e9, whole: true };

/** The decimal mark that the figures of one paste show: 12,5 can only have a decimal comma. */
export function notationOf(texts: Iterable<string>): Notation {
  return provenMark(texts) ?? 'unsure';
}

function breach(value: number, { least, above, most, below, whole }: Range): string | false {
  return (
    (!!whole && !Number.isInteger(value) && 'a whole number') ||
    (least !== undefined && value < least && `at least ${formatNumber(least)}`) ||
    (above !== undefined && value <= above && `more than ${formatNumber(above)}`) ||
    (most !== undefined && value > most && `at most ${formatNumber(most)}`) ||
    (below !== undefined && value >= below && `less than ${formatNumber(below)}`)
  );
}

/** The text may end in its unit. The InputError thrown continues a sentence, as in "must be at least 1". */
export function readFigure(text: string, range: Range, unit = '', notation: Notation = '.'): number {
  const bare = (
    text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, text.length - unit.length) : text
  ).trim();
  if (!text.trim()) throw new InputError('needs a number');
  const [point, comma] = [parseNumber(bare, '.'), parseNumber(bare, ',')];
  const value = notation === ',' ? (comma ?? point) : (point ?? comma);
  if (value === undefined) throw new InputError(`must be a number, not “${text}”`);
  if (notation === 'unsure' && comma !== undefined && comma !== value && !range.whole && /,(?!000)/.test(bare))
    throw new InputError(`could be ${value} or ${comma}: write “${text}” as one of these`);
  const needed = breach(value, range);
  if (needed) throw new InputError(`must be ${needed}, not ${bare}`);
  return value;
}

/** A link's capacity in VC-4: a count, or a label such as STM-16 or 2 x OC-48. Undefined is unlimited. */
export function readCapacity(text: string, notation?: Notation): number | undefined {
  if (/^(unlimited|∞|)$/i.test(text)) return undefined;
  const isCount = /^[\d\s.,'’e+−-]+(VC-4)?$/i.test(text) && !/^e/i.test(text);
  return (isCount ? undefined : vc4OfLabel(text, true)) ?? readFigure(text, AMOUNT, 'VC-4', notation);
}
