<!-- Fits a trace of arrivals, and fills in the model's arrivals from the fit. -->
<script lang="ts">
  import { FileUp, LoaderCircle } from '@lucide/svelte';
  import { countOf } from '../../../../src-main/support/numbers.ts';
  import {
    DEFAULT_REPLAY,
    fitWarnings,
    REPLAY_LIMITS,
    type FitSettings,
    type TraceFit,
  } from '../../../../src-main/model/queues/fit.ts';
  import ChoiceField from '../../../components/ChoiceField.svelte';
  import FigureField from '../../../components/FigureField.svelte';
  import { POSITIVE } from '../../../components/grid/figures.ts';
  import { api } from '../../../state/api.ts';
  import type { Json } from '../description.ts';
  import Fold from '../Fold.svelte';
  import { getForm } from '../form.ts';
  import TextRow from '../TextRow.svelte';
  import type { Fill } from './fills.ts';
  import FitTable from './FitTable.svelte';
  import { processesOf } from './processes.ts';
  import ReplayTable from './ReplayTable.svelte';

  let { fills }: { fills: Fill[] } = $props();

  const form = getForm();
  let chooser = $state<HTMLInputElement>();
  let file = $state.raw<File>();
  let settings = $state.raw<FitSettings>({});
  let fit = $state.raw<TraceFit>();
  let busy = $state(false);
  let failure = $state<string | null>(null);
  let timeUnit = $state(1);
  let chosen = $state(0);
  let refusal = $state<string | null>(null);
  /** The model as it was, and as it became. Filling in can be taken back until the next change. */
  let filled = $state.raw<{ before: Json; after: string }>();
  let requests = 0;
  const fill = $derived(fills[chosen] ?? fills[0]);
  const undoable = $derived(filled?.after === JSON.stringify(form.model) ? filled : undefined);

  async function run(): Promise<void> {
    if (!file) return;
    const [request, body] = [++requests, new FormData()];
    body.set('file', file);
    body.set('settings', JSON.stringify(settings));
    [busy, refusal] = [true, null];
    const answer = await api.fit(body).catch((error: Error) => error);
    if (request !== requests) return;
    [fit, failure, busy] = answer instanceof Error ? [undefined, answer.message, false] : [answer, null, false];
  }

  function choose({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    [file, settings] = [currentTarget.files?.[0] ?? file, { load: settings.load, capacity: settings.capacity }];
    currentTarget.value = '';
    void run();
  }

  function set(changes: FitSettings): null {
    settings = { ...settings, ...changes };
    void run();
    return null;
  }

  function use(make: () => Json | undefined): void {
    refusal = form.change((before) => {
      const after = make() ?? before;
      filled = { before, after: JSON.stringify(after) };
      return after;
    });
  }
</script>

<Fold title="Arrivals from a trace" summary={file?.name} folded>
  <p class="note muted">A text or CSV file of arrival times, or of their gaps.</p>
  <input bind:this={chooser} type="file" hidden aria-label="Trace file" onchange={choose} />
  <div class="buttons">
    <button type="button" class="button" onclick={() => chooser?.click()}><FileUp size={14} />Choose a trace…</button>
    {#if busy}<LoaderCircle class="spin" size={14} /><span class="muted" role="status">Fitting…</span>{/if}
  </div>
  {#if failure}<p class="note wrong" role="alert">{failure}</p>{/if}
  {#if file}
    {#key !failure}
      <Fold card title="How to read the file" folded={!failure}>
        <ChoiceField
          label="The values are"
          value={settings.gaps ?? ''}
          options={[
            ['', 'Automatic'],
            [false, 'Arrival times'],
            [true, 'Gaps'],
          ] as const}
          onchange={(gaps) => set({ gaps: gaps === '' ? undefined : gaps })}
        />
        <TextRow
          label="Column"
          hint="Its heading, or its number from 1."
          absent="Automatic"
          text={settings.column ?? ''}
          onchange={(text) => set({ column: text.trim() || undefined })}
        />
        <ChoiceField
          label="Decimal mark"
          value={settings.decimal ?? ''}
          options={[
            ['', 'Automatic'],
            ['point', 'Point'],
            ['comma', 'Comma'],
          ] as const}
          onchange={(decimal) => set({ decimal: decimal || undefined })}
        />
        <ChoiceField
          label="Date order"
          value={settings.dateOrder ?? ''}
          options={[
            ['', 'Automatic'],
            ['dmy', 'Day first'],
            ['mdy', 'Month first'],
          ] as const}
          onchange={(order) => set({ dateOrder: order || undefined })}
        />
      </Fold>
    {/key}
  {/if}
  {#if fit}
    {@const { ge, mmpp, multiscale } = processesOf(fit, timeUnit)}
    <FitTable {fit} />
    <p class="note muted">
      From {countOf(fit.target.samples ?? 0, 'gap')}. GE comes in batches at random; MMPP switches between a calm and a
      busy rate; the multiscale MMPP has {countOf(multiscale.rates.length, 'rate')}, and is tuned to the queue below.
    </p>
    {#each fit.notes as note, n (n)}<p class="note muted">{note}</p>{/each}
    <FigureField
      label="Replay at load"
      hint="The trace and each fit feed one exponential server."
      range={{ least: REPLAY_LIMITS.minLoad, most: REPLAY_LIMITS.maxLoad }}
      value={settings.load ?? DEFAULT_REPLAY.load}
      onchange={(load) => set({ load })}
    />
    <FigureField
      label="With room for"
      unit="jobs"
      range={{ least: 1, most: REPLAY_LIMITS.maxCapacity, whole: true }}
      value={settings.capacity ?? DEFAULT_REPLAY.capacity}
      onchange={(capacity) => set({ capacity })}
    />
    <ReplayTable replays={fit.replays.filter(({ tuned }) => tuned)} />
    <Fold card title="Queues the fit has not seen" folded>
      <ReplayTable replays={fit.replays.filter(({ tuned }) => !tuned)} />
    </Fold>
    {#each fitWarnings(fit) as warning (warning)}
      <p class="note caution">{warning}</p>
    {/each}
    <FigureField
      label="The model’s time unit"
      hint={fit.unit ? '3,600 if the model’s rates are per hour.' : 'In the trace’s units: 1 if they are the same.'}
      unit={fit.unit ? 's' : 'units'}
      range={POSITIVE}
      bind:value={timeUnit}
    />
    {#if fills.length > 1}
      <ChoiceField label="Fill in" bind:value={chosen} options={fills.map(({ label }, n) => [n, label] as const)} />
    {/if}
    <div class="buttons">
      {#snippet action(label: string, make: () => Json | undefined)}
        <button type="button" class="button" disabled={busy} onclick={() => use(make)}>{label}</button>
      {/snippet}
      {#if fill.poisson}{@render action('Use the mean rate', () => fill.poisson?.(ge))}{/if}
      {#if fill.ge}{@render action('Use the GE stream', () => fill.ge?.(ge))}{/if}
      {#if fill.mmpp}{@render action('Use the MMPP', () => fill.mmpp?.(mmpp))}{/if}
      {#if fill.mmpp}{@render action('Use the multiscale MMPP', () => fill.mmpp?.(multiscale))}{/if}
    </div>
    {#if refusal}
      <p class="note wrong" role="alert">{refusal}</p>
    {:else if undoable}
      {@const { before } = undoable}
      <p class="note" role="status">
        The arrivals are filled in.
        <button type="button" class="link" onclick={() => form.change(() => before)}>Take it back</button>
      </p>
    {/if}
    {#if fill.note}<p class="note muted">{fill.note}</p>{/if}
  {/if}
</Fold>

<style>
  .buttons {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
    margin: 6px 0;
  }
  :global(.fit-table) {
    width: 100%;
    margin: 6px 0;
    padding: 4px 8px;
    border: 1px solid var(--border);
    border-radius: 6px;
    border-spacing: 0;
    background: var(--surface-sunken);
    font-size: 12px;
    text-align: right;
  }
  :global(:where(.fit-table) th) {
    color: var(--text-muted);
    font-weight: 400;
  }
  :global(.fit-table tbody th) {
    text-align: left;
  }
</style>
