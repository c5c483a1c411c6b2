<script lang="ts">
  import { Minus, Plus, Scan } from '@lucide/svelte';
  import { RadioGroup } from 'bits-ui';
  import { untrack } from 'svelte';
  import IconButton from '../../components/IconButton.svelte';
  import { runShortcut, type Shortcuts } from '../../components/keys.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { Highlight } from '../highlight.ts';
  import { MapEditor } from './editing/editor.svelte.ts';
  import EditingLayer from './editing/EditingLayer.svelte';
  import Legend from './Legend.svelte';
  import { NetworkMap } from './network-map.ts';
  import type { Layer } from './stylesheet.ts';

  let { open, highlight }: { open: OpenScenario; highlight: Highlight | null } = $props();

  const LAYERS: Record<Layer, string> = { sdh: 'SDH', atm: 'ATM', both: 'Both' };
  const ZOOM_STEP = 1.5;
  /** Up to this many users, or nodes, a map stays readable with all of them drawn in full. */
  const FEW = 60;

  let under: HTMLCanvasElement, over: HTMLCanvasElement;
  let graph = $state() as HTMLElement;
  let editor = $state.raw<MapEditor>();
  const map = $derived(editor?.map);
  const { view } = $derived(open);
  const drawing = $derived(!!editor && editor.tool !== 'select' && editor.tool !== 'box');
  /** The ATM layer hides the nodes and links that the tools work on. */
  const layer = $derived.by(() => {
    const wanted = view.plan ? preferences.values.layer : 'sdh';
    return drawing && wanted === 'atm' ? 'both' : wanted;
  });
  const usersAt = $derived.by(() => {
    const { users } = view.scenario;
    if (users.length <= FEW && (layer === 'sdh' || drawing)) return new Set(users.map(({ node }) => node));
    const { selection } = open;
    if (selection?.kind === 'user') return new Set([view.user(selection.id).node]);
    return new Set(selection?.kind === 'node' && view.usersAt(selection.id).length ? [selection.id] : []);
  });

  $effect(() => {
    const created = untrack(
      () => new NetworkMap({ under, graph, over }, view, (...tap) => editor?.gestures.tap(...tap)),
    );
    editor = untrack(() => new MapEditor(open, created));
    return () => created.destroy();
  });
  $effect(() => {
    void preferences.theme;
    map?.setLayer(layer);
  });
  $effect(() => {
    map?.show(view, usersAt);
    map?.light(highlight, !drawing && (!!view.plan || view.scenario.nodes.length > FEW));
  });
  // Only another selection brings its object into sight: an edit of the same one does not.
  const selectedKey = $derived(JSON.stringify(open.selection));
  $effect(() => {
    if (selectedKey !== 'null') untrack(() => map)?.revealSelection();
  });

  const setLayer = (value: string): unknown => view.plan && preferences.set({ layer: value as Layer });
  const zoomIn = (): unknown => map?.camera.zoomBy(ZOOM_STEP);
  const zoomOut = (): unknown => map?.camera.zoomBy(1 / ZOOM_STEP);
  const fit = (): unknown => map?.camera.fit();

  const anywhere: Shortcuts = {
    ...Object.fromEntries(Object.keys(LAYERS).map((value, i) => [i + 1, () => setLayer(value)])),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    f: fit,
  };
</script>

<svelte:window onkeydown={(event) => runShortcut(event, anywhere)} />

<section class="map" aria-label="Map">
  <canvas bind:this={under}></canvas>
  <!-- The role "application" is what tells a screen reader to pass the keys on. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="graph"
    role="application"
    tabindex="0"
    aria-label="Network map. Arrow keys pan, square brackets step through the nodes, and Enter uses the tool."
    bind:this={graph}
  ></div>
  <canvas bind:this={over}></canvas>
  {#if editor}<EditingLayer {editor} {graph} />{/if}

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
<Legend {view} {layer} {highlight} showsUsers={usersAt.size > 0} />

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
  /* Only the keyboard needs to be shown where it is. */
  .graph:global([data-pointed]) {
    outline: none;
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
