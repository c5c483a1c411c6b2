/** Fields of a scenario's objects by their dotted keys, and what of an object no column holds. */
import { visible } from './sheet.ts';

export type Values = Record<string, unknown>;

/** Stands in a cell for a text of nothing but spaces or control characters. */
export const UNPRINTABLE = '?';

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function getValue(values: Values, key: string): unknown {
  return key.split('.').reduce<unknown>((value, part) => (isObject(value) ? value[part] : undefined), values);
}

export function setValue(values: Values, key: string, value: unknown): void {
  const [outer, inner] = key.split('.');
  values[outer] = inner ? { ...(values[outer] as Values), [inner]: value } : value;
}

/** A copy without these fields, and without a nested object that held nothing else. */
export function without(values: Values, keys: string[]): Values {
  const entries = Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined || keys.includes(key)) return [];
    const inner = isObject(value)
      ? keys.flatMap((each) => (each.startsWith(`${key}.`) ? each.slice(key.length + 1) : []))
      : [];
    if (!inner.length) return [[key, value]];
    const rest = without(value as Values, inner);
    return Object.keys(rest).length ? [[key, rest]] : [];
  });
  return Object.fromEntries(entries);
}

/** What a cell shows of a value whose exact form needs JSON. */
const shown = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(shown).filter(Boolean) : typeof value === 'string' ? visible(value) : value;

/** Puts back what `without` left. Where a cell has been changed since, the cell prevails. */
export function withOthers(values: Values, others: Values): Values {
  const restored = Object.entries(others).map(([key, other]) => {
    const own = Object.hasOwn(values, key) ? values[key] : undefined;
    if (isObject(own) && isObject(other)) return [key, withOthers(own, other)];
    return [
      key,
      own === undefined || (own === UNPRINTABLE && !shown(other)) || String(shown(own)) === String(shown(other))
        ? other
        : own,
    ];
  });
  return { ...values, ...Object.fromEntries(restored) };
}
