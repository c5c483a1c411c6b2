<script lang="ts">
  import { Info } from '@lucide/svelte';
  import { cheaperText } from '../../src-main/wording/comparison.ts';
  import type { Comparison } from '../../src-main/model/comparison.ts';
  import { colouredParts, formatCostIn } from '../components/units.ts';
  import { changeOfTotal, drawCostBars, ROW_PX } from './cost-bars.ts';
  import ShortName from '../components/ShortName.svelte';

  let { comparison }: { comparison: Comparison } = $props();

  const { plans } = $derived(comparison);
  const remarks = $derived(
    plans.flatMap((plan) => cheaperText(comparison, plan, (cost) => formatCostIn(cost, plan.currency)) ?? []),
  );
  let widthPx = $state(0);

  function draw(host: HTMLElement): void {
    if (widthPx) host.replaceChildren(drawCostBars(plans, widthPx));
  }
</script>

<section aria-label="Cost">
  <header>
    <h2>Cost</h2>
    {#each colouredParts(comparison.plans.map(({ figures }) => figures.cost)) as { title, colour } (title)}
      <span class="muted"><span class="swatch" style:background={colour}></span>{title}</span>
    {/each}
  </header>
  <div class="chart" style:grid-auto-rows="{ROW_PX}px">
    <div
      class="bars"
      role="img"
      aria-label="Each plan’s cost by part. The table of figures has the amounts."
      style:grid-row="1 / span {plans.length}"
      bind:clientWidth={widthPx}
      {@attach draw}
    ></div>
    {#each plans as { name, currency, figures }, n (n)}
      <span class="name"><ShortName {name} /></span>
      <strong class="number">
        {#if !figures.valid}<span class="tag danger">Invalid</span>{/if}
        {formatCostIn(figures.cost.total, currency)}
      </strong>
      <span class="number muted">{n ? changeOfTotal(plans, n) : 'baseline'}</span>
    {/each}
  </div>
  {#each remarks as remark (remark)}<p role="note"><Info size={14} />{remark}</p>{/each}
</section>

<style>
  header {
    display: flex;
    align-items: baseline;
    gap: 12px;
    margin-bottom: 6px;
    font-size: 11px;
  }
  h2 {
    flex: 1;
    font-size: 13px;
  }
  .swatch {
    margin-right: 5px;
  }
  .chart {
    display: grid;
    grid-template-columns: fit-content(30%) 1fr auto auto;
    align-items: center;
    column-gap: 10px;
  }
  .name {
    display: flex;
    grid-column: 1;
    min-width: 0;
  }
  .bars {
    position: relative;
    grid-column: 2;
    height: 100%;
  }
  .bars :global(svg) {
    position: absolute;
  }
  .number {
    text-align: right;
  }
  .number.muted {
    font-size: 12px;
  }
  p {
    display: flex;
    gap: 7px;
    margin-top: 8px;
    padding: 6px 9px;
    border-radius: 6px;
    background: var(--accent-soft);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  p :global(svg) {
    margin-top: 2px;
    color: var(--accent);
  }
</style>
