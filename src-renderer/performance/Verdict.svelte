<script lang="ts">
  import { CircleCheck, FileBraces, LoaderCircle, Table, Target, TriangleAlert } from '@lucide/svelte';
  import DownloadMenu from '../components/DownloadMenu.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import type { Appraisal } from './appraisal.svelte.ts';
  import FailureChoice from './FailureChoice.svelte';
  import type { Findings } from './findings.ts';
  import { verdict } from './wording.ts';

  let { open, appraisal, findings }: { open: OpenScenario; appraisal: Appraisal; findings: Findings } = $props();

  const EXPORTS = [
    { label: 'Ports as CSV', detail: 'Load, loss, delay and buffer of each', file: 'ports.csv', icon: Table },
    { label: 'Demands as CSV', detail: 'Loss and delay from end to end', file: 'demands.csv', icon: Table },
    { label: 'Evaluation as JSON', detail: 'Both, for scripts', file: 'evaluation.json', icon: FileBraces },
  ];

  const { meetsTargets, failure } = $derived(findings.evaluation);
  // No design cures a user's own line.
  const needsPorts = $derived(
    findings.evaluation.ports.some(({ user, status }) => user !== undefined && status === 'overloaded') &&
      open.verdict.shortcomings.some(({ kind }) => kind === 'ports'),
  );
  const triedInVain = $derived(open.storedPlan?.plan.targets?.met === false && !open.stale);
  const { title, detail } = $derived(
    appraisal.busy
      ? { title: failure || appraisal.failed ? 'Evaluating…' : 'Evaluating with the new buffers…', detail: '' }
      : verdict(findings.evaluation),
  );
</script>

<div class="verdict">
  {#if appraisal.busy}
    <LoaderCircle size={18} class="spin muted" />
  {:else if meetsTargets}
    <CircleCheck size={18} color="var(--grade-meets)" />
  {:else}
    <TriangleAlert size={18} color="var(--grade-far)" />
  {/if}
  <p role="status" aria-label="Verdict" aria-busy={appraisal.busy}>
    <strong>{title}</strong>
    <span class="muted">{detail}</span>
  </p>
  {#if needsPorts}
    <button
      class="button primary"
      title="Give the users the ports they need, and design again"
      disabled={!!open.running}
      onclick={() => open.addPorts()}
    >
      Add the missing ports
    </button>
  {:else if !meetsTargets && !failure && !appraisal.busy}
    <button
      class="button"
      class:primary={!triedInVain}
      title="Design again, with more room at the ports that fail, until every target holds"
      disabled={!!open.running}
      onclick={() => open.design({ toTarget: true })}
    >
      <Target size={14} />Design to target
    </button>
  {/if}
  <FailureChoice {appraisal} view={findings.view} />
  <DownloadMenu
    label="Export results"
    items={EXPORTS.map(({ file, ...item }) => ({ ...item, run: () => appraisal.download(file) }))}
  />
</div>
