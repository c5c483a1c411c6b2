<script lang="ts">
  import type { QueueModel } from '../../src-main/model/queues/parse.ts';
  import { measureAt, measuresOf } from '../../src-main/model/studies/measures.ts';
  import { withParameter } from '../../src-main/model/studies/parameters.ts';
  import type { Requests } from '../../src-main/model/studies/requests.ts';
  import { isStale } from '../../src-main/model/studies/study.ts';
  import { valueText } from '../../src-main/wording/study.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { lab } from './lab.svelte.ts';
  import type { OpenStudy } from './open-study.svelte.ts';
  import PlotCard from './PlotCard.svelte';
  import { targetPlots } from './plots.ts';
  import PointTable from './PointTable.svelte';
  import { variableAt, variableOptions } from './requests.ts';
  import TaskPanel from './TaskPanel.svelte';

  const SEEKS = [
    ['smallest', 'Smallest'],
    ['largest', 'Largest'],
  ] as const;
  const BOUNDS = [
    ['at-most', 'At most'],
    ['at-least', 'At least'],
  ] as const;

  let { open }: { open: OpenStudy } = $props();

  const { model } = $derived(open.study);
  const request = $derived(open.request('target'));
  const measures = $derived(measuresOf(model as QueueModel).filter(({ path }) => path !== 'seconds'));
  const ask = (changes: Partial<Requests['target']>): null => open.ask('target', changes);

  function adopt(path: string, value: number): void {
    open.edit('Change model', { model: withParameter(model as QueueModel, path, value) });
    lab.task = 'solve';
    void open.run('solve');
  }
</script>

<TaskPanel {open} task="target">
  {#snippet settings()}
    <div>
      <ChoiceField label="Find the" value={request.seek} options={SEEKS} onchange={(seek) => ask({ seek })} />
      <ChoiceField
        label="Parameter"
        value={request.path}
        options={variableOptions(model, request.path)}
        onchange={(path) => ask({ path, from: undefined, to: undefined })}
      />
      <FigureField
        label="Search from"
        value={request.from}
        range={{ least: 0 }}
        absent="Automatic"
        onchange={(from) => ask({ from })}
      />
      <FigureField
        label="Search up to"
        value={request.to}
        range={{ above: 0 }}
        absent="Automatic"
        onchange={(to) => ask({ to })}
      />
    </div>
    <div>
      <ChoiceField
        label="Measure"
        value={request.measure}
        options={measures.map(({ path, label }) => [path, label] as const)}
        onchange={(measure) => ask({ measure })}
      />
      <ChoiceField label="Must be" value={request.bound} options={BOUNDS} onchange={(bound) => ask({ bound })} />
      <FigureField
        label="Target"
        value={request.target}
        range={{ least: 0 }}
        unit={measures.find(({ path }) => path === request.measure)?.unit}
        onchange={(target) => ask({ target })}
      />
    </div>
  {/snippet}
  {#snippet findings(run)}
    {@const { verdict, value, message, points } = run.found}
    {@const { path, measure } = run.request}
    {#if value !== undefined}
      {@const [varied, aim] = [variableAt(run.model, path), measureAt(run.model as QueueModel, measure)]}
      {@const reached = points.find((point) => point.value === value)?.measures?.[measure]}
      <div class="lab-notice answer">
        <p role="status" aria-label="Answer">
          <strong>{varied.label}: {valueText(value, 7)} {varied.unit}</strong>
          {aim.label} is then {[valueText(reached), aim.unit].join(' ').trim()}. {message}
        </p>
        <button class="button" disabled={isStale(run, model)} onclick={() => adopt(path, value)}>Use this value</button>
      </div>
    {:else if verdict}
      <p class="lab-notice" class:danger={verdict === 'failed'} role="status" aria-label="Answer">{message}</p>
    {/if}
    {#each targetPlots(run) as plot (plot.title)}<PlotCard {plot} heightPx={260} />{/each}
    <PointTable model={run.model} {points} {path} measures={[measure]} chosen={value} />
  {/snippet}
</TaskPanel>

<style>
  .answer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    white-space: normal;
  }
  strong {
    display: block;
    font-size: 14px;
  }
</style>
