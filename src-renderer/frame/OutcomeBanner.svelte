<!-- Says why there is no plan, or why the one shown is not the scenario's. -->
<script lang="ts">
  import { NO_PLAN_HEADLINES, type NoPlanStatus } from '../../src-main/model/design.ts';
  import Banner from '../components/Banner.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const NEXT_STEPS: Record<NoPlanStatus, string> = {
    impossible: 'The scenario itself has to change. The problem list says what falls short.',
    'not-found': 'The problem list says where the design got stuck.',
    stopped: 'Press Design to start again.',
  };
  const status = $derived(open.job?.status);
  const earlier = $derived(open.summary.latestPlan ? 'The plan shown is an earlier one.' : '');
</script>

{#if status === 'failed'}
  <Banner tone="error" title="The design failed.">{open.job?.diagnostics[0].message} {earlier}</Banner>
{:else if status && status !== 'running' && status !== 'planned'}
  <Banner tone={status === 'impossible' ? 'error' : 'warning'} title={NO_PLAN_HEADLINES[status]}>
    {NEXT_STEPS[status]}
    {earlier}
  </Banner>
{:else if open.summary.latestPlan?.stale}
  <Banner tone="warning" title="This plan is stale.">
    It is shown on the scenario as it was when designed. Press Design to bring it up to date.
  </Banner>
{/if}
