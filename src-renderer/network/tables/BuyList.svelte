<!-- What to buy, whom to move and what to retire. A row selects its object on the map. -->
<script lang="ts">
  import type { BuyList } from '../../../src-main/model/buy-list.ts';
  import { buyHeadlines } from '../../../src-main/wording/costs.ts';
  import DataTable from '../../components/DataTable.svelte';
  import { formatCost } from '../../components/units.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { buyLines, buyTable } from './buy-table.ts';

  let { open, list, filter }: { open: OpenScenario; list: BuyList; filter: string } = $props();

  const lines = $derived(buyLines(list));
  let picked = $state.raw<{ list: BuyList; rows: number[] }>();
  const rows = $derived(picked?.list === list && open.selected.length ? picked.rows : []);

  function select(chosen: number[]): void {
    picked = { list, rows: chosen };
    const subjects = chosen.flatMap((row) => lines[row].subjects);
    open.select([...new Map(subjects.map((subject) => [JSON.stringify(subject), subject])).values()]);
  }

  const table = $derived(buyTable(open.view, list));
</script>

<div class="list">
  {#if lines.length}
    <p class="muted clip">
      {#each buyHeadlines(list, formatCost) as [label, text] (label)}<span>{label} <strong>{text}</strong></span>{/each}
    </p>
  {/if}
  <DataTable {open} {table} {filter} selection={{ rows, select }} />
</div>

<style>
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    height: 100%;
  }
  p {
    flex: none;
    padding: 2px 14px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }
  span {
    margin-right: 20px;
  }
  strong {
    color: var(--text);
  }
</style>
