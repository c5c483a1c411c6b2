/**
 * Lets one proof carry on from the last. A proof that is stopped is not ended: its thread sleeps where it is, even
 * inside HiGHS, with all its multipliers, cuts and branches, and the next proof of the same plan wakes it.
 */
import { fingerprintOf } from '../model/bound.ts';
import { startTask, type Task } from './pool.ts';
import type { ProveInput } from './tasks.ts';

const [RUNNING, ASKED_TO_PAUSE, PAUSED] = [0, 1, 2];
/** A thread that has not paused after this long is ended. */
const PAUSE_GRACE_MS = 10_000;
/** A paused thread holds its memory, so only the last one is kept, and for this long. */
const KEEP_MS = 30 * 60_000;
/** The thread's own deadline is never met, so that it plans its work for a proof of any length. */
const HORIZON_MS = 365 * 86_400_000;

/** The result is true when the proof has ended by itself, as it has nothing more to try. */
export type StartProof = (
  input: ProveInput,
  onBound: (bound: number) => void,
) => Pick<Task<boolean>, 'result' | 'stop'>;

/** Called in the proof's thread. Returns once the proof is to go on. */
export function pauseIfAsked(state: Int32Array): void {
  if (Atomics.compareExchange(state, 0, ASKED_TO_PAUSE, PAUSED) === ASKED_TO_PAUSE) Atomics.wait(state, 0, PAUSED);
}

class ProofThread {
  readonly key: string;
  readonly task: Task<boolean>;
  readonly state = new Int32Array(new SharedArrayBuffer(4));
  bound = 0;
  onBound?: (bound: number) => void;

  constructor(key: string, input: ProveInput) {
    this.key = key;
    const pausable: ProveInput = { ...input, deadline: Date.now() + HORIZON_MS, pauseState: this.state };
    this.task = startTask<boolean, number>('prove', pausable, (bound) => {
      this.bound = Math.max(this.bound, bound);
      this.onBound?.(bound);
    });
  }
}

export class ProofThreads {
  #paused: { thread: ProofThread; timers: NodeJS.Timeout[] } | undefined;

  /** The proof pauses at its deadline, or when it is stopped. */
  readonly start: StartProof = (input, onBound) => {
    const key = `${fingerprintOf(input.scenario)} ${input.plan.cost.total}`;
    if (this.#paused?.thread.key !== key) this.release();
    const thread = this.#take() ?? new ProofThread(key, input);
    thread.onBound = onBound;
    onBound(thread.bound);
    Atomics.store(thread.state, 0, RUNNING);
    Atomics.notify(thread.state, 0);
    let settle: ((ended: boolean) => void) | undefined;
    const paused = new Promise<boolean>((resolve) => (settle = resolve));
    const stop = (): void => {
      if (settle) this.#pause(thread);
      settle?.(false);
      settle = undefined;
    };
    const timer = setTimeout(stop, Math.min(2 ** 31 - 1, input.deadline - Date.now()));
    const result = Promise.race([thread.task.result, paused]).finally(() => {
      settle = undefined;
      clearTimeout(timer);
    });
    return { result, stop };
  };

  /** Ends the paused proof, if there is one, which frees its memory. */
  release(): void {
    this.#take()?.task.stop(0);
  }

  #take(): ProofThread | undefined {
    const paused = this.#paused;
    this.#paused = undefined;
    paused?.timers.forEach(clearTimeout);
    return paused?.thread;
  }

  #pause(thread: ProofThread): void {
    this.release();
    thread.onBound = undefined;
    Atomics.store(thread.state, 0, ASKED_TO_PAUSE);
    const timers = [
      setTimeout(() => Atomics.load(thread.state, 0) === PAUSED || this.release(), PAUSE_GRACE_MS),
      setTimeout(() => this.release(), KEEP_MS),
    ];
    this.#paused = { thread, timers };
    thread.task.result.catch(() => this.#paused?.thread === thread && this.release());
  }
}
