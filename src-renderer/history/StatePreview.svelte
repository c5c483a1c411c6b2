<!-- An earlier state of a scenario: its map, its size, and what restoring it would change. -->
<script lang="ts">
  import type { EarlierState } from '../../src-main/api/types.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import type { MapOverlay } from '../network/map/overlay.ts';
  import OverlayMap from '../network/map/OverlayMap.svelte';
  import { NetworkView } from '../state/network-view.ts';

  /** `outdated`: another state has been asked for, and has not come yet. */
  let { state, outdated }: { state: EarlierState; outdated: boolean } = $props();

  const { scenario, differences } = $derived(state);
  const view = $derived(new NetworkView(scenario, null));
  const overlay: MapOverlay = $derived({
    title: [
      countOf(scenario.nodes.length, 'node'),
      countOf(scenario.links.length, 'link'),
      countOf(scenario.users.length, 'user'),
      countOf(scenario.demands.length, 'demand'),
      countOf(scenario.rates.length, 'rate'),
      countOf(scenario.switchTypes.length, 'switch type'),
    ].join(' · '),
    keys: [],
    keyOf: () => undefined,
  });
</script>

<div class="preview" class:outdated aria-busy={outdated}>
  {#key scenario.nodes.length}<OverlayMap {view} layer="sdh" {overlay} lighting={null} onselect={() => {}} />{/key}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section aria-label="What restoring changes" tabindex="0">
    <h3>What restoring changes</h3>
    <dl>
      {#each differences as { label, change }, i (i)}
        <dt class="muted">{label}</dt>
        <dd>{change}</dd>
      {/each}
    </dl>
    {#if !differences.length}<p class="muted">
        The network, the traffic, the prices and the rules are as they are now.
      </p>{/if}
  </section>
</div>

<style>
  .preview {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .outdated {
    opacity: 0.5;
    transition: opacity 0s 0.2s;
  }
  section {
    flex: none;
    height: 150px;
    padding: 10px 14px;
    overflow-y: auto;
    border-top: 1px solid var(--border);
    outline-offset: -2px;
  }
  h3 {
    margin-bottom: 6px;
    font-weight: 600;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 2px 16px;
    overflow-wrap: anywhere;
  }
</style>
