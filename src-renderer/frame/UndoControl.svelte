<script lang="ts">
  import { Redo2, Undo2 } from '@lucide/svelte';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import { undoHistory, type Step } from '../state/history.svelte.ts';

  const named = (verb: string, step?: Step): string => (step ? `${verb}: ${step.label}` : verb);
  const { nextUndo, nextRedo } = $derived(undoHistory);
</script>

<div>
  <IconButton
    icon={Undo2}
    label={named('Undo', nextUndo)}
    keys={withCommand('Z')}
    disabled={!nextUndo}
    onclick={() => undoHistory.undo()}
  />
  <IconButton
    icon={Redo2}
    label={named('Redo', nextRedo)}
    keys={withCommand('Y')}
    disabled={!nextRedo}
    onclick={() => undoHistory.redo()}
  />
</div>

<style>
  div {
    display: flex;
  }
</style>
