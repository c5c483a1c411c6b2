<!-- Says why there is no plan, that it misses its targets, that a cheaper one exists, or how it survives failures. -->
<script lang="ts">
  import { NO_PLAN_HEADLINES } from '../../src-main/model/design.ts';
  import { diagnosticText } from '../../src-main/model/diagnostic.ts';
  import { waysText } from '../../src-main/model/survival-choices.ts';
  import Banner from '../components/Banner.svelte';
  import { formatCost } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  let dismissedJobId = $state<number>();
  const status = $derived(open.job?.id === dismissedJobId ? undefined : open.job?.status);
  const { currentPlan } = $derived(open.summary);
  /** A plan designed to target is dearer on purpose. */
  const cheapestPlan = $derived(open.storedPlan?.plan.targets ? undefined : open.cheapestPlan);
  const fellShort = $derived(open.job?.planId === currentPlan?.id && open.storedPlan?.plan.targets?.met === false);
  const causes = $derived(open.job?.diagnostics.filter(({ severity }) => severity === 'error') ?? []);
  const justDesigned = $derived(status === 'planned' && !open.job?.proves && open.job?.planId === open.storedPlan?.id);
  const ways = $derived(justDesigned ? waysText(open.storedPlan?.plan.ways, formatCost) : '');
  const unsurvived = $derived(justDesigned ? (open.job?.diagnostics.filter(({ survival }) => survival) ?? []) : []);
  const earlier = $derived(currentPlan ? 'The plan shown is an earlier one.' : '');
</script>

{#if open.job?.proves && (status === 'failed' || status === 'refused')}
  <Banner tone="error" title="The proof failed.">{open.job.diagnostics[0].message} The plan is unchanged.</Banner>
{:else if status === 'failed'}
  <Banner tone="error" title="The design failed.">{open.job?.diagnostics[0].message} {earlier}</Banner>
{:else if status === 'refused'}
  <Banner
    tone="error"
    title="The design did not start."
    actions={[
      { label: 'Design with search', run: () => open.design({ method: 'search' }) },
      { label: 'Dismiss', run: () => (dismissedJobId = open.job?.id) },
    ]}
  >
    {open.job?.diagnostics.map(diagnosticText).join(' ')}
    {earlier}
  </Banner>
{:else if status && status !== 'running' && status !== 'planned'}
  <Banner
    tone={status === 'impossible' ? 'error' : 'warning'}
    title={NO_PLAN_HEADLINES[status]}
    actions={causes.length && workspace.title !== 'Network'
      ? [{ label: 'Show in Network', run: () => (workspace.title = 'Network') }]
      : []}
  >
    {causes.length ? diagnosticText(causes[0]) : 'Press Design to start again.'}
    {#if causes.length > 1}Problems, under Network, lists {causes.length - 1} more.{/if}
    {earlier}
  </Banner>
{:else if status === 'planned' && fellShort}
  <Banner
    tone="warning"
    title="The plan does not meet every target."
    actions={[{ label: 'Dismiss', run: () => (dismissedJobId = open.job?.id) }]}
  >
    Performance shows what stands in the way.
  </Banner>
{:else if !open.running && currentPlan && !currentPlan.stale && !currentPlan.chosen && cheapestPlan && cheapestPlan.cost < currentPlan.cost}
  <Banner
    tone="warning"
    title="An earlier plan is cheaper."
    actions={[
      { label: 'Use the cheaper plan', run: () => open.choosePlan(cheapestPlan) },
      { label: 'Keep this one', run: () => open.choosePlan(currentPlan) },
    ]}
  >
    It costs {formatCost(cheapestPlan.cost)}, which is {formatCost(currentPlan.cost - cheapestPlan.cost)} less.
  </Banner>
{/if}
{#if ways || unsurvived.length}
  <Banner
    tone={unsurvived.length ? 'warning' : 'info'}
    title={unsurvived.length ? 'Some failures still drop traffic.' : 'Two ways to survive any fibre cut were tried.'}
    actions={[{ label: 'Dismiss', run: () => (dismissedJobId = open.job?.id) }]}
  >
    {unsurvived.map(diagnosticText).join(' ')}
    {ways}
  </Banner>
{/if}
