<script lang="ts" module>
  import { WORKSPACES } from './workspaces.ts';

  /** Stays as it is from one scenario to the next. */
  let workspace = $state(WORKSPACES[0].title);
</script>

<script lang="ts">
  import { PanelLeft } from '@lucide/svelte';
  import { Tabs } from 'bits-ui';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import DesignControl from '../design/DesignControl.svelte';
  import OutcomeBanner from '../design/OutcomeBanner.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import ExportMenu from './ExportMenu.svelte';
  import SaveStatus from './SaveStatus.svelte';
  import UndoControl from './UndoControl.svelte';

  let { open }: { open: OpenScenario } = $props();
  const { libraryOpen } = $derived(preferences.values);
</script>

<Tabs.Root bind:value={workspace} orientation="vertical" class="scenario-frame">
  <header>
    <IconButton
      icon={PanelLeft}
      label={libraryOpen ? 'Hide the library' : 'Show the library'}
      keys={withCommand('B')}
      onclick={() => preferences.set({ libraryOpen: !libraryOpen })}
    />
    <h1 class="clip" title={open.summary.name}>{open.summary.name}</h1>
    <UndoControl />
    <SaveStatus status={open.document.saveState.status} />
    <DesignControl {open} />
    <ExportMenu summary={open.summary} />
  </header>
  <OutcomeBanner {open} />
  <div class="body">
    <Tabs.List class="workspace-tabs" aria-label="Workspaces">
      {#each WORKSPACES as { title, icon: Icon } (title)}
        <Tabs.Trigger value={title}><Icon size={17} />{title}</Tabs.Trigger>
      {/each}
    </Tabs.List>
    {#each WORKSPACES as { title, component: Workspace } (title)}
      <Tabs.Content class="workspace" value={title} tabindex={-1}>
        {#if title === workspace}<Workspace {open} />{/if}
      </Tabs.Content>
    {/each}
  </div>
</Tabs.Root>

<style>
  :global(.scenario-frame) {
    display: contents;
  }
  :global(.workspace) {
    flex: 1;
    min-width: 0;
    outline: none;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    height: 46px;
    padding: 0 14px 0 8px;
    border-bottom: 1px solid var(--border);
  }
  h1 {
    max-width: 280px;
    padding-right: 16px;
    border-right: 1px solid var(--border);
    font-size: 14px;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .body :global(.workspace-tabs) {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    padding: 6px 3px;
    border-right: 1px solid var(--border);
  }
  .body :global(.workspace-tabs button) {
    display: grid;
    justify-items: center;
    gap: 3px;
    min-width: 52px;
    padding: 8px 2px 6px;
    border-radius: 6px;
    color: var(--text-muted);
    font-size: 10px;
    font-weight: 500;
  }
  .body :global(.workspace-tabs button:hover) {
    background: var(--hover);
  }
  .body :global(.workspace-tabs button[data-state='active']) {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
