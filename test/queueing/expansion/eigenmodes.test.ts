import { expect, test } from 'vitest';
import { minEigenmodes } from '../../../src-main/queueing/expansion/eigenmodes.ts';
import { modesOf, pencilOf } from '../../../src-main/queueing/expansion/pencil.ts';
import { balanceCoefficients } from '../../../src-main/queueing/levels/transitions.ts';
import { leftEigenpairs } from '../../../src-main/queueing/linear/decompositions.ts';
import { add, fromRows, largest } from '../../../src-main/queueing/linear/matrix.ts';
import { multiply } from '../../../src-main/queueing/linear/product.ts';
import { randomChain } from '../chains.ts';

const risingModes = (coefficients, count) =>
  modesOf(minEigenmodes(pencilOf(coefficients).z, count), 'rising', coefficients[0].rows, 1);

test('the roots of a polynomial that is no generator, with a complex pair and double roots at 0 and infinity', () => {
  // λ² (λ² − 0.6 λ + 0.25) (λ − 3), written as if of degree 7
  const { step } = risingModes(
    [0, 0, -0.75, 2.05, -3.6, 1, 0, 0].map((c) => fromRows([[c]])),
    4,
  );
  const pair = leftEigenpairs(step).find(({ real }) => real > 0.1);
  expect(pair.real).toBeCloseTo(0.3, 12);
  expect(Math.abs(pair.imaginary)).toBeCloseTo(0.4, 12);
});

test('the modes of a chain with complex eigenvalues and singular blocks obey its recurrence', () => {
  const { repeating } = randomChain({ seed: 3, phases: 6, load: 0.7, capacity: null, up: 3, down: 2, density: 0.2 });
  const coefficients = balanceCoefficients(repeating);
  const { step, shape } = risingModes(coefficients, 18);
  expect(leftEigenpairs(step).some(({ imaginary }) => Math.abs(imaginary) > 0.01)).toBe(true);
  const sum = coefficients.map((d) => multiply(shape, d)).reduceRight((rest, term) => add(term, multiply(step, rest)));
  expect(largest(sum.data)).toBeLessThan(1e-11);
});
