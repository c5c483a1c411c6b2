<script lang="ts">
  import { LoaderCircle } from '@lucide/svelte';
  import type { Comparison } from '../../src-main/model/comparison.ts';
  import {
    horizonTexts,
    differenceText,
    figureRows,
    figureText,
    relativeText,
    validityText,
    type FigureRow,
  } from '../../src-main/wording/comparison.ts';

  let { comparison, awaitsLoss }: { comparison: Comparison; awaitsLoss: boolean } = $props();

  const { plans } = $derived(comparison);
  const sections = $derived([...Map.groupBy(figureRows(comparison), ({ section }) => section)]);
  /** With two plans the difference has columns of its own; with more it stands under each figure. */
  const isPair = $derived(plans.length === 2);
  const currencies = $derived([...new Set(plans.map(({ currency }) => currency))].join(' / '));
  const unitOf = ({ unit }: FigureRow): string => (unit === 'cost' ? currencies : unit === 'loss' ? '' : unit);

  /** Three lines of a heading hold about so many letters. */
  const MAX_HEADING = 28;
  /** A variant's long name is given by what it adds to the baseline's, since its end would be cut off. */
  function headingOf(name: string): string {
    const base = plans[0].name;
    return name.length > MAX_HEADING && name.startsWith(`${base} `) ? `…${name.slice(base.length)}` : name;
  }
</script>

<section>
  <table aria-label="Figures" class:pair={isPair}>
    <thead>
      <tr>
        <th scope="col"><h2>Figures</h2></th>
        {#each plans as { name, figures }, n (n)}
          <th scope="col" title={name} style:width="{isPair ? 18 : 72 / plans.length}%">
            <span class="name">{headingOf(name)}</span>
            {#if !figures.valid}<span class="tag danger" title={validityText(figures)}>Invalid</span>{/if}
          </th>
        {/each}
        {#if isPair}<th scope="col" colspan="2" class="muted">Difference</th>{/if}
      </tr>
    </thead>
    {#each sections as [section, rows] (section)}
      <tbody aria-label={section}>
        {#each rows as row, r (r)}
          <tr class:part={row.partOf} class:total={row.label === 'Total cost' && !row.partOf}>
            <th scope="row">{row.label} <span class="unit">{unitOf(row)}</span></th>
            {#each plans.keys() as n (n)}
              <td class="number" title={row.subjects?.[n] && `In ${row.subjects[n]}`}>
                {#if row.unit === 'loss' && awaitsLoss}
                  <LoaderCircle size={12} class="spin muted" aria-label="Being worked out" />
                {:else}
                  {figureText(row, n)}
                  {#if !isPair}<div class="difference" title={relativeText(row, n)}>{differenceText(row, n)}</div>{/if}
                {/if}
              </td>
            {/each}
            {#if isPair}
              <td class="number">{differenceText(row, 1)}</td>
              <td class="number difference">{relativeText(row, 1)}</td>
            {/if}
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
  {#each horizonTexts(comparison) as text (text)}<p class="muted">{text}</p>{/each}
</section>

<style>
  section {
    width: fit-content;
    min-width: 100%;
  }
  table {
    width: 100%;
    margin-top: -6px;
    border-spacing: 0;
    font-size: 12px;
  }
  th,
  td {
    padding: 2px 0 2px 10px;
    font-weight: 400;
    text-align: right;
    vertical-align: baseline;
  }
  th:first-child {
    padding-left: 0;
    text-align: left;
  }
  /* Large costs need the room. More plans scroll sideways in any case. */
  table:not(.pair) tr:not(.part) th:first-child,
  td {
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    top: 0;
    padding-block: 6px 4px;
    border-bottom: 1px solid var(--border-strong);
    background: var(--surface);
    font-weight: 500;
    line-height: 15px;
    vertical-align: bottom;
  }
  h2 {
    font-size: 13px;
  }
  .name {
    display: -webkit-box;
    min-width: 60px;
    max-width: 130px;
    margin-left: auto;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  tbody tr:first-child > * {
    padding-top: 5px;
  }
  tbody tr:last-child > * {
    padding-bottom: 5px;
  }
  tbody + tbody tr:first-child > * {
    border-top: 1px solid var(--border);
  }
  tbody tr:hover {
    background: var(--surface-sunken);
  }
  .total > * {
    font-weight: 600;
  }
  .part th {
    padding-left: 12px;
    color: var(--text-muted);
    overflow-wrap: anywhere;
  }
  .unit {
    margin-left: 2px;
    white-space: nowrap;
  }
  .unit,
  .difference {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
    line-height: 13px;
  }
</style>
