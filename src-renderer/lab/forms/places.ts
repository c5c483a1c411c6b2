/** A description laid over a model: every field, as often as the model has it. */
import {
  descriptionOf,
  entryName,
  type Field,
  type GroupField,
  type ListField,
  type Json,
  type KeyedField,
} from './description.ts';
import { isObject, listIn, objectIn, valueAt, type Path } from './paths.ts';

/** An object of the model, with the phases that hold in it. */
export interface Scope {
  path: Path;
  phases: number;
  /** The object whose phases these are: the model, or an independent process of it. */
  phasesAt: Path;
  /** The names of the groups and entries that it lies in. */
  trail: string[];
}

export interface Place<Kind extends KeyedField = KeyedField> {
  field: Kind;
  path: Path;
  value: unknown;
  scope: Scope;
}

export const rootScope = (model: Json): Scope => ({
  path: [],
  phases: descriptionOf(model).phasesOf(model),
  phasesAt: [],
  trail: [],
});

export function placeOf<Kind extends KeyedField>(model: Json, field: Kind, scope: Scope): Place<Kind> {
  const path = [...scope.path, field.key];
  return { field, path, value: valueAt(model, path), scope };
}

/** The scope within a group or a shape, or with `index` within an entry of a list. */
export function scopeIn({ field, path, value, scope }: Place, index = 0): Scope {
  if (field.kind !== 'list') return { ...scope, path, trail: [...scope.trail, field.label] };
  const inner = { ...scope, path: [...path, index], trail: [...scope.trail, entryName(field, index)] };
  if (!field.phasesOf) return inner;
  return { ...inner, phases: field.phasesOf(objectIn(listIn(value)[index])), phasesAt: inner.path };
}

/** The fields of a shape that apply: those of steps, or those of a wave. A faulty one may have both. */
export function shapeFields(fields: Field[], shape: Json): Field[] {
  const applies = (key: string): boolean => key in shape || (key !== 'steps' && !('steps' in shape));
  return fields.filter((field) => 'key' in field && applies(field.key));
}

/** The index of the first variant of which the group has a field, or 0. */
export const variantOf = ({ variants = [] }: GroupField | ListField, group: unknown): number =>
  Math.max(
    0,
    variants.findIndex(([, fresh]) => Object.keys(fresh).some((key) => key in objectIn(group))),
  );

/** The fields of a group that apply: those of its variant, and any others that a faulty one has. */
export function groupFields(field: GroupField, group: unknown): Field[] {
  if (!field.variants) return field.fields;
  const shown = { ...field.variants[variantOf(field, group)][1], ...objectIn(group) };
  return field.fields.filter((own) => 'key' in own && own.key in shown);
}

/** The fields of a list's entry: all but those of another variant that it does not have. */
export function entryFields(field: ListField, entry: unknown): Field[] {
  const others = field.variants?.filter((_, n) => n !== variantOf(field, entry)) ?? [];
  const isHidden = (key: string): boolean => others.some(([, fresh]) => key in fresh) && !(key in objectIn(entry));
  return field.fields.filter((own) => !('key' in own && isHidden(own.key)));
}

function* within(model: Json, fields: Field[], scope: Scope): Generator<Place> {
  for (const field of fields) {
    if (field.kind === 'section') yield* within(model, field.fields, scope);
    if (!('key' in field)) continue;
    const place = placeOf(model, field, scope);
    yield place;
    if (field.kind === 'list')
      for (const [index, entry] of listIn(place.value).entries())
        yield* within(model, entryFields(field, entry), scopeIn(place, index));
    else if (field.kind === 'group' && (place.value || !field.fresh))
      yield* within(model, groupFields(field, place.value), scopeIn(place));
    else if (field.kind === 'shape' && isObject(place.value))
      yield* within(model, shapeFields(field.fields, place.value), scopeIn(place));
  }
}

/** In the order of the form. */
export const placesOf = (model: Json): Place[] => [...within(model, descriptionOf(model).fields, rootScope(model))];
