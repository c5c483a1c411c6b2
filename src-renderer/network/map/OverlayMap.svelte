<!-- The map, read-only, with the caller's colouring, legend and selection. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import type { NetworkView } from '../../state/network-view.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import MapSurface from './MapSurface.svelte';
  import { NetworkMap, type MapSurfaces } from './network-map.ts';
  import type { Lighting, MapOverlay } from './overlay.ts';
  import type { Layer } from './stylesheet.ts';

  interface Props {
    view: NetworkView;
    layer: Layer;
    overlay: MapOverlay;
    /** All else fades. */
    lighting: Lighting | null;
    /** What was clicked: nothing, one object, or all the users of an access line. */
    onselect?(subjects: Subject[]): void;
    /** Says how the keyboard works the map. */
    label?: string;
  }

  let {
    view,
    layer,
    overlay,
    lighting,
    onselect,
    label = 'Network map. Arrow keys pan. The tables below select.',
  }: Props = $props();

  const PAN_PX = 60;
  const PANS: Record<string, [number, number] | undefined> = {
    ArrowLeft: [PAN_PX, 0],
    ArrowRight: [-PAN_PX, 0],
    ArrowUp: [0, PAN_PX],
    ArrowDown: [0, -PAN_PX],
  };

  let map = $state.raw<NetworkMap>();
  const keys = $derived(overlay.keys);

  function create(surfaces: MapSurfaces): NetworkMap {
    const created: NetworkMap = new NetworkMap(surfaces, view, (_px, subject) =>
      onselect?.(subject ? created.drawnWith(subject) : []),
    );
    surfaces.graph.onkeydown = ({ key }) => {
      const pan = PANS[key];
      if (pan) created.camera.panBy({ x: pan[0], y: pan[1] });
    };
    return (map = created);
  }

  $effect(() => {
    void preferences.theme;
    map?.setLayer(layer, keys);
  });
  $effect(() => map?.show(view, [], overlay));
  // Elements that `show` has changed have lost their light.
  $effect(() => {
    void [view, overlay];
    map?.light(lighting, true);
  });
  $effect(() => {
    if (lighting) untrack(() => map)?.revealSelection();
  });
</script>

<MapSurface {label} {create} />
<ul aria-label="Legend">
  <li class="title">{overlay.title}</li>
  {#each keys as { label, colour, halo, dashed } (label)}
    <li><span class:halo class:dashed style:color="var({colour})"></span>{label}</li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-content: center;
    gap: 0 11px;
    min-height: 32px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    color: var(--text-muted);
    font-size: 11px;
    line-height: 15px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .title {
    color: var(--text);
    font-weight: 500;
  }
  span {
    width: 14px;
    border-top: 3px solid;
  }
  .dashed {
    border-top-style: dashed;
  }
  .halo {
    margin: 0 2px;
    outline: 3px solid color-mix(in srgb, currentcolor 25%, transparent);
  }
</style>
