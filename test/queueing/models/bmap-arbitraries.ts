import fc from 'fast-check';
import { range } from './brute-force.ts';

export const tenths = (least, most) => fc.integer({ min: least, max: most }).map((n) => n / 10);
export const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
export const acceptances = fc.constantFrom('partial', 'whole');

/** Every rate is above 0, so that every state is visited. The diagonal is left to be worked out. */
export const generators = (size) =>
  listOf(listOf(tenths(1, 12), size), size).map((rows) => rows.map((row, i) => row.with(i, 0)));

export const bmaps = (phases) =>
  fc
    .tuple(generators(phases), fc.array(listOf(listOf(tenths(1, 8), phases), phases), { minLength: 1, maxLength: 3 }))
    .map(([D0, batches]) => [D0, ...batches]);

/** Each `[size, next phase, rate]` out of a phase. */
export const eventsOf = (D, phase) =>
  D.flatMap((rows, size) =>
    range(rows.length).map((next) => [size, next, size || next !== phase ? rows[phase][next] : 0]),
  );

export const poisson = (rate) => [[[-rate]], [[rate]]];

/** By the textbook recursion. */
export const erlangB = (servers, erlangs) => range(servers).reduce((b, n) => (erlangs * b) / (n + 1 + erlangs * b), 1);
