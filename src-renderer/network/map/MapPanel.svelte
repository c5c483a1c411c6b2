<script lang="ts">
  import { RadioGroup } from 'bits-ui';
  import { untrack } from 'svelte';
  import { runShortcut, type Shortcuts } from '../../components/keys.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { filterLighting, type Highlight, type TableFilter } from '../highlight.ts';
  import type { Omissions } from './detail.ts';
  import { MapEditor } from './editing/editor.svelte.ts';
  import EditingLayer from './editing/EditingLayer.svelte';
  import Legend from './Legend.svelte';
  import MapSurface from './MapSurface.svelte';
  import { NetworkMap, type MapSurfaces } from './network-map.ts';
  import { lightingOf } from './overlay.ts';
  import type { Layer } from './stylesheet.ts';

  let { open, highlight, filter }: { open: OpenScenario; highlight: Highlight | null; filter?: TableFilter } = $props();

  const LAYERS: Record<Layer, string> = { sdh: 'SDH', atm: 'ATM', both: 'Both' };
  /** Up to this many users, or nodes, a map stays readable with all of them drawn in full. */
  const FEW = 60;

  let editor = $state.raw<MapEditor>();
  const map = $derived(editor?.map);
  const { view } = $derived(open);
  const drawing = $derived(!!editor && editor.tool !== 'select' && editor.tool !== 'box');
  const hasAtm = $derived(!!(view.plan ?? view.scenario.existing));
  /** The ATM layer hides the nodes and links that the tools work on. */
  const layer = $derived.by(() => {
    const wanted = hasAtm ? preferences.values.layer : 'sdh';
    return drawing && wanted === 'atm' ? 'both' : wanted;
  });
  const usersAt = $derived.by(() => {
    const { users } = view.scenario;
    if (users.length <= FEW && (layer === 'sdh' || drawing)) return new Set(users.map(({ node }) => node));
    const { selection } = open;
    if (selection?.kind === 'user') return new Set([view.user(selection.id).node]);
    return new Set(selection?.kind === 'node' && view.usersAt(selection.id).length ? [selection.id] : []);
  });

  let omissions = $state.raw<Omissions>();
  const passing = $derived(filter && !drawing ? filterLighting(view, filter) : undefined);
  const faults = $derived(
    lightingOf(open.problems.flatMap(({ severity, subjects = [] }) => (severity === 'error' ? subjects : []))),
  );

  function create(surfaces: MapSurfaces): NetworkMap {
    editor = new MapEditor(open, new NetworkMap(surfaces, view, (...tap) => editor?.gestures.tap(...tap)));
    return editor.map;
  }

  $effect(() => {
    void preferences.theme;
    map?.setLayer(layer);
  });
  $effect(() => {
    map?.show(view, usersAt);
  });
  // Elements that `show` has changed have lost their light.
  $effect(() => {
    void [view, usersAt];
    const dims = !drawing && (!!view.plan || !!passing || view.scenario.nodes.length > FEW);
    map?.light(highlight ?? passing ?? null, dims, { passes: passing?.has, atFault: faults.has });
  });
  // Only another selection brings its object into sight: an edit of the same one does not.
  const selectedKey = $derived(JSON.stringify(open.selection));
  $effect(() => {
    if (selectedKey === 'null') return;
    untrack(() => (open.selection?.kind === 'switch' ? map?.revealNeighbourhood() : map?.revealSelection()));
  });

  const setLayer = (value: string): unknown => hasAtm && preferences.set({ layer: value as Layer });
  const anywhere: Shortcuts = Object.fromEntries(Object.keys(LAYERS).map((value, i) => [i + 1, () => setLayer(value)]));
</script>

<svelte:window onkeydown={(event) => runShortcut(event, anywhere)} />

<MapSurface
  label="Network map. Arrow keys pan, square brackets step through the nodes, and Enter uses the tool."
  {create}
  notice={passing && filter?.summary}
  bind:omissions
>
  {#snippet children(graph)}
    {#if editor}<EditingLayer {editor} {graph} />{/if}

    <RadioGroup.Root
      class="map-tools layers"
      aria-label="Layer"
      orientation="horizontal"
      value={layer}
      onValueChange={setLayer}
    >
      {#each Object.entries(LAYERS) as [value, title], i (value)}
        {@const disabled = !hasAtm && value !== 'sdh'}
        <RadioGroup.Item
          class="segment"
          {value}
          {disabled}
          title={disabled ? 'Press Design first' : `${title} (${i + 1})`}
        >
          {title}
        </RadioGroup.Item>
      {/each}
    </RadioGroup.Root>
  {/snippet}
</MapSurface>
<Legend {view} {layer} {highlight} merged={!!omissions?.merged} showsUsers={usersAt.size > 0} />

<style>
  :global(.map-tools.layers) {
    left: 10px;
  }
</style>
