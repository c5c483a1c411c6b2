<script lang="ts">
  import { Tooltip } from 'bits-ui';
  import Banner from './components/Banner.svelte';
  import { runShortcut, type Shortcuts } from './components/keys.ts';
  import DropTarget from './frame/DropTarget.svelte';
  import Library from './frame/Library.svelte';
  import ScenarioFrame from './frame/ScenarioFrame.svelte';
  import Toasts from './frame/Toasts.svelte';
  import UndoKeys from './frame/UndoKeys.svelte';
  import UnsavedBanners from './frame/UnsavedBanners.svelte';
  import Welcome from './frame/Welcome.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import { pendingImport } from './import/pending-import.svelte.ts';
  import { backend } from './state/backend.svelte.ts';
  import { library } from './state/library.svelte.ts';
  import { preferences } from './state/preferences.svelte.ts';
  import { session } from './state/session.svelte.ts';

  const commands: Shortcuts = {
    'Mod+o': () => pendingImport.chooseFiles(),
    'Mod+n': () => library.create(),
    'Mod+d': () => library.current && library.duplicate(library.current),
    'Mod+b': () => preferences.set({ libraryOpen: !preferences.values.libraryOpen }),
    'Mod+Enter': () => session.open?.design(),
    'Mod+.': () => session.open?.stop(),
  };
  const clearSelection: Shortcuts = { Escape: () => session.open?.select(null) };

  $effect(() => session.follow(library.current));
  // Before the map's effects, which read the theme's colours from the document.
  $effect.pre(() => {
    document.documentElement.dataset.theme = preferences.theme;
  });
</script>

<svelte:head><title>{library.current ? `${library.current.name} – Trunkline` : 'Trunkline'}</title></svelte:head>
<!-- Commands are caught on the way down, or a focused menu button would take Ctrl+Enter for Enter. -->
<svelte:window
  onkeydowncapture={(event) => !pendingImport.wishes.files.length && runShortcut(event, commands)}
  onkeydown={(event) => runShortcut(event, clearSelection)}
/>

<Tooltip.Provider delayDuration={500} disableHoverableContent ignoreNonKeyboardFocus>
  <div class="app">
    {#if preferences.values.libraryOpen || !session.open}<Library />{/if}
    <main>
      {#if backend.lost}
        <Banner tone="error" title="Trunkline is not answering.">
          Everything saved is still there. Start it again and open the address it prints.
        </Banner>
      {/if}
      <UnsavedBanners />
      {#if session.open}
        {#key session.open}<ScenarioFrame open={session.open} />{/key}
      {:else if backend.scenarios && !library.current}
        <Welcome />
      {/if}
    </main>
  </div>
  <UndoKeys />
  <Toasts />
  <ImportDialog />
  <DropTarget />
</Tooltip.Provider>

<style>
  .app {
    display: flex;
    height: 100vh;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
