<!-- What to buy, whom to move and what to retire. A row selects its object on the map. -->
<script lang="ts">
  import type { BuyList } from '../../../src-main/model/buy-list.ts';
  import DataTable from '../../components/DataTable.svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { buyLines, buyTable } from './buy-table.ts';

  let { open, list, filter }: { open: OpenScenario; list: BuyList; filter: string } = $props();

  const lines = $derived(buyLines(list));
  let picked = $state.raw<{ list: BuyList; rows: number[] }>();
  const rows = $derived(picked?.list === list && open.selected.length ? picked.rows : []);

  function select(chosen: number[]): void {
    picked = { list, rows: chosen };
    open.select([...new Map(chosen.map((row) => [JSON.stringify(lines[row].subject), lines[row].subject])).values()]);
  }

  const table = $derived(buyTable(open.view, list));
</script>

<DataTable {open} {table} {filter} selection={{ rows, select }} />
