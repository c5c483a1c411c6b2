<script lang="ts">
  import type { Sketch } from './editor.svelte.ts';

  let { sketch }: { sketch: Sketch } = $props();

  const { box, spots = [], closed } = $derived(sketch);
  const line = $derived([...spots, ...spots.slice(0, closed ? 1 : 0)].map(({ px }) => `${px.x},${px.y}`).join(' '));
</script>

<svg aria-hidden="true">
  {#if box}<rect x={box.x1} y={box.y1} width={box.x2 - box.x1} height={box.y2 - box.y1} />{/if}
  <polyline points={line} />
  {#each spots as { px, node }, i (i)}<circle class:new={!node} cx={px.x} cy={px.y} r={node ? 10 : 4.5} />{/each}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: color-mix(in srgb, var(--accent) 10%, transparent);
    stroke: var(--accent);
    pointer-events: none;
  }
  polyline {
    fill: none;
    stroke-dasharray: 5 4;
    stroke-width: 1.5;
  }
  .new {
    fill: var(--map-ground);
    stroke-width: 1.5;
  }
</style>
