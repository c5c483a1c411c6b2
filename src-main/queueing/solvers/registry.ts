/**
 * The methods by name. Each has a file here; a new one also needs its name in model/queues/result.ts. They are built
 * from levels/ (elimination, re-blocking and sums over levels), expansion/ (eigenvalues and invariant subspaces) and
 * linear/ (matrices). A model describes a `Chain` and calls `solveChain`, which runs one of them.
 */
import type { NamedQueueMethod } from '../../model/queues/result.ts';
import { cyclicReduction } from './cyclic-reduction.ts';
import { direct } from './direct.ts';
import { generalisedSubspace } from './generalised-subspace.ts';
import { invariantSubspace } from './invariant-subspace.ts';
import { iterative } from './iterative.ts';
import { levelReduction } from './level-reduction.ts';
import { logarithmic } from './logarithmic.ts';
import { matrixGeometric } from './matrix-geometric.ts';
import { naoumov } from './naoumov.ts';
import { byRateMatrix } from './rate-matrix.ts';
import type { Solver } from './solver.ts';
import { spectral, spectralReblocked } from './spectral.ts';
import { substitution } from './substitution.ts';

export const SOLVERS: Record<NamedQueueMethod, Solver> = {
  direct,
  'cyclic-reduction': cyclicReduction,
  'level-reduction': levelReduction,
  spectral,
  'spectral-reblocked': spectralReblocked,
  substitution: byRateMatrix(substitution),
  'matrix-geometric': byRateMatrix(matrixGeometric),
  logarithmic: byRateMatrix(logarithmic),
  naoumov: byRateMatrix(naoumov),
  'invariant-subspace': invariantSubspace,
  iterative,
  'generalised-subspace': generalisedSubspace,
};
