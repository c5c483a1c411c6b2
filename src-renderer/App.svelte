<script lang="ts">
  import { Tooltip } from 'bits-ui';
  import { currencyOf } from '../src-main/model/scenario.ts';
  import LibraryBanners from './backups/LibraryBanners.svelte';
  import Banner from './components/Banner.svelte';
  import { dialogIsOpen, runShortcut, type Shortcuts } from './components/keys.ts';
  import { setCostUnit } from './components/units.ts';
  import DeleteDialog from './frame/DeleteDialog.svelte';
  import DropTarget from './frame/DropTarget.svelte';
  import Frame from './frame/Frame.svelte';
  import Library from './frame/Library.svelte';
  import Toasts from './frame/Toasts.svelte';
  import UndoKeys from './frame/UndoKeys.svelte';
  import UnsavedBanners from './frame/UnsavedBanners.svelte';
  import Welcome from './frame/Welcome.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import { pendingImport } from './import/pending-import.svelte.ts';
  import { lab } from './lab/lab.svelte.ts';
  import UnsavedStudies from './lab/UnsavedStudies.svelte';
  import { backend } from './state/backend.svelte.ts';
  import { library } from './state/library.svelte.ts';
  import { preferences } from './state/preferences.svelte.ts';
  import { session } from './state/session.svelte.ts';

  const { labOpen, libraryOpen } = $derived(preferences.values);
  const title = $derived(labOpen ? (lab.current?.name ?? 'Queue lab') : library.current?.name);
  const scenarioCommands: Shortcuts = {
    'Mod+o': () => pendingImport.chooseFiles(),
    'Mod+n': () => library.create(),
    'Mod+d': () => library.current && library.duplicate(library.current),
    'Mod+Enter': () => session.open?.design(),
    'Mod+.': () => session.open?.stop(),
  };
  const labCommands: Shortcuts = {
    'Mod+o': () => lab.chooseFiles(),
    'Mod+n': () => (lab.galleryOpen = true),
    'Mod+d': () => lab.current && lab.duplicate(lab.current),
    'Mod+Enter': () => lab.runShown(),
    'Mod+.': () => lab.open?.stop(lab.task),
  };
  const commands: Shortcuts = $derived({
    'Mod+b': () => preferences.set({ libraryOpen: !libraryOpen }),
    ...(labOpen ? labCommands : scenarioCommands),
  });
  const clearSelection: Shortcuts = { Escape: () => labOpen || session.open?.select(null) };

  $effect(() => session.follow(library.current));
  $effect(() => lab.follow(labOpen ? lab.current : undefined));
  $effect.pre(() => setCostUnit(currencyOf(session.open?.scenario ?? {})));
  // Before the map's effects, which read the theme's colours from the document.
  $effect.pre(() => {
    document.documentElement.dataset.theme = preferences.theme;
  });
</script>

<svelte:head><title>{title ? `${title} – Trunkline` : 'Trunkline'}</title></svelte:head>
<!-- Commands are caught on the way down, or a focused menu button would take Ctrl+Enter for Enter. -->
<svelte:window
  onkeydowncapture={(event) => !dialogIsOpen() && runShortcut(event, commands)}
  onkeydown={(event) => runShortcut(event, clearSelection)}
/>

<Tooltip.Provider delayDuration={500} disableHoverableContent ignoreNonKeyboardFocus>
  <div class="app">
    {#if libraryOpen || !(session.open || labOpen)}<Library />{/if}
    <main>
      {#if backend.lost}
        <Banner tone="error" title="Trunkline is not answering.">
          Everything saved is still there. Start it again and open the address it prints.
        </Banner>
      {/if}
      <LibraryBanners />
      <UnsavedBanners />
      <UnsavedStudies />
      {#if session.open || labOpen}
        {#key session.open}<Frame open={session.open} />{/key}
      {:else if backend.scenarios && !library.current}
        <Welcome />
      {/if}
    </main>
  </div>
  <UndoKeys />
  <Toasts />
  <ImportDialog />
  {#if session.open?.deleting}<DeleteDialog open={session.open} subjects={session.open.deleting} />{/if}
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
