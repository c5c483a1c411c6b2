<!-- Traffic from each row to each column. Where cells would be too small to see, neighbours are summed into blocks. -->
<script lang="ts">
  import { Maximize, ZoomIn, ZoomOut } from '@lucide/svelte';
  import { countOf } from '../../src-main/support/numbers.ts';
  import IconButton from '../components/IconButton.svelte';
  import { runShortcut } from '../components/keys.ts';
  import { formatAmount, formatMbps } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import CellTraffic from './CellTraffic.svelte';
  import { RAMPS } from '../../src-main/support/plot-scale.ts';
  import { MARGIN, paintHeatMap, scaleOf } from './heat-paint.ts';
  import { frameAt, type TrafficMatrix, type Grouping } from './matrix.ts';

  let { open, matrix, grouping }: { open: OpenScenario; matrix: TrafficMatrix; grouping: Grouping } = $props();

  const MIN_CELL_PX = 5;
  const MIN_SPAN = 6;
  let [widthPx, heightPx, span] = $state([0, 0, Infinity]);
  let centre = $state.raw([0, 0]);
  /** A row's and a column's end. */
  let picked = $state.raw<number[] | null>(null);
  let hovered = $state<number | null>(null);
  let plot: HTMLElement, footer: HTMLElement;

  const size = $derived(matrix.names.length);
  const maxCells = $derived(Math.max(MIN_SPAN, Math.floor((heightPx - MARGIN.top) / MIN_CELL_PX)));
  const frame = $derived(frameAt(size, span, centre, maxCells));
  const sums = $derived(matrix.mbps(frame));
  const scale = $derived(scaleOf(sums));
  const cell = $derived(picked && cellAt(picked.map((end, i) => (end - (i ? frame.left : frame.top)) / frame.block)));
  const picture = $derived.by(() => {
    const demands = open.selected.filter(({ kind }) => kind === 'demand').map(({ id }) => Number(id));
    const selected = matrix.cellsOf(frame, demands);
    if (cell !== null) selected.add(cell);
    return { frame, names: matrix.names, sums, scale, selected, theme: preferences.theme, widthPx, heightPx };
  });

  function cellAt(place: number[]): number | null {
    const inside = place.every((it) => it >= 0 && it < frame.cells);
    return inside ? Math.floor(place[0]) * frame.cells + Math.floor(place[1]) : null;
  }

  function cellUnder({ offsetX, offsetY }: MouseEvent): number | null {
    const shares = [
      (offsetY - MARGIN.top) / (heightPx - MARGIN.top),
      (offsetX - MARGIN.left) / (widthPx - MARGIN.left),
    ];
    return cellAt(shares.map((share) => share * frame.cells));
  }

  function pick(ends: number[] | null): void {
    picked = ends;
    if (ends && cell === null) centre = ends;
    const demands = cell === null ? [] : matrix.demandsIn(frame, cell);
    open.select(demands.map((i) => ({ kind: 'demand', id: String(i) })));
  }

  function onclick(event: MouseEvent): void {
    const at = cellUnder(event);
    pick(at === null ? null : matrix.endsOf(frame, at));
  }

  function zoom(factor: number): void {
    centre = picked ?? [frame.top, frame.left].map((start) => start + (frame.cells * frame.block) / 2);
    span = Math.max(MIN_SPAN, Math.ceil(Math.min(span, size) / factor));
    hovered = null;
  }

  function step(...steps: number[]): void {
    const ends = picked?.map((end, i) => Math.max(0, Math.min(size - 1, end + steps[i] * frame.block)));
    pick(ends ?? [frame.top, frame.left]);
  }

  const edit = (): void => (frame.block > 1 ? zoom(4) : footer.querySelector('input')?.select());
  const keys = {
    ArrowUp: () => step(-1, 0),
    ArrowDown: () => step(1, 0),
    ArrowLeft: () => step(0, -1),
    ArrowRight: () => step(0, 1),
    Enter: edit,
    Escape: () => pick(null),
    '+': () => zoom(2),
    '-': () => zoom(0.5),
    f: () => zoom(0),
  };
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="plot"
  role="application"
  tabindex="0"
  aria-label="Heat map of the traffic. Arrow keys pick a cell, Enter edits it, plus and minus zoom."
  bind:this={plot}
  bind:clientWidth={widthPx}
  bind:clientHeight={heightPx}
  {onclick}
  ondblclick={edit}
  onmousemove={(event) => (hovered = cellUnder(event))}
  onmouseleave={() => (hovered = null)}
  onkeydown={(event) => runShortcut(event, keys)}
>
  <canvas {@attach (canvas) => paintHeatMap(canvas, picture)}></canvas>
  <span class="corner muted">From ↓ To →</span>
</div>
<div class="readout muted">
  <span class="clip">
    {#if hovered !== null && hovered < sums.length}
      {matrix.cellName(frame, hovered)}: {formatMbps(sums[hovered])}
    {:else if frame.block > 1}
      A cell sums {frame.block} × {countOf(frame.block, grouping)}. Double-click to zoom in.
    {/if}
  </span>
  {#if scale.most}
    <span class="legend number">
      {formatAmount(scale.least)}
      <span>
        {#each RAMPS[preferences.theme] as colour (colour)}<i style:background={colour}></i>{/each}
      </span>
      {formatMbps(scale.most)}{scale.logarithmic ? ', log scale' : ''}
    </span>
  {/if}
</div>
<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<footer bind:this={footer} onkeydown={({ key }) => key === 'Escape' && plot.focus()}>
  <div class="cell" aria-live="polite">
    {#if cell === null}
      <span class="muted">Click a cell to select its demands or to set its traffic.</span>
    {:else}
      {#key cell}<CellTraffic {open} {matrix} {frame} {cell} mbps={sums[cell]} />{/key}
    {/if}
  </div>
  <IconButton
    icon={ZoomIn}
    label="Zoom in"
    keys="+"
    disabled={Math.min(span, size) <= MIN_SPAN}
    onclick={() => zoom(2)}
  />
  <IconButton icon={ZoomOut} label="Zoom out" keys="−" disabled={span >= size} onclick={() => zoom(0.5)} />
  <IconButton icon={Maximize} label="Show all" keys="F" disabled={span >= size} onclick={() => zoom(0)} />
</footer>

<style>
  .plot {
    position: relative;
    flex: 1;
    min-height: 0;
    margin: 6px 14px 0 6px;
    outline-offset: 2px;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .corner {
    position: absolute;
    top: 0;
    left: 8px;
    font-size: 11px;
    pointer-events: none;
  }
  .readout {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    height: 22px;
    padding: 4px 14px 0;
    font-size: 11px;
  }
  .legend {
    display: flex;
    gap: 6px;
  }
  i {
    display: inline-block;
    width: 14px;
    height: 8px;
  }
  footer {
    display: flex;
    align-items: center;
    min-height: 34px;
    padding: 0 8px 2px 14px;
    font-size: 12px;
  }
  .cell {
    margin-right: auto;
  }
</style>
