<!-- The network that a map's lines make, with its separate parts and loose ends, and the tolerance that joins them. -->
<script lang="ts">
  import type { MapPreview } from '../../src-main/api/types.ts';
  import { LIMITS } from '../../src-main/model/limits.ts';
  import { countOf, formatNumber, sum } from '../../src-main/support/numbers.ts';
  import { networkPieces } from '../../src-main/model/verdict.ts';
  import { parseNumber } from '../../src-main/model/written-numbers.ts';
  import '../components/form.css';
  import type { MapOverlay, OverlayKey } from '../network/map/overlay.ts';
  import OverlayMap from '../network/map/OverlayMap.svelte';
  import { NetworkView } from '../state/network-view.ts';
  import { pendingImport } from './pending-import.svelte.ts';

  let { map }: { map: MapPreview } = $props();

  const KEYS: OverlayKey[] = [
    { label: 'Largest part', colour: '--accent' },
    { label: 'Separate part', colour: '--warning', dashed: true },
    { label: 'Loose end', colour: '--danger', halo: true },
  ];

  const { network, looseEnds } = $derived(map);
  const view = $derived(network && new NetworkView(network, null));
  const parts = $derived(network ? networkPieces(network) : []);
  const overlay: MapOverlay = $derived.by(() => {
    const [largest, loose] = [new Set(parts[0]), new Set(looseEnds)];
    return {
      title: 'Joined network',
      keys: KEYS,
      keyOf: ({ kind, id }) =>
        kind === 'node' && loose.has(id) ? 2 : Number(!largest.has(kind === 'link' && view ? view.link(id).a : id)),
    };
  });
  const stated = $derived(pendingImport.wishes.snapMetres);
  let text = $derived(String(stated ?? map.snapMetres));

  function applyTolerance(): void {
    const snapMetres = parseNumber(text, '.') ?? parseNumber(text, ',');
    if (!text.trim()) void pendingImport.change({ snapMetres: undefined });
    else if (snapMetres === undefined || snapMetres < 0 || snapMetres > LIMITS.snapMetres)
      text = String(map.snapMetres);
    else if (snapMetres !== stated) void pendingImport.change({ snapMetres });
  }
</script>

<div class="preview">
  <div class="bar">
    <p class="number" role="status" aria-label="How the map is joined">
      {#if network}
        <span>
          {formatNumber(
            sum(network.links, ({ km }) => km),
            1,
          )} km
        </span>
        <span class:doubtful={parts.length > 1}>
          {parts.length > 1 ? `${formatNumber(parts.length)} separate parts` : 'In one part'}
        </span>
        <span class:doubtful={looseEnds.length}>
          {looseEnds.length ? countOf(looseEnds.length, 'loose end') : 'No loose ends'}
        </span>
      {/if}
    </p>
    {#if stated !== undefined}
      <button class="link" onclick={() => pendingImport.change({ snapMetres: undefined })}>Reset</button>
    {/if}
    <label for="snap-tolerance" title="Line ends and sites that miss by no more than this are joined">
      Snap tolerance
    </label>
    <span class="form-box">
      <input id="snap-tolerance" class="number" inputmode="decimal" bind:value={text} onchange={applyTolerance} />
    </span>
    <span class="muted">m</span>
  </div>
  {#if view}
    <OverlayMap {view} {overlay} layer="sdh" label="The joined network. Arrow keys pan." lighting={null} />
  {/if}
</div>

<style>
  .preview {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-bottom: 1px solid var(--border);
  }
  .preview:has(:global(.map)) {
    flex: 2.4;
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 7px 16px;
    border-bottom: 1px solid var(--border);
  }
  p {
    display: flex;
    flex: 1;
    gap: 16px;
  }
  .doubtful {
    color: var(--warning);
    font-weight: 600;
  }
  .form-box {
    flex: none;
    width: 72px;
    height: 28px;
  }
</style>
