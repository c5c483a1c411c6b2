<!-- The side panel: the failure or the demand in focus, or else the overview and the rates. -->
<script lang="ts">
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import { FAILURE_KIND_NAMES, type Failure } from '../../../src-main/model/failures.ts';
  import RunProgress from '../../design/RunProgress.svelte';
  import Sections from '../../network/inspector/Sections.svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import DetailsHeading from '../DetailsHeading.svelte';
  import type { FailureTest, Findings, Focus } from './failure-test.svelte.ts';
  import Rates from './Rates.svelte';
  import { demandName, demandSections, failureSections, overviewSections } from './sections.ts';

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
  let panel: HTMLElement;

  /** Keeps the keyboard's focus here when the link that was clicked goes away. */
  function onselect(subject: Subject | null): void {
    panel.focus();
    test.select(subject as Focus | null);
  }
  const onclear = (): void => onselect(null);
</script>

<aside class="details" aria-label="Details" tabindex="-1" bind:this={panel}>
  {#key focus}
    <div class="content">
      {#if failure}
        <DetailsHeading kind="{FAILURE_KIND_NAMES[failure.kind]} failure" title={failure.name} {onclear} />
        <Sections sections={failureSections(failure, test.detail, view)} {onselect} />
      {:else if demand}
        <DetailsHeading kind="Demand {demand.demand}" title={demandName(view, demand.demand)} {onclear} />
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
