/** The values of a swept input, as they are typed and as they are shown. */
import { z } from 'zod';
import { InputError } from '../diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import { listedWords } from '../written-numbers.ts';
import { SWEEP_LIMITS, type SweepAxis, type SweepValue } from './sweep.ts';
import { validate } from '../validate.ts';
import { bare, type SweepInput } from './inputs.ts';

const NO_LIMIT = /^(null|none|unlimited)$/i;
const FLAG_WORDS = new Map(Object.entries({ on: 'true', yes: 'true', off: 'false', no: 'false' }));

/** All the values of an input that has only a few. */
export function choicesOf({ schema }: SweepInput): SweepValue[] | undefined {
  const shape = bare(schema);
  if (shape instanceof z.ZodEnum) return shape.options;
  if (shape instanceof z.ZodLiteral) return [...shape.values] as SweepValue[];
  return shape instanceof z.ZodBoolean ? [false, true] : undefined;
}

function readWord(input: SweepInput, word: string): SweepValue {
  const spelled = [word.toLowerCase(), FLAG_WORDS.get(word.toLowerCase())];
  const choice = choicesOf(input)?.find((each) => spelled.includes(String(each)));
  if (choice !== undefined) return choice;
  if (NO_LIMIT.test(word) && input.schema.safeParse(null).success) return null;
  if (bare(input.schema) instanceof z.ZodString) return word;
  if (/^0\d\d$/.test(word))
    throw new InputError(`${input.path}: commas part the values, so write them without thousands separators.`);
  const percent = word.endsWith('%') && /^(Utilisation|Traffic$)/.test(input.label) && /^[\d.]/.test(word);
  const number = percent ? Number(word.slice(0, -1)) / 100 : word.trim() ? Number(word) : NaN;
  return Number.isFinite(number) ? number : word;
}

/** Text is read as it would be typed. Throws an InputError that names what is allowed. */
export function checkedValues(input: SweepInput, given: SweepValue[]): SweepValue[] {
  if (!given.length) throw new InputError(`List the values of ${input.path}.`);
  if (given.length > SWEEP_LIMITS.values)
    throw new InputError(`${input.path} has ${given.length} values; the limit is ${SWEEP_LIMITS.values}.`);
  const values = given.map((value) => (typeof value === 'string' ? readWord(input, value) : value));
  for (const [i, value] of values.entries()) {
    validate(input.schema, value, input.path);
    if (values.indexOf(value) < i) throw new InputError(`${input.path} has the value ${value} twice.`);
  }
  return values;
}

/** Reads a list such as "100, 300, 900" or "peak effective". Throws an InputError. */
export const readSweepValues = (input: SweepInput, text: string): SweepValue[] =>
  checkedValues(input, listedWords(text));

export function valueText(value: SweepValue): string {
  if (typeof value !== 'number') return value === null ? 'unlimited' : String(value);
  return value && Math.abs(value) < 1e-4 ? value.toExponential() : formatNumber(value, 10);
}

/** "Price per km (λ) = 600, Allocation = peak". A path that is none of the axes is the allocation of a sweep against peak. */
export function inputsText(axes: SweepAxis[], inputs: Record<string, SweepValue>): string {
  const labelOf = (path: string): string => axes.find((axis) => axis.path === path)?.label ?? 'Allocation';
  return Object.entries(inputs)
    .map(([path, value]) => `${labelOf(path)} = ${valueText(value)}`)
    .join(', ');
}
