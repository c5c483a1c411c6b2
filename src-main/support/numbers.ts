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
