import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { kindOf, parseQueueModel, QUEUE_MODEL_NAMES } from '../../../src-main/model/queues/parse.ts';
import { withField, withPhases } from '../../../src-renderer/lab/forms/edits.ts';
import { checkModel } from '../../../src-renderer/lab/forms/faults.ts';
import { descriptionOf } from '../../../src-renderer/lab/forms/description.ts';
import { matrixText, readCell, readList, readMatrix } from '../../../src-renderer/lab/forms/number-text.ts';
import { withValue } from '../../../src-renderer/lab/forms/paths.ts';
import { placesOf, rootScope } from '../../../src-renderer/lab/forms/places.ts';
import { exampleQueue } from '../../support/queues.ts';
import { validModels } from './valid-models.ts';

function schemaFields(schema) {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) return schemaFields(schema.unwrap());
  if (schema instanceof z.ZodArray) return schemaFields(schema.element);
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(schema.shape).flatMap(([key, own]) => [key, ...schemaFields(own).map((it) => `${key}.${it}`)]);
}

const describedFields = (fields = []) =>
  fields.flatMap(({ key, fields }) =>
    key ? [key, ...describedFields(fields).map((it) => `${key}.${it}`)] : describedFields(fields),
  );

test.each(QUEUE_MODEL_NAMES)('the form of %s has each field of its schema, once', (model) => {
  expect(['model', ...describedFields(descriptionOf({ model }).fields)].sort()).toEqual(
    schemaFields(kindOf({ model }).schema).sort(),
  );
});

/** What the field's editor gives, when what it shows is entered again. */
function reentered({ field, value }) {
  const matrix = (rows) => readMatrix(matrixText(rows));
  if (field.kind === 'options') return field.options.find(([option]) => option === value)[0];
  if (field.kind === 'matrix') return matrix(value);
  if (field.kind === 'matrices') return value.map(matrix);
  if (field.kind === 'list') return value.map(() => ({}));
  if (field.fields) return {};
  if (Array.isArray(value)) return readList(value.join(', '));
  return field.kind === 'text' ? value : readCell(String(value));
}

test.each(QUEUE_MODEL_NAMES)('any valid %s model passes through its form unchanged', (name) => {
  const passes = (model) => {
    expect(checkModel(model)).toEqual({ faults: [], warnings: [] });
    const given = placesOf(model).filter(({ value }) => value !== undefined);
    const rebuilt = given.reduce((next, place) => withValue(next, place.path, reentered(place)), { model: name });
    expect(rebuilt).toEqual(model);

    const marked = { ...model, later: { added: [1] } };
    expect(given.reduce((next, { path, value }) => withField(next, path, value), marked)).toEqual(marked);
  };
  fc.assert(fc.property(validModels(name), passes), { seed: 7, numRuns: 30 });
});

test.each(['qbd', 'hetsigma', 'batch', 'bmap-loss', 'periodic', 'map-ph'])(
  '%s stays valid with any number of phases',
  (name) => {
    const resizes = (model, phases) => {
      const offcuts = new Map();
      const resized = withPhases(model, [], phases, offcuts);
      expect(rootScope(parseQueueModel(resized)).phases).toBe(phases);
      expect(withPhases(resized, [], rootScope(model).phases, offcuts)).toEqual(model);
    };
    fc.assert(fc.property(validModels(name), fc.integer({ min: 1, max: 5 }), resizes), { seed: 7, numRuns: 30 });
  },
);

test.each([
  ['priority', ['high', 'rate'], -1, 'high.rate', 'Arrival rate must be at least 0, not -1.'],
  ['priority', ['low', 'batchSizes'], [0.5, 0.4], 'low.batchSizes', 'Batch sizes sums to 0.9, not 1.'],
  ['priority', ['tailAt'], [1, 2.5], 'tailAt', 'Entry 2 must be a whole number, not 2.5.'],
  ['hetsigma', ['servers', 1, 'rate', 2], -3, 'servers.1.rate', 'Service rate in phase 2 must be at least 0, not -3.'],
  ['hetsigma', ['arrivals'], undefined, 'arrivals', 'Arrivals must list at least one stream.'],
  ['bmap-loss', ['states', 1, 'D', 2, 0, 1], -1, 'states.1.D', expect.stringMatching(/^D2, row 0, column 1 must be/)],
  ['batch', ['Q', 0, 0], -2, 'Q', "Phase changes, row 0 sums to -1, but a generator's rows sum to 0."],
  ['periodic', ['arrivalShape', 'amplitude'], 2, 'arrivalShape.amplitude', 'Amplitude must be at most 1, not 2.'],
  ['concentrator', ['buffer'], 1e9, 'buffer', expect.stringMatching(/^Buffer and speed-?up make a capacity/)],
  ['qbd', ['model'], 'other', '', expect.stringContaining('model must be')],
])('a fault of %s at %j lies beside its field', (name, at, value, path, message) => {
  expect(checkModel(withValue(exampleQueue(name), at, value)).faults).toEqual([{ path, message }]);
});

test('a field of any shape gives a fault or none, never a crash', () => {
  const check = (name, index, value) => {
    const places = placesOf(exampleQueue(name));
    const { faults } = checkModel(withValue(exampleQueue(name), places[index % places.length].path, value));
    expect(faults.filter(({ path }) => !path)).toEqual([]);
  };
  const property = fc.property(fc.constantFrom(...QUEUE_MODEL_NAMES), fc.nat(), fc.jsonValue({ maxDepth: 2 }), check);
  fc.assert(property, { seed: 7, numRuns: 300 });
});
