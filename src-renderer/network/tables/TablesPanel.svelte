<script lang="ts">
  import { ChevronDown, ChevronUp, Lightbulb } from '@lucide/svelte';
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { formatNumber } from '../../../src-main/support/numbers.ts';
  import DataTable from '../../components/DataTable.svelte';
  import TableTools from '../../components/grid/TableTools.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import { runShortcut, withCommand } from '../../components/keys.ts';
  import Splitter from '../../components/Splitter.svelte';
  import { arrangeRows, type Sort } from '../../components/table.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { Highlight, TableFilter } from '../highlight.ts';
  import { PlanEditor } from '../inspector/plan-editor.svelte.ts';
  import { riskTable } from '../risks/risk-table.ts';
  import SuggestRisks from '../risks/SuggestRisks.svelte';
  import type { TrunkLoads } from '../trunk-loads.svelte.ts';
  import BuyList from './BuyList.svelte';
  import ProblemList from './ProblemList.svelte';
  import { networkTables } from './tables.ts';

  interface Props {
    open: OpenScenario;
    loads?: TrunkLoads;
    highlight: Highlight | null;
    maxHeightPx: number;
    /** Undefined while the table shows all its rows. */
    onfilter(filter: TableFilter | undefined): void;
  }

  let { open, highlight, loads, maxHeightPx, onfilter }: Props = $props();

  /** The map follows the filter once typing pauses. */
  const FILTER_PAUSE_MS = 150;

  const tables = $derived(networkTables(open.view, PlanEditor.of(open), loads).toSpliced(2, 0, riskTable(open)));
  const status = $derived(open.job?.status);
  const { tablesOpen } = $derived(preferences.values);
  let heightPx = $derived(Math.min(preferences.values.tablesHeightPx, maxHeightPx));

  let tab = $state('node');
  let suggesting = $state(false);
  let filter = $state('');
  let sorts = $state<Record<string, Sort | null>>({});
  let grid = $state<DataTable | null>();
  let panel: HTMLElement;
  const table = $derived(tables.find(({ kind }) => kind === tab));

  const setOpen = (value: boolean): unknown => value !== tablesOpen && preferences.set({ tablesOpen: value });

  // A new plan brings up its buy list or its trunks, and a failed design its problems, with the first object at fault selected.
  // A hand edit leaves the table that it was made from.
  const planId = $derived(open.storedPlan?.method === 'manual' ? open.storedPlan.originId : open.storedPlan?.id);
  $effect(() => {
    if (planId != null && untrack(() => open.view.built.trunks.length))
      [tab, filter] = [untrack(() => open.buyList) ? 'buy' : 'trunk', ''];
  });
  $effect(() => {
    if (tab === 'buy' && !open.buyList) tab = 'trunk';
  });
  $effect(() => {
    if (status !== 'impossible' && status !== 'not-found') return;
    untrack(() => {
      [tab, filter] = ['problems', ''];
      setOpen(true);
      open.select(open.problems[0]?.subjects?.[0] ?? null);
    });
  });
  const firstSelected = $derived(open.selected.at(0));
  // A selection made elsewhere brings up its row. One made from a problem leaves the problem in sight.
  $effect(() => {
    const selection = firstSelected;
    untrack(() => {
      if (!selection || panel.contains(document.activeElement)) return;
      if (open.selected.length > 1 && open.selected.some(({ kind }) => kind === tab)) return;
      const atFault = open.problems.some(({ subjects }) => subjects?.includes(selection));
      if (!atFault && tables.some(({ kind }) => kind === selection.kind)) [tab, filter] = [selection.kind, ''];
    });
  });

  $effect(() => {
    const [shown, text] = [table, filter.trim()];
    if (!shown || !text) return onfilter(undefined);
    const timer = setTimeout(() => {
      const { kind, title, rowCount, columns, idOf } = shown;
      const ids = arrangeRows(
        rowCount,
        columns.filter(({ hidden }) => !hidden),
        text,
        null,
      ).map(idOf);
      const summary = `${title} filtered by “${text}”: ${formatNumber(ids.length)} of ${formatNumber(rowCount)}`;
      onfilter(ids.length < rowCount ? { kind, ids, summary } : undefined);
    }, FILTER_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function onresize(px: number, done: boolean): void {
    heightPx = px;
    if (done) preferences.set({ tablesHeightPx: px });
  }

  const shortcuts = { 'Mod+j': () => setOpen(!tablesOpen) };
</script>

<svelte:window onkeydown={(event) => runShortcut(event, shortcuts)} />

<section aria-label="Tables" style:height={tablesOpen ? `${heightPx}px` : undefined} bind:this={panel}>
  {#if tablesOpen}<Splitter label="Height of the tables" {heightPx} min={112} max={maxHeightPx} {onresize} />{/if}
  <Tabs.Root class="table-tabs" bind:value={tab} onValueChange={() => (filter = '')}>
    <div class="tab-bar" class:crowded={open.buyList}>
      <Tabs.List aria-label="Tables" onclick={() => setOpen(true)}>
        {#each tables as { kind, title, rowCount } (kind)}
          <Tabs.Trigger class="tab" value={kind}>
            {title}
            {#if rowCount}<span class="count">{formatNumber(rowCount)}</span>{/if}
          </Tabs.Trigger>
        {/each}
        {#if open.buyList}<Tabs.Trigger class="tab" value="buy">Buy list</Tabs.Trigger>{/if}
        <Tabs.Trigger class="tab" value="problems">
          Problems
          {#if open.problems.length}
            <span class="tag" class:danger={open.problems[0].severity === 'error'}>
              {formatNumber(open.problems.length)}
            </span>
          {/if}
        </Tabs.Trigger>
      </Tabs.List>
      {#if tab === 'risk'}
        <IconButton icon={Lightbulb} label="Suggest risk groups" onclick={() => (suggesting = true)} />
      {/if}
      <TableTools {table} {grid} bind:filter onfocus={() => setOpen(true)} />
      <IconButton
        icon={tablesOpen ? ChevronDown : ChevronUp}
        label={tablesOpen ? 'Hide the tables' : 'Show the tables'}
        keys={withCommand('J')}
        onclick={() => setOpen(!tablesOpen)}
      />
    </div>
    {#each tables as { kind }, i (kind)}
      <Tabs.Content value={kind} tabindex={-1}>
        {#if tablesOpen && tab === kind}
          <DataTable
            {open}
            table={tables[i]}
            {filter}
            related={(row) => highlight?.has({ kind, id: tables[i].idOf(row) }) ?? false}
            bind:sort={() => sorts[kind] ?? null, (sort) => (sorts[kind] = sort)}
            bind:this={grid}
          />
        {/if}
      </Tabs.Content>
    {/each}
    {#if open.buyList}
      <Tabs.Content value="buy" tabindex={-1}>
        {#if tablesOpen && tab === 'buy'}<BuyList {open} list={open.buyList} {filter} />{/if}
      </Tabs.Content>
    {/if}
    <Tabs.Content value="problems" tabindex={-1}>
      {#if tablesOpen && tab === 'problems'}<ProblemList {open} {filter} />{/if}
    </Tabs.Content>
  </Tabs.Root>
</section>
{#if suggesting}<SuggestRisks {open} onclose={() => (suggesting = false)} />{/if}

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
  .count {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }
  @container (width < 840px) {
    .count {
      display: none;
    }
    .crowded :global(.tab) {
      padding: 0 5px;
    }
  }
</style>
