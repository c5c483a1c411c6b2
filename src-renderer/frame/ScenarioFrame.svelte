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

  let { open }: { open: OpenScenario } = $props();
  const { libraryOpen } = $derived(preferences.values);
</script>

<Tabs.Root bind:value={workspace} class="scenario-frame">
  <header>
    <IconButton
      icon={PanelLeft}
      label={libraryOpen ? 'Hide the library' : 'Show the library'}
      keys={withCommand('B')}
      onclick={() => preferences.set({ libraryOpen: !libraryOpen })}
    />
    <h1 class="clip" title={open.summary.name}>{open.summary.name}</h1>
    <Tabs.List class="workspace-tabs" aria-label="Workspaces">
      {#each WORKSPACES as { title, icon: Icon } (title)}
        <Tabs.Trigger class="tab" value={title}><Icon size={14} />{title}</Tabs.Trigger>
      {/each}
    </Tabs.List>
    <DesignControl {open} />
    <ExportMenu summary={open.summary} />
  </header>
  <OutcomeBanner {open} />
  {#each WORKSPACES as { title, component: Workspace } (title)}
    <Tabs.Content class="workspace" value={title} tabindex={-1}>
      {#if title === workspace}<Workspace {open} />{/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  :global(.scenario-frame) {
    display: contents;
  }
  :global(.workspace) {
    flex: 1;
    min-height: 0;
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
    max-width: 340px;
    padding-right: 16px;
    border-right: 1px solid var(--border);
    font-size: 14px;
  }
  header :global(.workspace-tabs) {
    display: flex;
    height: 100%;
    margin-right: auto;
  }
</style>
