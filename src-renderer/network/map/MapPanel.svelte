<script lang="ts">
  import { Minus, Plus, Scan } from '@lucide/svelte';
  import { RadioGroup } from 'bits-ui';
  import { untrack } from 'svelte';
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import IconButton from '../../components/IconButton.svelte';
  import { runShortcut, type Shortcuts } from '../../components/keys.ts';
  import type { NetworkView } from '../../state/network-view.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { Highlight } from '../highlight.ts';
  import Legend from './Legend.svelte';
  import { NetworkMap } from './network-map.ts';
  import type { Layer } from './stylesheet.ts';

  interface Props {
    view: NetworkView;
    highlight: Highlight | null;
    onselect: (subject: Subject | null) => void;
  }

  let { view, highlight, onselect }: Props = $props();

  const LAYERS: Record<Layer, string> = { sdh: 'SDH', atm: 'ATM', both: 'Both' };
  const ZOOM_STEP = 1.5;
  const PAN_STEP_PX = 60;

  let under: HTMLCanvasElement, graph: HTMLElement, over: HTMLCanvasElement;
  let map = $state.raw<NetworkMap>();
  const layer = $derived(view.plan ? preferences.values.layer : 'sdh');

  $effect(() => {
    const created = untrack(() => new NetworkMap({ under, graph, over }, view, onselect));
    map = created;
    return () => created.destroy();
  });
  $effect(() => {
    void preferences.theme;
    map?.setLayer(layer);
  });
  $effect(() => map?.show(view));
  $effect(() => map?.light(highlight));

  const setLayer = (value: string): unknown => view.plan && preferences.set({ layer: value as Layer });
  const zoomIn = (): unknown => map?.camera.zoomBy(ZOOM_STEP);
  const zoomOut = (): unknown => map?.camera.zoomBy(1 / ZOOM_STEP);
  const fit = (): unknown => map?.camera.fit();
  const pan = (x: number, y: number) => () => map?.camera.panBy({ x: x * PAN_STEP_PX, y: y * PAN_STEP_PX });

  const anywhere: Shortcuts = {
    ...Object.fromEntries(Object.keys(LAYERS).map((value, i) => [i + 1, () => setLayer(value)])),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    f: fit,
  };
  const onMap: Shortcuts = { ArrowLeft: pan(1, 0), ArrowRight: pan(-1, 0), ArrowUp: pan(0, 1), ArrowDown: pan(0, -1) };
</script>

<svelte:window onkeydown={(event) => runShortcut(event, anywhere)} />

<section class="map" aria-label="Map">
  <canvas bind:this={under}></canvas>
  <!-- The role "application" is what tells a screen reader to pass the arrow keys on. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="graph"
    role="application"
    tabindex="0"
    aria-label="Network map. Arrow keys pan. The tables select what it shows."
    onkeydown={(event) => runShortcut(event, onMap)}
    onpointerup={() => graph.focus()}
    bind:this={graph}
  ></div>
  <canvas bind:this={over}></canvas>
  {#if !view.scenario.nodes.length}<p class="empty">This scenario has no nodes. Import a network to start.</p>{/if}

  <RadioGroup.Root
    class="map-tools layers"
    aria-label="Layer"
    orientation="horizontal"
    value={layer}
    onValueChange={setLayer}
  >
    {#each Object.entries(LAYERS) as [value, title], i (value)}
      {@const disabled = !view.plan && value !== 'sdh'}
      <RadioGroup.Item {value} {disabled} title={disabled ? 'Press Design first' : `${title} (${i + 1})`}>
        {title}
      </RadioGroup.Item>
    {/each}
  </RadioGroup.Root>
  <div class="map-tools zoom">
    <IconButton icon={Plus} label="Zoom in" keys="+" onclick={zoomIn} />
    <IconButton icon={Minus} label="Zoom out" keys="−" onclick={zoomOut} />
    <IconButton icon={Scan} label="Fit the network" keys="F" onclick={fit} />
  </div>
</section>
<Legend {view} {layer} {highlight} />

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
  .zoom {
    right: 10px;
  }
  .zoom :global(button) {
    height: 24px;
  }
  .map :global(.layers) {
    left: 10px;
  }
  .map :global(.layers button) {
    height: 24px;
    padding: 0 10px;
    border-radius: 6px;
    color: var(--text-muted);
    font-size: 12px;
    font-weight: 500;
  }
  .map :global(.layers [data-state='checked']) {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .map :global(.layers :disabled) {
    opacity: 0.45;
  }
</style>
