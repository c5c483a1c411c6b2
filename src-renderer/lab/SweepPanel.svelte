<script lang="ts">
  import { countOf } from '../../src-main/support/numbers.ts';
  import { STATUS_WORDS } from '../../src-main/wording/study.ts';
  import type { OpenStudy } from './open-study.svelte.ts';
  import PlotCard from './PlotCard.svelte';
  import { sweepPlots } from './plots.ts';
  import PointTable from './PointTable.svelte';
  import SweepSettings from './SweepSettings.svelte';
  import TaskPanel from './TaskPanel.svelte';

  let { open }: { open: OpenStudy } = $props();
</script>

<TaskPanel {open} task="sweep">
  {#snippet settings()}<SweepSettings {open} />{/snippet}
  {#snippet findings(run)}
    {@const { points } = run.found}
    {@const { path, series, measures } = run.request}
    {#each sweepPlots(run) as plot (plot.title)}
      <PlotCard {plot} heightPx={290} />
    {:else}
      {#if points.some(({ status }) => status === 'solved')}
        <p class="lab-notice">This model has no value for the measure. Loss, for one, needs a capacity.</p>
      {/if}
    {/each}
    {#each Map.groupBy(points, (point) => point.status) as [status, { length }] (status)}
      {#if status !== 'solved'}
        <p class="muted">
          <span class="tag" class:danger={status !== 'unstable'}>{STATUS_WORDS[status]}</span>
          at {countOf(length, 'point')}, which the plot leaves out.
        </p>
      {/if}
    {/each}
    <PointTable model={run.model} {points} {path} seriesPath={series?.path} {measures} />
  {/snippet}
</TaskPanel>
