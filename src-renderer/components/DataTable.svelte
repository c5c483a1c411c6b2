<!-- A sortable grid that renders only the rows in sight. -->
<script lang="ts">
  import { ArrowDown, ArrowUp } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import LoadBar from './LoadBar.svelte';
  import { arrangeRows, isNumeric, type Column, type Sort } from './table.ts';
  import { formatFixed, formatShare } from './units.ts';

  interface Props {
    label: string;
    columns: Column[];
    rowCount: number;
    filter: string;
    sort: Sort | null;
    /** A row, or -1. */
    selected: number;
    /** Rows that have to do with a selection made elsewhere. */
    related: (row: number) => boolean;
    /** What to do next when there are no rows. */
    empty: string;
    onsort: (sort: Sort | null) => void;
    onselect: (row: number) => void;
  }

  let { label, columns, rowCount, filter, sort, selected, related, empty, onsort, onselect }: Props = $props();

  const ROW_PX = 26;
  const SPARE_ROWS = 6;
  const id = $props.id();

  let grid = $state<HTMLElement>();
  let scrollTop = $state(0);
  let heightPx = $state(0);

  const rows = $derived(arrangeRows(rowCount, columns, filter, sort));
  const position = $derived(rows.indexOf(selected));
  const pageRows = $derived(Math.max(1, Math.floor(heightPx / ROW_PX) - 1));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW_PX), rows.length - pageRows) - SPARE_ROWS));
  const inSight = $derived(rows.slice(first, first + pageRows + 2 * SPARE_ROWS));
  const widths = $derived(
    columns.map((column) => {
      const titlePx = 30 + 6.4 * (column.title.length + (column.unit?.length ?? 0));
      return `minmax(${Math.max(column.load ? 104 : 64, titlePx)}px, ${isNumeric(column) || column.short ? 1 : 2}fr)`;
    }),
  );

  $effect(() => {
    if (position < 0 || !grid || !heightPx) return;
    const top = untrack(() => grid?.scrollTop ?? 0);
    grid.scrollTop = Math.min(position * ROW_PX, Math.max(top, (position + 2) * ROW_PX - heightPx));
  });

  /** Figures start with the largest, text with A. A third click restores the original order. */
  function sortBy(column: Column): void {
    const descending = isNumeric(column);
    if (sort?.title !== column.title) onsort({ title: column.title, descending });
    else onsort(sort.descending === descending ? { ...sort, descending: !descending } : null);
  }

  function onkeydown(event: KeyboardEvent): void {
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: pageRows, PageUp: -pageRows, End: Infinity, Home: -Infinity };
    const step = steps[event.key as keyof typeof steps];
    if (!step || !rows.length) return;
    event.preventDefault();
    onselect(rows[Math.max(0, Math.min(rows.length - 1, position + step))]);
  }

  function onclick({ target }: MouseEvent): void {
    const row = (target as Element).closest<HTMLElement>('[data-row]')?.dataset.row;
    if (row) onselect(Number(row));
  }
</script>

{#if rows.length}
  <div
    class="grid"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={rows.length + 1}
    aria-activedescendant={inSight.includes(selected) ? `${id}-${selected}` : undefined}
    style:--columns={widths.join(' ')}
    style:--row="{ROW_PX}px"
    bind:this={grid}
    bind:clientHeight={heightPx}
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    {@attach (element) => void (scrollTop = element.scrollTop)}
    {onkeydown}
    {onclick}
  >
    <div class="row head" role="row" aria-rowindex={1}>
      {#each columns as column (column.title)}
        {@const order = sort?.title === column.title ? (sort.descending ? 'descending' : 'ascending') : undefined}
        <div role="columnheader" aria-sort={order}>
          <button class="cell" class:figure={isNumeric(column)} onclick={() => sortBy(column)}>
            {column.title}
            {#if column.unit}<span class="unit">{column.unit}</span>{/if}
            {#if order === 'descending'}<ArrowDown size={12} />{:else if order}<ArrowUp size={12} />{/if}
          </button>
        </div>
      {/each}
    </div>
    <div role="rowgroup" style:height="{rows.length * ROW_PX}px" style:padding-top="{first * ROW_PX}px">
      {#each inSight as row, i (row)}
        <div
          id="{id}-{row}"
          class="row"
          class:related={related(row)}
          role="row"
          aria-rowindex={first + i + 2}
          aria-selected={row === selected}
          data-row={row}
        >
          {#each columns as column (column.title)}
            {@const cell = column.cell(row)}
            <div class="cell" class:figure={isNumeric(column)} role="gridcell">
              {#if cell === null}
                <span class="muted">–</span>
              {:else if typeof cell === 'string'}
                <span class="clip" class:muted={isNumeric(column)} title={cell}>{cell}</span>
              {:else if column.load}
                <LoadBar load={cell} /><span class="number share">{formatShare(cell)}</span>
              {:else}
                <span class="number clip">{formatFixed(cell, column.decimals ?? 0)}</span>
              {/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
{:else}
  <p class="empty">{rowCount ? `Nothing matches “${filter}”. Change or clear the filter.` : empty}</p>
{/if}

<style>
  .grid {
    height: 100%;
    overflow: auto;
    overflow-anchor: none;
    font-size: 12px;
    cursor: default;
  }
  .row {
    display: grid;
    grid-template-columns: var(--columns);
    height: var(--row);
    padding: 0 6px;
    border-bottom: 1px solid var(--border);
  }
  .row:not(.head):hover {
    background: var(--hover);
  }
  .row.related {
    box-shadow: inset 2px 0 var(--accent);
  }
  .grid .row[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .head {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
    color: var(--text-muted);

    font-weight: 500;
  }
  /* The heading lies over the grid's own focus ring. */
  .grid:focus-visible .head {
    box-shadow:
      inset 2px 2px var(--accent),
      inset -2px 0 var(--accent);
  }
  .head button:hover,
  .head [aria-sort] {
    color: var(--text);
  }
  .cell {
    display: flex;
    align-items: center;
    gap: 4px;
    width: 100%;
    height: 100%;
    padding: 0 8px;
    white-space: nowrap;
  }
  .figure {
    justify-content: flex-end;
  }
  .unit {
    font-weight: 400;
  }
  .share {
    flex: none;
    width: 42px;
    text-align: right;
  }
</style>
