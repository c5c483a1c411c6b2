/** Figures as planners type and paste them. */
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { formatNumber } from '../../../src-main/model/numbers.ts';

/** The decimal mark. Under `unsure`, a figure like 2,048 is refused, as it reads either way. */
export type Notation = '.' | ',' | 'unsure';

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

const WITH_POINT = /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i;

function readings(text: string): { point?: number; comma?: number } {
  if (/^\d+$/.test(text)) return { point: Number(text), comma: Number(text) };
  const tight = text.replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, '').replace('−', '-');
  const read = (figure: string): number | undefined =>
    WITH_POINT.test(figure) ? Number(figure.replaceAll(',', '')) : undefined;
  return { point: read(tight), comma: read(tight.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))) };
}

/** The decimal mark that the figures of one paste show: 12,5 can only have a decimal comma. */
export function notationOf(texts: Iterable<string>): Notation {
  const shown = new Set<Notation>();
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const { point, comma } = readings(text);
    if ((point === undefined) !== (comma === undefined)) shown.add(point === undefined ? ',' : '.');
  }
  return shown.size === 1 ? [...shown][0] : 'unsure';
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
  const { point, comma } = readings(bare);
  const value = notation === ',' ? (comma ?? point) : (point ?? comma);
  if (value === undefined || !Number.isFinite(value)) throw new InputError(`must be a number, not “${text}”`);
  if (notation === 'unsure' && comma !== undefined && comma !== value && !range.whole && /,(?!000)/.test(bare))
    throw new InputError(`could be ${value} or ${comma}: write “${text}” as one of these`);
  const needed = breach(value, range);
  if (needed) throw new InputError(`must be ${needed}, not ${bare}`);
  return value;
}
