import { tick } from 'svelte';
import { clearInService, putInService } from '../../../src-main/editing/in-service.ts';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import {
  lockPlan,
  unlockAll,
  lockedTargets,
  lockEquipment,
  unlockEquipment,
} from '../../../src-main/editing/locking.ts';
import type { PlanEdit } from '../../../src-main/model/plan-edit.ts';
import { api } from '../../state/api.ts';
import { backend } from '../../state/backend.svelte.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { toasts } from '../../state/toasts.svelte.ts';

/** An edit that waits for the planner to unlock what it would change. */
export interface HeldEdit {
  label: string;
  edits: PlanEdit[];
  locked: Subject[];
}

const editors = new WeakMap<OpenScenario, PlanEditor>();

/** Changes the open scenario's plan by hand, and its locks. Each change is one step of the undo history. */
export class PlanEditor {
  held = $state.raw<HeldEdit | null>(null);
  #waiting = $state(0);
  #queue: Promise<unknown> = Promise.resolve();
  readonly #open: OpenScenario;

  private constructor(open: OpenScenario) {
    this.#open = open;
  }

  static of(open: OpenScenario): PlanEditor {
    const editor = editors.get(open) ?? new PlanEditor(open);
    editors.set(open, editor);
    return editor;
  }

  get busy(): boolean {
    return this.#waiting > 0;
  }

  /** Resolves once the window shows the outcome. Edits take their turns, each on the plan that the last one left. */
  async edit(label: string, edits: PlanEdit[], { joined = false } = {}): Promise<void> {
    const { scenario, view } = this.#open;
    const locked = lockedTargets(scenario, view.built, edits);
    this.held = locked.length ? { label, edits, locked } : null;
    if (this.held) return;
    this.#waiting++;
    this.#queue = this.#queue.then(() =>
      toasts.attempt(`${label}: the plan was not changed`, () => this.#send(label, edits, joined)),
    );
    await this.#queue;
    this.#waiting--;
  }

  /** Removes the switches and trunks among the subjects. */
  remove(subjects: readonly Subject[]): Promise<void> {
    const { trunk = [], switch: switches = [] } = Object.groupBy(subjects, ({ kind }) => kind);
    const edits = [
      ...trunk.map(({ id }): PlanEdit => ({ op: 'remove-trunk', trunk: id })),
      ...switches.map(({ id }): PlanEdit => ({ op: 'remove-switch', switch: id })),
    ];
    return this.edit(edits.length > 1 ? 'Remove equipment' : trunk.length ? 'Remove trunk' : 'Remove switch', edits);
  }

  async unlockAndEdit({ label, edits, locked }: HeldEdit): Promise<void> {
    const { built } = this.#open.view;
    if (!this.#open.edit(label, (draft) => unlockEquipment(draft, built, locked)))
      await this.edit(label, edits, { joined: true });
  }

  setLocked(subjects: readonly Subject[], locked: boolean): void {
    const [{ built }, change] = [this.#open.view, locked ? lockEquipment : unlockEquipment];
    this.held = null;
    this.#open.edit(locked ? 'Lock' : 'Unlock', (draft) => change(draft, built, subjects));
  }

  lockAll(): void {
    const { built } = this.#open.view;
    this.held = null;
    this.#open.edit('Lock', (draft) => lockPlan(draft, built));
  }

  /** Also the locks that the plan does not keep. */
  unlockAll(): void {
    this.#open.edit('Unlock all', unlockAll);
  }

  /** The plan is priced anew in the same step of the history, so that it is not left stale. */
  async putInService(): Promise<void> {
    const [label, { built }] = ['Put the plan in service', this.#open.view];
    if (!this.#open.edit(label, (draft) => putInService(draft, built))) await this.edit(label, [], { joined: true });
  }

  async clearInService(): Promise<void> {
    const [label, { storedPlan, stale }] = ['Clear the network in service', this.#open];
    if (!this.#open.edit(label, clearInService) && storedPlan && !stale) await this.edit(label, [], { joined: true });
  }

  async #send(label: string, edits: PlanEdit[], joined: boolean): Promise<void> {
    const open = this.#open;
    const revision = await open.saved();
    const { id, currentPlan: previous } = open.summary;
    const { made, ...summary } = await api.editPlan(id, revision, previous?.id ?? null, edits, { label, joined });
    backend.accept(summary);
    await tick();
    await session.settled();
    if (made.length) open.select(made);
  }
}
