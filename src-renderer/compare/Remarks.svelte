<!-- What stands in the way of a fair comparison: plans that are missing, stale or invalid. -->
<script lang="ts">
  import { caveatTexts } from '../../src-main/wording/comparison.ts';
  import { NO_PLAN_HEADLINES } from '../../src-main/model/design.ts';
  import { listOf } from '../../src-main/support/numbers.ts';
  import Banner from '../components/Banner.svelte';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { compared, type Entry } from './compared.svelte.ts';

  let queuedIds = $state.raw<number[]>([]);
  const isBusy = (id: number): boolean => queuedIds.includes(id) || backend.jobOf(id)?.status === 'running';
  const idle = $derived(compared.entries.filter(({ scenario }) => !isBusy(scenario.id)));
  const lacking = $derived(idle.filter(({ pick, plan }) => !pick.planId && (!plan || plan.stale)));
  const failed = $derived(
    lacking.flatMap(({ scenario }) => {
      const job = backend.jobOf(scenario.id);
      // The frame tells of the open scenario's run.
      const applies = job?.revision === scenario.revision && scenario.id !== library.current?.id;
      if (!applies || job.status === 'planned' || job.status === 'running' || job.status === 'stopped') return [];
      const headline = job.status === 'refused' || job.status === 'failed' ? '' : NO_PLAN_HEADLINES[job.status];
      return [{ scenario, cause: `${headline} ${job.diagnostics[0]?.message ?? ''}` }];
    }),
  );
  const waiting = $derived(lacking.filter((entry) => !failed.some(({ scenario }) => scenario === entry.scenario)));
  const [stale, unplanned] = $derived([waiting.filter(({ plan }) => plan), waiting.filter(({ plan }) => !plan)]);
  const invalid = $derived(compared.entries.filter(({ plan }) => plan?.faultCount));

  const caveats = $derived(compared.result?.comparison.plans.flatMap(caveatTexts) ?? []);
  const currencies = $derived([...new Set(compared.result?.comparison.plans.map(({ currency }) => currency))]);

  const names = (entries: Entry[]): string =>
    listOf(
      entries.map(({ scenario }) => `“${scenario.name}”`),
      3,
    );
  const subject = (entries: Entry[]): string => `${names(entries)} ${entries.length > 1 ? 'have' : 'has'}`;

  /** One after another, so that each has the whole machine for its time. */
  async function design(entries: Entry[]): Promise<void> {
    queuedIds = [...queuedIds, ...entries.map(({ scenario }) => scenario.id)];
    for (const { scenario } of entries) {
      await compared.design(scenario);
      queuedIds = queuedIds.filter((id) => id !== scenario.id);
    }
  }

  const offer = (entries: Entry[]): { label: string; run(): void }[] => [
    { label: entries.length > 1 ? 'Design them' : 'Design it', run: () => design(entries) },
  ];
</script>

{#each failed as { scenario, cause } (scenario.id)}
  <Banner
    tone="error"
    title="“{scenario.name}” could not be designed."
    actions={[{ label: 'Open it', run: () => library.open(scenario.id) }]}
  >
    {cause}
  </Banner>
{/each}
{#if unplanned.length && compared.entries.length > 1}
  <Banner tone="warning" title="{subject(unplanned)} no plan yet." actions={offer(unplanned)}>
    Only plans can be compared.
  </Banner>
{/if}
{#if stale.length}
  <Banner tone="warning" title="{subject(stale)} changed since the last design." actions={offer(stale)}>
    What is compared is from before the change.
  </Banner>
{/if}
{#if invalid.length}
  <Banner tone="error" title="{subject(invalid)} an invalid plan.">
    It breaks design rules, so its cost is not that of a working network.
  </Banner>
{/if}
{#if caveats.length}
  <Banner tone="warning" title="Compare with care.">
    {caveats.slice(0, 2).join(' ')}{caveats.length > 2 ? ` And ${caveats.length - 2} more like these.` : ''}
  </Banner>
{/if}
{#if currencies.length > 1}
  <Banner tone="warning" title="The scenarios are priced in {listOf(currencies)}.">
    Amounts are compared as they stand, and are not converted.
  </Banner>
{/if}
