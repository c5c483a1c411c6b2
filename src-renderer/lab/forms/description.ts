/** The form of a model of any kind, as its schema describes it. */
import type { z } from 'zod';
import { fieldsOf, type Field, type Json, type ListField, type Named } from '../../../src-main/model/queues/form.ts';
import { kindOf, QUEUE_MODEL_NAMES } from '../../../src-main/model/queues/parse.ts';

export type * from '../../../src-main/model/queues/form.ts';

export interface Description {
  fields: Field[];
  phasesOf(model: Json): number;
}

const DESCRIPTIONS = new Map<unknown, Description>(
  QUEUE_MODEL_NAMES.map((model) => {
    const { schema, phasesOf = () => 1 } = kindOf({ model });
    return [model, { fields: fieldsOf(schema as unknown as z.ZodObject), phasesOf }];
  }),
);

/** A model of an unknown kind has no fields. */
export const descriptionOf = ({ model }: Json): Description =>
  DESCRIPTIONS.get(model) ?? { fields: [], phasesOf: () => 1 };

export const titleOf = ({ label, symbol }: Omit<Named, 'key'>): string => (symbol ? `${label} (${symbol})` : label);

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const entryName = ({ noun, from }: ListField, index: number): string => `${capitalised(noun)} ${index + from}`;
