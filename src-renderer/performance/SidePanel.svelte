<script lang="ts">
  import { untrack } from 'svelte';
  import { demandNumber } from '../../src-main/support/numbers.ts';
  import type { StoredPlan } from '../../src-main/api/types.ts';
  import RunProgress from '../design/RunProgress.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import type { Appraisal } from './appraisal.svelte.ts';
  import DemandPanel from './DemandPanel.svelte';
  import DetailsHeading from './DetailsHeading.svelte';
  import type { Findings, Focus } from './findings.ts';
  import { demandVerdict, gradeOf, GRADES } from './grades.ts';
  import Overview from './Overview.svelte';
  import PortPanel from './PortPanel.svelte';

  interface Props {
    open: OpenScenario;
    stored: StoredPlan;
    appraisal: Appraisal;
    findings: Findings;
  }

  let { open, stored, appraisal, findings }: Props = $props();

  const { focus } = $derived(appraisal);
  let panel: HTMLElement;

  /** The clicked link goes away with the old content, so the panel takes over the keyboard's focus. */
  function onselect(next: Focus | null): void {
    panel.focus();
    appraisal.select(next);
  }
  const onclear = (): void => onselect(null);

  // A run's progress shows here.
  const runningId = $derived(open.running?.id);
  $effect(() => {
    if (runningId !== undefined) untrack(() => appraisal.select(null));
  });
</script>

<aside class="details" aria-label="Details" tabindex="-1" bind:this={panel}>
  {#key focus}
    <div class="content">
      {#if focus?.kind === 'port'}
        {@const port = findings.ports[focus.index]}
        {@const line = port.trunk === undefined ? 'to a user' : 'on a trunk'}
        <DetailsHeading
          kind="{port.rate} port {line}"
          title={findings.portName(port)}
          grade={GRADES[gradeOf(port)]}
          {onclear}
        />
        <PortPanel {appraisal} {findings} index={focus.index} {onselect} />
      {:else if focus}
        {@const demand = findings.demand(focus.index)}
        {@const arrow = findings.view.demand(String(focus.index)).duplex ? '↔' : '→'}
        <DetailsHeading
          kind="Demand {demandNumber(focus.index)}"
          title="{demand.from} {arrow} {demand.to}"
          grade={demandVerdict(demand)}
          {onclear}
        />
        <DemandPanel {findings} {demand} {onselect} />
      {:else if open.running}
        <RunProgress job={open.running} scenario={open.scenario} stale={open.stale} />
      {:else}
        <Overview {open} {stored} {appraisal} {findings} {onselect} />
      {/if}
    </div>
  {/key}
</aside>
