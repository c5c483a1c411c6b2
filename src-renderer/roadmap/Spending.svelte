<!-- What is paid in each year, as columns. A column chooses its year. -->
<script lang="ts">
  import { maxOf } from '../../src-main/support/collections.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import type { YearFigures } from '../../src-main/wording/roadmap.ts';

  let { figures, currency, year = $bindable() }: { figures: YearFigures[]; currency: string; year: number } = $props();

  const PARTS = [
    { key: 'oneOff', title: 'One-off', colour: 'var(--series-0)' },
    { key: 'perYear', title: 'Running', colour: 'var(--series-1)' },
  ] as const;
  const TALLEST_PX = 54;
  /** Narrower columns have no room for their amounts. */
  const MIN_LABELLED_PX = 40;
  const brief = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

  let widthPx = $state(0);
  const scale = $derived(TALLEST_PX / (maxOf(figures, ({ oneOff, perYear }) => oneOff + perYear) || 1));
  const parts = $derived(PARTS.filter(({ key }) => figures.some((each) => each[key])));
  const words = (each: YearFigures): string =>
    `Year ${each.year}: ${formatNumber(each.oneOff, 0)} ${currency} one-off, ${formatNumber(each.perYear, 0)} ${currency} running`;
</script>

<figure aria-label="Spending by year">
  <figcaption>
    <strong>Spending by year</strong><span class="muted unit">{currency}</span>
    {#each parts as { title, colour } (title)}<span class="key"><i style:background={colour}></i>{title}</span>{/each}
  </figcaption>
  <div bind:clientWidth={widthPx}>
    {#each figures as each (each.year)}
      <button
        aria-label={words(each)}
        title={words(each)}
        aria-pressed={each.year === year}
        onclick={() => (year = each.year)}
      >
        {#if widthPx / figures.length >= MIN_LABELLED_PX}<span>{brief.format(each.oneOff + each.perYear)}</span>{/if}
        {#each parts as { key, colour } (key)}
          <i style:height="{each[key] && Math.max(1, each[key] * scale)}px" style:background={colour}></i>
        {/each}
        <span class="year">{each.year}</span>
      </button>
    {/each}
  </div>
</figure>

<style>
  figure {
    flex: 1;
    min-width: 0;
    margin: 0;
  }
  figcaption,
  .key {
    display: flex;
    align-items: center;
    gap: 5px;
    white-space: nowrap;
  }
  .unit {
    flex: 1;
  }
  .key i {
    width: 8px;
    height: 8px;
    margin-left: 4px;
    border-radius: 2px;
  }
  div {
    display: flex;
    height: 94px;
    margin-top: 2px;
  }
  button {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: flex-end;
    min-width: 0;
    border-radius: 4px;
    font-size: 11px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  button i {
    flex: none;
    width: min(60%, 40px);
  }
  .year {
    width: 100%;
    border-top: 1px solid var(--border-strong);
    color: var(--text-muted);
    text-align: center;
  }
</style>
