<!-- A task's settings, then its last run, marked if it no longer fits the study. -->
<script lang="ts" generics="T extends Task">
  import { FlaskConical } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import type { Task } from '../../src-main/model/studies/requests.ts';
  import { isStale, sameJson, type StudyRun } from '../../src-main/model/studies/study.ts';
  import Notice from '../components/Notice.svelte';
  import type { OpenStudy } from './open-study.svelte.ts';
  import { TASK_WORDS } from './tasks.ts';

  interface Props {
    open: OpenStudy;
    task: T;
    settings: Snippet;
    findings: Snippet<[StudyRun<T>]>;
  }

  let { open, task, settings, findings }: Props = $props();

  const run = $derived(open.runs[task] as StudyRun<T> | undefined);
  const { verb, purpose } = $derived(TASK_WORDS[task]);
  const changed = $derived(
    run &&
      (isStale(run, open.study.model)
        ? 'The model has'
        : !sameJson(run.request, open.request(task)) && 'The settings have'),
  );
</script>

<div class="panel">
  <div class="lab-settings">{@render settings()}</div>
  {#if open.refusals[task]}<p class="lab-notice danger" role="alert">{open.refusals[task]}</p>{/if}
  {#if run}
    {#if changed}
      <p class="standing"><span class="tag">Stale</span>{changed} changed since this run. Press {verb} again.</p>
    {:else if run.status === 'stopped'}
      <p class="standing"><span class="tag">Stopped</span>This is what was found until then.</p>
    {/if}
    {@render findings(run)}
  {:else if !open.running[task]}
    <div class="idle"><Notice icon={FlaskConical} title="Not run yet">{purpose}</Notice></div>
  {/if}
</div>

<style>
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    max-width: 1000px;
    padding: 10px 14px 20px;
  }
  .standing {
    display: flex;
    gap: 8px;
    color: var(--text-muted);
  }
  .idle {
    height: 260px;
  }
</style>
