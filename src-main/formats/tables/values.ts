/** Reads a cell as the value of a field. */
import { readNames } from '../../editing/risks.ts';
import { refuseOversizeJson } from '../json-limits.ts';
import { listOf } from '../../support/numbers.ts';
import { OVERHEAD_CHOICES } from '../../model/bandwidth.ts';
import { mbpsOfLabel, vc4OfLabel } from '../../model/capacity.ts';
import type { Field } from './fields.ts';
import { isAmbiguous, parseNumber, type DecimalMark } from '../../model/written-numbers.ts';
import { cellText, fold, NOTHING, type Cell } from './sheet.ts';
import { quoted } from './table.ts';
import { convert, findUnit, unitsOf, type Unit } from './units.ts';

/** Why a cell cannot be read. It is returned, not thrown, as a wrong column has as many as it has rows. */
export class Unreadable {
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

export interface Spelling {
  /** Of a number without one. */
  unit?: Unit;
  /** For numbers such as 1.234; undefined if nothing settles them. */
  mark?: DecimalMark;
}

const UNLIMITED = /^(unlimited|no limit|inf(inite|inity)?|∞)$/i;
const YES = /^(true|on|yes|y|1|x|✓|wahr|ja|vrai|oui|igaz|igen|si|sí|verdadero|duplex|both|bi-?directional|two.?way)$/i;
const NO = /^(false|off|no|n|0|falsch|nein|faux|non|hamis|nem|falso|simplex|uni-?directional|one.?way)$/i;
const NUMBER_THEN_UNIT = /^[$€£']? ?([+−–-]?[\d.,](?:[\d.,'’ ]*\d)?\.?(?:e[+-]?\d+)?) ?(.*)$/i;
const DEGREES = /^([NSEW])? ?([+−-]?[\d.,]+) ?°? ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:["″”]|''))?)? ?([NSEW])?$/i;
const RATE_TERM = String.raw`(\d+ ?[x×*] ?)?((STM|OC|STS)\W?\d+c?|\d* ?G(b|ig)?E|FE|O[TD]U-?[123]|VC-?4-\d+[cv]|(E|T|DS)-?[1-4]|[\d.]+ ?[kMG](bps|bit/s|b/s)?)( ?[x×*] ?\d+)?`;
const RATE_LABEL = new RegExp(`^${RATE_TERM}( ?\\+ ?${RATE_TERM})*$`, 'i');
const CURRENCY = /^([$€£]|EUR|USD|GBP|CHF)$/i;
const FULL_WIDTH = /[！-～]/;
/** Telling degrees from minutes takes time quadratic in the length. */
const LONGEST_NUMBER = 400;
const LIMIT = { longitude: 180, latitude: 90 };

/** The digits of a cell such as "1,5 km". */
export function digitsIn(cell: Cell): string {
  return (typeof cell === 'string' && NUMBER_THEN_UNIT.exec(cellText(cell))?.[1]) || '';
}

export const isSpeed = (cell: Cell): boolean =>
  cellText(cell).length <= LONGEST_NUMBER && RATE_LABEL.test(cellText(cell));

export const isNumeric = ({ type }: Field): boolean =>
  !['text', 'route', 'names', 'flag', 'word', 'json', 'moment'].includes(type);

const eitherMark = (digits: string): number | undefined => parseNumber(digits, '.') ?? parseNumber(digits, ',');

function readDigits(digits: string, { type }: Field, mark?: DecimalMark): number | Unreadable | undefined {
  if (!isAmbiguous(digits)) return eitherMark(digits);
  const [decimal, whole] = [digits.replace(',', '.'), digits.replace(/[.,]/, '')];
  if (mark) return parseNumber(digits, mark);
  if (type === 'count' && digits.includes(',')) return Number(whole);
  return new Unreadable(
    `${quoted(digits)} could be ${decimal} or ${whole}. Choose the decimal mark (--decimal point or --decimal comma)`,
  );
}

/** Decimal degrees, or degrees, minutes and seconds, with or without a compass letter. */
function readDegrees(text: string, type: 'longitude' | 'latitude'): number | undefined {
  const [, before, degrees, minutes = '0', seconds = '0', side = before] = DEGREES.exec(text) ?? [];
  if (!degrees || (side && !(type === 'longitude' ? /[EW]/i : /[NS]/i).test(side))) return undefined;
  const [d, m, s] = [degrees, minutes, seconds].map((part) => parseNumber(part.replace(',', '.'), '.') ?? NaN);
  return (Math.abs(d) + m / 60 + s / 3600) * (/^[−-]/.test(degrees) || /[SW]/i.test(side ?? '') ? -1 : 1);
}

function readNumber(cell: string | number, field: Field, { unit, mark }: Spelling): number | Unreadable | undefined {
  const { type, dimension = field.headerUnit } = field;
  const measure = (value: number, own = unit): number => (own && dimension ? convert(value, own, dimension) : value);
  if (typeof cell === 'number') return measure(cell);
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (type === 'longitude' || type === 'latitude')
    return parseNumber(cell.replace(',', '.'), '.') ?? readDegrees(cell, type);
  const [, digits, rest = ''] = NUMBER_THEN_UNIT.exec(cell) ?? [];
  const units = rest || !digits ? (dimension ? unitsOf(dimension) : []) : [];
  const named = digits
    ? findUnit(rest.replace(/^[x×*] ?/i, '').replace(/^[kmg]$/i, dimension === 'length' ? '$&' : '$&bps'), units)
    : findUnit(cell, units);
  if (!digits && named?.vc4) return measure(1, named);
  if (
    !digits ||
    (rest && !named && !(field.price ? CURRENCY : /^[$€£]$/).test(rest) && !(rest === '%' && type === 'share'))
  ) {
    if (!RATE_LABEL.test(cell)) return undefined;
    return dimension === 'capacity' ? vc4OfLabel(cell, true) : dimension === 'traffic' ? mbpsOfLabel(cell) : undefined;
  }
  const value = readDigits(digits, field, mark);
  if (typeof value !== 'number') return value;
  return rest === '%' ? value / 100 : measure(value, named ?? unit);
}

function rangeProblem(value: number, { type }: Field): string | undefined {
  if (type === 'longitude' || type === 'latitude') {
    const remedy = 'If the coordinates are not degrees, assign the columns to X and Y';
    return Math.abs(value) <= LIMIT[type] ? undefined : `is not a ${type}. ${remedy}`;
  }
  if (type === 'overhead') return value > 0 && value <= 100 ? undefined : 'must be above 0 and at most 100';
  if (type === 'count') return Number.isInteger(value) && value >= 0 ? undefined : 'must be a whole number';
  if (type !== 'number' && value < 0) return 'must not be negative';
  return type === 'share' && value > 1 ? 'must be at most 1, or 100%' : undefined;
}

function readObject(text: string): object | Unreadable {
  try {
    refuseOversizeJson(text);
    const value: unknown = JSON.parse(text);
    if (value?.constructor === Object) return value;
  } catch {
    // Refused below, like JSON that is no object.
  }
  return new Unreadable(`${quoted(text)} is not a JSON object. Correct the cell or empty it`);
}

/** Undefined for an empty cell, and null for an unlimited capacity. */
export function readValue(cell: Cell, field: Field, spelling: Spelling): unknown {
  if (field.type === 'moment') return (typeof cell === 'object' && cell.stored) || cellText(cell) || undefined;
  if (typeof cell === 'object') return new Unreadable(cell.problem);
  const text = cellText(cell);
  if (!text) return undefined;
  if (field.type === 'text') return spelling.unit && digitsIn(text) === text ? `${text} ${spelling.unit.label}` : text;
  if (field.type === 'route') return text;
  if (field.type === 'names')
    return NOTHING.test(text)
      ? undefined
      : readNames(
          cellText(
            String(cell)
              .trim()
              .replace(/[\r\n]+/g, ';'),
          ),
        );
  if (field.type !== 'json' && FULL_WIDTH.test(text)) return readValue(text.normalize('NFKC'), field, spelling);
  if (NOTHING.test(text)) return undefined;
  if (field.type === 'json') return readObject(text);
  if (field.type === 'flag') {
    if (/^default$/i.test(text)) return undefined;
    return YES.test(text) || (NO.test(text) ? false : new Unreadable(`${quoted(text)} is neither yes nor no`));
  }
  if (field.words) {
    const choice = listOf(field.words).replace(' and ', ' or ');
    return field.words.find((word) => word === fold(text)) ?? new Unreadable(`${quoted(text)} is not ${choice}`);
  }
  const named =
    field.type === 'overhead' && OVERHEAD_CHOICES.find(({ id, label }) => [id, fold(label)].includes(fold(text)));
  if (named) return named.overhead;
  if (field.dimension === 'capacity' && UNLIMITED.test(text)) return null;
  const value = readNumber(typeof cell === 'number' ? cell : text, field, spelling);
  if (value instanceof Unreadable) return value;
  if (value === undefined) {
    if (text.startsWith('='))
      return new Unreadable(
        `${quoted(text)} is a formula that was never calculated. Open the file in a spreadsheet program and save it`,
      );
    const others =
      field.dimension === 'capacity'
        ? ', a rate such as STM-16, or "unlimited"'
        : field.type === 'overhead'
          ? ', AAL5 or AAL1'
          : '';
    return new Unreadable(`${quoted(text)} is not a number${others}`);
  }
  const problem = rangeProblem(value, field);
  return problem ? new Unreadable(`${quoted(text)} ${problem}`) : value;
}
