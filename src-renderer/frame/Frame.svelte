<!-- The header, the rail and the workspace it selects. The Queue lab needs no scenario. -->
<script lang="ts">
  import { FlaskConical, House, PanelLeft } from '@lucide/svelte';
  import { Tabs } from 'bits-ui';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import DesignControl from '../design/DesignControl.svelte';
  import OutcomeBanner from '../design/OutcomeBanner.svelte';
  import LabHeader from '../lab/LabHeader.svelte';
  import LabWorkspace from '../lab/LabWorkspace.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ExportMenu from './ExportMenu.svelte';
  import SaveStatus from './SaveStatus.svelte';
  import UndoControl from './UndoControl.svelte';
  import { WORKSPACES } from './workspaces.ts';

  const LAB = 'Queue lab';
  const START = 'Start';

  let { open }: { open: OpenScenario | null } = $props();
  const { libraryOpen, labOpen } = $derived(preferences.values);
  const tabs = $derived([...(open ? WORKSPACES : [{ title: START, icon: House }]), { title: LAB, icon: FlaskConical }]);

  function go(title: string): void {
    if (labOpen !== (title === LAB)) preferences.set({ labOpen: title === LAB });
    if (title !== LAB && title !== START) workspace.title = title;
  }
</script>

<Tabs.Root bind:value={() => (labOpen ? LAB : workspace.title), go} orientation="vertical" class="scenario-frame">
  <header>
    <IconButton
      icon={PanelLeft}
      label={libraryOpen ? 'Hide the library' : 'Show the library'}
      keys={withCommand('B')}
      onclick={() => preferences.set({ libraryOpen: !libraryOpen })}
    />
    {#if labOpen}
      <LabHeader />
    {:else if open}
      <h1 title={open.summary.name}><span class="name">{open.summary.name}</span></h1>
      <UndoControl {open} />
      <SaveStatus status={open.document.saveState.status} />
      <DesignControl {open} />
      <ExportMenu summary={open.summary} />
    {/if}
  </header>
  {#if open && !labOpen}<OutcomeBanner {open} />{/if}
  <div class="body">
    <Tabs.List class="workspace-tabs" aria-label="Workspaces">
      {#each tabs as { title, icon: Icon } (title)}
        <Tabs.Trigger value={title}><Icon size={17} />{title}</Tabs.Trigger>
      {/each}
    </Tabs.List>
    {#each WORKSPACES as { title, component: Workspace } (title)}
      <Tabs.Content class="workspace" value={title} tabindex={-1}>
        {#if open && !labOpen && title === workspace.title}<Workspace {open} />{/if}
      </Tabs.Content>
    {/each}
    <Tabs.Content class="workspace" value={LAB} tabindex={-1}>
      {#if labOpen}<LabWorkspace />{/if}
    </Tabs.Content>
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
  header :global(h1) {
    min-width: 0;
    max-width: 420px;
    padding-right: 16px;
    border-right: 1px solid var(--border);
    font-size: 14px;
  }
  .name {
    display: -webkit-box;
    overflow: hidden;
    line-height: 16px;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  @media (max-width: 1399px) {
    header :global(h1) {
      padding-right: 8px;
      font-size: 13px;
    }
  }
  @media (max-width: 1199px) {
    header {
      gap: 4px;
      padding-right: 8px;
    }
    header :global(h1) {
      min-width: 64px;
    }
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
    min-width: 70px;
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
