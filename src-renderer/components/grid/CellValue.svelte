<script lang="ts">
  import LoadBar from '../LoadBar.svelte';
  import { isNumeric, type Cell, type Column } from '../table.ts';
  import { formatFixed, formatShare } from '../units.ts';

  let { cell, column }: { cell: Cell; column: Column } = $props();

  /** A figure too small for the column's decimals never reads as zero. */
  function figure(value: number): string {
    const { decimals = 0, exponentBelow = 1e-6 } = column;
    const size = Math.abs(value);
    if (size && size < exponentBelow) return Number(value.toPrecision(3)).toExponential();
    return size && size < 10 ** -decimals ? String(Number(value.toPrecision(2))) : formatFixed(value, decimals);
  }
</script>

{#if cell === null}
  <span class="muted">–</span>
{:else if typeof cell === 'string'}
  <span class="clip" class:muted={isNumeric(column)} title={cell}>{cell}</span>
{:else if column.load}
  <LoadBar load={cell} /><span class="number share">{formatShare(cell)}</span>
{:else}
  <span class="number clip">{figure(cell)}</span>
{/if}

<style>
  .share {
    flex: none;
    width: 42px;
    text-align: right;
  }
</style>
