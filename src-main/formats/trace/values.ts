/** The cells of a trace: numbers, dates and times of day, as programs and spreadsheets write them. */
import { parseNumber, type DecimalMark } from '../../model/written-numbers.ts';

export type DateOrder = 'dmy' | 'mdy';

/** A time in two parts, as one number would lose the last digits of a timestamp. */
export interface Instant {
  whole: bigint;
  fraction: number;
}

const DATE = String.raw`(?<a>\d{4}|\d\d?)(?<mark>[-/.]) ?(?<b>\d\d?)[-/.] ?(?<c>\d{4}|\d\d?)\.?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<digits>\d+))?)?\s*(?<half>[AP]M)?`;
const ZONE = String.raw`\s*(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHour>\d\d):?(?<zoneMinute>\d\d)?)?`;
const DATE_ONLY = new RegExp(`^${DATE}$`);
const STAMP = new RegExp(`^(?:${DATE}(?:T|,?\\s+))?${CLOCK}${ZONE}$`, 'i');

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const NAMED_MONTH = /^(?:(\d\d?)[ -]([a-z]{3})[a-z]*\.?|([a-z]{3})[a-z]*\.? (\d\d?),?)[ -](\d{4}|\d\d(?!:))\b/i;

/** "14 Mar 2024" and "March 14, 2024" become "14.3.2024". */
function withMonthNumber(cell: string): string {
  return cell.replace(NAMED_MONTH, (date, day, name, nameFirst, dayAfter, year) => {
    const month = MONTHS.indexOf((name ?? nameFirst).toLowerCase()) + 1;
    return month ? `${day ?? dayAfter}.${month}.${year}` : date;
  });
}

export type CellKind = 'number' | 'date' | 'clock' | 'stamp';

export function kindOf(cell: string): CellKind | undefined {
  if ((parseNumber(cell, '.') ?? parseNumber(cell, ',')) !== undefined) return 'number';
  const parts = STAMP.exec(withMonthNumber(cell))?.groups;
  if (parts) return parts.a ? 'stamp' : 'clock';
  return DATE_ONLY.test(withMonthNumber(cell)) ? 'date' : undefined;
}

export function readNumber(cell: string, mark: DecimalMark): Instant | undefined {
  const value = parseNumber(cell, mark);
  if (value === undefined) return undefined;
  const [, whole, digits = '0'] = /^(\d+)(?:[.,](\d+))?$/.exec(cell) ?? [];
  const isLong = value >= 1e6 && whole;
  return isLong ? { whole: BigInt(whole), fraction: Number(`0.${digits}`) } : { whole: 0n, fraction: value };
}

/** The order that a date shows. Undefined if it starts with the year, or reads both ways. */
export function orderShownBy(cell: string): DateOrder | undefined {
  const { a, b, mark } = STAMP.exec(withMonthNumber(cell))?.groups ?? {};
  if (!a || a.length === 4) return undefined;
  return Number(a) > 12 || mark === '.' ? 'dmy' : Number(b) > 12 ? 'mdy' : undefined;
}

/** In seconds. A time of day alone counts from midnight, and a timestamp without a zone is taken as UTC. */
export function readStamp(cell: string, order: DateOrder): Instant | undefined {
  const parts = STAMP.exec(withMonthNumber(cell))?.groups;
  if (!parts) return undefined;
  const { a = '1970', b = '1', c = '1', digits = '0', half, sign } = parts;
  const [year, month, day] = (a.length === 4 ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b]).map(Number);
  const [hour, minute, second, zoneHour, zoneMinute] = ['hour', 'minute', 'second', 'zoneHour', 'zoneMinute'].map(
    (name) => Number(parts[name] ?? 0),
  );
  const midnight = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || hour > (half ? 12 : 24) || minute > 59 || second > 60) return undefined;
  const hours = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const offset = (sign === '-' ? -60 : 60) * (60 * zoneHour + zoneMinute);
  const seconds = midnight.getTime() / 1000 + 3600 * hours + 60 * minute + second - offset;
  return { whole: BigInt(seconds), fraction: Number(`0.${digits}`) };
}

export const between = (from: Instant, to: Instant): number =>
  Number(to.whole - from.whole) + (to.fraction - from.fraction);
