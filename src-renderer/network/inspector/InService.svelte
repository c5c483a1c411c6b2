<!-- The network in service as a whole, and what the plan costs and saves against it. -->
<script lang="ts">
  import { Download, Eraser, PackageCheck } from '@lucide/svelte';
  import { isUnchanged } from '../../../src-main/model/buy-list.ts';
  import { buyFigures, buySummary } from '../../../src-main/wording/costs.ts';
  import { formatCost } from '../../components/units.ts';
  import { api } from '../../state/api.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { toasts } from '../../state/toasts.svelte.ts';
  import { equipmentText } from './details.ts';
  import Form from './Form.svelte';
  import type { Action } from './form.ts';
  import { PlanEditor } from './plan-editor.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const editor = $derived(PlanEditor.of(open));
  const { storedPlan, stale, scenario } = $derived(open);
  const { existing } = $derived(scenario);
  const sound = $derived(storedPlan && !stale && !storedPlan.faultCount ? storedPlan : null);
  const list = $derived(sound && open.buyList);
  const differs = $derived(!list || !isUnchanged(list));

  const download = (): unknown =>
    toasts.attempt('The export failed', () => api.download(`plans/${sound?.id}/export/buy-list.xlsx`));

  const actions: Action[] = $derived([
    ...(list && differs ? [{ label: 'Download the buy list', icon: Download, run: download }] : []),
    ...(sound && differs
      ? [{ label: 'Put the plan in service', icon: PackageCheck, run: () => editor.putInService() }]
      : []),
    ...(existing ? [{ label: 'Clear', icon: Eraser, run: () => editor.clearInService() }] : []),
  ]);
</script>

<Form
  title="In service"
  aside={existing ? equipmentText({ switches: [], trunks: [], ...existing }) : 'Nothing'}
  form={{ fields: [], actions }}
>
  {#if list}
    {buySummary(list)}
    {#each differs ? buyFigures(list, formatCost) : [] as [label, text] (label)}
      <span class="figure">{label} <span class="number">{text}</span></span>
    {/each}
  {:else}
    What is in service is paid for. Design keeps, extends or retires it.
  {/if}
</Form>

<style>
  .figure {
    display: flex;
    justify-content: space-between;
    margin-top: 4px;
  }
  .number {
    color: var(--text);
  }
</style>
