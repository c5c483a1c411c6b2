import fc from 'fast-check';
import { Matrix as Reference } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src-main/support/random.ts';
import { leftEigenpairs, rowSpace } from '../../../src-main/queueing/linear/decompositions.ts';
import { sojournTimes, stationaryVector, withDiagonal } from '../../../src-main/queueing/linear/gth.ts';
import {
  add,
  fromRows,
  identity,
  largest,
  tabulate,
  toRows,
  transpose,
} from '../../../src-main/queueing/linear/matrix.ts';
import { multiply, multiplyAdd } from '../../../src-main/queueing/linear/product.ts';

const distance = (a, b) => largest(add(a, b, -1).data);

test("products agree with ml-matrix's, whether dense, sparse or zero outside a corner", () => {
  const size = fc.oneof(fc.integer({ min: 1, max: 45 }), fc.constantFrom(3, 33, 261));
  const shapes = fc.tuple(size, size, size).filter(([m, k, n]) => m * k * n < 3e6);
  fc.assert(
    fc.property(shapes, fc.nat(), ([m, k, n], seed) => {
      const random = seededRandom(seed);
      const draw = (rows, columns) => {
        const density = random() < 0.2 ? 0.02 : 1;
        const [top, right] = random() < 0.5 ? [0, columns] : [rows * random(), columns * random()];
        return tabulate(rows, columns, (i, j) => (i >= top && j < right && random() < density ? random() - 0.5 : 0));
      };
      const [a, b, c] = [draw(m, k), draw(k, n), draw(m, n)];
      const product = fromRows(new Reference(toRows(a)).mmul(new Reference(toRows(b))).to2DArray());
      expect(distance(multiply(a, b), product)).toBeLessThan(1e-13);
      expect(distance(multiplyAdd(c, a, b), add(c, product))).toBeLessThan(1e-13);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a product is not spoilt by what an earlier one left in the kernel', () => {
  const ones = tabulate(21, 21, () => 1);
  multiply(
    tabulate(70, 70, () => NaN),
    tabulate(70, 70, () => NaN),
  );
  expect(new Set(multiply(ones, ones).data)).toEqual(new Set([21]));
  expect(sojournTimes(ones, new Float64Array(21).fill(1)).data[0]).toBeCloseTo(2 / 22, 14);
});

test.each([1, 2, 16, 17, 24, 61, 103])('the sojourn times of %i states invert their generator', (size) => {
  const random = seededRandom(size);
  const rates = tabulate(size, size, random);
  const exits = Float64Array.from({ length: size }, random);
  const product = multiply(sojournTimes(rates, exits), withDiagonal(rates, exits));
  expect(largest(add(product, identity(size)).data)).toBeLessThan(1e-12);
});

test.each([5, 40])('a set of %i states with one that is never left has no sojourn times', (size) => {
  const rates = tabulate(size, size, (i) => (i === 3 ? 0 : 1));
  expect(
    sojournTimes(
      rates,
      Float64Array.from({ length: size }, (_, i) => (i === 3 ? 0 : 1)),
    ),
  ).toBeUndefined();
});

test.each([1e-5, 1e9])(
  'a birth-death process with ratio %d has its geometric distribution to full precision',
  (ratio) => {
    const shares = stationaryVector(tabulate(40, 40, (i, k) => (k === i + 1 ? ratio : k === i - 1 ? 1 : 0)));
    for (let i = 10; i < 39; i++) expect(shares[i + 1] / shares[i] / ratio).toBeCloseTo(1, 13);
  },
);

test('transient states get nothing, and two closed classes give no answer', () => {
  expect([
    ...stationaryVector(
      fromRows([
        [0, 1, 0],
        [0, 0, 3],
        [0, 1, 0],
      ]),
    ),
  ]).toEqual([0, 0.25, 0.75]);
  expect(
    stationaryVector(
      fromRows([
        [0, 1, 1],
        [0, 0, 0],
        [0, 0, 0],
      ]),
    ),
  ).toBeUndefined();
});

test('a cycle of three has the cube roots of 1 as eigenvalues', () => {
  const cycle = tabulate(3, 3, (i, k) => (k === (i + 1) % 3 ? 1 : 0));
  const pairs = leftEigenpairs(cycle);
  expect(pairs.map(({ real }) => real.toFixed(9)).sort()).toEqual(['-0.500000000', '1.000000000']);
  for (const { vectors, block } of pairs)
    expect(distance(multiply(vectors, cycle), multiply(block, vectors))).toBeLessThan(1e-14);
});

test('the row space of a product of thin matrices has their rank', () => {
  const random = seededRandom(2);
  const a = multiply(tabulate(9, 3, random), tabulate(3, 7, random));
  const { basis, complement } = rowSpace(a, 7, 1e-12);
  expect(distance(multiply(basis, transpose(basis)), identity(3))).toBeLessThan(1e-14);
  expect(complement.rows).toBe(4);
  expect(largest(multiply(a, transpose(complement)).data)).toBeLessThan(1e-14);
});
