import { expect, test } from 'vitest';
import { parseQueueModel } from '../../../src-main/model/queues/parse.ts';
import { askingOnly, measuresOf, readMeasure } from '../../../src-main/model/studies/measures.ts';
import { checkParameter, isWhole, parameterAt, withParameter } from '../../../src-main/model/studies/parameters.ts';
import { solveQueue } from '../../../src-main/queueing/solve-queue.ts';
import { parametersOf } from '../../../src-renderer/lab/forms/parameters.ts';
import { KINDS } from '../../../src-main/model/queues/registry.ts';
import { exampleQueue, modelOfPreset } from '../../support/queues.ts';

test('scaling any part of a generator leaves a valid model, and the original alone', () => {
  const cases = { 'bmap-loss': ['Q', 'Q.0.1', 'states.0.D', 'states.1.D.1'], qbd: ['repeating.up', 'repeating.local'] };
  for (const [name, paths] of Object.entries(cases)) {
    const model = exampleQueue(name);
    for (const path of paths) expect(() => parseQueueModel(withParameter(model, path, 3))).not.toThrow();
    expect(model).toEqual(exampleQueue(name));
  }
});

test('a list of streams has its rates scaled, and grows by its last entry', () => {
  const model = { model: 'hetsigma', arrivals: [{ rate: [1, 2], batch: 0.5 }], servers: [{ rate: 4 }, { rate: 3 }] };
  expect(withParameter(model, 'arrivals', 2).arrivals).toEqual([{ rate: [2, 4], batch: 0.5 }]);
  expect(withParameter(model, 'servers.length', 3).servers.map(({ rate }) => rate)).toEqual([4, 3, 3]);
});

test('a path that names no number is refused', () => {
  const model = exampleQueue('priority');
  for (const path of ['capcity', 'high.rte', 'a.b', 'high.batchSizes.9', 'high.rate.0', 'constructor', '__proto__.x'])
    expect(() => checkParameter(model, path)).toThrow(`no parameter "${path}"`);
  for (const path of ['name', 'acceptance', 'model']) expect(() => checkParameter(model, path)).toThrow(path);
});

test.each(Object.values(KINDS))(
  '$title: every parameter of the form can be varied, and every measure has a value',
  ({ presets }) => {
    for (const model of presets.map(modelOfPreset)) {
      for (const { path, whole } of parametersOf(model)) {
        checkParameter(model, path);
        if (!Array.isArray(parameterAt(model, path))) expect([path, isWhole(model, path)]).toEqual([path, whole]);
      }
    }
    const model = modelOfPreset(presets[0]);
    const paths = measuresOf(model).map(({ path }) => path);
    const result = { ...solveQueue(askingOnly(model, paths)), seconds: 1 };
    // An unbounded queue has no loss, and a bare QBD no servers.
    const optional = /^(lossProbability|pFull|utilisation)$/;
    expect(paths.filter((path) => readMeasure(result, path) === null && !optional.test(path))).toEqual([]);
  },
);
