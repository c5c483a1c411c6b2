/** The numbers of a model that can be swept. */
import { titleOf, type Json } from './description.ts';
import { dotted, listIn } from './paths.ts';
import { placesOf, type Place } from './places.ts';

export interface Parameter {
  /** Dotted. Where it names a list or a matrix, the swept value multiplies it. It may be a field that is left out. */
  path: string;
  label: string;
  /** Of a factor: what it multiplies. */
  scaled?: string;
  unit?: string;
  whole: boolean;
}

function parametersAt({ field, path, value, scope }: Place): Parameter | Parameter[] {
  if ('question' in field && field.question) return [];
  const name = [...scope.trail, titleOf(field)].join(': ');
  const factor = { path: dotted(path), label: `${name}, scaled by`, scaled: name, whole: false };
  switch (field.kind) {
    case 'number':
    case 'per-phase': {
      return Array.isArray(value)
        ? factor
        : { path: dotted(path), label: name, unit: field.unit, whole: !!field.whole };
    }
    case 'numbers':
      return field.scales && listIn(value).length ? factor : [];
    case 'matrix':
      return listIn(value).length > 1 ? factor : [];
    case 'matrices':
      return listIn(value).length ? factor : [];
    case 'list': {
      const { length } = listIn(value);
      const number = { path: dotted([...path, 'length']), label: `${name}: how many`, whole: true };
      const rates = { ...factor, label: `${name}: all rates, scaled by`, scaled: `${name}: all rates` };
      return field.streams && length ? [number, ...(length > 1 ? [rates] : [])] : [];
    }
    default:
      return [];
  }
}

export const parametersOf = (model: Json): Parameter[] => placesOf(model).flatMap(parametersAt);
