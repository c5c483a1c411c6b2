/** Checks parsed JSON as a queue model of any kind. */
import { z } from 'zod';
import { fault, fieldSentence, InputError } from '../diagnostic.ts';
import { fieldName, validate } from '../validate.ts';
import type { QueueKind } from './kind.ts';
import { KINDS } from './registry.ts';

export type QueueModelName = keyof typeof KINDS;
export type ModelOf<Name extends QueueModelName> = z.infer<(typeof KINDS)[Name]['schema']>;
export type QueueModel = ModelOf<QueueModelName>;

export const QUEUE_MODEL_NAMES = Object.keys(KINDS).sort() as QueueModelName[];

const DOCUMENT = 'Queue model';
const anyKind = z.object({ model: z.enum(QUEUE_MODEL_NAMES) });

export function kindOf({ model }: Pick<QueueModel, 'model'>): QueueKind<QueueModel> {
  return KINDS[model] as QueueKind<QueueModel>;
}

/** For a name that may be of no kind. */
export const kindNamed = (name: unknown): QueueKind<QueueModel> | undefined =>
  QUEUE_MODEL_NAMES.includes(name as QueueModelName) ? kindOf({ model: name as QueueModelName }) : undefined;

/** Throws an InputError. */
export function parseQueueModel(input: unknown): QueueModel {
  if (typeof input === 'object' && input !== null && !('model' in input))
    throw new InputError(`This is not a queue model, which has a field "model": ${QUEUE_MODEL_NAMES.join(', ')}.`);
  const kind = kindOf(validate(anyKind, input, DOCUMENT));
  const model = validate(kind.schema, input, DOCUMENT, { withFields: true });
  const faults = kind.faults?.(model) ?? [];
  if (faults.length)
    throw new InputError(
      faults.map((field) => ({
        ...fault(`${DOCUMENT}: ${fieldSentence(field, fieldName)}`, undefined, field.remedy),
        field,
      })),
    );
  return model;
}

function unknownFields(schema: unknown, value: unknown, path: string): string[] {
  if (typeof value !== 'object' || value === null) return [];
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable)
    return unknownFields(schema.unwrap(), value, path);
  if (schema instanceof z.ZodArray && schema.element instanceof z.ZodObject)
    return (value as unknown[]).flatMap((item, i) => unknownFields(schema.element, item, `${path}[${i}]`));
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const field = path ? `${path}.${key}` : key;
    return Object.hasOwn(schema.shape, key) ? unknownFields(schema.shape[key], item, field) : field;
  });
}

/** A misspelt optional field would otherwise change the answer without a word. */
export function unknownFieldWarnings(model: QueueModel): string[] {
  return unknownFields(kindOf(model).schema, model, '').map(
    (field) => `The field "${field}" is not part of the model "${model.model}", and is ignored.`,
  );
}
