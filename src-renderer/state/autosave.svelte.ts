import { isConflict } from './api.ts';

/** `conflict`: another window has changed or deleted the document, and the planner must say which version holds. */
export type SaveState = { status: 'saved' | 'saving' } | { status: 'failed' | 'conflict'; cause: string };

export interface Version<Value> {
  value: Value;
  revision: number;
}

export interface Remote<Value> {
  read(): Promise<Version<Value>>;
  /** Gives the new revision. */
  write(value: Value, over: Version<Value>): Promise<number>;
  /** Told when the backend's version replaces this window's. */
  adopted(): void;
}

const RETRY_MS = 3000;

/** A document being edited. Changes show at once, and go to the backend one request at a time. */
export class Autosave<Value> {
  value: Value;
  saveState = $state.raw<SaveState>({ status: 'saved' });
  /** What the backend has. */
  #saved: Version<Value>;
  #queue: Promise<unknown> = Promise.resolve();
  #retry?: ReturnType<typeof setTimeout>;
  readonly #remote: Remote<Value>;

  constructor(stored: Version<Value>, remote: Remote<Value>) {
    this.value = $state.raw(stored.value);
    [this.#saved, this.#remote] = [stored, remote];
  }

  become(value: Value): void {
    this.value = value;
    if (this.saveState.status === 'saved') this.saveState = { status: 'saving' };
    void this.#inTurn(() => this.#save());
  }

  /** Resolves, with the revision, once the backend has every edit so far. Rejects if they cannot be saved. */
  async saved(): Promise<number> {
    await this.#inTurn(() => this.#saveOrThrow());
    return this.#saved.revision;
  }

  /** Has the backend change the saved document. An edit made here in the meantime takes the place of that change. */
  protected changeRemotely(change: (saved: Version<Value>) => Promise<Version<Value>>): Promise<void> {
    return this.#inTurn(async () => {
      await this.#saveOrThrow();
      const before = this.#saved;
      this.#saved = await change(before);
      if (this.value === before.value) this.value = this.#saved.value;
    });
  }

  /** Takes up another window's changes, unless this one has unsaved changes of its own. */
  catchUp(revision: number): Promise<void> {
    return this.#inTurn(async () => {
      if (revision <= this.#saved.revision || this.value !== this.#saved.value) return;
      const stored = await this.#remote.read();
      if (this.value === this.#saved.value) this.#adopt(stored);
    });
  }

  /** Gives up the unsaved changes for what the backend has. */
  revert(): Promise<void> {
    return this.#inTurn(async () => {
      const stored = await this.#remote.read().catch((error: unknown) => {
        if (!isConflict(error)) throw error;
        return this.#saved;
      });
      this.#adopt(stored);
    });
  }

  #adopt(stored: Version<Value>): void {
    [this.value, this.#saved, this.saveState] = [stored.value, stored, { status: 'saved' }];
    this.#remote.adopted();
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #saveOrThrow(): Promise<void> {
    await this.#save();
    if ('cause' in this.saveState) throw new Error(`The last changes are not saved. ${this.saveState.cause}`);
  }

  async #save(): Promise<void> {
    clearTimeout(this.#retry);
    const { value } = this;
    try {
      if (value !== this.#saved.value) this.#saved = { value, revision: await this.#remote.write(value, this.#saved) };
      this.saveState = { status: value === this.value ? 'saved' : 'saving' };
    } catch (error) {
      const conflict = isConflict(error);
      this.saveState = { status: conflict ? 'conflict' : 'failed', cause: (error as Error).message };
      if (!conflict) this.#retry = setTimeout(() => this.#inTurn(() => this.#save()), RETRY_MS);
    }
  }
}
