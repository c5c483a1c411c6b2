import { expect, test } from 'vitest';
import { stream, streamFaults } from '../../../src-main/model/queues/fields.ts';
import { figureText } from '../../../src-main/model/queues/figures.ts';
import { generatorFaults } from '../../../src-main/model/queues/matrices.ts';
import { parseQueueModel, QUEUE_MODEL_NAMES, unknownFieldWarnings } from '../../../src-main/model/queues/parse.ts';
import { validate } from '../../../src-main/model/validate.ts';
import { exampleQueue } from '../../support/queues.ts';

const [qbd, breakdown, concentrator, priority] = ['qbd', 'breakdown', 'concentrator', 'priority'].map(exampleQueue);
const repeating = (level, rest?) => ({ ...qbd, repeating: { ...qbd.repeating, ...level }, ...rest });
const slots = (stay) => ({
  model: 'qbd',
  time: 'discrete',
  repeating: { local: [[stay]], up: [[[0.2]]], down: [[[0.5]]] },
});
const rows = (text) => text.split(';').map((row) => row.trim().split(' ').map(Number));

test.each(QUEUE_MODEL_NAMES)('the example of %s is valid, and has no unknown field', (name) => {
  const model = parseQueueModel(exampleQueue(name));
  expect([model.model, ...unknownFieldWarnings(model)]).toEqual([name]);
});

test.each([
  [{ format: 'trunkline-scenario' }, 'This is not a queue model'],
  [null, 'must be an object'],
  [{ model: 'constructor' }, '"qbd", not "constructor"'],
  [{ ...breakdown, failRate: undefined }, 'failRate is missing'],
  [{ ...breakdown, serviceRate: '1' }, 'serviceRate must be a number, not "1"'],
  [{ ...breakdown, arrivalRate: [1, -2] }, 'arrivalRate[1] must be at least 0, not -2'],
  [{ ...breakdown, arrivalRate: [1, 2] }, 'arrivalRate has 2 entries, but the model has 11 phases'],
  [{ ...breakdown, processors: 1000 }, 'the limit is 1,000 phases'],
  [{ ...breakdown, capacity: 1e9 + 1 }, 'capacity is 1,000,000,001; the limit is 1,000,000,000'],
  [{ ...breakdown, capacity: 2.5 }, 'capacity must be a whole number'],
  [{ ...concentrator, alpha: 1.2 }, 'alpha must be at most 1'],
  [{ ...concentrator, alpha: 0, beta: 0 }, 'alpha and beta are both 0'],
  [{ ...concentrator, alpha: 1, beta: 1 }, 'alpha and beta are both 1'],
  [{ ...concentrator, buffer: 1e9 }, 'the limit is 1,000,000,000'],
  [{ ...priority, low: { ...priority.low, batchSizes: [0.5, 0.4] } }, 'low.batchSizes sums to 0.9, not 1'],
  [{ ...priority, high: { ...priority.high, buffer: 990 } }, '1,001 phases; the limit is 1,000'],
  [repeating({ local: rows('-1 1; 2 -1') }), 'repeating.local, row 1 sums to 1'],
  [repeating({ local: rows('1 -1; 1 -1') }), 'repeating.local, row 0, column 1 must be a rate'],
  [repeating({ down: [rows('1 0; 1')] }), 'repeating.down[0], row 1 has 1 entry'],
  [{ ...qbd, boundary: [{ local: [[0]] }] }, 'boundary[0].local has 1 row, but the model has 2 phases'],
  [{ ...qbd, top: [qbd.repeating], capacity: null }, 'top describes the last levels, so it needs a capacity'],
  [{ ...qbd, top: [qbd.repeating], boundary: [qbd.repeating], capacity: 0 }, 'top and boundary describe 2 levels'],
  [slots(0.4), 'repeating.local, row 0 sums with up and down to 1.1, but probabilities sum to 1'],
  [slots(0.1), 'to 0.8, but probabilities sum to 1'],
  [slots(1.5), 'row 0, column 0 must be a probability from 0 to 1, not 1.5'],
])('bad model %# is refused with its field', (model, message) => {
  expect(() => parseQueueModel(model)).toThrow(message);
});

test('a diagonal may be 0, balance local alone, or balance the whole row', () => {
  const locals = ['0 0.1; 0.4 0', '-0.1 0.1; 0.4 -0.4', '-1.5 0.1; 0.4 -2.5'];
  for (const model of [...locals.map((text) => repeating({ local: rows(text) })), slots(0), slots(0.3)])
    expect(parseQueueModel(model)).toBe(model);
});

test('a misspelt field is pointed out', () => {
  const model = parseQueueModel({ ...priority, low: { ...priority.low, capcity: 5 } });
  expect(unknownFieldWarnings(model)).toEqual([expect.stringContaining('"low.capcity"')]);
});

test('generators and streams name the row or entry at fault', () => {
  expect(generatorFaults(['Q'], rows('0 1; 2 -2'))).toEqual([]);
  expect(generatorFaults(['Q'], rows('-1 1; 2 -3'))).toEqual([
    expect.objectContaining({ path: ['Q'], cell: [1], cause: expect.stringContaining('sums to -1') }),
  ]);
  expect(() => validate(stream('λ', 'θ'), { rate: 1, batch: [0, 1] }, 'Stream')).toThrow(
    'batch[1] must be less than 1',
  );
  expect(streamFaults(['negative'], { rate: [1, 2] }, 3)).toEqual([
    { path: ['negative', 'rate'], cause: expect.stringContaining('has 2') },
  ]);
});

test('figures keep seven digits at any size', () => {
  const texts = [0, 5.199703579, 1.78805302e-27, 54444440.47, null].map((value) => figureText({ label: '', value }));
  expect(texts).toEqual(['0', '5.199704', '1.788053e-27', '54,444,440', 'not available']);
});
