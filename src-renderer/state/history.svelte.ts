/**
 * Undo and Redo, which act on the scenario or the study in view. A scenario's edits and plans are steps of its history
 * in the library. Other steps, such as deleting a scenario or changing a study, are kept here while the window is open.
 */
import type { ScenarioSummary } from '../../src-main/api/types.ts';
import { documents } from './documents.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import type { Direction } from './scenario-document.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** Something done that can be taken back. If `undo` or `redo` fails, the planner is told and the step stays put. */
export interface Step {
  /** What the planner did, as a command: "Delete sweep". */
  label: string;
  /** The document that it belongs to. Without one, it is offered wherever it leaves the planner. */
  owner?: Owner;
  /** False once the same has been done in another way. */
  possible?(direction: Direction): boolean;
  undo(): unknown;
  redo(): unknown;
}

type Owner = `${'scenario' | 'study'} ${number | undefined}`;

interface Entry {
  step: Step;
  owner: Owner;
  /** What it is next for. */
  direction: Direction;
  /** Where the scenario's stored history stood. The step has its turn when that stands there again. */
  place: Record<Direction, number | undefined>;
}

const MAX_STEPS = 500;

class UndoHistory {
  #entries = $state.raw<Entry[]>([]);
  #queue: Promise<unknown> = Promise.resolve();
  /** These two are set by the library and the lab. */
  currentScenario: () => ScenarioSummary | undefined = () => undefined;
  currentStudyId: () => number | undefined = () => undefined;

  /** The name of the step that would be taken. */
  label(direction: Direction): string | undefined {
    const scenario = this.#scenario;
    return (
      documents.opened(scenario?.id)?.recent(direction, scenario)?.label ??
      this.#next(direction)?.step.label ??
      scenario?.[direction]?.label
    );
  }

  /** Call it once the step has been done. */
  record(step: Step): void {
    const entry = this.#entry(step, 'undo');
    const kept = this.#entries.filter(({ owner, direction }) => owner !== entry.owner || direction === 'undo');
    this.#entries = [...kept, entry].slice(-MAX_STEPS);
  }

  /**
   * Runs an action that records its step once the backend has answered, and tells the planner if it fails. The window
   * may show the change before that answer, so Undo waits for it rather than take back an earlier step.
   */
  async attempt(failure: string, action: () => Promise<void>): Promise<void> {
    const done = toasts.attempt(failure, action);
    this.#queue = Promise.all([this.#queue, done]);
    await done;
  }

  /** Drops a document's steps, which no longer apply once another window has changed it. */
  forget(owner: Owner): void {
    this.#entries = this.#entries.filter(({ step }) => step.owner !== owner);
  }

  /** One at a time, in the order asked, since a step may wait for the backend. */
  travel(direction: Direction): Promise<unknown> {
    const asked = this.#owner;
    return (this.#queue = this.#queue.then(() => {
      if (asked !== this.#owner) return undefined;
      const label = this.label(direction);
      return toasts.attempt(`${label ? `“${label}”` : 'The step'} could not be ${direction}ne`, () =>
        this.#take(direction),
      );
    }));
  }

  async #take(direction: Direction): Promise<void> {
    const [scenario, owner] = [this.#scenario, this.#owner];
    const document = scenario && (documents.opened(scenario.id) ?? (await documents.get(scenario.id)));
    if (document?.takeRecent(direction, scenario)) return;
    await document?.saved();
    if (owner !== this.#owner) return;
    const entry = this.#next(direction);
    if (!entry) return document?.takeStored(direction);
    await entry.step[direction]();
    const others = this.#entries.filter((other) => other !== entry);
    this.#entries = [...others, this.#entry(entry.step, direction === 'undo' ? 'redo' : 'undo')];
  }

  get #scenario(): ScenarioSummary | undefined {
    return preferences.values.labOpen ? undefined : this.currentScenario();
  }

  get #owner(): Owner {
    return preferences.values.labOpen ? `study ${this.currentStudyId()}` : `scenario ${this.#scenario?.id}`;
  }

  #entry(step: Step, direction: Direction): Entry {
    const [owner, scenario] = [step.owner ?? this.#owner, this.#scenario];
    // The edits before it must now wait for their turn.
    documents.opened(scenario?.id)?.forgetRecent();
    const stored = owner === this.#owner ? scenario : undefined;
    return { step, owner, direction, place: { undo: stored?.undo?.id, redo: stored?.redo?.id } };
  }

  #next(direction: Direction): Entry | undefined {
    const scenario = this.#scenario;
    return this.#entries.findLast(
      (entry) =>
        entry.owner === this.#owner &&
        entry.direction === direction &&
        entry.place.undo === scenario?.undo?.id &&
        entry.place[direction] === scenario?.[direction]?.id &&
        (entry.step.possible?.(direction) ?? true),
    );
  }
}

export const undoHistory = new UndoHistory();
