<!-- The side panel: the failure or the demand in focus, or else the overview and the rates. -->
<script lang="ts">
  import { demandNumber } from '../../../src-main/support/numbers.ts';
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import { FAILURE_KIND_NAMES, failurePhrase, type Failure } from '../../../src-main/model/failures.ts';
  import RunProgress from '../../design/RunProgress.svelte';
  import Sections from '../../network/inspector/Sections.svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import DetailsHeading from '../DetailsHeading.svelte';
  import { isSame, type FailureTest, type Findings, type Focus } from './failure-test.svelte.ts';
  import Rates from './Rates.svelte';
  import {
    demandName,
    demandSections,
    failureSections,
    fateSections,
    overviewSections,
    partingText,
  } from './sections.ts';

  interface Props {
    open: OpenScenario;
    test: FailureTest;
    findings: Findings;
    failure?: Failure;
  }

  let { open, test, findings, failure }: Props = $props();

  const { analysis, view } = $derived(findings);
  const { focus } = $derived(test);
  const demand = $derived(focus?.kind === 'demand' && analysis.demands.find((it) => it.demand === Number(focus.id)));
  const parting = $derived(analysis.unsurvivable.find((it) => isSame(it, focus)));
  let panel: HTMLElement;

  /** Keeps the keyboard's focus here when the link that was clicked goes away. */
  function onselect(subject: Subject | null): void {
    panel.focus();
    if (failure && subject?.kind === 'demand') test.demand = Number(subject.id);
    else test.select(subject as Focus | null);
  }
  const onclear = (): void => onselect(null);
</script>

<aside class="details" aria-label="Details" tabindex="-1" bind:this={panel}>
  {#key `${focus?.kind} ${focus?.id} ${test.demand}`}
    <div class="content">
      {#if failure && test.detail && test.demand !== undefined}
        <DetailsHeading
          kind="Demand {demandNumber(test.demand)}, during {failurePhrase(failure)}"
          title={demandName(view, test.demand)}
          onclear={() => (panel.focus(), (test.demand = undefined))}
        />
        <Sections sections={fateSections(test.detail, test.demand, view)} />
      {:else if failure}
        <DetailsHeading kind="{FAILURE_KIND_NAMES[failure.kind]} failure" title={failure.name} {onclear} />
        {#if parting}
          <p class="inspector-section">{partingText(parting, view)}</p>
        {/if}
        <Sections sections={failureSections(failure, test.detail, view)} {onselect} />
      {:else if demand}
        <DetailsHeading kind="Demand {demandNumber(demand.demand)}" title={demandName(view, demand.demand)} {onclear} />
        <Sections sections={demandSections(demand, view)} />
      {:else if open.running}
        <RunProgress job={open.running} scenario={open.scenario} stale={open.stale} />
      {:else}
        <Sections sections={overviewSections(analysis, view)} {onselect} />
        <Rates {open} />
      {/if}
    </div>
  {/key}
</aside>
