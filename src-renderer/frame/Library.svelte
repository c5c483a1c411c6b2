<script lang="ts">
  import {
    ArchiveRestore,
    BookOpen,
    Check,
    FolderOpen,
    Monitor,
    Moon,
    Plus,
    Sun,
    Trash,
    Waypoints,
  } from '@lucide/svelte';
  import { tick } from 'svelte';
  import IconButton from '../components/IconButton.svelte';
  import { withCommand } from '../components/keys.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import { pendingImport } from '../import/pending-import.svelte.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import LibraryItem from './LibraryItem.svelte';

  const THEMES = [
    { theme: 'system', label: 'As the system', icon: Monitor },
    { theme: 'light', label: 'Light', icon: Sun },
    { theme: 'dark', label: 'Dark', icon: Moon },
  ] as const;

  const themes: MenuItem[] = $derived(
    THEMES.map(({ theme, label, icon }) => ({
      label,
      icon: theme === preferences.values.theme ? Check : icon,
      run: () => preferences.set({ theme }),
    })),
  );
  const examples: MenuItem[] = $derived(
    backend.examples.map(({ id, title, description }) => ({
      label: title,
      detail: description,
      icon: Waypoints,
      run: () => library.addExample(id),
    })),
  );
  const deleted: MenuItem[] = $derived(
    library.deleted.toReversed().map((scenario) => ({
      label: `Restore “${scenario.name}”`,
      detail: `Deleted ${new Date(scenario.deletedAt ?? 0).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}`,
      icon: ArchiveRestore,
      run: () => library.restore(scenario),
    })),
  );

  let list = $state<HTMLElement>();

  async function focusCurrent(): Promise<void> {
    await tick();
    list?.querySelector<HTMLElement>('[aria-current=true]')?.focus();
  }
</script>

<nav aria-label="Scenario library">
  <div class="brand"><img src="/icon.svg" alt="" width="20" height="20" />Trunkline</div>
  <div class="actions">
    <button class="button" title="Import a file ({withCommand('O')})" onclick={() => pendingImport.chooseFiles()}>
      <FolderOpen size={14} />Import
    </button>
    <Menu items={examples}><BookOpen size={14} />Examples</Menu>
  </div>
  <div class="heading">
    <h2>Scenarios</h2>
    <IconButton icon={Plus} label="New scenario" onclick={() => library.create()} />
  </div>
  <ul bind:this={list}>
    {#each library.scenarios as scenario (scenario.id)}
      <LibraryItem {scenario} {focusCurrent} />
    {:else}
      {#if backend.scenarios}<li class="none muted">
          None yet. Open an example, import a file or start a new one.
        </li>{/if}
    {/each}
  </ul>
  <footer>
    <Menu items={themes} iconLabel="Theme">
      {#if preferences.theme === 'dark'}<Moon size={15} />{:else}<Sun size={15} />{/if}
    </Menu>
    {#if deleted.length}
      <Menu items={deleted} iconLabel="Deleted scenarios"><Trash size={15} /></Menu>
    {/if}
  </footer>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(224px, 17vw, 272px);
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    height: 46px;
    padding: 0 14px;
    border-bottom: 1px solid var(--border);
    font-size: 14px;
    font-weight: 600;
  }
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px;
    padding: 10px 8px 0;
  }
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 8px 9px 2px 16px;
  }
  h2 {
    color: var(--text-muted);
    font-size: 11.5px;
    font-weight: 500;
  }
  ul {
    flex: 1;
    padding: 0 8px 8px;
    overflow-y: auto;
  }
  .none {
    padding: 4px 8px;
  }
  footer {
    display: flex;
    justify-content: space-between;
    padding: 6px 8px;
  }
</style>
