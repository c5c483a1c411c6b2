<script lang="ts">
  import { LoaderCircle } from '@lucide/svelte';
  import { Dialog } from 'bits-ui';
  import type { Totals } from '../../src-main/api/types.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import Findings from './Findings.svelte';
  import ImportOptions from './ImportOptions.svelte';
  import MapPreview from './MapPreview.svelte';
  import { pendingImport } from './pending-import.svelte.ts';
  import TableTabs from './TableTabs.svelte';

  const FIGURES: [keyof Totals, one: string, many: string][] = [
    ['nodes', 'node', 'nodes'],
    ['links', 'link', 'links'],
    ['users', 'user', 'users'],
    ['demands', 'demand', 'demands'],
    ['mbps', 'Mbit/s', 'Mbit/s'],
  ];
  const IN_SERVICE = [
    ['switches', 'switch', 'switches'],
    ['trunks', 'trunk', 'trunks'],
    ['access', 'access line', 'access lines'],
  ] as const;

  const { wishes, preview, failure, status, canImport } = $derived(pendingImport);
  const errors = $derived(failure ? [failure] : (preview?.shown.errors.map(({ message }) => message) ?? []));
  /** A table that is at fault is shown in place of the map, until the user chooses. */
  let wantsMap = $state<boolean>();
  const showsMap = $derived(!preview?.tables.length || (wantsMap ?? !errors.length));
  $effect(() => {
    if (!preview) wantsMap = undefined;
  });
  let content = $state<HTMLElement | null>(null);

  /** Enter imports unless a control has the focus. The window's own shortcuts rest while the dialog is open. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target === content) void pendingImport.confirm();
    if (event.key !== 'Escape' && event.key !== 'Tab') event.stopPropagation();
  }
</script>

<Dialog.Root bind:open={() => wishes.files.length > 0, () => status !== 'importing' && pendingImport.close()}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-overlay" />
    <Dialog.Content
      bind:ref={content}
      class={['floating large-dialog import-dialog', (preview?.tables.length || preview?.map) && 'wide']}
      interactOutsideBehavior="ignore"
      aria-busy={status !== 'ready'}
      onOpenAutoFocus={(event) => {
        event.preventDefault();
        content?.focus();
      }}
      {onkeydown}
    >
      <header><Dialog.Title level={2}>Import</Dialog.Title></header>
      <div class="body">
        <ImportOptions />
        <div class="main">
          {#if preview?.map && preview.tables.length}
            <div class="views" role="group" aria-label="What the preview shows">
              <button class="button" aria-pressed={showsMap} onclick={() => (wantsMap = true)}>Map</button>
              <button class="button" aria-pressed={!showsMap} onclick={() => (wantsMap = false)}>Tables</button>
            </div>
          {/if}
          {#if preview?.map && showsMap}
            {#key preview.files.map(({ name }) => name).join() + Boolean(preview.before)}<MapPreview
                map={preview.map}
              />{/key}
          {:else if preview?.tables.length}<TableTabs {preview} />{/if}
          {#if preview || failure}
            <Findings {errors} warnings={preview?.shown.warnings ?? []} notes={preview?.shown.notes ?? []} />
          {:else}
            <p class="empty">Reading…</p>
          {/if}
        </div>
      </div>
      <footer>
        <p role="status" aria-label="What is imported" class="muted number">
          {#if preview?.totals}
            {@const { totals, before, inService } = preview}
            {#if !before || FIGURES.some(([key]) => totals[key] !== before[key])}
              {#each FIGURES as [key, one, many] (key)}
                {@const added = totals[key] - (before?.[key] ?? 0)}
                <span><strong>{before ? '+' : ''}{formatNumber(added)}</strong> {added === 1 ? one : many}</span>
              {/each}
            {:else if inService}
              <span>In service:</span>
              {#each IN_SERVICE as [key, one, many] (key)}
                <span><strong>{formatNumber(inService[key])}</strong> {inService[key] === 1 ? one : many}</span>
              {/each}
            {:else}
              No nodes, links, users or traffic are added.
            {/if}
          {:else if errors.length}
            Nothing can be imported until the {errors.length > 1 ? 'errors are' : 'error is'} settled.
          {/if}
        </p>
        {#if status !== 'ready'}<LoaderCircle size={15} class="spin muted" />{/if}
        <button class="button" disabled={status === 'importing'} onclick={() => pendingImport.close()}>Cancel</button>
        <button class="button primary" disabled={!canImport} onclick={() => pendingImport.confirm()}>
          {wishes.into ? 'Add to scenario' : 'Create scenario'}
        </button>
      </footer>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  :global(.import-dialog) {
    width: min(820px, 100vw - 48px);
    height: min(480px, 100vh - 48px);
  }
  :global(.import-dialog.wide) {
    width: min(1120px, 100vw - 48px);
    height: min(720px, 100vh - 48px);
  }
  .main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .views {
    display: flex;
    gap: 6px;
    padding: 8px 16px;
    border-bottom: 1px solid var(--border);
  }
  .views [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  footer p {
    display: flex;
    flex: 1;
    gap: 16px;
  }
  strong {
    color: var(--text);
  }
</style>
