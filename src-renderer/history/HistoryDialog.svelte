<!-- A scenario's earlier states, and those that its plans were designed for, to look at and to restore. -->
<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { EarlierState, HistoryEntry } from '../../src-main/api/types.ts';
  import { keepKeysInDialog } from '../components/keys.ts';
  import { formatCost, formatMoment } from '../components/units.ts';
  import { methodTitle } from '../design/run.ts';
  import { api, call } from '../state/api.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import StatePreview from './StatePreview.svelte';

  interface Row {
    /** The route that gives the state. */
    path: string;
    label: string;
    detail: string;
    createdAt: string | null;
    tag?: 'Now' | 'Undone' | 'Stale';
  }

  let { open, onclose }: { open: OpenScenario; onclose(): void } = $props();

  let entries = $state.raw<HistoryEntry[]>([]);
  let pickedPath = $state<string>();
  let shown = $state.raw<{ path: string; state: EarlierState }>();
  let failure = $state<string>();
  let busy = $state(false);
  let list = $state<HTMLElement>();

  const changes = $derived(
    entries.map(({ id, present, undone, ...entry }): Row => ({
      ...entry,
      path: `scenarios/${open.summary.id}/history/${id}`,
      tag: present ? 'Now' : undone ? 'Undone' : undefined,
    })),
  );
  const designs = $derived(
    open.plans.map(({ id, cost, method, createdAt, stale }): Row => ({
      path: `plans/${id}/as-designed`,
      label: formatCost(cost),
      detail: methodTitle(method),
      createdAt,
      tag: stale ? 'Stale' : undefined,
    })),
  );
  let tab = $state<'Changes' | 'As designed'>('Changes');
  const rows = $derived(tab === 'Changes' ? changes : designs);
  const picked = $derived(
    rows.find(({ path }) => path === pickedPath) ?? rows.find(({ tag }) => tag === 'Now') ?? rows.at(0),
  );
  const path = $derived(picked?.path);
  const revision = $derived(open.summary.revision);
  const ready = $derived(!busy && shown !== undefined && shown.path === path);

  /** For an effect: shows what `load` gives, unless the effect has run again by then. */
  function fetching<T>(load: (signal: AbortSignal) => Promise<T>, take: (result: T) => void): () => void {
    const abort = new AbortController();
    load(abort.signal).then(
      (result) => abort.signal.aborted || take(result),
      (error: Error) => abort.signal.aborted || (failure = error.message),
    );
    return () => abort.abort();
  }

  $effect(() => {
    const { id } = open.summary;
    return fetching(
      () => open.saved().then(() => api.history(id)),
      (all) => (entries = all),
    );
  });
  $effect(() => {
    const [wanted] = [path, revision];
    if (!wanted) return;
    failure = undefined;
    return fetching(
      () => call<EarlierState>('GET', wanted),
      (state) => (shown = { path: wanted, state }),
    );
  });
  $effect(() => {
    if (path) list?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  });

  async function restore(): Promise<void> {
    [busy, failure] = [true, undefined];
    try {
      backend.accept(await call('POST', `${path}/restore`, { revision: await open.saved() }));
      toasts.show({ title: 'The scenario is restored. Undo takes that back.' });
      onclose();
    } catch (error) {
      [busy, failure] = [false, (error as Error).message];
    }
  }

  function openCopy(): void {
    if (!shown) return;
    const when = picked?.createdAt ? formatMoment(picked.createdAt) : 'earliest state';
    const copy = { ...shown.state.scenario, name: `${open.summary.name}, ${when}` };
    onclose();
    void library.addFrom('Copy earlier state', () => api.add(copy));
  }

  function onListKey(event: KeyboardEvent): void {
    const at = rows.indexOf(picked as Row);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    pickedPath = rows[to]?.path ?? pickedPath;
  }

  function onOpenAutoFocus(event: Event): void {
    event.preventDefault();
    list?.focus();
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-overlay" />
    <Dialog.Content class="floating large-dialog history-dialog" onkeydown={keepKeysInDialog} {onOpenAutoFocus}>
      <header><Dialog.Title level={2} class="clip">History of “{open.summary.name}”</Dialog.Title></header>
      <div class="body">
        <div class="states">
          <div class="kinds" role="group" aria-label="States to list">
            {#each ['Changes', 'As designed'] as const as name (name)}
              <button class="segment" aria-pressed={tab === name} onclick={() => (tab = name)}>{name}</button>
            {/each}
          </div>
          <div
            role="listbox"
            tabindex="0"
            aria-label="States"
            aria-activedescendant={path}
            bind:this={list}
            onkeydown={onListKey}
          >
            {#each rows as row (row.path)}
              <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
              <div role="option" id={row.path} aria-selected={row === picked} onclick={() => (pickedPath = row.path)}>
                <span class="label clip">{row.label}</span>
                {#if row.tag}<span class="tag" class:now={row.tag === 'Now'}>{row.tag}</span>{/if}
                <span class="muted detail">
                  {[row.createdAt && formatMoment(row.createdAt), row.detail].filter(Boolean).join(' · ')}
                </span>
              </div>
            {/each}
          </div>
        </div>
        {#if shown && picked}
          <StatePreview state={shown.state} outdated={shown.path !== path} />
        {:else}
          <p class="empty">
            {picked || tab === 'Changes'
              ? 'Reading…'
              : 'There is no plan yet. Each design keeps the scenario as it was.'}
          </p>
        {/if}
      </div>
      <footer>
        {#if failure}
          <p role="alert">{failure}</p>
        {:else}
          <p class="muted">Restoring is a step like any other: the present state stays in the history.</p>
        {/if}
        <button class="button" onclick={onclose}>Close</button>
        <button class="button" disabled={!ready} onclick={openCopy}>Open as a copy</button>
        <button class="button primary" disabled={!ready || picked?.tag === 'Now'} onclick={restore}>Restore</button>
      </footer>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  :global(.history-dialog) {
    width: min(1040px, 100vw - 48px);
    height: min(720px, 100vh - 48px);
  }
  .empty {
    flex: 1;
  }
  .states {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 300px;
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .kinds {
    display: flex;
    gap: 2px;
    padding: 8px 8px 4px;
  }
  [role='listbox'] {
    flex: 1;
    padding: 4px 8px 8px;
    overflow-y: auto;
    outline: none;
  }
  [role='option'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 1px 8px;
    padding: 6px 8px;
    border-radius: 6px;
    cursor: default;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  :focus-visible > [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .label {
    font-weight: 500;
  }
  .detail {
    grid-column: 1 / -1;
    font-size: 11.5px;
  }
  .now {
    background: var(--accent-fill);
    color: #ffffff;
  }
  footer p {
    flex: 1;
  }
  [role='alert'] {
    color: var(--danger);
  }
</style>
