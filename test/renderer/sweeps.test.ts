import { expect, test } from 'vitest';
import { cellsOf } from '../../src-main/comparison/sweep/grid.ts';
import { sweepSetup } from '../../src-main/comparison/sweep/setup.ts';
import { firstDraft, offeredInputs, requestOf, suggestedValues } from '../../src-renderer/compare/sweeps/draft.ts';
import { shadesOf } from '../../src-main/wording/sweep-pictures.ts';
import { linesOf } from '../../src-renderer/compare/sweeps/pictures.ts';
import { smallScenario } from '../support/library.ts';

const scenario = smallScenario();

function shown(vary, costs) {
  const setup = sweepSetup(scenario, { vary: Object.entries(vary).map(([path, values]) => ({ path, values })) });
  const results = costs.map((cost) => (cost ? { status: 'planned', measures: { cost } } : { status: 'impossible' }));
  return { setup, cells: cellsOf(setup, results), measure: 'cost', currency: 'EUR' };
}

test('every input on offer comes with values that can be swept', () => {
  const draft = firstDraft(scenario);
  for (const [path] of offeredInputs(scenario)) {
    draft.inputs[0] = { path, typed: false, values: suggestedValues(scenario, path) };
    expect(sweepSetup(scenario, requestOf(scenario, draft)).axes[0].values.length).toBeGreaterThan(1);
  }
});

test('the numeric input runs along x in order, and a cell without a plan leaves a gap', () => {
  const { x, series } = linesOf(shown({ protection: ['none', 'all'], lambda: [9, 3] }, [20, 10, null, 30]));
  expect(x.label).toBe('Price per km (λ), EUR/km');
  expect(series.map(({ label, points }) => [label, ...points.flatMap(({ x, y }) => [x, y])])).toEqual([
    ['Protection = none', 3, 10, 9, 20],
    ['Protection = all', 3, 30, 9, NaN],
  ]);
});

test('0 beside values of many sizes is not lost on a logarithmic axis', () => {
  expect(linesOf(shown({ gamma: [1000, 0, 1] }, [3, 1, 2])).x.categories).toEqual(['0', '1', '1,000']);
});

test('shades span the ramp, and rounding is not shaded as a difference', () => {
  expect(shadesOf(shown({ lambda: [1, 2, 3, 4] }, [10, 15, 20, null]))).toEqual([0, 3, 6, null]);
  expect(shadesOf(shown({ lambda: [1, 2] }, [0.3, 0.1 + 0.2]))).toEqual([0, 0]);
});
