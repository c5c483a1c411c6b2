const formats = new Map<number, Intl.NumberFormat>();

/** A number for people: thousands separators and at most `decimals` decimals, the same in every locale. */
export function formatNumber(value: number, decimals = 2): string {
  let format = formats.get(decimals);
  if (!format) formats.set(decimals, (format = new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals })));
  return format.format(value);
}

/** Exactly `decimals` decimals, so that a column of figures lines up. */
export function formatFixed(value: number, decimals: number): string {
  const [whole, fraction = ''] = formatNumber(value, decimals).split('.');
  return decimals ? `${whole}.${fraction.padEnd(decimals, '0')}` : whole;
}

/** A table whose costs add up to this or more shows none of them with cents. */
export const MAX_COST_WITH_CENTS = 100_000;

/** A cost for people: cents only where it is small enough for them to matter. */
export const formatMoney = (amount: number): string => formatNumber(amount, Math.abs(amount) < 1000 ? 2 : 0);

/** People count demands from 1. Files, subjects and exported columns give a demand's index, from 0. */
export const demandNumber = (index: number): number => index + 1;

/** "1 switch", "1,200 switches". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "A, B and C"; a long list ends in "and 12 more". */
export function listOf(names: readonly string[], most = 6): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function sum<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}
