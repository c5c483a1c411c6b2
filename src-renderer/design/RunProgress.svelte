<!-- A running design, in the inspector. -->
<script lang="ts">
  import type { DesignJob } from '../../src-main/api/types.ts';
  import type { Scenario } from '../../src-main/model/scenario.ts';
  import { planVerdict } from '../../src-main/model/verdict.ts';
  import CostHeadline from './CostHeadline.svelte';
  import SearchProgress from './SearchProgress.svelte';
  import { allowedSeconds, bestTitle, jobStanding } from './run.ts';

  let { job, scenario, stale }: { job: DesignJob; scenario: Scenario; stale: boolean } = $props();
  const { costStands } = $derived(planVerdict(scenario, {}));
  const standing = $derived(jobStanding(job, costStands));
</script>

<section class="inspector-section" aria-label="Running design">
  {#if standing}<CostHeadline title={bestTitle(job)} {standing} />{:else}<h3>
      {job.proves ? 'Starting the proof' : 'Looking for a first plan'}
    </h3>{/if}
  {#if job.proves}
    <p class="muted">The plan stays as it is. Stop ends the proof now and keeps the best bound so far.</p>
    {#if stale}<p class="muted">The scenario has changed. These figures hold for it as it was.</p>{/if}
  {:else}
    <p class="muted">The map follows when the run ends. Stop ends it now and keeps the best plan so far.</p>
  {/if}
  {#if job.options.toTarget}<p class="muted">The cost may rise as failing ports are given more room.</p>{/if}
</section>
{#if job.progress}
  <SearchProgress
    history={[...job.history, job.progress]}
    classicCost={job.progress.classicCost}
    allowedSeconds={job.proves ? undefined : allowedSeconds(job.options)}
  />
{/if}

<style>
  p {
    margin-top: 8px;
    font-size: 12px;
  }
</style>
