<!-- What keeps the files from being imported, and what the import assumes. -->
<script lang="ts">
  import { CircleAlert, Info, TriangleAlert } from '@lucide/svelte';

  let { errors, warnings, notes }: Record<'errors' | 'warnings' | 'notes', string[]> = $props();

  const others = $derived(notes.filter((note) => !warnings.includes(note)));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="findings" tabindex="0" role="region" aria-label="Errors and notes">
  {#if errors.length}
    <div role="alert">
      <ul class="errors">
        {#each errors as error, i (i)}<li><CircleAlert size={14} /><span>{error}</span></li>{/each}
      </ul>
    </div>
  {/if}
  {#if warnings.length}
    <ul class="warnings" aria-label="Warnings">
      {#each warnings as warning, i (i)}<li>
          <TriangleAlert size={14} /><span>{warning}</span>
        </li>{/each}
    </ul>
  {/if}
  {#if notes.length}
    <h3>Assumed or left out</h3>
    <ul>
      {#each others as note, i (i)}<li>
          <Info size={14} class="muted" /><span>{note}</span>
        </li>{/each}
    </ul>
  {:else if !errors.length}
    <p class="empty">Everything is read as it stands. Nothing is assumed or left out.</p>
  {/if}
</div>

<style>
  .findings {
    flex: 1;
    padding: 12px 16px;
    overflow-y: auto;
  }
  h3 {
    margin-bottom: 4px;
  }
  li {
    display: flex;
    gap: 8px;
    padding: 3px 0;
    overflow-wrap: anywhere;
  }
  li :global(svg) {
    margin-top: 2px;
  }
  .errors,
  .warnings {
    margin-bottom: 12px;
    padding: 5px 10px;
    border-radius: 6px;
    background: var(--danger-soft);
  }
  .errors :global(svg) {
    color: var(--danger);
  }
  .warnings {
    background: var(--warning-soft);
  }
  .warnings :global(svg) {
    color: var(--warning);
  }
</style>
