<!-- The model at the left, and at the right a tab for each task. -->
<script lang="ts">
  import { kindNamed } from '../../src-main/model/queues/parse.ts';
  import { TASKS, type Task } from '../../src-main/model/studies/requests.ts';
  import { noteOf } from '../../src-main/model/studies/study.ts';
  import TabbedPage from '../components/TabbedPage.svelte';
  import ComparePanel from './ComparePanel.svelte';
  import ModelForm from './forms/ModelForm.svelte';
  import { lab } from './lab.svelte.ts';
  import './lab.css';
  import type { OpenStudy } from './open-study.svelte.ts';
  import SimulatePanel from './SimulatePanel.svelte';
  import SolvePanel from './SolvePanel.svelte';
  import SweepPanel from './SweepPanel.svelte';
  import TargetPanel from './TargetPanel.svelte';
  import { TASK_WORDS } from './tasks.ts';

  const PANELS = {
    solve: SolvePanel,
    sweep: SweepPanel,
    target: TargetPanel,
    compare: ComparePanel,
    simulate: SimulatePanel,
  };
  const TITLES = Object.fromEntries(TASKS.map((task) => [task, TASK_WORDS[task].tab])) as Record<Task, string>;

  let { open }: { open: OpenStudy } = $props();

  const { model } = $derived(open.study);
  const note = $derived(noteOf(open.study));
  const kind = $derived(kindNamed(model.model));
  const Panel = $derived(PANELS[lab.task]);
  const progress = $derived(open.running[lab.task]);
</script>

<div class="study">
  <aside aria-label="Model">
    <h2>{kind?.title}</h2>
    <p class="muted">{kind?.use}</p>
    {#if note}<p class="note" role="note">{note}</p>{/if}
    <ModelForm {model} onchange={(model) => open.edit('Change model', { model })} />
  </aside>
  <TabbedPage label="Tasks" titles={TITLES} bind:tab={lab.task} scrolls>
    {#snippet badge(task)}
      {#if open.running[task]}<span class="busy" title="Running"></span>{/if}
    {/snippet}
    {#snippet tools()}
      {#if progress?.share !== undefined}
        <progress class="edge-progress" aria-label="Progress" value={progress.share}></progress>
      {/if}
    {/snippet}
    <Panel {open} />
  </TabbedPage>
</div>

<style>
  .study {
    display: flex;
    height: 100%;
    font-size: 12px;
  }
  aside {
    flex: none;
    width: clamp(360px, 29vw, 520px);
    padding: 10px 14px 20px;
    overflow-y: auto;
    border-right: 1px solid var(--border);
  }
  h2 {
    font-size: 13px;
  }
  aside > p {
    margin: 2px 0 8px;
  }
  .note {
    padding: 8px 10px;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface-sunken);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .busy {
    width: 5px;
    height: 5px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
