<script lang="ts">
  import type { ScenarioSummary } from '../../src-main/api/types.ts';
  import { currencyOf } from '../../src-main/model/scenario.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import { formatCostIn } from '../components/units.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import LibraryEntry from './LibraryEntry.svelte';

  let { scenario, focusCurrent }: { scenario: ScenarioSummary; focusCurrent: () => void } = $props();
</script>

<LibraryEntry
  item={scenario}
  siblings={library.scenarios}
  noun="Scenario"
  current={scenario.id === library.current?.id}
  actions={library}
  show={(id) => library.open(id)}
  {focusCurrent}
>
  <span class="clip">{countOf(scenario.nodeCount, 'node')}</span>
  <span class="number">
    {#if backend.jobOf(scenario.id)?.status === 'running'}
      {backend.jobOf(scenario.id)?.proves ? 'Proving…' : 'Designing…'}
    {:else if scenario.currentPlan}
      {#if scenario.currentPlan.faultCount}<span class="tag danger">
          Invalid
        </span>{:else if scenario.currentPlan.stale}<span class="tag">Stale</span>{/if}
      {formatCostIn(scenario.currentPlan.cost, currencyOf(scenario))}
    {:else}
      No plan
    {/if}
  </span>
</LibraryEntry>
