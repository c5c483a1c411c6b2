import { expect, test } from 'vitest';
import { loadSolver, Program } from '../../../src-main/planning/highs.ts';

const solve = await loadSolver();

/** Covers 10 with items of size 6, 5 and 4. By inspection the optimum is 6 + 4 at cost 12. */
function cover(least = 10) {
  const program = new Program();
  const items = [7, 6, 5].map((cost) => program.binary(cost));
  program.atLeast(
    items.map((item, i) => [item, 6 - i]),
    least,
  );
  return program;
}

test('finds the optimum and proves it, with or without a start', () => {
  for (const start of [undefined, new Map([[1, 1]])]) {
    const { status, values, objective, bound } = solve(cover(), { seconds: Infinity, start });
    expect([status, objective, bound]).toEqual(['optimal', 12, 12]);
    expect([...values].map((value) => value > 0.5)).toEqual([true, false, true]);
  }
});

test('tells when nothing lies below the cutoff, or nothing at all', () => {
  expect(solve(cover(), { seconds: 9, cutoff: 11.5 })).toMatchObject({ status: 'infeasible', bound: 11.5 });
  expect(solve(cover(16), { seconds: 9 })).toMatchObject({ status: 'infeasible', bound: Infinity });
});

test('proves nothing without time', () => {
  expect(solve(cover(), { seconds: 0 })).toMatchObject({ status: 'unfinished', bound: -Infinity });
});

test('checks the rows of a program without variables', () => {
  const program = new Program();
  expect(solve(program, { seconds: 9 })).toMatchObject({ status: 'optimal', bound: 0 });
  program.atLeast([], 1);
  expect(solve(program, { seconds: 9 }).status).toBe('infeasible');
});

test('can solve another program while it reports a solution', async () => {
  const nested = await loadSolver('nested');
  const inner = [];
  solve(cover(), { seconds: 9, improved: () => inner.push(nested(cover(4), { seconds: 9 }).objective) });
  expect(new Set(inner)).toEqual(new Set([5]));
});
