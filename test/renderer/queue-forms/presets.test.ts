import { expect, test } from 'vitest';
import { parseQueueModel, QUEUE_MODEL_NAMES } from '../../../src-main/model/queues/parse.ts';
import { measureAt, readMeasure } from '../../../src-main/model/studies/measures.ts';
import { checkParameter, isScaled, isWhole, withParameter } from '../../../src-main/model/studies/parameters.ts';
import { parametersOf } from '../../../src-renderer/lab/forms/parameters.ts';
import { KINDS } from '../../../src-main/model/queues/registry.ts';
import { exampleQueue, modelOfPreset, expectFigures, solve } from '../../support/queues.ts';

const PRESETS = Object.entries(KINDS).flatMap(([kind, { presets }]) =>
  presets.map((preset) => ({ ...preset, kind, model: modelOfPreset(preset) })),
);

/** A curve for each measure of the preset's sweep. */
function curvesOf(name) {
  const { model, sweep } = PRESETS.find((preset) => preset.source.startsWith(name));
  const results = sweep.values.map((value) => solve(withParameter(model, sweep.path, value)));
  const curves = sweep.measures.map((path) => results.map((it) => readMeasure(it, path)));
  return [sweep.values, ...curves];
}

const steps = (list) => list.slice(1).map((value, n) => value - list[n]);

test('every kind of model has a preset of its kind', () => {
  expect(PRESETS.filter(({ kind, model }) => model.model !== kind)).toEqual([]);
  expect([...new Set(PRESETS.map(({ kind }) => kind))].sort()).toEqual(QUEUE_MODEL_NAMES);
});

test.each(PRESETS)('$name solves, and a sweep can vary each of its parameters', ({ name, model, sweep, target }) => {
  expect(name).toMatch(/\?$/);
  expect(solve(model).meanJobs).toBeGreaterThan(0);
  const parameters = parametersOf(model);
  for (const { path, label, whole } of parameters) {
    checkParameter(parseQueueModel(model), path);
    expect(label.endsWith('scaled by'), path).toBe(isScaled(model, path));
    if (!isScaled(model, path)) expect(whole, path).toBe(isWhole(model, path));
  }
  expect(new Set(parameters.map(({ label }) => label)).size).toBe(parameters.length);
  if (target) {
    expect(parameters.map((it) => it.path)).toContain(target.path);
    measureAt(model, target.measure);
  }
  if (!sweep) return;
  for (const { path } of [sweep, sweep.series ?? sweep]) expect(parameters.map((it) => it.path)).toContain(path);
  for (const path of sweep.measures) measureAt(model, path);
});

test("Chakka and Do's Fig. 2, as section 6.2 describes it: loss falls toward 0, with different slopes", () => {
  const [capacities, losses] = curvesOf('Chakka and Do');
  const slopes = steps(losses.map(Math.log)).map((step, n) => step / steps(capacities)[n]);
  expect(Math.max(...slopes)).toBeLessThan(0);
  expect(slopes[0] / slopes.at(-1)).toBeGreaterThan(10);
  expect(losses.at(-1)).toBeLessThan(losses[0] / 100);
});

test("Kim's Fig. 1, as section 5 describes it: each approximation holds at one end, and neither between", () => {
  const [factors, losses, mixedSystem, mixedParameters] = curvesOf('Kim');
  const error = (curve, factor) => Math.abs(curve[factors.indexOf(factor)] / losses[factors.indexOf(factor)] - 1);
  expect(error(mixedSystem, 1e-5)).toBeLessThan(1e-3);
  expect(error(mixedParameters, 1e5)).toBeLessThan(1e-3);
  expect(Math.min(error(mixedSystem, 1), error(mixedParameters, 1))).toBeGreaterThan(0.2);
  expect(Math.max(...steps(losses))).toBeLessThan(0);
});

test("the thesis's matrices 4.2 to 4.4 give what the breakdown model does", () => {
  const { meanJobs, lossProbability } = solve({ ...exampleQueue('breakdown'), processors: 2, arrivalRate: 0.8 });
  expectFigures(solve(exampleQueue('qbd-processors')), { meanJobs, lossProbability });
});
