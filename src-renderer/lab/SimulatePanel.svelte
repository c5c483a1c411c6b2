<script lang="ts">
  import { Check } from '@lucide/svelte';
  import { estimateTexts, figureText } from '../../src-main/model/queues/figures.ts';
  import { kindOf, type QueueModel } from '../../src-main/model/queues/parse.ts';
  import { SIMULATION } from '../../src-main/model/queues/simulation.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { confirmedFigures } from '../../src-main/wording/study.ts';
  import FigureField from '../components/FigureField.svelte';
  import { formatSeconds } from '../components/units.ts';
  import FailureNotice from './FailureNotice.svelte';
  import type { OpenStudy } from './open-study.svelte.ts';
  import PlotCard from './PlotCard.svelte';
  import { confirmationPlots, titleOf } from './plots.ts';
  import TaskPanel from './TaskPanel.svelte';

  let { open }: { open: OpenStudy } = $props();
  const { events, seed, precision } = $derived(open.request('simulate'));
</script>

<TaskPanel {open} task="simulate">
  {#snippet settings()}
    <FigureField
      label={precision ? 'Most events' : 'Events'}
      value={events}
      range={{ least: SIMULATION.minEvents, most: SIMULATION.maxEvents, whole: true }}
      absent={formatNumber(precision ? SIMULATION.eventsForPrecision : SIMULATION.events)}
      onchange={(events) => open.ask('simulate', { events })}
    />
    <FigureField
      label="Seed"
      value={seed ?? SIMULATION.seed}
      range={{ least: 0, most: 0xffff_ffff, whole: true }}
      onchange={(seed) => open.ask('simulate', { seed })}
    />
    <FigureField
      label="Stop within"
      value={precision && 100 * precision}
      range={{ above: 0, below: 100 }}
      unit="%"
      absent="Run all events"
      onchange={(percent) => open.ask('simulate', { precision: percent && percent / 100 })}
    />
  {/snippet}
  {#snippet findings(run)}
    {@const { exact, simulated } = run.found}
    {#if simulated?.status === 'solved'}
      {@const figures = confirmedFigures(run.model as QueueModel, run.found)}
      {@const { approximate } = kindOf(run.model as QueueModel)}
      {@const judged = figures.filter(({ inside }) => inside !== null)}
      {#if exact && exact.status !== 'solved'}<FailureNotice failure={exact} />{/if}
      <p role="status" aria-label="Agreement">
        {#if judged.length}
          <strong>
            {judged.filter(({ inside }) => inside).length} of {judged.length}
            {approximate ? 'solved' : 'exact'} figures lie in their intervals.
          </strong>
        {/if}
        <span class="muted">
          {approximate
            ? 'The solver takes cells as a fluid, so expect them near, and not always inside.'
            : 'By chance, one in twenty lies outside.'}
          {formatNumber(simulated.simulation?.events ?? 0)} events in
          {formatSeconds(simulated.seconds)}.
        </span>
      </p>
      {#each simulated.simulation?.plainWarnings ?? simulated.warnings as warning, n (n)}<p class="lab-notice">
          {warning}
        </p>{/each}
      <table class="lab-table" aria-label="Estimates">
        <thead>
          <tr>
            <th class="words">Figure</th><th>{approximate ? 'Solved' : 'Exact'}</th><th>Simulated</th><th>
              95 % interval
            </th><th>Inside</th>
          </tr>
        </thead>
        <tbody>
          {#each figures as figure, n (n)}
            {@const [estimate, interval] = estimateTexts({ ...figure, unit: undefined })}
            <tr>
              <th>{titleOf(figure)}</th>
              <td>{figure.exact === null ? '–' : figureText({ label: figure.label, value: figure.exact })}</td>
              <td>{estimate}</td>
              <td class="muted">{interval}</td>
              <td>
                {#if figure.inside}
                  <Check size={12} role="img" aria-label="Yes" />
                {:else if figure.inside === false}<span class="tag">No</span>{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#each confirmationPlots(run) as plot (plot.title)}<PlotCard {plot} heightPx={260} />{/each}
    {:else if simulated}
      <FailureNotice failure={simulated} />
    {/if}
  {/snippet}
</TaskPanel>
