<!-- The years ahead: a roadmap, and beside it the forecast, the settings of the next run and the stored roadmaps. -->
<script lang="ts" module>
  import { ROADMAP_DEFAULTS } from '../../src-main/model/roadmap.ts';

  /** They last from one visit of the workspace to the next. */
  const settings = $state<{ years: number; seconds: number }>({ ...ROADMAP_DEFAULTS });
  const pickedIds: Record<number, number | undefined> = $state({});
</script>

<script lang="ts">
  import { CalendarRange, Play, Square } from '@lucide/svelte';
  import { MAX_ROADMAP_YEARS } from '../../src-main/model/limits.ts';
  import { currencyOf } from '../../src-main/model/scenario.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import Banner from '../components/Banner.svelte';
  import FigureField from '../components/FigureField.svelte';
  import Notice from '../components/Notice.svelte';
  import { call } from '../state/api.ts';
  import { backend } from '../state/backend.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import ForecastFields from './ForecastFields.svelte';
  import RoadmapList from './RoadmapList.svelte';
  import RoadmapView from './RoadmapView.svelte';

  let { open }: { open: OpenScenario } = $props();

  const MAX_MESSAGES = 4;

  const { id } = $derived(open.summary);
  const records = $derived(
    backend.roadmaps.stored.filter(({ scenarioId, deletedAt }) => scenarioId === id && !deletedAt),
  );
  const current = $derived(records.find((record) => record.id === pickedIds[id]) ?? records.at(0));
  const run = $derived(backend.roadmaps.runs.find(({ scenarioId }) => scenarioId === id));
  const running = $derived(run?.status === 'running' || run?.status === 'stopping' ? run : undefined);
  const messages = $derived(run && (!run.roadmapId || run.roadmapId === current?.id) ? run.messages : []);

  function start(event: SubmitEvent): void {
    event.preventDefault();
    const [scenarioId, { years, seconds }] = [id, settings];
    void toasts.attempt('The roadmap could not be started', async () => {
      await open.saved();
      await call('POST', `scenarios/${scenarioId}/roadmaps`, { years, seconds });
      pickedIds[scenarioId] = undefined;
    });
  }

  const stop = (): unknown =>
    toasts.attempt('The roadmap could not be stopped', () => call('POST', `scenarios/${id}/roadmaps/stop`));

  function setDiscountRate(percent = 0): string | null {
    const discountRate = Number((percent / 100).toPrecision(12));
    return open.edit('Change discount rate', (draft) => (draft.horizon = { ...draft.horizon, discountRate }), {
      quiet: true,
    });
  }
</script>

<div class="roadmap">
  <section aria-label="Roadmap">
    {#if running}
      {@const { stage, seconds, presentValue } = running.progress}
      <div class="progress">
        <p class="clip" role="status" aria-label="Roadmap status">
          <strong>{running.status === 'stopping' ? 'Stopping' : stage}</strong>
          <span class="muted">
            {formatNumber(seconds, 0)} s ·
            {presentValue === null
              ? 'not every year has a plan yet'
              : `present value so far ${formatNumber(presentValue, 0)} ${currencyOf(open.scenario)}`}
          </span>
        </p>
        <button class="button" disabled={running.status === 'stopping'} onclick={stop}><Square size={11} />Stop</button>
        <progress class="edge-progress" aria-label="Roadmap progress" value={seconds} max={running.options.seconds}
        ></progress>
      </div>
    {:else if messages.length}
      {@const planned = run?.status === 'planned'}
      <Banner
        tone={planned || run?.status === 'stopped' ? 'warning' : 'error'}
        title={planned ? '' : 'The last run gave no roadmap.'}
      >
        {messages.slice(0, MAX_MESSAGES).join(' ')}
      </Banner>
    {/if}
    {#if current}
      {#key current.id}<RoadmapView {open} record={current} />{/key}
    {:else}
      <Notice icon={running ? undefined : CalendarRange} title={running ? 'Planning the years' : 'No roadmap yet'}>
        {#if running}
          Stop keeps the best roadmap so far, once every year has a plan.
        {:else}
          A roadmap says what to buy and what to switch off in each year, as traffic grows or shrinks. Set the forecast
          at the right, and press Plan the years.
        {/if}
      </Notice>
    {/if}
  </section>
  <aside class="side-panel" aria-label="Roadmap settings">
    <h2>Forecast</h2>
    {#key id}<ForecastFields {open} />{/key}
    <h2>New roadmap</h2>
    <FigureField
      label="Discount rate"
      unit="% a year"
      range={{ least: 0, most: 100 }}
      value={Number((100 * (open.scenario.horizon?.discountRate ?? 0)).toPrecision(12))}
      onchange={setDiscountRate}
    />
    <form onsubmit={start}>
      <FigureField
        label="Years"
        live
        range={{ least: 1, most: MAX_ROADMAP_YEARS, whole: true }}
        bind:value={settings.years}
      />
      <FigureField label="Time" live unit="s" range={{ above: 0, most: 86_400 }} bind:value={settings.seconds} />
      <button class="button primary" disabled={!!running}><Play size={12} />Plan the years</button>
    </form>
    {#if records.length}
      <h2>Stored roadmaps</h2>
      <RoadmapList {open} {records} currentId={current?.id} onpick={(picked) => (pickedIds[id] = picked)} />
    {/if}
  </aside>
</div>

<style>
  .roadmap {
    display: flex;
    flex: 1;
    min-width: 0;
    height: 100%;
    font-size: 12px;
  }
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .progress {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    padding: 6px 14px;
    border-bottom: 1px solid var(--border);
  }
  strong {
    margin-right: 6px;
  }
  aside {
    --box-width: 120px;
    display: block;
    width: 270px;
    padding: 12px 14px;
    overflow-y: auto;
  }
  h2 {
    margin: 0 -14px 6px;
    padding: 0 14px;
    font-size: 13px;
  }
  h2:not(:first-child) {
    margin-top: 12px;
    padding-top: 10px;
    border-top: 1px solid var(--border);
  }
  .primary {
    justify-content: center;
    width: 100%;
    margin-top: 6px;
  }
</style>
