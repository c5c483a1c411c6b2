<!-- On-off profiles: what one is worth in bandwidth, and giving it to the selected demands. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { effectiveMbps } from '../../src-main/model/bandwidth.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import type { Demand, OnOffSource } from '../../src-main/model/scenario.ts';
  import { totalMbps } from '../../src-main/editing/traffic/connections.ts';
  import { peakMbps, PROFILES, withProfile, withSource } from '../../src-main/editing/traffic/profiles.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { formatMbps } from '../components/units.ts';
  import RuleField from '../costs/RuleField.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { SOURCE_RANGES } from './demand-table.ts';

  let { open }: { open: OpenScenario } = $props();

  const FIELDS: [keyof OnOffSource, string, string?][] = [
    ['peakMbps', 'Peak', 'Mbit/s'],
    ['meanMbps', 'Mean', 'Mbit/s'],
    ['burstMs', 'Mean burst', 'ms'],
    ['loss', 'Cell loss allowed'],
    ['delayMs', 'Delay allowed', 'ms'],
  ];
  const PRESETS = [...PROFILES.map(({ name }, i) => [i, name] as const), [-1, 'Custom'] as const];

  let source = $state({ ...PROFILES[0].source });
  let keepMean = $state(true);
  const rows = $derived(open.selected.filter(({ kind }) => kind === 'demand').map(({ id }) => Number(id)));
  const demands = $derived(rows.map((row) => open.scenario.demands[row]));
  const shown = $derived(demands.at(0)?.onOff);
  const preset = $derived(PROFILES.findIndex((it) => FIELDS.every(([key]) => it.source[key] === source[key])));
  const valid = $derived(source.meanMbps <= source.peakMbps);
  const profiled = $derived(withProfile(demands, { ...source }, keepMean));
  const bars = $derived([
    ['Mean', source.meanMbps],
    ['Effective', effectiveMbps(source)],
    ['Peak', source.peakMbps],
  ] as const);

  $effect(() => {
    if (shown) untrack(() => (source = { ...shown }));
  });

  function choosePreset(index: number): null {
    if (index >= 0) source = { ...PROFILES[index].source };
    return null;
  }

  function replace(label: string, changed: Demand[]): void {
    const all = [...open.scenario.demands];
    rows.forEach((row, i) => (all[row] = changed[i]));
    open.edit(label, (draft) => (draft.demands = all));
  }

  const makeConstant = (): void =>
    replace(
      'Make constant',
      demands.map((it) => withSource(it, peakMbps(it))),
    );
  const selectAll = (): void => open.select(open.scenario.demands.map((_, i) => ({ kind: 'demand', id: String(i) })));
</script>

<form aria-label="On-off profile" onsubmit={(event) => (event.preventDefault(), replace('Apply profile', profiled))}>
  <div class="fields">
    <ChoiceField label="Profile" options={PRESETS} value={preset} onchange={choosePreset} />
    {#each FIELDS as [key, label, unit] (key)}
      <FigureField live {label} {unit} range={SOURCE_RANGES[key]} bind:value={source[key]} />
    {/each}
    {#if valid}
      <dl class="form-results bars" aria-label="Bandwidth of one connection">
        {#each bars as [name, mbps] (name)}
          <dt>{name}</dt>
          <dd><i class:effective={name === 'Effective'} style:width="{(100 * mbps) / source.peakMbps}%"></i></dd>
          <dd>{formatMbps(mbps)}</dd>
        {/each}
      </dl>
    {:else}
      <p class="form-results fault" role="alert">The mean must not exceed the peak.</p>
    {/if}
    <RuleField {open} name="allocation" />
    <ChoiceField
      label="Demands keep"
      options={[
        [true, 'Their mean traffic'],
        [false, 'Their count'],
      ]}
      bind:value={keepMean}
    />
  </div>
  <div class="foot">
    {#if rows.length}
      <dl class="form-results">
        <dt>Reserved now</dt>
        <dd>{formatMbps(totalMbps(open.scenario, demands))}</dd>
        <dt>With this profile</dt>
        <dd>{valid ? formatMbps(totalMbps(open.scenario, profiled)) : '–'}</dd>
      </dl>
      <button class="button primary" disabled={!valid}>Apply to {countOf(rows.length, 'demand')}</button>
      {#if demands.some(({ onOff }) => onOff)}
        <button type="button" class="button" onclick={makeConstant}>Make constant at the peak</button>
      {/if}
    {:else if open.scenario.demands.length}
      <p class="muted">
        To apply the profile, select demands in the table or the heat map, or
        <button type="button" class="link" onclick={selectAll}>select all</button>.
      </p>
    {:else}
      <p class="muted">Generate or enter demands first, then give them a profile here.</p>
    {/if}
  </div>
</form>

<style>
  .bars {
    grid-template-columns: auto 1fr auto;
    align-items: center;
  }
  i {
    display: block;
    min-width: 2px;
    height: 8px;
    border-radius: 2px;
    background: var(--border-strong);
  }
  .effective {
    background: var(--accent);
  }
  .fault {
    color: var(--danger);
  }
</style>
