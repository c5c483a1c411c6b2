import { freeze } from 'immer';
import type { EditStep, ScenarioSummary, StoredScenario } from '../../src-main/api/types.ts';
import { applyEdit, type Recipe } from '../../src-main/editing/apply.ts';
import { applyPatch, patchBetween } from '../../src-main/editing/patch.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { api } from './api.ts';
import { Autosave, type Version } from './autosave.svelte.ts';
import { backend } from './backend.svelte.ts';

export type Direction = 'undo' | 'redo';

/** An edit, with the scenario that undoing it gives and the one that redoing it gives. */
type RecentEdit = { label: string } & Record<Direction, Scenario>;
type RecentEdits = Record<Direction, RecentEdit[]>;

const MAX_RECENT = 100;
const NO_EDITS: RecentEdits = { undo: [], redo: [] };

const versionOf = ({ scenario, revision }: StoredScenario): Version<Scenario> => ({
  value: freeze(scenario, true),
  revision,
});

/**
 * A scenario being edited, which goes to the backend as patches. The last edits made here are also kept in memory, so
 * that undoing them shows at once, and works while the backend cannot save.
 */
export class ScenarioDocument extends Autosave<Scenario> {
  readonly id: number;
  #recent = $state.raw(NO_EDITS);
  /** Each with the scenario that it gave. */
  #unsaved = $state.raw<(Omit<EditStep, 'patch'> & { scenario: Scenario })[]>([]);
  /** The step that this window's last save left to be undone. With any other there, the recent edits are not next. */
  #lastStepId = $state<number>();

  constructor(stored: StoredScenario) {
    const { id } = stored;
    super(versionOf(stored), {
      read: async () => versionOf(await api.scenario(id)),
      write: (_scenario, over) => this.#write(over),
      adopted: () => ([this.#recent, this.#unsaved] = [NO_EDITS, []]),
    });
    this.id = id;
  }

  get scenario(): Scenario {
    return this.value;
  }

  /** Throws an InputError, and changes nothing, if the result would be invalid. */
  edit(label: string, recipe: Recipe, { joined = false } = {}): void {
    const before = this.scenario;
    const after = applyEdit(before, recipe);
    if (after === before) return;
    const summary = backend.scenarios?.find(({ id }) => id === this.id);
    const earlier = this.recent('undo', summary) ? this.#recent.undo : [];
    const edits = joined
      ? earlier.map((edit) => (edit === earlier.at(-1) ? { ...edit, redo: after } : edit))
      : [...earlier, { label, undo: before, redo: after }];
    this.#recent = { undo: edits.slice(-MAX_RECENT), redo: [] };
    this.#become(after, { label, joined });
  }

  /** The edit that is next to be undone or redone, if it is in memory. */
  recent(direction: Direction, summary?: ScenarioSummary): RecentEdit | undefined {
    const upToDate = this.#unsaved.length > 0 || summary?.undo?.id === this.#lastStepId;
    return upToDate ? this.#recent[direction].at(-1) : undefined;
  }

  /** False if the next step is not in memory. */
  takeRecent(direction: Direction, summary?: ScenarioSummary): boolean {
    const edit = this.recent(direction, summary);
    if (!edit) return false;
    const { undo, redo } = this.#recent;
    this.#recent =
      direction === 'undo'
        ? { undo: undo.slice(0, -1), redo: [...redo, edit] }
        : { undo: [...undo, edit], redo: redo.slice(0, -1) };
    // A new object, as the backend must hear of an edit and its undoing even if they leave the scenario as it is saved.
    const label = direction === 'undo' ? `Undo: ${edit.label}` : edit.label;
    this.#become(freeze({ ...edit[direction] }), { label, direction });
    return true;
  }

  forgetRecent(): void {
    this.#recent = NO_EDITS;
  }

  /** Has the backend undo or redo the next step of the history, if there is one. */
  takeStored(direction: Direction): Promise<void> {
    return this.changeRemotely(async ({ value, revision }) => {
      const { step, patch, ...summary } = await api.travel(this.id, revision, direction);
      if (step) this.forgetRecent();
      backend.accept(summary);
      return { value: patch.length ? freeze(applyPatch(value, patch), true) : value, revision: summary.revision };
    });
  }

  #become(scenario: Scenario, step: Omit<EditStep, 'patch'>): void {
    this.#unsaved = [...this.#unsaved, { ...step, scenario }];
    this.become(scenario);
  }

  async #write({ value, revision }: Version<Scenario>): Promise<number> {
    const sent = this.#unsaved;
    const steps = sent.map(({ scenario, ...step }, i) => ({
      ...step,
      patch: patchBetween(sent[i - 1]?.scenario ?? value, scenario),
    }));
    const summary = await api.edit(this.id, revision, steps);
    [this.#unsaved, this.#lastStepId] = [this.#unsaved.slice(sent.length), summary.undo?.id];
    backend.accept(summary);
    return summary.revision;
  }
}
