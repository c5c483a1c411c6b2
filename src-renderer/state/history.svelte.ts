import { toasts } from './toasts.svelte.ts';

/** Something done that can be taken back. If `undo` or `redo` fails, the planner is told and the step stays put. */
export interface Step {
  /** What the planner did, as a command: "Move node". Shown as "Undo move node". */
  label: string;
  /** The scenario it changed, which is opened when the step is undone or redone. */
  scenarioId?: number;
  undo(): unknown;
  redo(): unknown;
}

const MOST_STEPS = 200;

/** The window's undo history. It spans all scenarios, so that adding or deleting one is a step like any other. */
class UndoHistory {
  #done = $state.raw<Step[]>([]);
  #undone = $state.raw<Step[]>([]);
  #queue: Promise<unknown> = Promise.resolve();
  /** Set by the library. */
  reveal?: (scenarioId: number) => void;

  readonly nextUndo = $derived(this.#done.at(-1));
  readonly nextRedo = $derived(this.#undone.at(-1));

  /** Call it once the step has been done. With `joined`, it and the step before are undone and redone as one. */
  record(step: Step, { joined = false } = {}): void {
    const first = joined ? this.nextUndo : undefined;
    const whole: Step = first
      ? {
          ...first,
          undo: () => Promise.resolve(step.undo()).then(() => first.undo()),
          redo: () => Promise.resolve(first.redo()).then(() => step.redo()),
        }
      : step;
    this.#done = [...this.#done.filter((other) => other !== first), whole].slice(-MOST_STEPS);
    this.#undone = [];
  }

  undo(): Promise<unknown> {
    return this.#travel('undo');
  }

  redo(): Promise<unknown> {
    return this.#travel('redo');
  }

  /** Drops a scenario's steps, which no longer apply once another window has changed it. */
  forget(scenarioId: number): void {
    this.#done = this.#done.filter((step) => step.scenarioId !== scenarioId);
    this.#undone = this.#undone.filter((step) => step.scenarioId !== scenarioId);
  }

  /** One at a time, in the order asked, since a step may wait for the backend. */
  #travel(way: 'undo' | 'redo'): Promise<unknown> {
    return (this.#queue = this.#queue.then(() => {
      const step = way === 'undo' ? this.nextUndo : this.nextRedo;
      if (!step) return undefined;
      return toasts.attempt(`“${step.label}” could not be ${way}ne`, async () => {
        await step[way]();
        const [done, undone] = [this.#done, this.#undone].map((steps) => steps.filter((other) => other !== step));
        [this.#done, this.#undone] = way === 'undo' ? [done, [...undone, step]] : [[...done, step], undone];
        if (step.scenarioId !== undefined) this.reveal?.(step.scenarioId);
      });
    }));
  }
}

export const undoHistory = new UndoHistory();
