<!-- One year of a roadmap: its network on the map, under a slider, and its lists. -->
<script lang="ts">
  import { Maximize2, Minimize2 } from '@lucide/svelte';
  import { buyList } from '../../src-main/model/buy-list.ts';
  import type { Subject } from '../../src-main/model/diagnostic.ts';
  import type { RoadmapYear } from '../../src-main/model/roadmap.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { totalMbps } from '../../src-main/editing/traffic/connections.ts';
  import { usersText } from '../../src-main/wording/roadmap.ts';
  import DataTable from '../components/DataTable.svelte';
  import IconButton from '../components/IconButton.svelte';
  import TabbedPage from '../components/TabbedPage.svelte';
  import { lightingOf } from '../network/map/overlay.ts';
  import OverlayMap from '../network/map/OverlayMap.svelte';
  import { NetworkView } from '../state/network-view.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { buyPage, fillingPage } from './year-pages.ts';

  interface Props {
    open: OpenScenario;
    years: RoadmapYear[];
    year: number;
    /** The map has the workspace to itself. */
    enlarged: boolean;
  }

  let { open, years, year = $bindable(), enlarged = $bindable() }: Props = $props();

  const TABS = { buy: 'Buy and retire', filling: 'When it fills' };
  let tab = $state<keyof typeof TABS>('buy');

  const { scenario, plan } = $derived(years[year]);
  const view = $derived(new NetworkView(scenario, plan));
  const page = $derived(tab === 'buy' ? buyPage(view, buyList(scenario, plan)) : fillingPage(years, year));
  const note = $derived(`${page.summary} ${tab === 'buy' ? usersText(years, year) : ''}`.trim());
  /** A selection lasts as long as its page. */
  let rows: number[] = $derived(page && []);
  const lighting = $derived(
    rows.length
      ? lightingOf(
          [],
          rows.flatMap((row) => page.subjects[row]),
        )
      : null,
  );

  function selectOnMap(subjects: Subject[]): void {
    rows = page.subjects.flatMap((own, row) =>
      own.some(({ kind, id }) => subjects.some((it) => it.kind === kind && it.id === id)) ? row : [],
    );
  }
</script>

<div class="year">
  <div class="map">
    <div class="slider">
      <strong>Year {year}</strong>
      <input
        type="range"
        aria-label="Year"
        min="0"
        max={years.length - 1}
        disabled={years.length < 2}
        bind:value={year}
      />
      <span class="muted">{formatNumber(totalMbps(scenario), 0)} Mbit/s</span>
      <IconButton
        icon={enlarged ? Minimize2 : Maximize2}
        label={enlarged ? 'Show the lists again' : 'Enlarge the map'}
        onclick={() => (enlarged = !enlarged)}
      />
    </div>
    <OverlayMap
      {view}
      layer={tab === 'buy' ? 'atm' : 'both'}
      overlay={page.overlay}
      {lighting}
      onselect={selectOnMap}
    />
  </div>
  <div class="lists" class:hidden={enlarged}>
    <TabbedPage label="Lists of the year" titles={TABS} bind:tab>
      <div class="list">
        {#if note}<p class="muted">{note}</p>{/if}
        <DataTable {open} table={page.table} selection={{ rows, select: (picked) => (rows = picked) }} />
      </div>
    </TabbedPage>
  </div>
</div>

<style>
  .year,
  .map,
  .lists,
  .list {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .map,
  .list {
    flex-direction: column;
  }
  .lists {
    flex: 1.6;
    border-left: 1px solid var(--border);
  }
  .hidden {
    display: none;
  }
  .list {
    height: 100%;
  }
  .slider {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 37px;
    padding: 0 6px 0 14px;
    border-bottom: 1px solid var(--border);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  strong {
    width: 48px;
  }
  .slider span {
    min-width: 72px;
    text-align: right;
  }
  input {
    flex: 1;
    min-width: 0;
    accent-color: var(--accent-fill);
    appearance: auto;
  }
  p {
    flex: none;
    padding: 4px 14px;
    border-bottom: 1px solid var(--border);
  }
</style>
