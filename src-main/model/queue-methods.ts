/** The ways of finding a queue's stationary distribution. docs/queue-methods.md describes each. */
export const QUEUE_METHODS = [
  'auto',
  'direct',
  'cyclic-reduction',
  'level-reduction',
  'spectral',
  'spectral-reblocked',
  'substitution',
  'matrix-geometric',
  'logarithmic',
  'naoumov',
  'invariant-subspace',
  'iterative',
  'generalised-subspace',
] as const;

export type QueueMethod = (typeof QUEUE_METHODS)[number];

/** A method that is an algorithm, as `auto` only chooses one. */
export type NamedQueueMethod = Exclude<QueueMethod, 'auto'>;
