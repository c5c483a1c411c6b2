<!-- What to buy, whom to move and what to retire. A row selects its object on the map. -->
<script lang="ts">
  import type { BuyList } from '../../../src-main/model/buy-list.ts';
  import { BUY_ACTIONS, BUY_ITEMS, buySummary } from '../../../src-main/wording/costs.ts';
  import DataTable from '../../components/DataTable.svelte';
  import type { Table } from '../../components/table.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { costLook, WHOLE } from './looks.ts';

  let { open, list, filter }: { open: OpenScenario; list: BuyList; filter: string } = $props();

  const COLOURS = { buy: '--map-new', move: '--map-node', retire: '--map-retired' };

  const lines = $derived(
    (['buy', 'move', 'retire'] as const).flatMap((action) => list[action].map((line) => ({ action, ...line }))),
  );
  let picked = $state.raw<{ list: BuyList; rows: number[] }>();
  const rows = $derived(picked?.list === list && open.selected.length ? picked.rows : []);

  function select(chosen: number[]): void {
    picked = { list, rows: chosen };
    open.select([...new Map(chosen.map((row) => [JSON.stringify(lines[row].subject), lines[row].subject])).values()]);
  }

  const table: Table = $derived.by(() => {
    const money = costLook(open.view);
    const yearly = (row: number): number | null =>
      (lines[row].action === 'retire' ? -1 : 1) * lines[row].perYear || null;
    return {
      kind: 'trunk',
      title: 'Buy list',
      noun: 'line',
      rowCount: lines.length,
      columns: [
        {
          title: 'Action',
          short: true,
          cell: (row) => BUY_ACTIONS[lines[row].action],
          swatch: (row) => `var(${COLOURS[lines[row].action]})`,
        },
        { title: 'Item', cell: (row) => BUY_ITEMS[lines[row].item][0] },
        { title: 'Place', cell: (row) => lines[row].place },
        { title: 'Detail', cell: (row) => lines[row].detail },
        { title: 'Quantity', ...WHOLE, cell: (row) => lines[row].count },
        { ...money, title: 'One-off', cell: (row) => (lines[row].action === 'retire' ? null : lines[row].oneOff) },
        ...(list.perYear || list.perYearInService ? [{ ...money, title: 'Per year', cell: yearly }] : []),
      ],
      empty: buySummary(list),
      idOf: String,
      rowOf: Number,
    };
  });
</script>

<DataTable {open} {table} {filter} selection={{ rows, select }} />
