<script lang="ts">
  import { CircleAlert, CircleHelp } from '@lucide/svelte';
  import { Tabs } from 'bits-ui';
  import type { ImportPreview } from '../../src-main/api/types.ts';
  import TableView from './TableView.svelte';

  let { preview }: { preview: ImportPreview } = $props();

  const { tables, kinds } = $derived(preview);
  const { errors } = $derived(preview.shown);
  let picked = $state<string>();
  /** It stays on a table whose errors are being corrected. */
  const shown = $derived(
    tables.find(({ label }) => label === picked) ??
      tables.find(({ label }) => label === errors[0]?.table) ??
      tables.find(({ inDoubt }) => inDoubt) ??
      tables.find(({ kind }) => kind !== 'ignore' && kind !== 'settings') ??
      tables[0],
  );
</script>

<Tabs.Root value={shown.label} onValueChange={(label) => (picked = label)}>
  {#snippet child({ props })}
    <div {...props} class="tables" onfocusin={() => (picked ??= shown.label)}>
      {#if tables.length > 1}
        <Tabs.List class="list" aria-label="Tables">
          {#each tables as { label, shortLabel, kind, inDoubt } (label)}
            <Tabs.Trigger value={label} class="tab" title={label}>
              <span class:out={kind === 'ignore'}>{shortLabel}</span>
              {#if errors.some(({ table }) => table === label)}<CircleAlert
                  size={13}
                  aria-label="has errors"
                />{:else if inDoubt}<CircleHelp size={13} class="doubt" aria-label="is in doubt" />{/if}
            </Tabs.Trigger>
          {/each}
        </Tabs.List>
      {/if}
      {#key shown.label}
        <TableView table={shown} {kinds} errors={errors.filter(({ table }) => table === shown.label)} />
      {/key}
    </div>
  {/snippet}
</Tabs.Root>

<style>
  .tables {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 64%;
  }
  .tables :global(.list) {
    display: flex;
    flex: none;
    padding: 0 8px;
    overflow-x: auto;
    box-shadow: inset 0 -1px var(--border);
  }
  .tables :global(.tab) {
    height: 36px;
  }
  .tables :global(.tab svg) {
    color: var(--danger);
  }
  .tables :global(.tab .doubt) {
    color: var(--warning);
  }
  .out {
    opacity: 0.6;
  }
</style>
