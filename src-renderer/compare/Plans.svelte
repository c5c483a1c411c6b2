<!-- Plans side by side: cost, inputs and figures at the left, and what changed on the map at the right. -->
<script lang="ts">
  import { ChartBarStacked, CircleAlert } from '@lucide/svelte';
  import { getAbortSignal, untrack } from 'svelte';
  import Notice from '../components/Notice.svelte';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import Changes from './Changes.svelte';
  import { compared } from './compared.svelte.ts';
  import CostBars from './CostBars.svelte';
  import FigureTable from './FigureTable.svelte';
  import Inputs from './Inputs.svelte';
  import PlanChips from './PlanChips.svelte';
  import Remarks from './Remarks.svelte';

  let { open }: { open: OpenScenario } = $props();

  const { result, failure, planList, entries, picks } = $derived(compared);
  const picked = $derived(library.scenarios.filter(({ id }) => picks.some(({ scenarioId }) => scenarioId === id)));
  /** These two change only when there is something new to fetch. */
  const listsKey = $derived(JSON.stringify(picked.map(({ id, revision, currentPlan }) => [id, revision, currentPlan])));
  const question = $derived(JSON.stringify([planList, picked.map(({ name, currency }) => [name, currency])]));
  const designing = $derived(picked.some(({ id }) => backend.jobOf(id)?.status === 'running'));
  let mapOnly = $state(false);

  $effect(() => {
    const signal = getAbortSignal();
    if (listsKey)
      untrack(() =>
        compared.listPlans(
          picked.map(({ id }) => id),
          signal,
        ),
      );
  });
  $effect(() => {
    const signal = getAbortSignal();
    if (question) untrack(() => compared.compare(signal));
  });
</script>

<div class="plans">
  <PlanChips />
  <Remarks />
  {#if failure}
    <Notice
      icon={CircleAlert}
      title="The plans could not be compared"
      causes={failure.split('\n')}
      actions={[{ label: 'Try again', run: () => compared.compare() }]}
    >
      Leave a plan out, or design it again.
    </Notice>
  {:else if result && planList}
    <div class="body" aria-busy={result.planList !== planList}>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
      <div
        class="figures"
        role="region"
        aria-label="Comparison"
        tabindex="0"
        hidden={mapOnly}
        style:--plans={result.planIds.length}
      >
        <CostBars comparison={result.comparison} />
        <Inputs comparison={result.comparison} />
        <FigureTable comparison={result.comparison} awaitsLoss={result.awaitsLoss} />
      </div>
      <Changes {open} {result} bind:enlarged={mapOnly} />
    </div>
  {:else if planList}
    <Notice title="Comparing the plans">Matching their switches, trunks and inputs.</Notice>
  {:else if designing}
    <Notice title="Designing">The comparison will show here once there are two plans.</Notice>
  {:else if entries.length > 1}
    <Notice icon={ChartBarStacked} title="Two plans are needed">
      Design the scenarios above, or add another plan.
    </Notice>
  {:else}
    <Notice
      icon={ChartBarStacked}
      title="Nothing to compare yet"
      actions={[
        ...(open.summary.currentPlan ? [] : [{ label: 'Design a plan', run: () => open.design() }]),
        { label: 'Duplicate the scenario', run: () => library.duplicate(open.summary) },
      ]}
    >
      Duplicate the scenario, change a price, the traffic or a rule in the copy, and design it. Both plans then show
      here, side by side. Or add any plan of the library above.
    </Notice>
  {/if}
</div>

<style>
  .plans {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .body[aria-busy='true'] {
    opacity: 0.5;
    transition: opacity 0.15s 0.3s;
  }
  .figures {
    flex: none;
    width: clamp(52%, 200px + var(--plans) * 82px, 64%);
    overflow-y: auto;
    border-right: 1px solid var(--border);
  }
  .figures > :global(section) {
    padding: 12px 14px;
  }
  .figures > :global(section + section) {
    border-top: 1px solid var(--border);
  }
</style>
