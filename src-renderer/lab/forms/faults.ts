/** Puts the messages of the model's check beside the fields they are about, under the names that the form uses. */
import { fieldSentence, InputError, type Diagnostic, type FieldPath } from '../../../src-main/model/diagnostic.ts';
import { parseQueueModel, unknownFieldWarnings } from '../../../src-main/model/queues/parse.ts';
import { entryName, type Json } from './description.ts';
import { dotted } from './paths.ts';
import { placesOf, type Place } from './places.ts';

export interface Fault {
  /** The dotted path of the field. Empty if the message is about none. */
  path: string;
  message: string;
}

/** A field's label, and the entry of it that `indices` lead to. */
function labelOf({ field }: Place, indices: FieldPath): string {
  const [first, second, third] = indices.map(Number);
  if (first === undefined) return field.label;
  if (field.kind === 'per-phase') return `${field.label} in phase ${first}`;
  if (field.kind === 'numbers') return `Entry ${first + 1}`;
  if (field.kind === 'list') return entryName(field, first);
  const cell = (row?: number, column?: number): string =>
    (row === undefined ? '' : `, row ${row}`) + (column === undefined ? '' : `, column ${column}`);
  if (field.kind === 'matrices') return `${field.symbol}${first + field.from}${cell(second, third)}`;
  return field.kind === 'matrix' ? field.label + cell(first, second) : field.label;
}

/** A remedy is left out: it tells how to write a file, and the form has a button in its place. */
function placed({ message, field }: Diagnostic, places: Map<string, Place>): Fault {
  const nearest = (path: FieldPath): Place | undefined =>
    path.map((_, n) => places.get(dotted(path.slice(0, path.length - n)))).find(Boolean);
  const place = field && nearest(field.path);
  if (!place) return { path: '', message };
  const name = (path: FieldPath): string =>
    path === field.path
      ? labelOf(place, path.slice(place.path.length))
      : (nearest(path)?.field.label.toLowerCase() ?? dotted(path));
  return { path: dotted(place.path), message: fieldSentence(field, name) };
}

export function checkModel(model: Json): { faults: Fault[]; warnings: string[] } {
  try {
    return { faults: [], warnings: unknownFieldWarnings(parseQueueModel(model)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const places = new Map(placesOf(model).map((place) => [dotted(place.path), place]));
    return { faults: error.diagnostics.map((diagnostic) => placed(diagnostic, places)), warnings: [] };
  }
}
