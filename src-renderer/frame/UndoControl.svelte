<script lang="ts">
  import { Redo2, Undo2 } from '@lucide/svelte';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import { undoHistory } from '../state/history.svelte.ts';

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
</div>

<style>
  div {
    display: flex;
  }
</style>
