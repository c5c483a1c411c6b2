/**
 * The form of a queue model. `field` and `section` label the parts of a model's schema, and `fieldsOf` reads the form
 * off it: keys, nesting, whole numbers and most kinds of editor follow from the schema itself.
 */
import { z } from 'zod';

export type Json = Record<string, unknown>;

export interface Named {
  /** The field's name in the model file. */
  key: string;
  label: string;
  /** As the paper writes it. */
  symbol?: string;
  hint?: string;
}

interface Measured extends Named {
  unit?: string;
  /** What the field means when it is left out. Without this, it is needed. */
  absent?: string;
  /** It asks for a result, and is no parameter of the queue. */
  question?: boolean;
}

export interface NumberField extends Measured {
  kind: 'number';
  whole?: boolean;
}

/** One number for all phases, or one for each. */
export interface PerPhaseField extends Measured {
  kind: 'per-phase';
  whole?: boolean;
}

export interface NumbersField extends Measured {
  kind: 'numbers';
  /** A sweep may multiply them all. */
  scales?: boolean;
}

export interface TextField extends Named {
  kind: 'text';
}

export interface OptionsField extends Named {
  kind: 'options';
  /** The first is what holds when the field is left out. */
  options: [value: string | boolean | undefined, text: string][];
}

/** A matrix whose diagonal follows from the rest of its row. */
export interface MatrixField extends Named {
  kind: 'matrix';
  /** It is the `local` of a level, whose jumps count toward its row sums. */
  level?: boolean;
  /** The list beside it that has an entry for each row. Without this, the rows are phases. */
  rowsOf?: string;
  /** With one row it says nothing, and is left out. */
  optional?: boolean;
  /** Its diagonal is typed like any entry. `rowsOf` then names a list of numbers. */
  typedDiagonal?: boolean;
}

/** A matrix for each size of a batch or a jump. */
export interface MatricesField extends Named {
  kind: 'matrices';
  /** The size that the first is for. From 0 it is a BMAP, whose first matrix holds the diagonal. */
  from: 0 | 1;
  /** They are the jumps of a level. */
  level?: boolean;
  caption(size: number): string;
  /** How many there are, if that is fixed. */
  count?: number;
  absent?: string;
}

/** A factor over the period: a sine wave, or steps. */
export interface ShapeField extends Named {
  kind: 'shape';
  fields: Field[];
}

export interface GroupField extends Named {
  kind: 'group';
  fields: Field[];
  /** Makes the group optional: what it starts as, when it is added. */
  fresh?: Json;
  /** Ways to fill it in, each with what it starts as. Only the fields of the one in use are shown. */
  variants?: [label: string, fresh: Json][];
}

export interface ListField extends Named {
  kind: 'list';
  fields: Field[];
  /** What one entry is called, in lower case. */
  noun: string;
  /** The number of the first entry. */
  from: 0 | 1;
  /** The first entry of an empty list. Later ones start as copies of the last. */
  fresh(owner: Json): Json;
  /** The entries are streams. A sweep may vary their number, or multiply all their rates. */
  streams?: boolean;
  /** Ways to fill in an entry, each with the fields that it starts with. Those of the others are not shown. */
  variants?: GroupField['variants'];
  /** The last entry cannot be removed. */
  needed?: boolean;
  /** Gives each entry phases of its own. */
  phasesOf?(entry: Json): number;
}

/** The number of phases, where it is no field of the model but the size of its matrices. */
export interface PhasesField extends Omit<Named, 'key'> {
  kind: 'phases';
}

export interface Section {
  kind: 'section';
  label: string;
  fields: Field[];
  folded?: boolean;
}

export type KeyedField =
  | NumberField
  | PerPhaseField
  | NumbersField
  | TextField
  | OptionsField
  | MatrixField
  | MatricesField
  | ShapeField
  | GroupField
  | ListField;

export type Field = KeyedField | PhasesField | Section;

type Settings<Each> = Each extends KeyedField ? Partial<Omit<Each, 'key' | 'fields'>> : never;

/** What the schema cannot tell of a field. `phases` puts the number of phases above it. */
export type FieldSettings = Settings<KeyedField> & { phases?: Omit<PhasesField, 'kind'> };

const LABELS = new WeakMap<z.ZodType, FieldSettings & { section?: Pick<Section, 'label' | 'folded'> }>();

/** A copy of the schema, labelled for the form. */
export function field<Schema extends z.ZodType>(
  schema: Schema,
  label: string,
  hint?: string,
  settings?: FieldSettings,
): Schema {
  const copy = schema.clone();
  LABELS.set(copy, { label, hint, ...settings });
  return copy;
}

/** Puts fields under one heading. Spread the result into the object's shape. */
export function section<Shape extends Record<string, z.ZodType>>(label: string, shape: Shape, folded = false): Shape {
  const heading = { label, folded };
  const entries = Object.entries(shape).map(([key, schema]) => {
    const copy = schema.clone();
    LABELS.set(copy, { ...LABELS.get(schema), section: heading });
    return [key, copy];
  });
  return Object.fromEntries(entries) as Shape;
}

const unwrapped = (schema: z.ZodType): z.ZodType =>
  schema instanceof z.ZodOptional || schema instanceof z.ZodNullable ? unwrapped(schema.unwrap() as z.ZodType) : schema;

function editorOf(schema: z.ZodType): object {
  if (schema instanceof z.ZodObject) return { kind: 'group', fields: fieldsOf(schema) };
  if (schema instanceof z.ZodArray)
    return schema.element instanceof z.ZodObject
      ? { kind: 'list', fields: fieldsOf(schema.element) }
      : { kind: 'numbers' };
  if (schema instanceof z.ZodString) return { kind: 'text' };
  if (schema instanceof z.ZodEnum || schema instanceof z.ZodBoolean) return { kind: 'options' };
  const whole = schema.safeParse(Math.SQRT2).error?.issues.some(({ message }) => message.includes('whole number'));
  return { kind: schema instanceof z.ZodNumber ? 'number' : 'per-phase', whole };
}

/** The labelled fields of an object's schema, in its order. */
export function fieldsOf({ shape }: z.ZodObject): Field[] {
  const fields: Field[] = [];
  const sections = new Map<object, Field[]>();
  for (const [key, schema] of Object.entries<z.ZodType>(shape)) {
    const { section, phases, ...settings } = LABELS.get(schema) ?? {};
    if (!('label' in settings)) continue;
    if (section && !sections.has(section)) {
      const own: Field[] = [];
      sections.set(section, own);
      fields.push({ kind: 'section', ...section, fields: own });
    }
    const list = (section && sections.get(section)) ?? fields;
    if (phases) list.push({ kind: 'phases', ...phases });
    list.push({ key, ...editorOf(unwrapped(schema)), ...settings } as KeyedField);
  }
  return fields;
}

/** The length of the list at `path` in a model that may be invalid, or 0. */
export function lengthAt(model: unknown, ...path: (string | number)[]): number {
  const value = path.reduce((owner, key) => (owner as Json | null | undefined)?.[key], model);
  return Array.isArray(value) ? value.length : 0;
}

/** A phase for each number, from none to all, of what `key` counts. */
export const noneToAll = (key: string) => (model: Json) => (typeof model[key] === 'number' ? model[key] : 0) + 1;
