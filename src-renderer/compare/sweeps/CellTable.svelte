<!-- The cells with their figures: a heat map of two inputs, or a row for each value of one. -->
<script lang="ts">
  import { LoaderCircle, TriangleAlert } from '@lucide/svelte';
  import { MEASURES, shownValue, type MeasureKey } from '../../../src-main/model/sweeps/measures.ts';
  import { headingOf, listedMeasures, measureText } from '../../../src-main/wording/sweep.ts';
  import { inputsText, valueText } from '../../../src-main/model/sweeps/values.ts';
  import { STATUS_WORDS, type SweepProgress } from '../../../src-main/model/sweeps/sweep.ts';
  import { inkOn, RAMPS } from '../../../src-main/support/plot-scale.ts';
  import { fitsColumns, shortFigure } from './heat-fit.ts';
  import { shadesOf, type Shown } from '../../../src-main/wording/sweep-pictures.ts';

  interface Props {
    shown: Shown;
    /** Shades the cells of two inputs. */
    heat: boolean;
    progress: SweepProgress | null;
    selected: number;
  }

  let { shown, heat, progress, selected = $bindable() }: Props = $props();

  const { setup, cells, measure, currency } = $derived(shown);
  const [rows, columns] = $derived([setup.axes[0], setup.axes.at(1)]);
  const width = $derived(columns?.values.length ?? 1);
  const keys = $derived(listedMeasures(setup, measure));
  const shades = $derived(heat ? shadesOf(shown) : []);
  const buttons: HTMLElement[] = $state([]);
  let widthPx = $state(Infinity);
  const fits = (texts: string[]): boolean => !heat || fitsColumns(texts, width, widthPx);
  const inFull = $derived(cells.map((cell) => measureText(cell, measure)));
  /** Stands in for figures that have no room: shorter ones, or none. */
  const abridged = $derived.by(() => {
    if (fits(inFull)) return undefined;
    const short = cells.map(({ measures }) => shortFigure(shownValue(measures, measure)));
    return fits(short) ? short : cells.map(() => '');
  });
  const upright = $derived(!!columns && !fits(columns.values.map(valueText)));

  const shade = (step: number): string => `light-dark(${RAMPS.light[step]}, ${RAMPS.dark[step]})`;

  function onkeydown(event: KeyboardEvent): void {
    const column = selected % width;
    const steps: Record<string, number | undefined> = {
      ArrowUp: -width,
      ArrowDown: width,
      ArrowLeft: column ? -1 : 0,
      ArrowRight: column < width - 1 ? 1 : 0,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    buttons[selected + step]?.focus();
  }
</script>

{#snippet figure(n: number, key: MeasureKey)}
  {@const text = measureText(cells[n], key)}
  {#if progress?.running.includes(n)}<LoaderCircle size={13} class="spin" aria-label="Being designed" />
  {:else if abridged}{abridged[n]}
  {:else}{progress && text === STATUS_WORDS.stopped ? '·' : text}{/if}
{/snippet}

{#snippet choice(n: number)}
  {@const step = shades[n] ?? null}
  <button
    bind:this={buttons[n]}
    class:muted={columns && !cells[n].measures}
    title="{inputsText(setup.axes, cells[n].inputs)}: {inFull[n]}"
    aria-label={abridged?.[n] === undefined ? undefined : inFull[n]}
    aria-pressed={n === selected}
    tabindex={n === selected ? 0 : -1}
    style:background={step === null ? undefined : shade(step)}
    style:color={step === null ? undefined : `light-dark(${inkOn(step, 'light')}, ${inkOn(step, 'dark')})`}
    onfocus={() => (selected = n)}
    onclick={() => (selected = n)}
    {onkeydown}
  >
    {#if columns}{@render figure(n, measure)}{:else}{valueText(rows.values[n])}{/if}{#if cells[n].caveats}<TriangleAlert
        size={11}
        class="caveat"
        aria-label="Not ready"
      />{/if}
  </button>
{/snippet}

<div bind:clientWidth={widthPx}>
  <table class="number" class:heat class:upright aria-label="Cells" style:--rows={rows.values.length}>
    <thead>
      {#if columns}
        <tr><td></td><th class="axis across" colspan={width}>{headingOf(columns, currency)}</th></tr>
      {/if}
      <tr>
        <th class="axis" scope="col">{headingOf(rows, currency)}</th>
        {#each columns?.values.map(valueText) ?? keys.map((key) => headingOf(MEASURES[key], currency)) as text, n (n)}
          <th scope="col" style:width={columns && `${90 / width}%`}><span>{text}</span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows.values as value, row (row)}
        {#if columns}
          <tr>
            <th scope="row">{valueText(value)}</th>
            {#each { length: width }, n}<td class="choice">{@render choice(row * width + n)}</td>{/each}
          </tr>
        {:else}
          <tr class:chosen={row === selected} onclick={() => (selected = row)}>
            <th scope="row" class="choice">{@render choice(row)}</th>
            {#if cells[row].measures}
              {#each keys as key (key)}<td>{@render figure(row, key)}</td>{/each}
            {:else}
              <td class="muted">{@render figure(row, measure)}</td>
              <td colspan={keys.length - 1}></td>
            {/if}
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
</div>
{#if abridged}
  <p class="muted ramp">
    Least
    <span>
      {#each RAMPS.light.keys() as step (step)}<i style:background={shade(step)}></i>{/each}
    </span>
    most. For the figures in full, point at a cell or choose Lines.
  </p>
{/if}

<style>
  button :global(.caveat) {
    display: inline;
    margin-left: 4px;
    vertical-align: -1px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td,
  button {
    padding: 4px 8px;
    text-align: right;
  }
  th {
    color: var(--text-muted);
    font-weight: 400;
  }
  .axis {
    color: var(--text);
    font-weight: 500;
  }
  .across {
    padding-bottom: 0;
    text-align: center;
  }
  .choice {
    padding: 0;
  }
  button {
    display: block;
    width: 100%;
  }
  button :global(svg),
  td > :global(svg) {
    vertical-align: -2px;
  }
  table:not(.heat) thead th {
    white-space: normal;
    vertical-align: bottom;
  }
  table:not(.heat) tbody tr {
    border-top: 1px solid var(--border);
  }
  .chosen,
  table:not(.heat) [aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .upright thead span {
    display: inline-block;
    line-height: 1;
    writing-mode: sideways-lr;
  }
  .upright thead th {
    vertical-align: bottom;
  }
  .heat :is(th[scope='col']:not(.axis), button) {
    padding-inline: 0;
    text-align: center;
  }
  .heat .choice {
    padding: 1px;
  }
  .heat button {
    height: clamp(28px, calc((100vh - 400px) / var(--rows)), 84px);
    border-radius: 4px;
    background: var(--surface-sunken);
    font-weight: 500;
  }
  .heat [aria-pressed='true'] {
    outline: 2px solid var(--text);
    outline-offset: -2px;
    box-shadow: inset 0 0 0 3px var(--surface);
  }
  .ramp,
  .ramp span {
    display: flex;
    align-items: center;
  }
  .ramp span {
    margin: 0 6px;
  }
  i {
    width: 14px;
    height: 8px;
  }
</style>
