<!--
  Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, and the desktop app's Edit menu. While text is being typed, or a dialog is open, they
  are left to that.
-->
<script lang="ts">
  import { on } from 'svelte/events';
  import { dialogIsOpen } from '../components/keys.ts';
  import { undoHistory } from '../state/history.svelte.ts';
  import type { Direction } from '../state/scenario-document.svelte.ts';

  /** The field that is being typed in. It stays so while the whole window is out of focus, as under a menu. */
  let typedIn: EventTarget | null = null;

  function travel(event: Event, direction: Direction): void {
    const focused = document.activeElement;
    if ((typedIn && typedIn === focused) || dialogIsOpen() || focused?.closest('[role=dialog]')) return;
    event.preventDefault();
    void undoHistory.travel(direction);
  }

  function onkeydown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (key === 'enter' || key === 'escape') typedIn = null;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    travel(event, key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }

  // src-main/hosts/electron/menu.ts sends these, and undoes text itself unless they are prevented.
  $effect(() => on(window, 'trunkline-undo', (event) => travel(event, 'undo')));
  $effect(() => on(window, 'trunkline-redo', (event) => travel(event, 'redo')));
</script>

<svelte:window
  onkeydowncapture={onkeydown}
  oninputcapture={(event) => (typedIn = event instanceof InputEvent ? event.target : null)}
  onfocusoutcapture={({ target }) => target !== document.activeElement && (typedIn = null)}
/>
