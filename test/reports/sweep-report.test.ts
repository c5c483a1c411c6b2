import { expect, test } from 'vitest';
import { sweepReport } from '../../src-main/reports/sweep-report.ts';
import { writeSweepReport } from '../../src-main/reports/write-report.ts';

const STAMP = { version: '1', date: '2027-01-01' };
const axis = (path, values) => ({ path, label: path, values });
const cell = (inputs, cost) =>
  cost === null ? { inputs, status: 'impossible' } : { inputs, status: 'planned', measures: { cost } };
const sweepOf = (axes, cells) => ({
  ...{ name: '<b>Net</b>', currency: 'EUR', status: 'done', settled: true, againstPeak: false, measure: 'cost' },
  ...{ options: { method: 'classic' }, axes, cells },
});
const drawings = (sweep) =>
  sweepReport(sweep, STAMP).sections.flatMap(({ blocks }) => blocks.flatMap((block) => block.drawing ?? []));

test('dots lie in proportion to their values, and a cell without a plan breaks the line', () => {
  const costs = { 1: 100, 2: 200, 3: null, 5: 400 };
  const cells = Object.entries(costs).map(([x, cost]) => cell({ x: Number(x) }, cost));
  const [{ shapes }] = drawings(sweepOf([axis('x', [1, 2, 3, 5])], cells));
  const [a, b, c] = shapes.filter(({ kind }) => kind === 'circle').map(({ at }) => at);
  expect((c.x - a.x) / (b.x - a.x)).toBeCloseTo(4);
  expect((a.y - c.y) / (a.y - b.y)).toBeCloseTo(3);
  expect(c.y).toBeLessThan(a.y);
  expect(shapes.filter(({ stroke }) => stroke).map(({ points }) => points)).toEqual([[a, b]]);
});

test.each([
  [1, 1],
  [3, 2],
  [100, 4],
  [4, 100],
  [20, 20],
])('the plots of %i by %i cells stay within their frames', (rows, columns) => {
  const [xs, ys] = [rows, columns].map((length) => Array.from({ length }, (_, n) => 1000 * n));
  const cells = xs.flatMap((x) => ys.map((y) => cell({ x, y }, x * y)));
  const plots = drawings(sweepOf([axis('x', xs), axis('y', ys)], cells));
  expect(plots).toHaveLength(columns > 16 ? 1 : 2);
  for (const { shapes, width, height } of plots) {
    const points = shapes.flatMap((shape) => shape.points ?? shape.at);
    expect(points.filter(({ x, y }) => !(x >= 0 && x <= width && y >= 0 && y <= height))).toEqual([]);
  }
});

test('a sweep without any plan has no plot, says why, and keeps its name as text', async () => {
  const sweep = sweepOf([axis('x', [1])], [cell({ x: 1 }, null)]);
  expect(drawings(sweep)).toEqual([]);
  const html = String(await writeSweepReport({ sweep, format: 'html', ...STAMP }));
  expect(html).toMatch(/0 of 1 cell.*Impossible/s);
  expect(html).not.toContain('<b>Net');
});
