import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logScale, tickText } from '../../src-main/support/plot-scale.ts';

test('a log axis spans whole decades and passes over zeros', () => {
  const { domain, ticks } = logScale([0.3, 0, 2e-15], 6);
  expect(domain).toEqual([1e-15, 1]);
  expect(ticks.map(tickText)).toEqual(['1e-15', '1e-12', '1e-9', '1e-6', '0.001', '1']);
});

test('a log axis holds its values, with a readable number of ticks', () => {
  const values = fc.array(
    fc.integer({ min: -3000, max: 150 }).map((n) => 1.07 * 10 ** (n / 10)),
    { minLength: 1 },
  );
  const property = fc.property(values, fc.integer({ min: 5, max: 15 }), (all, count) => {
    const { domain, ticks } = logScale(all, count);
    expect(all.every((value) => value >= domain[0] && value <= domain[1])).toBe(true);
    expect(ticks.length).toBeGreaterThan(1);
    expect(ticks.length).toBeLessThanOrEqual(count + 1);
  });
  fc.assert(property, { seed: 3 });
});
