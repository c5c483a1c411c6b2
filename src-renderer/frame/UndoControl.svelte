<script lang="ts">
  import { History, Redo2, Undo2 } from '@lucide/svelte';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import HistoryDialog from '../history/HistoryDialog.svelte';
  import { undoHistory } from '../state/history.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  /** A scenario also has its history to look at. */
  let { open }: { open?: OpenScenario } = $props();
  let historyOpen = $state(false);

  const named = (verb: string, label?: string): string => (label ? `${verb}: ${label}` : verb);
  const nextUndo = $derived(undoHistory.label('undo'));
  const nextRedo = $derived(undoHistory.label('redo'));
</script>

<div>
  <IconButton
    icon={Undo2}
    label={named('Undo', nextUndo)}
    keys={withCommand('Z')}
    disabled={!nextUndo}
    onclick={() => undoHistory.travel('undo')}
  />
  <IconButton
    icon={Redo2}
    label={named('Redo', nextRedo)}
    keys={withCommand('Y')}
    disabled={!nextRedo}
    onclick={() => undoHistory.travel('redo')}
  />
  {#if open}<IconButton icon={History} label="History" onclick={() => (historyOpen = true)} />{/if}
</div>
{#if open && historyOpen}<HistoryDialog {open} onclose={() => (historyOpen = false)} />{/if}

<style>
  div {
    display: flex;
  }
</style>
