<!-- What each single failure costs the plan: asks for the analysis, and says how it stands. -->
<script lang="ts">
  import { CircleAlert, FileBraces, LoaderCircle, Table, Unplug } from '@lucide/svelte';
  import { getAbortSignal, untrack } from 'svelte';
  import type { StoredPlan } from '../../../src-main/api/types.ts';
  import DownloadMenu from '../../components/DownloadMenu.svelte';
  import Notice from '../../components/Notice.svelte';
  import SurvivalMenu from '../../design/SurvivalMenu.svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { clearsSelection } from '../escape.ts';
  import PlanBanner from '../PlanBanner.svelte';
  import { FailureTest } from './failure-test.svelte.ts';
  import FailureResults from './FailureResults.svelte';
  import { headline } from './sections.ts';

  let { open, stored }: { open: OpenScenario; stored: StoredPlan } = $props();

  const EXPORTS = [
    { label: 'Failures as CSV', detail: 'What each loses, worst first', file: 'failures.csv', icon: Table },
    {
      label: 'Availability as CSV',
      detail: 'Of each demand, with its downtime',
      file: 'availability.csv',
      icon: Table,
    },
    { label: 'Analysis as JSON', detail: 'Both, for scripts', file: 'failures.json', icon: FileBraces },
  ];

  const test = $derived(FailureTest.of(open));
  const { question, findings, error, focus, busy } = $derived(test);
  const actions = $derived(open.running ? [] : [{ label: 'Design again', run: () => open.design() }]);

  $effect(() => {
    const signal = getAbortSignal();
    if (question) untrack(() => test.analyse(signal));
  });
  $effect(() => {
    const signal = getAbortSignal();
    if (focus) untrack(() => test.fetchDetail(signal));
  });
</script>

<svelte:window onkeydown={(event) => clearsSelection(event) && test.select(null)} />

{#if findings}
  {@const { title, detail } = headline(findings.analysis)}
  <div class="plan-results">
    <PlanBanner {open} {stored} present="failure rates" {actions} />
    <div class="verdict">
      {#if busy}<LoaderCircle size={18} class="spin muted" />{:else}<Unplug size={18} class="muted" />{/if}
      <p role="status" aria-label="Summary" aria-busy={busy}>
        <strong>{title}</strong>
        <span class="muted">{detail}</span>
      </p>
      <SurvivalMenu {open} />
      <DownloadMenu
        label="Export results"
        items={EXPORTS.map(({ file, ...item }) => ({ ...item, run: () => test.download(file) }))}
      />
    </div>
    <FailureResults {open} {test} {findings} />
  </div>
{:else if error?.refused}
  <Notice icon={CircleAlert} title="This plan cannot be tested" causes={error.message.split('\n')} {actions}>
    Every circuit needs a whole route, and every connection a whole path.
  </Notice>
{:else if error}
  <Notice icon={CircleAlert} title="The analysis failed" actions={[{ label: 'Try again', run: test.retry }]}>
    {error.message}
  </Notice>
{:else}
  <Notice title="Testing failures">Failing each link, node and switch in turn.</Notice>
{/if}
