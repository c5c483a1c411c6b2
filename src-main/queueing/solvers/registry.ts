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
