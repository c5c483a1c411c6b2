/** Why a chain was not solved. All are `InputError`s, so hosts show their messages as they are. */
import { InputError } from '../model/diagnostic.ts';
import type { QueueMethod } from '../model/queues/result.ts';

/** An unbounded queue that grows for ever. */
export class UnstableError extends InputError {
  readonly load: number;

  constructor(load: number) {
    super(
      load === Infinity
        ? 'The queue is unstable: jobs arrive, but in the long run none is served. Add service or set a capacity.'
        : `The queue is unstable: its load is ${Number(load.toPrecision(7))}, and an unbounded queue needs a load below 1. ` +
            'Lower the arrivals, add service or set a capacity.',
    );
    this.load = load;
  }
}

/** A chain whose long-run behaviour depends on where it starts. */
export class ReducibleError extends InputError {
  constructor() {
    super(
      'The queue has no single stationary distribution: its states fall into groups that never reach each other. ' +
        'Check for rates or probabilities of 0.',
    );
  }
}

/** What a solver throws. `solveChain` knows the method's name, and turns this into a `MethodError`. */
export class SolverError extends Error {
  readonly kind: MethodFailure;

  constructor(kind: MethodFailure, reason: string) {
    super(reason);
    this.kind = kind;
  }
}

const FAILURES = {
  'not-applicable': 'does not apply',
  'no-convergence': 'did not converge',
  'accuracy-lost': 'lost its accuracy',
};

export type MethodFailure = keyof typeof FAILURES;

/** A method that could not solve a chain, which another method may. */
export class MethodError extends InputError {
  readonly method: QueueMethod;
  readonly kind: MethodFailure;
  /** The message without the method's name and the advice. */
  readonly reason: string;

  constructor(method: QueueMethod, kind: MethodFailure, reason: string) {
    super(`The method "${method}" ${FAILURES[kind]}: ${reason}.${method === 'auto' ? '' : ' Try "auto".'}`);
    this.method = method;
    this.reason = `${FAILURES[kind][0].toUpperCase()}${FAILURES[kind].slice(1)}: ${reason}.`;
    this.kind = kind;
  }
}
