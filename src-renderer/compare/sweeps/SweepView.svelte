<!-- One sweep, as it runs and afterwards. -->
<script lang="ts">
  import { ChartSpline, Grid3x3, Image, Square, Table } from '@lucide/svelte';
  import { fileNameOf } from '../../../src-main/support/file-names.ts';
  import type { SweepCell, SweepSummary } from '../../../src-main/model/sweeps/sweep.ts';
  import { MEASURES, type MeasureKey } from '../../../src-main/model/sweeps/measures.ts';
  import * as words from '../../../src-main/wording/sweep.ts';
  import ChoiceField from '../../components/ChoiceField.svelte';
  import DownloadMenu from '../../components/DownloadMenu.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import LinePlot from '../../components/LinePlot.svelte';
  import { plotFile } from '../../components/plot-file.ts';
  import { documentItems } from '../../components/report-items.ts';
  import { api, saveFile } from '../../state/api.ts';
  import { toasts } from '../../state/toasts.svelte.ts';
  import CellDetails from './CellDetails.svelte';
  import CellTable from './CellTable.svelte';
  import { heatFile } from './heat-file.ts';
  import { linesOf } from './pictures.ts';
  import { sweepApi } from './sweep-api.ts';

  let { sweep, scenarioName, currency }: { sweep: SweepSummary; scenarioName: string; currency: string } = $props();

  let cells = $state.raw<SweepCell[]>([]);
  let chosen = $state<MeasureKey>();
  let asLines = $state(false);
  let selected = $state(0);

  const { id, progress, axes } = $derived(sweep);
  const measure = $derived(chosen ?? sweep.measure);
  const heat = $derived(axes.length > 1 && !asLines);
  const shown = $derived({ setup: sweep, cells, measure, currency });
  const title = $derived(words.sweepTitle(sweep, measure));
  const measures = $derived(
    words.measuresIn(sweep, cells).map((key) => [key, words.headingOf(MEASURES[key], currency)] as const),
  );
  /** Changes whenever the cells do. */
  const done = $derived(progress?.done);

  let asked = 0;
  $effect(() => {
    void done;
    const [sweepId, request] = [id, ++asked];
    void toasts.attempt('The sweep could not be read', async () => {
      const read = await sweepApi.cells(sweepId);
      if (request === asked) cells = read;
    });
  });

  function saveSvg(): void {
    const unit = words.unitText(MEASURES[measure].unit, currency);
    const [heading, subtitle] = [unit ? `${title}, in ${unit}` : title, `${scenarioName}: ${words.optionsText(sweep)}`];
    const file = heat ? heatFile(heading, subtitle, shown) : plotFile(heading, subtitle, linesOf(shown));
    saveFile(fileNameOf(`${scenarioName} ${title}`, '.svg'), file);
  }

  const saveCsv = (): unknown => api.download(`sweeps/${id}/table.csv`);
  const stop = (): unknown => toasts.attempt('The sweep could not be stopped', () => sweepApi.stop(id));
</script>

<header>
  <div class="heading">
    <h2>{title}</h2>
    <p class="muted" role="status" aria-label="Sweep status">
      {progress
        ? words.progressText(progress)
        : `${sweep.status === 'done' ? 'Done' : 'Stopped'}: ${words.optionsText(sweep)}`}
    </p>
  </div>
  <div class="measure">
    <ChoiceField label="Show" options={measures} bind:value={() => measure, (key) => (chosen = key)} />
  </div>
  {#if axes.length > 1}
    <div class="views">
      <IconButton icon={Grid3x3} label="Heat map" pressed={heat} onclick={() => (asLines = false)} />
      <IconButton icon={ChartSpline} label="Lines" pressed={!heat} onclick={() => (asLines = true)} />
    </div>
  {/if}
  {#if progress}
    <button class="button" disabled={progress.stage === 'stopping'} onclick={stop}><Square size={11} />Stop</button>
    <progress class="edge-progress" aria-label="Sweep progress" value={progress.done} max={progress.total}></progress>
  {:else}
    <DownloadMenu
      label="Export results"
      items={[
        ...documentItems(
          { pathOf: (ending) => `sweeps/${id}/report.${ending}?measure=${measure}` },
          { workbook: false },
        ),
        { label: 'Table as CSV', detail: 'Every measure of every cell', icon: Table, run: saveCsv },
        {
          label: `${heat ? 'Heat map' : 'Plot'} as SVG`,
          detail: 'For slides and drawing programs',
          icon: Image,
          run: saveSvg,
        },
      ]}
    />
  {/if}
</header>
<div class="cells">
  {#if sweep.stale}
    <p class="muted">
      <span class="tag">Stale</span> The scenario has changed since. The cells keep the one that was swept.
    </p>
  {/if}
  {#if !progress && !sweep.settled}<p class="muted">{words.UNSETTLED}</p>{/if}
  {#if cells.length}
    {#if !heat}
      <LinePlot {...linesOf(shown)} label={title} heightPx={250} />
    {/if}
    <CellTable {shown} {heat} {progress} bind:selected />
    {#if progress}<p class="muted">Costs may still fall at the end, when the cells try each other's plans.</p>{/if}
  {/if}
</div>
{#if cells[selected]}<CellDetails {sweep} cell={cells[selected]} place={selected} />{/if}

<style>
  header {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    min-height: 46px;
    padding: 4px 14px;
    border-bottom: 1px solid var(--border);
  }
  .heading {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 13px;
  }
  .measure {
    --box-width: 160px;
    flex: none;
    margin-left: auto;
  }
  .views {
    display: flex;
  }
  .cells {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 10px;
    padding: 12px 14px;
    overflow: auto;
  }
  .tag {
    margin-right: 4px;
  }
</style>
