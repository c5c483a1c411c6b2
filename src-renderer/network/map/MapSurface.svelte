<!-- The canvases of a map, with its zoom buttons and keys. The caller makes the NetworkMap on them. -->
<script lang="ts">
  import { Minus, Plus, Scan } from '@lucide/svelte';
  import { untrack, type Snippet } from 'svelte';
  import IconButton from '../../components/IconButton.svelte';
  import { runShortcut, type Shortcuts } from '../../components/keys.ts';
  import { omissionsText, type Omissions } from './detail.ts';
  import type { MapSurfaces, NetworkMap } from './network-map.ts';

  interface Props {
    /** Says how the keyboard works the map. */
    label: string;
    /** Called once. The map is destroyed with this component. */
    create(surfaces: MapSurfaces): NetworkMap;
    /** Said in place of what the level of detail leaves out. */
    notice?: string;
    omissions?: Omissions;
    /** Lies over the map, and is given the element that takes the pointer and the keys. */
    children?: Snippet<[HTMLElement]>;
  }

  let { label, create, notice, omissions = $bindable(), children }: Props = $props();

  const ZOOM_STEP = 1.5;

  let under: HTMLCanvasElement, over: HTMLCanvasElement;
  let graph = $state() as HTMLElement;
  let map: NetworkMap | undefined;

  $effect(() => {
    map = untrack(() => create({ under, graph, over }));
    map.onomit = (latest) => (omissions = latest);
    return () => map?.destroy();
  });

  const said = $derived(notice ?? (omissions && omissionsText(omissions)));

  const zoomIn = (): unknown => map?.camera.zoomBy(ZOOM_STEP);
  const zoomOut = (): unknown => map?.camera.zoomBy(1 / ZOOM_STEP);
  const fit = (): unknown => map?.camera.fit();
  const shortcuts: Shortcuts = { '+': zoomIn, '=': zoomIn, '-': zoomOut, f: fit };
</script>

<svelte:window onkeydown={(event) => runShortcut(event, shortcuts)} />

<section class="map" aria-label="Map">
  <canvas bind:this={under}></canvas>
  <!-- The role "application" is what tells a screen reader to pass the keys on. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="graph" role="application" tabindex="0" aria-label={label} bind:this={graph}></div>
  <canvas bind:this={over}></canvas>
  {@render children?.(graph)}
  {#if said}<p class="notice" role="note" aria-label="Left off the map">{said}</p>{/if}
  <div class="map-tools zoom">
    <IconButton icon={Plus} label="Zoom in" keys="+" onclick={zoomIn} />
    <IconButton icon={Minus} label="Zoom out" keys="−" onclick={zoomOut} />
    <IconButton icon={Scan} label="Fit the network" keys="F" onclick={fit} />
  </div>
</section>

<style>
  .map {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    background: var(--map-ground);
  }
  canvas,
  .graph {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  canvas {
    pointer-events: none;
  }
  .map :global(.map-tools) {
    position: absolute;
    top: 10px;
    display: flex;
    padding: 2px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
  }
  .notice {
    position: absolute;
    bottom: 0;
    left: 0;
    max-width: calc(100% - 140px);
    padding: 1px 14px;
    border: solid var(--border);
    border-width: 1px 1px 0 0;
    border-top-right-radius: 6px;
    background: var(--surface);
    color: var(--text-muted);
    font-size: 11px;
    pointer-events: none;
  }
  .zoom {
    right: 10px;
  }
  .zoom :global(button) {
    height: 24px;
  }
  /* Only the keyboard needs to be shown where it is. */
  .graph:global([data-pointed]) {
    outline: none;
  }
</style>
