/** A schema's complaints about a value, one at a time. Asked for all at once, it would list millions for a large file. */
import { z } from 'zod';

export type Issue = z.core.$ZodIssue;

/** A part with up to this many values is checked in one go. */
const SMALL = 10_000;

/** What is left of `allowed` after counting the values within; negative once it runs out. */
function leftAfter(value: unknown, allowed: number, depth = 0): number {
  if (typeof value !== 'object' || value === null || depth > 8) return allowed - 1;
  if (Array.isArray(value) && value.length > allowed) return -1;
  let left = allowed - 1;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    if ((left = leftAfter(inner, left, depth + 1)) < 0) break;
  }
  return left;
}

type Part = [key: PropertyKey, schema: z.ZodType, value: unknown];

function partsOf(schema: z.ZodType, value: unknown): Iterable<Part> | undefined {
  if (Array.isArray(value)) {
    if (!(schema instanceof z.ZodArray)) return undefined;
    return Array.from(value, (item, i): Part => [i, schema.element as z.ZodType, item]);
  }
  if (!(schema instanceof z.ZodObject)) return undefined;
  return Object.entries(schema.shape).map(([key, field]): Part => [
    key,
    field,
    (value as Record<string, unknown>)[key],
  ]);
}

/** Hands each issue to `take`, until that returns false. Returns whether there was none. */
export function eachIssue(
  schema: z.ZodType,
  value: unknown,
  take: (issue: Issue) => boolean,
  path: PropertyKey[] = [],
): boolean {
  const whole = (): boolean => {
    const { error } = schema.safeParse(value);
    error?.issues.every((issue) => take({ ...issue, path: [...path, ...issue.path] }));
    return !error;
  };
  if (leftAfter(value, SMALL) >= 0) return whole();
  const hasOwnRules = Boolean(schema.def.checks?.length || (schema instanceof z.ZodObject && schema.def.catchall));
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable)
    return eachIssue(schema.unwrap() as z.ZodType, value, take, path) && (!hasOwnRules || whole());
  if (schema instanceof z.ZodUnion) {
    if (schema.options.some((option) => eachIssue(option as z.ZodType, value, () => false))) return whole();
    take({ code: 'custom', message: 'has none of the forms allowed', path });
    return false;
  }
  const parts = partsOf(schema, value);
  if (!parts) return whole();
  let [valid, wanted] = [true, true];
  const pass = (issue: Issue): boolean => (wanted = take(issue));
  for (const [key, part, inner] of parts) {
    valid = eachIssue(part, inner, pass, [...path, key]) && valid;
    if (!wanted) break;
  }
  return valid && (!hasOwnRules || whole());
}
