<script lang="ts">
  import { Check, CircleAlert, Ellipsis } from '@lucide/svelte';
  import type { SaveState } from '../state/autosave.svelte.ts';

  let { status }: { status: SaveState['status'] } = $props();
</script>

<p class="muted" role="status" aria-label="Save status" title="Every change is saved as you make it">
  {#if status === 'saved'}
    <Check size={13} /><span class="word">Saved</span>
  {:else if status === 'saving'}
    <Ellipsis size={13} /><span class="word">Saving</span>
  {:else}
    <span class="failed"><CircleAlert size={13} />Not saved</span>
  {/if}
</p>

<style>
  p,
  .failed {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    font-size: 12px;
  }
  p {
    min-width: 60px;
    margin-right: auto;
  }
  .failed {
    color: var(--danger);
    font-weight: 500;
  }
  /* In a narrow window the icon says it, and a screen reader still has the word. */
  @media (max-width: 1399px) {
    p {
      min-width: 0;
    }
    .word {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
</style>
