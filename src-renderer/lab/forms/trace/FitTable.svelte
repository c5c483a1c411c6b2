<!-- The statistics of a trace, beside those of the two processes fitted to it. -->
<script lang="ts">
  import type { GapStatistics, TraceFit } from '../../../../src-main/model/queues/fit.ts';
  import { cellText } from '../number-text.ts';

  let { fit }: { fit: TraceFit } = $props();

  type Row = [label: string, cell: (statistics: GapStatistics) => string];

  const SHOWN_LAGS = [1, 2, 5, 10, 100];
  const text = (value?: number): string => (value === undefined ? '–' : cellText(Number(value.toPrecision(4))));
  const lags = $derived([...fit.target.lags.entries()].filter(([, lag]) => SHOWN_LAGS.includes(lag)));
  const rows = $derived<Row[]>([
    [`Arrivals per ${fit.unit ?? 'trace unit'}`, ({ mean }) => text(1 / mean)],
    ['Coefficient of variation', ({ variation }) => text(variation)],
    ['Skewness', ({ skewness }) => text(skewness)],
    ...lags.map(([n, lag]): Row => [`Correlation at lag ${lag}`, ({ correlations }) => correlations[n].toFixed(3)]),
  ]);
</script>

<table class="number fit-table" aria-label="The trace and its fits">
  <thead>
    <tr><td></td><th scope="col">Trace</th><th scope="col">GE</th><th scope="col">MMPP</th></tr>
  </thead>
  <tbody>
    {#each rows as [label, cell] (label)}
      <tr>
        <th scope="row">{label}</th>
        {#each [fit.target, fit.ge.fitted, fit.mmpp.fitted] as statistics, n (n)}<td>{cell(statistics)}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>
