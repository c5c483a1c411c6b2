<!-- The scenario's failure rates and repair times. An empty box means the default. -->
<script lang="ts">
  import { DEFAULT_RELIABILITY, MAX_RELIABILITY_FIGURE, type Reliability } from '../../../src-main/model/failures.ts';
  import FigureField from '../../components/FigureField.svelte';
  import { put } from '../../components/grid/fields.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const FIELDS: [keyof Reliability, string, string][] = [
    ['linkCutsPer1000KmYear', 'Link cuts per 1,000 km', 'a year'],
    ['linkRepairHours', 'Link repair', 'h'],
    ['nodeFailuresPerYear', 'Node failures', 'a year'],
    ['nodeRepairHours', 'Node repair', 'h'],
    ['switchFailuresPerYear', 'Switch failures', 'a year'],
    ['switchRepairHours', 'Switch repair', 'h'],
    ['riskFailuresPerYear', 'Risk group failures', 'a year'],
    ['riskRepairHours', 'Risk group repair', 'h'],
  ];

  const hasRisks = $derived(open.scenario.links.some(({ risks }) => risks?.length));

  function set(key: keyof Reliability, value?: number): string | null {
    const rates = { ...open.scenario.reliability };
    put(rates, key, value);
    const kept = Object.keys(rates).length ? rates : undefined;
    return open.edit('Change failure rates', (draft) => put(draft, 'reliability', kept), { quiet: true });
  }
</script>

<section class="inspector-section" aria-label="Failure rates" style:--box-width="112px">
  <h3>Failure rates</h3>
  {#each FIELDS.filter(([key]) => hasRisks || !key.startsWith('risk')) as [key, label, unit] (key)}
    <FigureField
      {label}
      {unit}
      value={open.scenario.reliability?.[key]}
      absent={String(DEFAULT_RELIABILITY[key])}
      range={{ least: 0, most: MAX_RELIABILITY_FIGURE }}
      onchange={(value) => set(key, value)}
    />
  {/each}
  <p class="note">
    Grey figures are defaults. Rates change availability only, and need no new design.{hasRisks
      ? ' A risk group’s failures come on top of its links’ own cuts.'
      : ''}
  </p>
</section>
