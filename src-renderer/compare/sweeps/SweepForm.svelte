<!-- What to vary, and how to design each cell. -->
<script lang="ts">
  import { Play } from '@lucide/svelte';
  import { countOf } from '../../../src-main/support/numbers.ts';
  import type { Scenario } from '../../../src-main/model/scenario.ts';
  import { sweepWarnings } from '../../../src-main/wording/sweep.ts';
  import ChoiceField from '../../components/ChoiceField.svelte';
  import FigureField from '../../components/FigureField.svelte';
  import { requestOf, type Draft } from './draft.ts';
  import InputFields from './InputFields.svelte';

  const METHODS = [
    ['search', 'Search'],
    ['classic', 'Classic'],
    ['exact', 'Exact'],
  ] as const;

  interface Props {
    scenario: Scenario;
    draft: Draft;
    /** Why the last start was refused. */
    refusal: string;
    running: boolean;
    onrun(): void;
  }

  let { scenario, draft = $bindable(), refusal, running, onrun }: Props = $props();

  const request = $derived(requestOf(scenario, draft));
  const designs = $derived(
    request?.vary.reduce((count, { values }) => count * values.length, draft.againstPeak ? 2 : 1),
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onrun();
  }
</script>

<form aria-label="Sweep settings" onsubmit={submit}>
  <InputFields label="Vary" {scenario} bind:draft={draft.inputs[0]} />
  <InputFields label="And" {scenario} bind:draft={draft.inputs[1]} optional />
  <div class="method">
    <ChoiceField
      label="Per cell"
      options={[
        [false, 'One design'],
        [true, 'Effective and peak'],
      ]}
      bind:value={() => draft.againstPeak, (againstPeak) => Object.assign(draft, { againstPeak, measure: undefined })}
    />
    <ChoiceField label="Method" options={METHODS} bind:value={draft.method} />
    {#if draft.method !== 'classic'}
      <FigureField label="Time" unit="s a design" range={{ above: 0, most: 86_400 }} live bind:value={draft.seconds} />
      <FigureField label="Seed" range={{ least: 0, most: 0xffff_ffff, whole: true }} live bind:value={draft.seed} />
    {/if}
  </div>
  {#if refusal}<p class="fault" role="alert">
      {refusal}
    </p>{:else if request}{#each sweepWarnings(scenario, request) as warning (warning)}<p class="warning" role="alert">
        {warning}
      </p>{/each}{/if}
  <footer>
    <span class="muted">{designs ? countOf(designs, 'design') : ''}</span>
    <button class="button primary" disabled={!request || running}>
      <Play size={11} fill="currentColor" />Run sweep
    </button>
  </footer>
</form>

<style>
  form {
    --box-width: minmax(0, 76%);
  }
  .method {
    margin-top: 6px;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }
  p {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }
  .fault {
    color: var(--danger);
  }
  .warning {
    color: var(--warning);
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: 8px;
  }
</style>
