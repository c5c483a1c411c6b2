<script lang="ts">
  import { getAbortSignal } from 'svelte';
  import { WHAT_IF_TITLES, WHAT_IFS, type PortDetail, type WhatIfKind } from '../../src-main/model/performance.ts';
  import LinePlot from '../components/LinePlot.svelte';
  import { lab } from '../lab/lab.svelte.ts';
  import Sections from '../network/inspector/Sections.svelte';
  import type { Appraisal } from './appraisal.svelte.ts';
  import { bufferPlot } from './buffer-plot.ts';
  import { portSections } from './figures.ts';
  import type { Findings, Focus } from './findings.ts';
  import LinkList from './LinkList.svelte';
  import { portSummary, SOURCE_MODELS, sourceRows } from './wording.ts';

  interface Props {
    appraisal: Appraisal;
    findings: Findings;
    index: number;
    onselect(focus: Focus): void;
  }

  let { appraisal, findings, index, onselect }: Props = $props();

  const [PLOT_PX, LEGEND_PX] = [176, 28];
  /** Ports that the arrow keys pass over are not solved. */
  const SETTLE_MS = 80;
  const QUESTIONS: Record<WhatIfKind, string> = {
    port: 'The same model and figures as here',
    concentrator: 'How full does the buffer get?',
    priority: 'What if some traffic goes first?',
    multipath: 'What if lines break down?',
    periodic: 'What happens in the busy hour?',
  };

  const port = $derived(findings.ports[index]);
  const demands = $derived(findings.demandsThrough(index).map(({ demand }) => demand));
  let detail = $state.raw<PortDetail>();
  let failure = $state('');
  const plot = $derived(detail && bufferPlot(port, detail));

  $effect(() => {
    const [place, signal] = [port, getAbortSignal()];
    const ask = (): unknown =>
      appraisal.detail(place, signal).then(
        (answer) => ([detail, failure] = [answer, '']),
        (error: Error) => signal.aborted || (failure = error.message),
      );
    const timer = setTimeout(ask, SETTLE_MS);
    return () => clearTimeout(timer);
  });
</script>

<p class="inspector-section">{portSummary(port)}</p>
{#if failure}
  <p class="inspector-section" role="alert">The plot and the what-ifs could not be worked out. {failure}</p>
{:else if plot || (!detail && port.sourceModel !== 'fits')}
  <section class="inspector-section">
    <h3>Loss against buffer</h3>
    <div class="plot" style:min-height="{PLOT_PX + LEGEND_PX}px">
      {#if plot}
        <LinePlot {...plot} label="Loss against buffer" heightPx={PLOT_PX} />
      {:else}
        <p class="muted">Solving…</p>
      {/if}
    </div>
  </section>
{/if}
{#if port.connections && !failure}
  <section class="inspector-section" aria-label="What if">
    <h3>What if<span class="muted">Opens the Queue lab</span></h3>
    <div class="what-ifs">
      {#each WHAT_IFS as kind (kind)}
        {@const whatIf = detail?.whatIfs[kind]}
        <button
          class="button"
          title={QUESTIONS[kind]}
          disabled={!whatIf}
          onclick={() => whatIf && lab.openWhatIf(whatIf)}
        >
          {WHAT_IF_TITLES[kind]}
        </button>
      {/each}
    </div>
  </section>
{/if}
<Sections sections={portSections(port)} />
{#if detail?.sources.length}
  <Sections sections={[{ title: 'Sources', rows: detail.sources.flatMap(sourceRows) }]} />
  <p class="note sources">{SOURCE_MODELS[port.sourceModel]}</p>
{/if}
<LinkList title="Demands through it" {findings} kind="demand" indices={demands} {onselect} />

<style>
  .plot {
    font-size: 11px;
  }
  .what-ifs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px;
    margin-top: 6px;
  }
  .button {
    height: auto;
    min-height: 28px;
    padding: 3px 4px;
    font-size: 12px;
    line-height: 14px;
    text-align: center;
    white-space: normal;
  }
  .button:first-child {
    grid-column: 1 / -1;
  }
  p.note.sources {
    margin-top: -6px;
    padding: 0 14px 10px;
    border-bottom: 1px solid var(--border);
  }
</style>
