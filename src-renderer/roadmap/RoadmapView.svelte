<!-- One roadmap: its present value beside the baselines, its spending, and the year that is chosen. -->
<script lang="ts">
  import { Braces } from '@lucide/svelte';
  import { onMount } from 'svelte';
  import type { Roadmap, RoadmapRecord } from '../../src-main/model/roadmap.ts';
  import { currencyOf } from '../../src-main/model/scenario.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { BASELINES, baselineText, DRAFT_TEXT, roadmapTitle, yearFigures } from '../../src-main/wording/roadmap.ts';
  import DownloadMenu from '../components/DownloadMenu.svelte';
  import { documentItems } from '../components/report-items.ts';
  import { api, call } from '../state/api.ts';
  import { library } from '../state/library.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Spending from './Spending.svelte';
  import YearView from './YearView.svelte';

  let { open, record }: { open: OpenScenario; record: RoadmapRecord } = $props();

  let roadmap = $state.raw<Roadmap>();
  let year = $state(0);
  let enlarged = $state(false);

  const path = $derived(`roadmaps/${record.id}`);
  const items = $derived([
    ...documentItems({ pathOf: (ending) => `${path}/report.${ending}` }),
    {
      label: 'Roadmap as JSON',
      detail: "Every year's scenario and plan",
      icon: Braces,
      run: () => api.download(`${path}/roadmap.json`),
    },
  ]);

  onMount(
    () =>
      void toasts.attempt('The roadmap could not be read', async () => (roadmap = await call<Roadmap>('GET', path))),
  );

  const openYear = (): unknown =>
    library.addFrom('Open year as scenario', () => call('POST', `${path}/scenarios`, { year }));
</script>

<header>
  <h2 class="clip">{roadmapTitle(record.options)}</h2>
  {#if record.stale}
    <span class="tag" title="The roadmap is for the scenario and forecast as they were.">Stale</span>
  {/if}
  {#if roadmap?.draft}<span class="tag" title={DRAFT_TEXT}>Draft</span>{/if}
  {#if record.stopped}<span class="tag" title="This is the best roadmap at the time of Stop.">Stopped</span>{/if}
  <button class="button" onclick={openYear}>Open year {year} as scenario</button>
  <DownloadMenu label="Export roadmap" {items} />
</header>
{#if roadmap}
  {@const { presentValue, baselines } = roadmap}
  {@const currency = currencyOf(roadmap.years[0].scenario)}
  <div class="summary" class:hidden={enlarged}>
    <dl aria-label="Present values">
      <dt>Present value</dt>
      <dd class="total">{formatNumber(presentValue, 0)} <small class="muted">{currency}</small></dd>
      {#each BASELINES as [name, title] (name)}
        {@const value = baselines[name]}
        <dt>{title}<small class="muted">{baselineText(presentValue, value)}</small></dt>
        <dd>
          {#if value === null}–{:else}{formatNumber(value, 0)} <small class="muted">{currency}</small>{/if}
        </dd>
      {/each}
    </dl>
    <Spending figures={yearFigures(roadmap)} {currency} bind:year />
  </div>
  <YearView {open} years={roadmap.years} bind:year bind:enlarged />
{/if}

<style>
  header,
  .summary {
    display: flex;
    flex: none;
    gap: 8px;
    padding: 6px 14px;
    border-bottom: 1px solid var(--border);
  }
  header {
    align-items: center;
  }
  h2 {
    font-size: 13px;
  }
  header > button {
    margin-left: auto;
  }
  .summary {
    gap: 28px;
  }
  .hidden {
    display: none;
  }
  dl {
    display: grid;
    grid-template-columns: auto auto;
    align-content: space-around;
    align-items: baseline;
    gap: 0 20px;
  }
  dt:first-child {
    font-weight: 600;
  }
  small {
    font-size: 11px;
    font-weight: 400;
  }
  dt small {
    display: block;
    line-height: 14px;
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  .total {
    font-size: 18px;
    font-weight: 600;
  }
</style>
