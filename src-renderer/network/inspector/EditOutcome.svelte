<!-- Under every selection: what the last hand edit cost, and whether the plan still holds. -->
<script lang="ts">
  import { CircleAlert, CircleCheck, LoaderCircle } from '@lucide/svelte';
  import { countOf } from '../../../src-main/support/numbers.ts';
  import { formatCostChange } from '../../components/units.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { PlanEditor } from './plan-editor.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const editor = $derived(PlanEditor.of(open));
  const { busy } = $derived(editor);
  const { storedPlan, stale, running } = $derived(open);
  const edited = $derived(storedPlan?.plan.edited);
  const faults = $derived(storedPlan?.faultCount ? storedPlan.diagnostics : []);
</script>

<div class="outcome" role="status" aria-label="Last edit" aria-busy={busy}>
  {#if busy}
    <div><p class="muted"><LoaderCircle size={14} class="spin" />Re-routing…</p></div>
  {:else if stale && !running}
    <div>
      <p class="muted">The scenario has changed since this plan.</p>
      <p class="buttons">
        <button
          class="button"
          title="Keeps the switches and trunks, and routes, prices and checks them again"
          onclick={() => editor.edit('Re-route', [])}
        >
          Re-route on the same equipment
        </button>
      </p>
    </div>
  {:else if edited && !running}
    <div class:invalid={faults.length}>
      <p>
        <span class="clip" title={edited.last}>{edited.last}</span>
        <strong class="number change">{formatCostChange(edited.costChange)}</strong>
      </p>
      {#if faults.length}
        {@const [{ message, subjects = [] }] = faults}
        <p class="verdict">
          <CircleAlert size={14} /><strong>Invalid: breaks {countOf(faults.length, 'rule')}</strong>
        </p>
        <button class="fault" onclick={() => open.select(subjects)}>
          {message}
          {#if faults.length > 1}<span class="muted">The rest are under Problems.</span>{/if}
        </button>
      {:else}
        <p class="muted"><CircleCheck size={14} color="var(--accent)" />The plan keeps every rule</p>
      {/if}
    </div>
  {/if}
</div>

<style>
  .outcome > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    gap: 3px;
    min-height: 60px;
    padding: 10px 14px;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .outcome > .invalid {
    background: var(--danger-soft);
  }
  p {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .change {
    margin-left: auto;
  }
  .verdict {
    color: var(--danger);
  }
  .buttons {
    margin-top: 4px;
  }
  .button {
    height: 26px;
    font-size: 12px;
  }
  .fault {
    font-size: 12px;
    line-height: 16px;
    cursor: pointer;
  }
  .fault:hover {
    text-decoration: underline;
  }
</style>
