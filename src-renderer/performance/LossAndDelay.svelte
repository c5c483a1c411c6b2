<!-- Whether a plan meets its loss and delay targets: the verdict, the map, the tables and the side panel. -->
<script lang="ts">
  import { CircleAlert } from '@lucide/svelte';
  import { getAbortSignal, untrack } from 'svelte';
  import type { StoredPlan } from '../../src-main/api/types.ts';
  import Notice from '../components/Notice.svelte';
  import OverlayMap from '../network/map/OverlayMap.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { Appraisal } from './appraisal.svelte.ts';
  import { clearsSelection } from './escape.ts';
  import PlanBanner from './PlanBanner.svelte';
  import ResultTables from './ResultTables.svelte';
  import SidePanel from './SidePanel.svelte';
  import Verdict from './Verdict.svelte';

  let { open, stored }: { open: OpenScenario; stored: StoredPlan } = $props();

  const appraisal = $derived(Appraisal.of(open));
  const { question, findings, failure, focus } = $derived(appraisal);
  const redesign = $derived(open.running ? [] : [{ label: 'Design again', run: () => open.design() }]);
  let heightPx = $state(innerHeight);

  $effect(() => {
    const signal = getAbortSignal();
    if (question) untrack(() => appraisal.evaluate(signal));
  });
</script>

<svelte:window onkeydown={(event) => clearsSelection(event) && appraisal.select(null)} />

{#if findings}
  <div class="plan-results">
    <PlanBanner {open} {stored} present="buffers" actions={redesign} />
    <Verdict {open} {appraisal} {findings} />
    <div class="body" bind:clientHeight={heightPx}>
      <div class="centre">
        <OverlayMap
          view={findings.view}
          layer="atm"
          overlay={findings.overlay}
          lighting={focus && findings.lighting(focus)}
          onselect={appraisal.selectAt}
        />
        <ResultTables {open} {appraisal} {findings} maxHeightPx={heightPx - 200} />
      </div>
      <SidePanel {open} {stored} {appraisal} {findings} />
    </div>
  </div>
{:else if failure?.refused}
  <Notice
    icon={CircleAlert}
    title="This plan cannot be evaluated"
    causes={failure.message.split('\n')}
    actions={redesign}
  >
    Correct it in Network, undo the edit, or design again.
  </Notice>
{:else if failure}
  <Notice icon={CircleAlert} title="The evaluation failed" actions={[{ label: 'Try again', run: appraisal.retry }]}>
    {failure.message}
  </Notice>
{:else}
  <Notice title="Evaluating the plan">
    Working out loss and delay at every switch port. The largest networks take a few seconds.
  </Notice>
{/if}
