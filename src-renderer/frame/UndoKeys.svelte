<!-- Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y. While text is being typed, or a dialog is open, they are left to that. -->
<script lang="ts">
  import { undoHistory } from '../state/history.svelte.ts';

  let typing = false;

  function onkeydown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (key === 'enter' || key === 'escape') typing = false;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    if (typing || (event.target as Element).closest('[role=dialog]')) return;
    event.preventDefault();
    void (key === 'y' || event.shiftKey ? undoHistory.redo() : undoHistory.undo());
  }
</script>

<svelte:window
  onkeydowncapture={onkeydown}
  oninputcapture={(event) => (typing = event instanceof InputEvent)}
  onfocusincapture={() => (typing = false)}
  onfocusoutcapture={() => (typing = false)}
/>
