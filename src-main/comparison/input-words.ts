/** The wording of one input's change. */

export interface Field<T> {
  label: string;
  unit?: string;
  /** Undefined where the field does not apply, which is no difference. */
  of(item: T): string | number | undefined;
}

const figure = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

export function valueText(value: string | number): string {
  if (typeof value === 'string') return value;
  return value !== 0 && Math.abs(value) < 1e-4 ? Number(value.toPrecision(12)).toExponential() : figure.format(value);
}

/** The fields that differ, each with its "100 → 150 km". */
export function fieldChanges<T, F extends Field<T>>(fields: F[], before: T, after: T): { field: F; change: string }[] {
  const changes = [];
  for (const field of fields) {
    const [old, now] = [field.of(before), field.of(after)];
    if (old === now || old === undefined || now === undefined) continue;
    const [from, to] = [valueText(old), valueText(now)];
    if (from !== to)
      changes.push({ field, change: `${from} → ${to}${field.unit && /\d$/.test(to) ? ` ${field.unit}` : ''}` });
  }
  return changes;
}
