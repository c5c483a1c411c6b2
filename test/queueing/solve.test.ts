import { describe, expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../src-main/model/queues/result.ts';
import { compare } from '../../src-main/queueing/accuracy.ts';
import { MethodError, ReducibleError, UnstableError } from '../../src-main/queueing/errors.ts';
import { diagonal, dot, fromRows, total, zeros } from '../../src-main/queueing/linear/matrix.ts';
import { solveChain } from '../../src-main/queueing/solve.ts';
import { batchPaths, birthDeath, processors } from './chains.ts';

const mean = ({ stationary }) => total(stationary.sum(0, Infinity).first);
const at = ({ stationary }, level) => total(stationary.level(level));
const expectNear = (found, exact, tolerance = 1e-10) => expect(Math.abs(found / exact - 1)).toBeLessThan(tolerance);
const except = (...left) => QUEUE_METHODS.filter((method) => !left.includes(method));

function failure(...args) {
  try {
    solveChain(...args);
  } catch (error) {
    return error;
  }
  throw new Error('It was solved.');
}

describe('closed forms', () => {
  test.each(except('direct'))('M/M/1 by %s', (method) => {
    const solution = solveChain(birthDeath(0.8, 1, null), method);
    expect(solution.load).toBeCloseTo(0.8, 14);
    expectNear(mean(solution), 4);
    expectNear(solution.stationary.sum(0, Infinity, 4).second[0], 20);
    expectNear(solution.stationary.sum(300, Infinity).mass[0], 0.8 ** 300, 1e-9);
  });

  test.each(except('level-reduction', 'iterative'))('M/M/c/K by %s', (method) => {
    for (const arrivalRate of [1.5, 7]) {
      const weights = [1];
      for (let jobs = 1; jobs <= 60; jobs++) weights.push((weights.at(-1) * arrivalRate) / Math.min(jobs, 4));
      const solution = solveChain(birthDeath(arrivalRate, 4, 60), method);
      for (const jobs of [0, 3, 30, 60]) expectNear(at(solution, jobs), weights[jobs] / total(weights), 1e-9);
    }
  });

  test.each([
    [5, 10],
    [20, 150],
    [3000, 3000],
  ])("Erlang's recursion for %i erlangs on %i lines", (traffic, lines) => {
    let blocking = 1;
    for (let n = 1; n <= lines; n++) blocking = (traffic * blocking) / (n + traffic * blocking);
    expectNear(at(solveChain(birthDeath(traffic, lines, lines)), lines), blocking);
  });

  test('M/M/1/K at the largest capacity: uniform at load 1, and geometric from the top above', () => {
    const even = solveChain(birthDeath(1, 1, 1e9));
    expectNear(at(even, 123456789), 1 / (1e9 + 1));
    expectNear(mean(even), 5e8);
    const { stationary } = solveChain(birthDeath(2, 1, 1e9));
    expectNear(stationary.sum(0, 1e9 - 200).mass[0], 2 ** -200);
    expectNear(stationary.sum(0, 1e9, 1e9 - 1).second[0], 2);
  });

  test('direct copes with levels whose probabilities differ by more than a double holds', () => {
    expectNear(at(solveChain(birthDeath(10, 1, 2000), 'direct'), 2000), 0.9);
    expectNear(at(solveChain(birthDeath(0.1, 1, 2000), 'direct'), 250), 0.9e-250);
  });

  test('a queue held at both ends, with a valley of 2^-3000 between, is where it is held longer', () => {
    const [{ repeating: calm }, busy] = [birthDeath(2 ** -10, 1, null), birthDeath(2, 1, 2700)];
    const chain = { ...busy, boundary: Array(300).fill(calm) };
    expect(failure(chain, 'cyclic-reduction').kind).toBe('accuracy-lost');
    expectNear(at(solveChain(chain), 0), 1 - 2 ** -10);
  });

  test('level reduction sums a geometric tail that is too long to list', () => {
    const solution = solveChain(birthDeath(0.9999, 1, null), 'level-reduction');
    expectNear(mean(solution), 9999);
    expectNear(solution.stationary.probability(1e6, Infinity), 0.9999 ** 1e6, 1e-8);
  });

  test.each([
    ['auto', 0.9, null],
    ['auto', 1.3, 1001],
    ['level-reduction', 0.9, null],
    ['spectral', 1.3, 1001],
  ])('by %s at load %d, the weighted probability of a range is that of its single levels', (method, load, capacity) => {
    const { stationary } = solveChain(batchPaths(2, 3, 2, load, capacity), method);
    const weights = Float64Array.of(0, 2, 0.5);
    for (const [from, to] of [
      [0, 0],
      [1, 9],
      [8, 9],
      [7, 500],
      [333, 1005],
    ]) {
      const levels = Array.from({ length: to - from + 1 }, (_, n) => dot(stationary.level(from + n), weights));
      expectNear(stationary.probability(from, to, weights), total(levels), 1e-8);
    }
  });

  test('geometric batches through an instantaneous phase give the mean of M^X/M/1', () => {
    const [rate, batch] = [0.3, 0.5];
    const up = fromRows([
      [rate * (1 - batch), rate * batch],
      [1 - batch, batch],
    ]);
    const repeating = { local: zeros(2), up: [up], down: [diagonal([1, 0])] };
    const { stationary, load } = solveChain({ time: 'continuous', boundary: [], repeating, capacity: null });
    const { mass, first } = stationary.sum(0, Infinity);
    expectNear(load, 0.6);
    expectNear(first[0] / mass[0], 0.6 / (1 - 0.6) / (1 - batch));
  });
});

describe('the processors of the thesis', () => {
  test.each(except('level-reduction', 'iterative', 'substitution', 'matrix-geometric'))('Table 4.4 by %s', (method) => {
    const means = [3, 6, 6.666].map((rate) => mean(solveChain(processors(10, rate, 100), method)));
    expect([means[0].toFixed(8), means[1].toFixed(8)]).toEqual(['5.19970358', '33.55243677']);
    expectNear(means[2], 51.0021848, 1e-6);
  });

  test('auto matches the 60-digit reference near saturation', () => {
    expectNear(mean(solveChain(processors(10, 6.666666, null))), 54444440.472307675, 1e-8);
  });

  test.each(except('direct', 'level-reduction'))('near saturation, %s is right or says that it is not', (method) => {
    let solution;
    try {
      solution = solveChain(
        processors(10, 6.666666, null),
        method,
        method.includes('subspace') ? {} : { maxIterations: 2000 },
      );
    } catch (error) {
      expect(error).toBeInstanceOf(MethodError);
      return expect(error.kind).not.toBe('not-applicable');
    }
    const warned = solution.warnings.some((warning) => warning.includes('main figures'));
    expectNear(mean(solution), 54444440.472307675, warned ? 1e-3 : 1e-6);
  });
});

describe('states that are not visited', () => {
  test.each(['direct', 'cyclic-reduction'])('%s: no arrivals, and no service', (method) => {
    expect(at(solveChain(processors(3, 0, 40), method), 0)).toBeCloseTo(1, 14);
    const { repeating } = birthDeath(1, 1, 40);
    const filling = { time: 'continuous', boundary: [], repeating: { ...repeating, down: [] }, capacity: 40 };
    expect(at(solveChain(filling, method), 40)).toBe(1);
  });

  test('arrivals that stop at level 2 keep a long queue within its boundary', () => {
    const chain = birthDeath(1, 4, 500);
    chain.boundary[2] = { ...chain.boundary[2], up: [] };
    expectNear(mean(solveChain(chain, 'cyclic-reduction')), 2 / 2.5);
    expectNear(mean(solveChain({ ...chain, capacity: null })), 2 / 2.5);
    expect(failure(chain, 'spectral').message).toContain('stays in its boundary');
  });

  test('an empty M/E2/1 queue has one phase fewer, and the mean is that of Pollaczek and Khinchine', () => {
    const empty = { local: zeros(2), up: [diagonal([0.5, 0])], down: [] };
    const repeating = {
      local: fromRows([
        [0, 2],
        [0, 0],
      ]),
      up: [diagonal([0.5, 0.5])],
      down: [
        fromRows([
          [0, 0],
          [2, 0],
        ]),
      ],
    };
    for (const method of except('direct')) {
      const solution = solveChain({ time: 'continuous', boundary: [empty], repeating, capacity: null }, method);
      expect(solution.stationary.level(0)[1]).toBe(0);
      expectNear(mean(solution), 0.5 + (0.25 * 1.5) / (2 * 0.5));
    }
  });

  test('phases that never meet give no single distribution', () => {
    const repeating = { local: zeros(2), up: [diagonal([1, 1])], down: [diagonal([2, 3])] };
    for (const capacity of [null, 3, 5000])
      expect(failure({ time: 'continuous', boundary: [], repeating, capacity })).toBeInstanceOf(ReducibleError);
  });

  test('phases that meet only in an empty queue do, and the busier one sets the load', () => {
    const repeating = { local: zeros(2), up: [diagonal([1, 1])], down: [diagonal([2, 4])] };
    const boundary = [
      {
        ...repeating,
        local: fromRows([
          [0, 1],
          [1, 0],
        ]),
      },
    ];
    const solution = solveChain({ time: 'continuous', boundary, repeating, capacity: null });
    expect(solution.load).toBe(0.5);
    expectNear(at(solution, 0), 2 / (2 + 4 / 3));
  });
});

describe('what is reported', () => {
  test.each([1, 1.25])('an unbounded queue at load %d is unstable', (load) => {
    const error = failure(processors(9, 6 * load, null));
    expect(error).toBeInstanceOf(UnstableError);
    expect(error.message).toContain(`its load is ${load},`);
  });

  test.each([
    ['direct', birthDeath(0.5, 1, null), 'needs a finite capacity'],
    ['direct', birthDeath(0.5, 1, 1e9), 'GB'],
    ['iterative', birthDeath(0.5, 1, 30), 'needs an unbounded queue'],
    ['iterative', batchPaths(3, 2, 4, 0.5, null), 'at least as long as jumps down'],
    ['level-reduction', birthDeath(0.999999, 1, null), 'too near 1'],
    ['spectral', birthDeath(2, 5, 5), 'repeating levels'],
    ['naoumov', processors(9, 6, 100), 'load of exactly 1'],
  ])('%s explains why it does not apply', (method, chain, reason) => {
    const error = failure(chain, method);
    expect(error).toMatchObject({ method, kind: 'not-applicable' });
    expect(error.message).toContain(reason);
  });

  test('too few iterations, and too loose a tolerance', () => {
    const chain = processors(10, 6.6, null);
    expect(failure(chain, 'substitution', { maxIterations: 50 }).kind).toBe('no-convergence');
    expect(failure(chain, 'cyclic-reduction', { maxIterations: 3 }).kind).toBe('no-convergence');
    expect(failure(chain, 'substitution', { tolerance: 0.1 }).kind).toBe('accuracy-lost');
  });

  test('noise in place of small probabilities is found, though the mean is right', () => {
    const chain = birthDeath(0.1, 1, 40);
    const exact = solveChain(chain).stationary;
    const noisy = { ...exact, level: (level) => exact.level(level).map((p) => p + 1e-18) };
    expect(compare(chain, exact, exact)).toEqual({ trustedAbove: 0, warnings: [] });
    const { trustedAbove, warnings } = compare(chain, noisy, exact);
    expect(trustedAbove).toBe(1e-11);
    expect(warnings).toEqual([expect.stringContaining('below 1e-11')]);
  });

  test('a load within rounding of 1 is warned of', () => {
    expect(solveChain(birthDeath(1 - 1e-12, 1, null)).warnings).toEqual([expect.stringContaining('so near 1')]);
  });

  test('auto says which method it chose', () => {
    expect(solveChain(batchPaths(10, 30, 1, 0.8, 100)).method).toBe('direct');
    expect(solveChain(batchPaths(10, 30, 1, 0.3, null)).method).toBe('level-reduction');
    expect(solveChain(processors(10, 3, 1e6)).method).toBe('cyclic-reduction');
  });

  test('progress is reported, and throwing from it stops the solve', () => {
    const seen = [];
    solveChain(birthDeath(0.5, 1, 2), 'direct', { onProgress: ({ stage, done }) => seen.push(`${stage} ${done}`) });
    expect(seen).toEqual(['levels 0', 'levels 1', 'levels 2', 'checking 0']);
    const onProgress = () => {
      throw new Error('Stopped');
    };
    expect(failure(birthDeath(0.5, 1, null), 'naoumov', { onProgress }).message).toBe('Stopped');
  });
});
