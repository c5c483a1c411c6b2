<!-- Read-only tables under the map, one to a tab, with a filter. -->
<script lang="ts" generics="Tab extends string">
  import { Tabs } from 'bits-ui';
  import { untrack, type Snippet } from 'svelte';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import DataTable from '../components/DataTable.svelte';
  import TableTools from '../components/grid/TableTools.svelte';
  import Splitter from '../components/Splitter.svelte';
  import type { Sort, Table } from '../components/table.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';

  interface Props {
    open: OpenScenario;
    tables: Record<Tab, Table>;
    tab: Tab;
    /** How many rows of each table fail. */
    failing?: Record<Tab, number>;
    /** What is selected in the workspace, and its row in the table in sight, if it has one. */
    focus: unknown;
    focusRow?: number;
    /** A single row was chosen, or none. */
    onselect(row?: number): void;
    related?(row: number): boolean;
    maxHeightPx: number;
    /** Stands before the filter. */
    tools?: Snippet;
  }

  let {
    open,
    tables,
    tab = $bindable(),
    failing,
    focus,
    focusRow,
    onselect,
    related,
    maxHeightPx,
    tools,
  }: Props = $props();

  const kinds = $derived(Object.keys(tables) as Tab[]);
  let heightPx = $derived(Math.min(preferences.values.tablesHeightPx, maxHeightPx));
  let filter = $state('');
  let sorts = $state<Record<string, Sort | null>>({});
  let grid = $state<DataTable | null>();
  let panel: HTMLElement;

  /** Several rows may be selected, to be copied. The focus follows a single one. */
  let rows = $derived.by(() => {
    void [tab, focus];
    return focusRow === undefined ? [] : [focusRow];
  });

  function select(chosen: number[]): void {
    if (chosen.length < 2) onselect(chosen.at(0));
    rows = chosen;
  }

  // The filter must not hide a row that was selected elsewhere.
  $effect(() => {
    if (focus && !untrack(() => panel.contains(document.activeElement))) filter = '';
  });

  function onresize(px: number, done: boolean): void {
    heightPx = px;
    if (done) preferences.set({ tablesHeightPx: px });
  }
</script>

<section aria-label="Tables" style:height="{heightPx}px" bind:this={panel}>
  <Splitter label="Height of the tables" {heightPx} min={112} max={maxHeightPx} {onresize} />
  <Tabs.Root class="result-tabs" bind:value={() => tab, (kind) => ([tab, filter] = [kind as Tab, ''])}>
    <div class="tab-bar">
      <Tabs.List aria-label="Tables">
        {#each kinds as kind (kind)}
          <Tabs.Trigger class="tab" value={kind}>
            {tables[kind].title}
            <small class="muted">{formatNumber(tables[kind].rowCount)}</small>
            {#if failing?.[kind]}<span class="tag">{formatNumber(failing[kind])} failing</span>{/if}
          </Tabs.Trigger>
        {/each}
      </Tabs.List>
      {@render tools?.()}
      <TableTools table={tables[tab]} {grid} bind:filter />
    </div>
    {#each kinds as kind (kind)}
      <Tabs.Content value={kind} tabindex={-1}>
        {#if tab === kind}
          <DataTable
            {open}
            table={tables[kind]}
            {filter}
            {related}
            selection={{ rows, select }}
            bind:sort={() => sorts[kind] ?? null, (sort) => (sorts[kind] = sort)}
            bind:this={grid}
          />
        {/if}
      </Tabs.Content>
    {/each}
  </Tabs.Root>
</section>

<style>
  section {
    position: relative;
    flex: none;
    border-top: 1px solid var(--border);
  }
  section :global(.result-tabs) {
    display: grid;
    grid-template: 36px minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  small {
    font-size: 11px;
    font-weight: 400;
  }
  .tag {
    padding-block: 0;
  }
</style>
