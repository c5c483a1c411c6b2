<!-- The points of a sweep or a search, each with its measures or the reason it has none. -->
<script lang="ts">
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import type { QueueModel } from '../../src-main/model/queues/parse.ts';
  import type { StudyPoint } from '../../src-main/model/studies/findings.ts';
  import { measureAt } from '../../src-main/model/studies/measures.ts';
  import type { DraftModel } from '../../src-main/model/studies/study.ts';
  import { STATUS_WORDS, valueText } from '../../src-main/wording/study.ts';
  import { titleOf } from './plots.ts';
  import { variableAt } from './requests.ts';

  interface Props {
    model: DraftModel;
    points: StudyPoint[];
    path: string;
    seriesPath?: string;
    measures: string[];
    chosen?: number;
  }

  const MAX_ROWS = 500;

  let { model, points, path, seriesPath, measures, chosen }: Props = $props();
</script>

{#if points.length}
  <table class="lab-table" aria-label="Points">
    <thead>
      <tr>
        {#if seriesPath}<th>{titleOf(variableAt(model, seriesPath))}</th>{/if}
        <th>{titleOf(variableAt(model, path))}</th>
        {#each measures as measure, n (n)}<th>{titleOf(measureAt(model as QueueModel, measure))}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each points.slice(0, MAX_ROWS) as point, row (row)}
        <tr class:chosen={point.value === chosen}>
          {#if seriesPath}<td>{valueText(point.series)}</td>{/if}
          <td>{valueText(point.value, 7)}</td>
          {#if point.measures}
            {#each measures as measure, n (n)}
              <td>
                {#if point.message && !n}<span class="tag" title={point.message}>Warning</span>{/if}
                {valueText(point.measures[measure])}
              </td>
            {/each}
          {:else}
            <td class="words muted" colspan={measures.length}>
              <span class="tag" class:danger={point.status !== 'unstable'}>{STATUS_WORDS[point.status]}</span>
              {point.message}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if points.length > MAX_ROWS}
    <p class="muted">The CSV export has the other {formatNumber(points.length - MAX_ROWS)}.</p>
  {/if}
{/if}
