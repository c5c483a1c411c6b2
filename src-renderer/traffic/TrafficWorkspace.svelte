<script lang="ts">
  import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
  import { totalMbps } from '../../src-main/editing/traffic/connections.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import DataTable from '../components/DataTable.svelte';
  import TableTools from '../components/grid/TableTools.svelte';
  import Splitter from '../components/Splitter.svelte';
  import { formatMbps } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { demandTable } from './demand-table.ts';
  import HeatMap from './HeatMap.svelte';
  import { TrafficMatrix, type Grouping } from './matrix.ts';
  import TrafficPanel from './TrafficPanel.svelte';

  let { open }: { open: OpenScenario } = $props();

  let grouping = $state<Grouping>('user');
  let filter = $state('');
  let grid = $state<DataTable>();
  let heightPx = $state(innerHeight);
  let wantedPx = $state(Math.round(innerHeight * 0.34));

  const { scenario, rules } = $derived(open.view);
  const table = $derived(demandTable(open.view));
  const matrix = $derived(new TrafficMatrix(open.view, grouping));
  const tablePx = $derived(Math.min(wantedPx, heightPx - 180));
  /** What the same traffic would take under the other allocation, if that differs. */
  const comparison = $derived.by(() => {
    if (!scenario.demands.some(({ onOff }) => onOff)) return '';
    const allocation = rules.allocation === 'peak' ? 'effective' : 'peak';
    return ` ${rules.allocation} (${formatMbps(totalMbps({ ...scenario, design: { ...scenario.design, allocation } }))} ${allocation})`;
  });
</script>

<div class="traffic" bind:clientHeight={heightPx}>
  <div class="centre">
    <section class="map" aria-label="Heat map">
      <header>
        <h2>Traffic</h2>
        <p class="muted clip">
          {formatMbps(totalMbps(scenario))}{comparison} among {countOf(scenario.users.length, 'user')}
        </p>
        <ChoiceField
          label="Show"
          options={[
            ['user', 'Users'],
            ['node', 'Nodes'],
          ]}
          bind:value={grouping}
        />
      </header>
      {#if scenario.users.length > 1}
        {#key grouping}<HeatMap {open} {matrix} {grouping} />{/key}
      {:else}
        <p class="empty">The heat map shows who sends to whom. Add two or more users under Network.</p>
      {/if}
    </section>
    <section class="table" aria-label="Demands" style:height="{tablePx}px">
      <Splitter
        label="Height of the table"
        heightPx={tablePx}
        min={112}
        max={heightPx - 180}
        onresize={(px) => (wantedPx = px)}
      />
      <header>
        <h2>Demands</h2>
        <p class="muted">{formatNumber(table.rowCount)}</p>
        <TableTools {table} {grid} bind:filter />
      </header>
      <div class="rows"><DataTable {open} {table} {filter} bind:this={grid} /></div>
    </section>
  </div>
  <TrafficPanel {open} />
</div>

<style>
  .traffic {
    display: flex;
    height: 100%;
  }
  .centre,
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .centre,
  .map,
  .rows {
    flex: 1;
    min-height: 0;
  }
  .table {
    border-top: 1px solid var(--border);
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 36px;
    padding: 0 14px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
    --box-width: 80px;
  }
  header p {
    margin: 0 auto 0 4px;
  }
</style>
