/**
 * The eigenvalues and left eigenvectors of the localised equations (Chakka and Do, "The MM ΣCPP/GE/c/L G-queue with
 * heterogeneous servers", section 5). Exact but for rounding.
 *
 * The equations are taken in s = (z − 1) / (z + 1), which maps the unit disk to the left half plane. As z = −1 is never
 * an eigenvalue, their leading coefficients then form a regular matrix, and each equation can keep its own degree in the
 * companion matrix. The eigenvalue z = 1 is known, and is split off first.
 */
import { sum } from '../../../support/numbers.ts';
import type { Rows } from '../../../model/queues/matrices.ts';
import { requireSmallWindow, restricted } from '../../expansion/pencil.ts';
import { leftEigenpairs, rightDivide, rowSpace, type Eigenpair } from '../../linear/decompositions.ts';
import { fromRows, tabulate, type Matrix } from '../../linear/matrix.ts';
import { multiply } from '../../linear/product.ts';
import { localise, type LocalEquation, type Shift } from './localise.ts';
import type { GeometricQueue } from './streams.ts';

const CAYLEY: Shift = [
  [1, 1],
  [1, -1],
];

interface Companion {
  matrix: Matrix;
  /** Turns a left eigenvector of `matrix` into one of the equations. */
  output: Matrix;
  /** The right eigenvector of s = 0. */
  flow: number[];
}

function companionOf(Q: Rows, equations: LocalEquation[]): Companion {
  const degree = (phase: number): number => equations[phase].own.length - 1;
  const coefficient = (from: number, phase: number, power: number): number =>
    Q[from][phase] * equations[phase].modulation[power] + (from === phase ? equations[phase].own[power] : 0);
  const states = Q.flatMap((_, phase) => Array.from({ length: degree(phase) }, (_, power) => ({ phase, power })));
  const leading = tabulate(Q.length, Q.length, (from, phase) => coefficient(from, phase, degree(phase)));
  const highest = tabulate(states.length, Q.length, (n, phase) =>
    Number(states[n].phase === phase && states[n].power === degree(phase) - 1),
  );
  const output = rightDivide(highest, leading);
  const lower = tabulate(Q.length, states.length, (from, n) => -coefficient(from, states[n].phase, states[n].power));
  const matrix = multiply(output, lower);
  states.forEach(({ power }, n) => {
    if (power > 0) matrix.data[(n - 1) * states.length + n] += 1;
  });
  return { matrix, output, flow: states.map(({ power }) => Number(power === 0)) };
}

/** Osborne's balancing, in place: a companion matrix has rows of very different sizes, which costs digits. */
function balance({ matrix: { rows: size, data }, output, flow }: Companion): void {
  for (let sweep = 0, changed = true; changed && sweep < 50; sweep++) {
    changed = false;
    for (let n = 0; n < size; n++) {
      let [row, column] = [0, 0];
      for (let k = 0; k < size; k++) {
        row += Math.abs(data[n * size + k]);
        column += Math.abs(data[k * size + n]);
      }
      const factor = 2 ** Math.trunc(Math.log2(column / row) / 2);
      if (factor === 1 || !(factor > 0 && factor < Infinity)) continue;
      changed = true;
      for (let k = 0; k < size; k++) {
        data[n * size + k] *= factor;
        data[k * size + n] /= factor;
      }
      for (let k = 0; k < output.columns; k++) output.data[n * output.columns + k] *= factor;
      flow[n] *= factor;
    }
  }
}

/** Every eigenvalue s but 0, by rising real part, with its eigenvector over the modulating phases. */
export function eigensystem(queue: GeometricQueue): Eigenpair[] {
  const size = sum(queue.phases, ({ up, down }) => up.length + down.length);
  requireSmallWindow(size);
  if (size < 2) return [];
  const companion = companionOf(queue.Q, localise(queue, CAYLEY));
  balance(companion);
  const { basis, action } = restricted(companion.matrix, rowSpace(fromRows([companion.flow]), 1).complement);
  const output = multiply(basis, companion.output);
  return leftEigenpairs(action)
    .map((pair) => ({ ...pair, vectors: multiply(pair.vectors, output) }))
    .sort((a, b) => a.real - b.real);
}
