<script lang="ts">
  import { ChevronDown, ChevronUp, Search } from '@lucide/svelte';
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { formatNumber } from '../../../src-main/model/numbers.ts';
  import DataTable from '../../components/DataTable.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import { runShortcut, withCommand } from '../../components/keys.ts';
  import Splitter from '../../components/Splitter.svelte';
  import type { Sort } from '../../components/table.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { Highlight } from '../highlight.ts';
  import ProblemList from './ProblemList.svelte';
  import { networkTables } from './tables.ts';

  let { open, highlight, maxHeightPx }: { open: OpenScenario; highlight: Highlight | null; maxHeightPx: number } =
    $props();

  const tables = $derived(networkTables(open.view));
  const status = $derived(open.job?.status);
  const { tablesOpen } = $derived(preferences.values);
  let heightPx = $derived(Math.min(preferences.values.tablesHeightPx, maxHeightPx));

  let tab = $state('node');
  let filter = $state('');
  let sorts = $state<Record<string, Sort | null>>({});
  let panel: HTMLElement, filterInput: HTMLInputElement;

  const setOpen = (value: boolean): unknown => value !== tablesOpen && preferences.set({ tablesOpen: value });

  // A new plan brings up its trunks, and a failed design its problems, with the first object at fault selected.
  $effect(() => {
    if (open.view.built.trunks.length) tab = 'trunk';
  });
  $effect(() => {
    if (status !== 'impossible' && status !== 'not-found') return;
    untrack(() => {
      [tab, filter] = ['problems', ''];
      setOpen(true);
      open.select(open.problems[0]?.subjects?.[0] ?? null);
    });
  });
  // A selection made elsewhere brings up its row. One made from a problem leaves the problem in sight.
  $effect(() => {
    const { selection } = open;
    untrack(() => {
      if (!selection || panel.contains(document.activeElement)) return;
      const atFault = open.problems.some(({ subjects }) => subjects?.includes(selection));
      if (!atFault && tables.some(({ kind }) => kind === selection.kind)) [tab, filter] = [selection.kind, ''];
    });
  });

  function onresize(px: number, done: boolean): void {
    heightPx = px;
    if (done) preferences.set({ tablesHeightPx: px });
  }

  function onFilterKey({ key }: KeyboardEvent): void {
    if (key === 'Escape') filter = '';
    if (key === 'Enter' || key === 'ArrowDown') panel.querySelector<HTMLElement>('[role=grid]')?.focus();
  }

  const shortcuts = { 'Mod+f': () => filterInput.focus(), 'Mod+j': () => setOpen(!tablesOpen) };
</script>

<svelte:window onkeydown={(event) => runShortcut(event, shortcuts)} />

<section aria-label="Tables" style:height={tablesOpen ? `${heightPx}px` : undefined} bind:this={panel}>
  {#if tablesOpen}<Splitter label="Height of the tables" {heightPx} min={112} max={maxHeightPx} {onresize} />{/if}
  <Tabs.Root class="table-tabs" bind:value={tab} onValueChange={() => (filter = '')}>
    <div class="bar">
      <Tabs.List aria-label="Tables" onclick={() => setOpen(true)}>
        {#each tables as { kind, title, ids } (kind)}
          <Tabs.Trigger class="tab" value={kind}>
            {title}
            {#if ids.length}<span class="count">{formatNumber(ids.length)}</span>{/if}
          </Tabs.Trigger>
        {/each}
        <Tabs.Trigger class="tab" value="problems">
          Problems
          {#if open.problems.length}
            <span class="tag" class:error={open.problems[0].severity === 'error'}>
              {formatNumber(open.problems.length)}
            </span>
          {/if}
        </Tabs.Trigger>
      </Tabs.List>
      <label>
        <Search size={13} />
        <input
          aria-label="Filter the table"
          placeholder="Filter"
          bind:value={filter}
          bind:this={filterInput}
          onfocus={() => setOpen(true)}
          onkeydown={onFilterKey}
        />
      </label>
      <IconButton
        icon={tablesOpen ? ChevronDown : ChevronUp}
        label={tablesOpen ? 'Hide the tables' : 'Show the tables'}
        keys={withCommand('J')}
        onclick={() => setOpen(!tablesOpen)}
      />
    </div>
    {#each tables as { kind, title, ids, columns, empty } (kind)}
      <Tabs.Content value={kind} tabindex={-1}>
        {#if tablesOpen && tab === kind}
          <DataTable
            label={title}
            {columns}
            {empty}
            {filter}
            rowCount={ids.length}
            sort={sorts[kind] ?? null}
            selected={open.selection?.kind === kind ? ids.indexOf(open.selection.id) : -1}
            related={(row) => highlight?.has({ kind, id: ids[row] }) ?? false}
            onsort={(sort) => (sorts[kind] = sort)}
            onselect={(row) => open.select({ kind, id: ids[row] })}
          />
        {/if}
      </Tabs.Content>
    {/each}
    <Tabs.Content value="problems" tabindex={-1}>
      {#if tablesOpen && tab === 'problems'}<ProblemList {open} {filter} />{/if}
    </Tabs.Content>
  </Tabs.Root>
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    border-top: 1px solid var(--border);
    container-type: inline-size;
  }
  section :global(.table-tabs) {
    display: contents;
  }
  section :global([role='tabpanel']) {
    flex: 1;
    min-height: 0;
  }
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 36px;
    padding: 0 6px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }
  .bar :global([role='tablist']) {
    display: flex;
    height: 100%;
    margin-right: auto;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .count {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }
  .error {
    background: var(--danger-soft);
    color: var(--danger);
  }
  label {
    display: flex;
    flex: 1 1 72px;
    max-width: 170px;
    align-items: center;
    gap: 5px;
    min-width: 72px;
    height: 24px;
    padding: 0 7px;
    border: 1px solid var(--border);
    border-radius: 6px;
    color: var(--text-muted);
  }
  label:focus-within {
    border-color: var(--accent);
  }
  input {
    width: 100%;
    color: var(--text);
    outline: none;
  }
  input::placeholder {
    color: var(--text-muted);
  }
  @container (width < 720px) {
    .count {
      display: none;
    }
  }
</style>
