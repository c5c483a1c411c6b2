/** What a simulation counts. Every entry is a sum over time, so the tallies of two stretches add up. */

/** A list may grow during a run: the entries that it lacks are 0. */
export interface Tally {
  [name: string]: number | Float64Array | Tally;
}

/** `a + factor · b`, as a new tally. */
export function combined<T extends Tally>(a: T, b: T, factor = 1): T {
  const result: Tally = {};
  for (const [name, left] of Object.entries(a)) {
    const right = b[name];
    if (typeof left === 'number') result[name] = left + factor * (right as number);
    else if (left instanceof Float64Array) {
      const added = right as Float64Array;
      const list = new Float64Array(Math.max(left.length, added.length));
      list.set(left);
      for (let i = 0; i < added.length; i++) list[i] += factor * added[i];
      result[name] = list;
    } else result[name] = combined(left, right as Tally, factor);
  }
  return result as T;
}

export const totalOf = <T extends Tally>(tallies: T[]): T => tallies.reduce((total, next) => combined(total, next));

/** Gives a copy of the tally, and sets the tally itself to 0. */
export function emptied<T extends Tally>(tally: T): T {
  const copy: Tally = {};
  for (const [name, value] of Object.entries(tally)) {
    if (typeof value === 'number') {
      copy[name] = value;
      (tally as Tally)[name] = 0;
    } else if (value instanceof Float64Array) {
      copy[name] = value.slice();
      value.fill(0);
    } else copy[name] = emptied(value);
  }
  return copy as T;
}

export const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
export const meanOrNull = (total: number, count: number): number | null => (count > 0 ? total / count : null);
