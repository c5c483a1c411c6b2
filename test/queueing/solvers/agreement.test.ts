import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../src-main/model/queues/result.ts';
import { levelAt } from '../../../src-main/queueing/chain.ts';
import { reblocked } from '../../../src-main/queueing/levels/blocks.ts';
import { withDiagonal } from '../../../src-main/queueing/linear/gth.ts';
import { add, largest, rowSums, total } from '../../../src-main/queueing/linear/matrix.ts';
import { multiply } from '../../../src-main/queueing/linear/product.ts';
import { slotChain } from '../../../src-main/queueing/models/concentrator/slots.ts';
import { solveChain } from '../../../src-main/queueing/solve.ts';
import { logarithmic } from '../../../src-main/queueing/solvers/logarithmic.ts';
import { matrixGeometric } from '../../../src-main/queueing/solvers/matrix-geometric.ts';
import { naoumov } from '../../../src-main/queueing/solvers/naoumov.ts';
import { substitution } from '../../../src-main/queueing/solvers/substitution.ts';
import { batchPaths, randomChain } from '../chains.ts';

const between = (min, max) => fc.integer({ min, max });
const shapes = (load, capacity) =>
  fc.record({
    seed: fc.nat(),
    phases: between(1, 5),
    up: between(1, 3),
    down: between(1, 3),
    density: fc.constantFrom(0.2, 1),
    boundary: between(0, 3),
    top: between(0, 2),
    time: fc.constantFrom('continuous', 'discrete'),
    load: fc.constantFrom(...load),
    capacity,
  });

/** The largest relative error of an entry. */
const error = (found, exact, floor = 1e-300) =>
  Math.max(...Array.from(exact, (p, i) => Math.abs(found[i] - p) / Math.max(p, floor)));

/** The whole generator, solved by LU decomposition. */
function bruteForce(chain) {
  const phases = chain.repeating.local.rows;
  const states = (chain.capacity + 1) * phases;
  const balance = Matrix.zeros(states, states);
  for (let level = 0; level <= chain.capacity; level++) {
    const { local, up, down } = levelAt(chain, level);
    const jumps = [[0, local], ...up.map((m, s) => [s + 1, m]), ...down.map((m, s) => [-s - 1, m])];
    for (const [jump, { data }] of jumps)
      data.forEach((rate, at) => {
        const from = level * phases + Math.floor(at / phases);
        const to = Math.min(Math.max(level + jump, 0), chain.capacity) * phases + (at % phases);
        balance.set(to, from, balance.get(to, from) + rate);
        balance.set(from, from, balance.get(from, from) - rate);
      });
  }
  balance.setRow(0, Array(states).fill(1));
  return solve(balance, Matrix.zeros(states, 1).set(0, 0, 1)).to1DArray();
}

test('direct and auto agree with the whole generator solved by LU, at any capacity from 0', () => {
  fc.assert(
    fc.property(shapes([0.5, 1, 1.6], between(0, 20)), (shape) => {
      const chain = randomChain(shape);
      const exact = bruteForce(chain);
      for (const method of ['direct', 'auto']) {
        const { stationary } = solveChain(chain, method);
        const found = Array.from({ length: shape.capacity + 1 }, (_, j) => [...stationary.level(j)]).flat();
        expect(error(found, exact, 1e-4)).toBeLessThan(1e-9);
      }
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('direct agrees with LU on long jumps, whether they end in all phases or in few', () => {
  const jumps = fc.record({ up: between(4, 7), down: between(4, 6), density: fc.constantFrom(0.03, 0.2, 1) });
  fc.assert(
    fc.property(shapes([0.5, 1.6], between(0, 25)), jumps, (shape, longer) => {
      const chain = randomChain({ ...shape, ...longer });
      const { stationary } = solveChain(chain, 'direct');
      const found = Array.from({ length: shape.capacity + 1 }, (_, j) => [...stationary.level(j)]).flat();
      expect(error(found, bruteForce(chain), 1e-4)).toBeLessThan(1e-9);
    }),
    { seed: 6, numRuns: 40 },
  );
});

test.each([
  ['direct', { beta: 0.0002, buffer: 2000 }],
  ['direct', { beta: 0.03, buffer: 2000, acceptance: 'whole' }],
  ['level-reduction', { beta: 0.0008, buffer: null }],
])('%s keeps the smallest probabilities of long bursts: %j', (method, fields) => {
  const chain = slotChain({ inputs: 9, speedup: 4, alpha: 0.002, ...fields });
  const [found, exact] = [method, 'cyclic-reduction'].map((each) => solveChain(chain, each));
  expect(found.iterations).toBeLessThan(400);
  for (const level of [0, 3, 50, 1000, 1999, 8990]) {
    const [sums, exactSums] = [found, exact].map(({ stationary }) => stationary.sum(level, Infinity, 20));
    for (const name in sums) expect(error(sums[name], exactSums[name])).toBeLessThan(1e-9);
    expect(error(found.stationary.level(level), exact.stationary.level(level))).toBeLessThan(1e-9);
  }
});

function expectAgreement(chain, methods, exact, lastLevel) {
  for (const method of methods) {
    const found = solveChain(chain, method);
    const [tolerance, floor] = method.endsWith('reduction') ? [1e-10, 1e-300] : [1e-6, 1e-8];
    expect(found.method).toBe(method);
    expect(found.residual, method).toBeLessThan(1e-10);
    let worst = 0;
    for (let j = 0; j <= lastLevel; j++)
      worst = Math.max(worst, error(found.stationary.level(j), exact.level(j), floor));
    for (const range of [
      [0, Infinity, 0],
      [5, 29, 11],
      [7, Infinity, 40],
      [2, 3, 0],
    ])
      for (const sum of ['mass', 'first', 'second'])
        worst = Math.max(worst, error(found.stationary.sum(...range)[sum], exact.sum(...range)[sum], floor));
    expect(worst, method).toBeLessThan(tolerance);
  }
}

const OTHERS = QUEUE_METHODS.filter((method) => !['auto', 'direct', 'iterative', 'level-reduction'].includes(method));

test('every method agrees with direct on finite chains, below and above a load of 1', () => {
  fc.assert(
    fc.property(shapes([0.3, 0.8, 1.3, 2.5], between(20, 70)), (shape) => {
      const chain = randomChain(shape);
      expectAgreement(chain, OTHERS, solveChain(chain, 'direct').stationary, shape.capacity);
    }),
    { seed: 2, numRuns: 30 },
  );
});

test('on unbounded chains every method agrees with direct at a capacity that is never reached', () => {
  fc.assert(
    fc.property(shapes([0.2, 0.6], fc.constant(null)), (shape) => {
      const chain = randomChain(shape);
      const exact = solveChain({ ...chain, top: [], capacity: 700 }, 'direct').stationary;
      expect(total(exact.level(700))).toBeLessThan(1e-25);
      const longest = (jumps) => jumps.findLastIndex(({ data }) => largest(data) > 0);
      const iterates = longest(chain.repeating.up) >= longest(chain.repeating.down);
      expectAgreement(chain, [...OTHERS, 'level-reduction', ...(iterates ? ['iterative'] : [])], exact, 40);
    }),
    { seed: 3, numRuns: 25 },
  );
});

test.each([
  [4, 2],
  [2, 4],
])('batches of %i up and %i down, with a phase that serves nothing', (up, down) => {
  const chain = batchPaths(5, up, down, 0.7, 83);
  expectAgreement(chain, OTHERS, solveChain(chain, 'direct').stationary, 83);
});

test.each([0.05, 0.6, 0.9])('dense blocks that soon forget their phase agree with direct at load %d', (load) => {
  const chain = randomChain({ seed: 7, phases: 26, load, capacity: null, boundary: 1 });
  const exact = solveChain({ ...chain, capacity: 900 }, 'direct').stationary;
  expectAgreement(chain, ['cyclic-reduction'], exact, 200);
  const { stationary, iterations } = solveChain(chain, 'cyclic-reduction');
  expect(iterations).toBeLessThan(7);
  const ranges = Array.from({ length: 60 }, (_, n) => [3 * n, 3 * n + 2]);
  const [found, expected] = [stationary, exact].map((each) => ranges.map((range) => each.probability(...range)));
  expect(error(found, expected)).toBeLessThan(1e-10);
});

test('sums over a range are those of its levels', () => {
  const level = between(-3, 130);
  fc.assert(
    fc.property(shapes([0.7, 1, 1.4], between(60, 120)), level, level, level, (shape, from, to, origin) => {
      const { stationary } = solveChain(randomChain(shape), 'cyclic-reduction');
      const sums = stationary.sum(from, to, origin);
      ['mass', 'first', 'second'].forEach((name, power) => {
        const exact = new Float64Array(shape.phases);
        for (let j = from; j <= to; j++)
          stationary.level(j).forEach((p, i) => (exact[i] += p * Math.abs(j - origin) ** power));
        expect(error(sums[name], exact)).toBeLessThan(1e-12);
      });
    }),
    { seed: 4, numRuns: 80 },
  );
});

test('R solves its quadratic equation, and G is stochastic just when the load is below 1', () => {
  fc.assert(
    fc.property(shapes([0.5, 1.5], fc.constant(null)), (shape) => {
      const qbd = reblocked(randomChain(shape).repeating, 3);
      const generator = withDiagonal(qbd.local, rowSums(qbd.up, qbd.down));
      for (const find of [substitution, matrixGeometric, logarithmic, naoumov]) {
        const { rate } = find(qbd, {});
        const rest = add(qbd.up, multiply(rate, add(generator, multiply(rate, qbd.down))));
        expect(largest(rest.data), find.name).toBeLessThan(1e-12);
      }
      const deficit = largest(rowSums(logarithmic(qbd, {}).g).map((sum) => 1 - sum));
      expect(deficit < 1e-13).toBe(shape.load < 1);
    }),
    { seed: 5, numRuns: 20 },
  );
});
