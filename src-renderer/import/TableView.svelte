<!-- A table's first rows, under the fields that its columns are read as. -->
<script lang="ts">
  import { CircleHelp } from '@lucide/svelte';
  import type { CellFault, ImportPreview, TableChoice, TablePreview } from '../../src-main/api/types.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import Choice from './Choice.svelte';
  import { IGNORE, withColumn } from './choices.ts';
  import { pendingImport } from './pending-import.svelte.ts';

  type Column = TablePreview['columns'][number];

  let { table, kinds, errors }: { table: TablePreview; kinds: ImportPreview['kinds']; errors: CellFault[] } = $props();

  const choice = $derived(pendingImport.choiceFor(table.label));
  const isMatrix = $derived(table.kind === 'matrix');
  const kindOptions = $derived([
    ...(table.kind ? [] : [{ key: '', label: 'Choose…' }]),
    ...kinds,
    { key: IGNORE, label: 'Left out' },
  ]);
  const faultAt = (row: number, column?: number): CellFault | undefined =>
    errors.find((error) => error.row === row && error.column === column);
  const unitsOf = ({ field }: Column): { key: string; label: string }[] =>
    table.fields.find(({ key }) => key === field)?.units ?? [];
  const isUsed = ({ field }: Column): boolean => isMatrix || !table.kind || field !== null;

  function assign(column: Column): void {
    pendingImport.choose(withColumn(table, choice, column));
  }

  function setHeaderRow({ valueAsNumber: headerRow }: HTMLInputElement): void {
    if (Number.isInteger(headerRow) && headerRow >= 0)
      pendingImport.choose({ table: table.label, kind: choice.kind, headerRow });
  }
</script>

{#snippet unitChoice(column: Column, label: string)}
  {@const units = unitsOf(column)}
  {@const isOpen = !column.unit && faultAt(table.headerRow, column.index)}
  {#if units.length}
    <Choice
      {label}
      value={column.unit ?? (isOpen ? '' : units[0].key)}
      options={isOpen ? [{ key: '', label: 'Unit…' }, ...units] : units}
      onchoose={(unit) => assign({ ...column, unit })}
    />
  {/if}
{/snippet}

<div class="bar">
  <span class="muted">Read as</span>
  <Choice
    label="Kind of table"
    value={table.kind ?? ''}
    options={kindOptions}
    onchoose={(kind) =>
      pendingImport.choose({ table: table.label, headerRow: choice.headerRow, kind: kind as TableChoice['kind'] })}
  />
  {#if table.inDoubt}
    <button class="button" onclick={() => pendingImport.choose({ ...choice, kind: table.kind ?? undefined })}>
      <CircleHelp size={14} color="var(--warning)" />Confirm this guess
    </button>
  {/if}
  {#if isMatrix}<span class="muted">in</span>{@render unitChoice(table.columns[0], 'Unit of the matrix')}{/if}
  <label class="muted" title="0 if the table has no header">
    Header in row
    <input
      type="number"
      min="0"
      value={table.headerRow}
      onchange={({ currentTarget }) => setHeaderRow(currentTarget)}
    />
  </label>
  <span class="muted number count">{countOf(table.rowCount, 'row')}</span>
</div>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroller" tabindex="0" role="region" aria-label="First rows">
  <table>
    <thead>
      {#if table.fields.length && !isMatrix}
        <tr class="fields">
          <td></td>
          {#each table.columns as column (column.index)}
            <td>
              <div>
                <Choice
                  label="Field of column {column.letter}"
                  value={column.field ?? IGNORE}
                  options={[...table.fields, { key: IGNORE, label: 'Not used' }]}
                  tone={column.field ? 'accent' : 'muted'}
                  onchoose={(key) => assign({ ...column, field: key === IGNORE ? null : key, unit: null })}
                />
                {@render unitChoice(column, `Unit of column ${column.letter}`)}
              </div>
            </td>
          {/each}
        </tr>
      {/if}
      <tr>
        <td class="place">{table.headerRow || ''}</td>
        {#each table.columns as column (column.index)}
          <th class:unused={!isUsed(column)} class:bad={faultAt(table.headerRow, column.index)}>
            <span class="letter">{column.letter}</span>{column.header}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as { number, cells } (number)}
        <tr>
          <td class="place" class:bad={faultAt(number)}>{number}</td>
          {#each table.columns as column, i (column.index)}
            {@const fault = faultAt(number, column.index)}
            <td class:unused={!isUsed(column)} class:bad={fault} title={fault?.message}>
              {cells[i]}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .bar,
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
  }
  .bar {
    padding: 10px 16px;
  }
  label {
    margin-left: 10px;
  }
  input {
    width: 56px;
    height: 28px;
    padding: 0 4px 0 8px;
    border: 1px solid var(--border-strong);
    border-radius: 6px;
    background: var(--surface);
    color: var(--text);
  }
  .count {
    margin-left: auto;
  }
  .scroller {
    flex: 0 1 auto;
    min-height: 96px;
    margin: 0 16px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: 6px;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
  }
  th,
  td {
    max-width: 260px;
    padding: 3px 8px;
    overflow: hidden;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  th {
    font-weight: 600;
  }
  tbody td {
    border-top: 1px solid var(--border);
  }
  .fields td {
    padding: 8px 6px 2px 0;
  }
  .fields div {
    display: flex;
    gap: 4px;
    width: max-content;
  }
  .place {
    width: 1px;
    padding-right: 12px;
    text-align: right;
  }
  .place,
  .letter {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }
  .letter {
    margin-right: 6px;
  }
  .unused {
    color: var(--text-muted);
  }
  .bad {
    background: var(--danger-soft);
    box-shadow: inset 0 0 0 1px var(--danger);
    color: var(--danger);
  }
</style>
