<script lang="ts">
  import { countOf } from '../../src-main/support/numbers.ts';
  import { QUEUE_METHODS } from '../../src-main/model/queues/result.ts';
  import { figuresOf, figureText, tablesOf, tableTexts } from '../../src-main/model/queues/figures.ts';
  import type { QueueModel } from '../../src-main/model/queues/parse.ts';
  import { valueText } from '../../src-main/wording/study.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FailureNotice from './FailureNotice.svelte';
  import type { OpenStudy } from './open-study.svelte.ts';
  import PlotCard from './PlotCard.svelte';
  import { solutionPlots } from './plots.ts';
  import TaskPanel from './TaskPanel.svelte';

  let { open }: { open: OpenStudy } = $props();
  const solved = $derived(open.runs.solve?.found.outcome);
</script>

<TaskPanel {open} task="solve">
  {#snippet settings()}
    <ChoiceField
      label="Method"
      value={open.request('solve').method ?? 'auto'}
      options={QUEUE_METHODS.map((method) => [method, method] as const)}
      onchange={(method) => open.ask('solve', { method })}
    />
    {#if solved?.status === 'solved'}
      <p class="muted effort" title={countOf(solved.iterations, 'iteration')}>
        {solved.method}, {valueText(1000 * solved.seconds, 2)}&nbsp;ms,
        <span class="number">residual {valueText(solved.residual, 1)}</span>
      </p>
    {/if}
  {/snippet}
  {#snippet findings(run)}
    {@const { outcome, curveFault } = run.found}
    {#if outcome?.status === 'solved'}
      {#each outcome.warnings as warning, n (n)}<p class="lab-notice">{warning}</p>{/each}
      <dl aria-label="Figures">
        {#each figuresOf(run.model as QueueModel, outcome) as { label, value, unit }, n (n)}
          <div>
            <dt class="muted">{label}</dt>
            <dd>
              <span class="number">{figureText({ label, value })}</span>
              {#if unit && value !== null}<span class="muted">{unit}</span>{/if}
            </dd>
          </div>
        {/each}
      </dl>
      {#each tablesOf(run.model as QueueModel, outcome) as table (table.title)}
        {@const {
          cells: [header, ...rows],
          cut,
        } = tableTexts(table)}
        <div class="wide">
          <table class="lab-table" aria-label={table.title}>
            <thead>
              <tr>
                <th class="words">{table.title}</th>{#each header.slice(1) as text (text)}<th>{text}</th>{/each}
              </tr>
            </thead>
            <tbody>
              {#each rows as [label, ...texts], i (i)}<tr>
                  <th>{label}</th>{#each texts as text, k (k)}<td>{text}</td>{/each}
                </tr>{/each}
            </tbody>
          </table>
          {#if cut}<p class="muted">{cut} The CSV export has them all.</p>{/if}
        </div>
      {/each}
      <div class="plots">
        {#each solutionPlots(run) as plot (plot.title)}<PlotCard {plot} />{/each}
      </div>
      {#if curveFault && run.status === 'done'}<p class="lab-notice">Some curves are missing. {curveFault}</p>{/if}
    {:else if outcome}
      <FailureNotice failure={outcome} />
    {/if}
  {/snippet}
</TaskPanel>

<style>
  .effort {
    align-self: center;
    text-align: right;
  }
  dl {
    columns: 2;
    column-gap: 24px;
  }
  dl div {
    display: flex;
    justify-content: space-between;
    gap: 10px;
    padding: 3px 0;
    break-inside: avoid;
    border-top: 1px solid var(--border);
  }
  dd {
    text-align: right;
  }
  .wide {
    flex: none;
    overflow-x: auto;
  }
  .plots {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    gap: 10px;
  }
</style>
