<!-- A spreadsheet-like grid that renders only the rows in sight, and shares the window's selection. -->
<script lang="ts" module>
  // In a table Ctrl+D fills down. Marking the key as taken before the window's commands see it keeps them from acting.
  addEventListener(
    'keydown',
    (event) => {
      const inTable = (event.target as Element).closest('.data-table [role=grid][aria-readonly=false]');
      if (inTable && event.key === 'd' && (event.ctrlKey || event.metaKey)) event.preventDefault();
    },
    { capture: true },
  );
</script>

<script lang="ts">
  import { ArrowDown, ArrowUp } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { countOf, listOf } from '../../src-main/support/numbers.ts';
  import { importOffer } from '../import/import-offer.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import Banner from './Banner.svelte';
  import CellEditor from './grid/CellEditor.svelte';
  import CellValue from './grid/CellValue.svelte';
  import { runGridKey } from './grid/grid-keys.ts';
  import './grid/grid.css';
  import { Grid, type Place } from './grid/grid.svelte.ts';
  import { contentWidths, EDGE_PX, minWidths, surplusCount } from './grid/widths.ts';
  import { isEditable, isNumeric, type Column, type RowSelection, type Sort, type Table } from './table.ts';

  interface Props {
    open: OpenScenario;
    /** Read again straight after an edit, so it must be derived: the item of an each block follows too late. */
    table: Table;
    filter?: string;
    sort?: Sort | null;
    /** Rows that have to do with a selection made elsewhere. */
    related?: (row: number) => boolean;
    /** In place of the window's. */
    selection?: RowSelection;
  }

  let { open, table, filter = '', sort = $bindable(null), related, selection }: Props = $props();

  const ROW_PX = 26;
  const SPARE_ROWS = 4;
  /** Sorting and filtering bring rows to the top that a sample of a long table would miss. */
  const MEASURED_FIRST_ROWS = 40;
  const SHOWN_CAUSES = 2;
  const id = $props.id();
  const grid = new Grid(() => ({ open, table: fitted, filter, sort, selection }));

  let element: HTMLElement;
  let [scrollTop, heightPx, widthPx] = $state([0, 0, 0]);
  let scrolledSideways = $state(false);
  let editing = $state.raw<(Place & { before: string; typed?: string }) | null>(null);
  let showsAll = $state(false);
  let dragging = false;

  const offered = $derived(table.columns.filter(({ hidden }) => !hidden));
  const optional = $derived(offered.filter((column) => column.optional));
  const offeredPx = $derived(optional.length ? contentWidths(offered, table.rowCount) : []);
  const surplus = $derived(surplusCount(offered, offeredPx, widthPx));
  const crowdedOut = $derived(optional.slice(optional.length - surplus));
  /** Without the optional columns that have no room, unless they were asked for. */
  const fitted: Table = $derived(
    surplus && !showsAll ? { ...table, columns: table.columns.filter((it) => !crowdedOut.includes(it)) } : table,
  );
  const { rows, columns, cursor, selected, span, refusal } = $derived(grid);
  const pageRows = $derived(Math.max(1, Math.floor(heightPx / ROW_PX) - 1));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW_PX), rows.length - pageRows) - SPARE_ROWS));
  const inSight = $derived(rows.slice(first, first + pageRows + 2 * SPARE_ROWS));
  const contentPx = $derived(contentWidths(columns, table.rowCount, rows.slice(0, MEASURED_FIRST_ROWS)));
  const { px: minPx, tight } = $derived(minWidths(columns, contentPx, widthPx));
  /** Where each column starts, and the last ends, once the table is too wide for its panel. */
  const edgesPx = $derived(minPx.reduce((edges, px, j) => [...edges, edges[j] + px], [EDGE_PX]));
  const pinnedCount = $derived(Math.max(1, columns.findLastIndex(({ pinned }) => pinned) + 1));
  const pinnedAt = (j: number): string | undefined => (j < pinnedCount ? `${edgesPx[j]}px` : undefined);
  const widths = $derived(
    columns.map((it, i) => `minmax(${minPx[i]}px, ${it.short && !tight ? minPx[i] / 2 : minPx[i]}fr)`),
  );
  const cursorId = $derived(cursor ? `${id}-${cursor.position}-${cursor.column}` : undefined);

  $effect(() => grid.followSelection());
  // A refusal is about the table as it was.
  $effect(() => {
    if (grid.table) grid.refusal = null;
  });
  $effect(() => {
    if (cursorId && heightPx) untrack(reveal);
  });

  function reveal(): void {
    if (!cursor) return;
    const { position, column } = cursor;
    const { offsetLeft, offsetWidth } = element.querySelectorAll<HTMLElement>('[role=columnheader]')[column];
    const { scrollLeft, clientWidth } = element;
    element.scrollTop = Math.min(position * ROW_PX, Math.max(element.scrollTop, (position + 2) * ROW_PX - heightPx));
    if (column < pinnedCount) return;
    const least = offsetLeft + offsetWidth + EDGE_PX - clientWidth;
    element.scrollLeft = Math.min(offsetLeft - edgesPx[pinnedCount], Math.max(scrollLeft, least));
  }

  export const focus = (): void => element.focus({ preventScroll: true });
  export const hasSelection = (): boolean => selected.size > 0;
  export const addRow = (): void => (focus(), grid.addRow());
  export const deleteRows = (): void => (grid.deleteRows(), focus());

  /** Figures start with the largest, text with A. A third click restores the original order. */
  function sortBy(column: Column): void {
    const descending = isNumeric(column);
    if (sort?.title !== column.title) sort = { title: column.title, descending };
    else sort = sort.descending === descending ? { ...sort, descending: !descending } : null;
  }

  function edit(typed?: string): boolean {
    const text = cursor && columns[cursor.column].text;
    if (!cursor || !text) return false;
    reveal();
    editing = { ...cursor, typed, before: cursor.position < rows.length ? text(rows[cursor.position]) : '' };
    return true;
  }

  /** Enter goes on down and Tab to the right, unless many rows were written at once. */
  function closeEditor(key?: KeyboardEvent): void {
    if (element.contains(document.activeElement)) focus();
    editing = null;
    if (!key || !cursor || !table.write) return;
    const step = key.key === 'ArrowUp' || key.shiftKey ? -1 : 1;
    if (key.key === 'Tab') grid.moveTo({ ...cursor, column: cursor.column + step }, 'keep');
    else if (selected.size < 2) grid.moveTo({ ...cursor, position: cursor.position + step });
  }

  function onkeydown(event: KeyboardEvent): void {
    const onHeading = event.target !== element;
    if (onHeading && (event.key === 'Enter' || event.key === ' ')) return;
    // The clipboard's events follow these keys, unless a shortcut elsewhere takes them.
    if ((event.ctrlKey || event.metaKey) && 'cvx'.includes(event.key)) return event.stopPropagation();
    if (!runGridKey(grid, event, { pageRows, edit })) return;
    event.preventDefault();
    if (onHeading) focus();
  }

  function placeOf({ target }: MouseEvent): Place | undefined {
    const place = (target as Element).closest<HTMLElement>('[data-place]')?.dataset.place?.split(' ');
    return place && { position: Number(place[0]), column: Number(place[1]) };
  }

  function onmousedown(event: MouseEvent): void {
    const place = placeOf(event);
    if (!place || event.button) return;
    focus();
    dragging = true;
    grid.moveTo(place, event.shiftKey ? 'extend' : event.ctrlKey || event.metaKey ? 'toggle' : undefined);
  }

  function onmousemove(event: MouseEvent): void {
    const place = (dragging &&= event.buttons === 1) && placeOf(event);
    if (place && (place.position !== cursor?.position || place.column !== cursor.column)) grid.moveTo(place, 'extend');
  }

  function onclipboard(event: ClipboardEvent): void {
    if (document.activeElement !== element || !event.clipboardData) return;
    event.preventDefault();
    event.stopPropagation();
    const text = event.clipboardData.getData('text/plain');
    if (event.type === 'copy') event.clipboardData.setData('text/plain', grid.copy());
    else if (text) grid.paste(text);
  }
</script>

<svelte:window oncopycapture={onclipboard} onpastecapture={onclipboard} onmouseup={() => (dragging = false)} />

{#snippet cells(position: number, row?: number)}
  {#each columns as column, j (column.title)}
    <div
      id="{id}-{position}-{j}"
      class="cell"
      class:figure={isNumeric(column)}
      class:derived={table.write && !column.text}
      class:pinned={j < pinnedCount}
      class:last={j === pinnedCount - 1}
      style:left={pinnedAt(j)}
      class:cursor={cursor?.position === position && cursor.column === j}
      role="gridcell"
      aria-readonly={!column.text}
      aria-selected={row !== undefined && selected.has(row) && j >= span[0] && j <= span[1]}
      data-place="{position} {j}"
    >
      {#if row !== undefined}<CellValue cell={column.cell(row)} swatch={column.swatch?.(row)} {column} />
      {:else if j === grid.firstEditable}<span class="clip" title="Type or paste here to add rows">New…</span>{/if}
    </div>
  {/each}
{/snippet}

<div class="data-table">
  <div
    class="grid"
    class:tight
    class:sideways={scrolledSideways}
    role="grid"
    tabindex="0"
    aria-label={table.title}
    aria-multiselectable="true"
    aria-readonly={!isEditable(table)}
    aria-rowcount={grid.lastPosition + 2}
    aria-activedescendant={cursorId}
    style:--columns={widths.join(' ')}
    style:--least-width="{edgesPx[columns.length] + EDGE_PX}px"
    style:--row="{ROW_PX}px"
    bind:this={element}
    bind:clientHeight={heightPx}
    bind:clientWidth={widthPx}
    onscroll={() => ([scrollTop, scrolledSideways] = [element.scrollTop, element.scrollLeft > 0])}
    onfocus={() => grid.enter(Math.ceil(scrollTop / ROW_PX))}
    ondblclick={(event) => placeOf(event) && edit()}
    {onkeydown}
    {onmousedown}
    {onmousemove}
  >
    <div class="row head" role="row" aria-rowindex={1}>
      {#each columns as column, j (column.title)}
        {@const order = sort?.title === column.title ? (sort.descending ? 'descending' : 'ascending') : undefined}
        <div
          role="columnheader"
          aria-sort={order}
          class:pinned={j < pinnedCount}
          class:last={j === pinnedCount - 1}
          style:left={pinnedAt(j)}
        >
          <button class="cell" class:figure={isNumeric(column)} onclick={() => sortBy(column)}>
            {column.title}
            {#if column.unit}<span class="unit">{column.unit}</span>{/if}
            {#if order === 'descending'}<ArrowDown size={12} />{:else if order}<ArrowUp size={12} />{/if}
          </button>
        </div>
      {/each}
    </div>
    <div role="rowgroup" style:height="{rows.length * ROW_PX}px" style:padding-top="{first * ROW_PX}px">
      {#each inSight as row, i (i)}
        <div
          class="row"
          class:related={related?.(row)}
          role="row"
          aria-rowindex={first + i + 2}
          aria-selected={selected.has(row)}
        >
          {@render cells(first + i, row)}
        </div>
      {/each}
    </div>
    {#if table.write}
      <div class="row adding" role="row" aria-rowindex={rows.length + 2} aria-label="New {table.noun}">
        {@render cells(rows.length)}
      </div>
    {/if}
    {#each editing ? [editing] : [] as place (place)}
      <div class="row editing" style:top="{(place.position + 1) * ROW_PX}px">
        <div
          class:pinned={place.column < pinnedCount}
          class:figure={isNumeric(columns[place.column])}
          style:left={pinnedAt(place.column)}
          style:grid-column={place.column + 1}
        >
          <CellEditor
            column={columns[place.column]}
            before={place.before}
            typed={place.typed}
            oncommit={(text) => grid.type(text)}
            onclose={closeEditor}
            onlost={(cause) => (grid.refusal = { title: 'Nothing was changed.', causes: cause.split('\n') })}
          />
        </div>
      </div>
    {/each}
    {#if !rows.length}
      <p class="empty">{table.rowCount ? `Nothing matches “${filter}”. Change or clear the filter.` : table.empty}</p>
    {/if}
  </div>
  {#if surplus}
    <p class="columns-note muted">
      <span class="clip">
        {showsAll
          ? 'Scroll sideways for the rest.'
          : `No room for ${listOf(
              crowdedOut.map(({ title }) => title),
              surplus,
            )}.`}
      </span>
      <button class="link" onclick={() => (showsAll = !showsAll)}>
        {showsAll ? 'Show the columns that fit' : 'Show all columns'}
      </button>
    </p>
  {/if}
  {#if refusal}
    {@const more = refusal.causes.length - SHOWN_CAUSES}
    <Banner
      tone="error"
      title={refusal.title}
      actions={[
        ...importOffer(open, table, refusal.pasted),
        { label: 'Dismiss', run: () => ((grid.refusal = null), focus()) },
      ]}
    >
      {refusal.causes.slice(0, SHOWN_CAUSES).join(' ')}
      {#if more > 0}At least {countOf(more, 'more cell is', 'more cells are')} wrong.{/if}
    </Banner>
  {/if}
</div>
