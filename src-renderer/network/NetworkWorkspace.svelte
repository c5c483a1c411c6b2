<script lang="ts">
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { Highlight, type TableFilter } from './highlight.ts';
  import Inspector from './inspector/Inspector.svelte';
  import MapPanel from './map/MapPanel.svelte';
  import TablesPanel from './tables/TablesPanel.svelte';
  import { watchTrunkLoads } from './trunk-loads.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const highlight = $derived(open.selected.length ? new Highlight(open.view, open.selected) : null);
  const loads = watchTrunkLoads(() => open);
  let filter = $state.raw<TableFilter>();
  let heightPx = $state(innerHeight);
</script>

<div class="network" bind:clientHeight={heightPx}>
  <div class="centre">
    <MapPanel {open} {highlight} {filter} />
    <TablesPanel
      {open}
      {highlight}
      loads={loads.current}
      maxHeightPx={heightPx - 200}
      onfilter={(latest) => (filter = latest)}
    />
  </div>
  <Inspector {open} loads={loads.current} />
</div>

<style>
  .network {
    display: flex;
    height: 100%;
  }
  .centre {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
