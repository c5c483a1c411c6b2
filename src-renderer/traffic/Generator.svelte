<script lang="ts" module>
  import { fittingMbps, totalMbps } from '../../src-main/editing/traffic/connections.ts';
  import {
    fittingLoad,
    generateTraffic,
    pairCount,
    TRAFFIC_DEFAULTS,
    type Amount,
  } from '../../src-main/editing/traffic/generate.ts';
  import { InputError } from '../../src-main/model/diagnostic.ts';
  import { portShortfalls } from '../../src-main/model/ports.ts';
  import type { Scenario } from '../../src-main/model/scenario.ts';
  import { countOf, formatNumber, sum } from '../../src-main/support/numbers.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { COUNT, POSITIVE } from '../components/grid/figures.ts';
  import { formatAmount, formatMbps } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';

  /** Kept while other workspaces and scenarios are visited. */
  const options = $state(structuredClone(TRAFFIC_DEFAULTS));
  /** The port load that was last offered. One that the planner has typed is left alone. */
  let offeredLoad = $state(TRAFFIC_DEFAULTS.amount.value);
</script>

<script lang="ts">
  let { open }: { open: OpenScenario } = $props();

  const HINTS = {
    uniform: 'The same traffic between every pair of users.',
    gravity: 'More traffic between larger users, and between nearer ones if you wish.',
    growth: 'Scales the present traffic, compounded year on year.',
  };
  const AMOUNTS = {
    load: { label: 'Busiest user’s ports', unit: '% full', value: undefined },
    total: { label: 'Total traffic', unit: 'Mbit/s', value: 1000 },
    demand: { label: 'Average demand', unit: 'Mbit/s', value: 10 },
  };
  /** Edits and keystrokes come first; a large matrix takes a moment. */
  const PREVIEW_DELAY_MS = 150;

  /** A preview of more demands than this would slow down edits in the table, and waits until the form is used. */
  const MAX_UNASKED = 50_000;

  let [pointed, focused] = $state([false, false]);
  let onlySelected = $state(false);
  let preview = $state.raw<[string, string][] | string>([]);
  const selectedUsers = $derived(open.selected.filter(({ kind }) => kind === 'user').map(({ id }) => id));
  const chosen = $derived({
    ...$state.snapshot(options),
    users: onlySelected && selectedUsers.length > 1 ? selectedUsers : undefined,
  });
  const wanted = $derived(JSON.stringify(chosen));
  const size = $derived(open.scenario.demands.length + pairCount(open.scenario.users.length, options.partners));
  const waiting = $derived(size > MAX_UNASKED && !pointed && !focused);
  const growth = $derived(options.model === 'growth');
  const isOffered = $derived(options.amount.of === 'load' && options.amount.value === offeredLoad);
  const action = $derived(
    growth
      ? (options.percentPerYear ?? 0) < 0
        ? 'Reduce traffic'
        : 'Grow traffic'
      : options.add || !open.scenario.demands.length
        ? 'Add traffic'
        : 'Replace traffic',
  );

  function offerLoad(scenario: Scenario): void {
    if (!growth && isOffered) options.amount.value = offeredLoad = fittingLoad(scenario, chosen);
  }

  function outcome(scenario: Scenario, json: string): typeof preview {
    try {
      offerLoad(scenario);
      const after = { ...scenario, demands: generateTraffic(scenario, JSON.parse(json)) };
      return [
        ['Traffic now', formatMbps(totalMbps(scenario))],
        ['Traffic afterwards', formatMbps(totalMbps(after))],
        ['Demands', formatNumber(after.demands.length)],
        ['Connections', formatNumber(sum(after.demands, ({ count = 1 }) => count))],
        ['Users short of ports', formatNumber(portShortfalls(after).length)],
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }

  $effect(() => {
    if (waiting) return;
    const [scenario, json] = [open.scenario, wanted];
    const timer = setTimeout(() => (preview = outcome(scenario, json)), PREVIEW_DELAY_MS);
    return () => clearTimeout(timer);
  });

  function setAmount(of: Amount['of']): null {
    options.amount = { of, value: AMOUNTS[of].value ?? offeredLoad };
    return null;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { scenario, selected } = open;
    if (open.edit(action, (draft) => (draft.demands = generateTraffic(scenario, chosen)))) return;
    open.select(selected.filter(({ kind }) => kind !== 'demand'));
    toasts.show({
      title: `Traffic is now ${formatMbps(totalMbps(open.scenario))} in ${countOf(open.scenario.demands.length, 'demand')}.`,
    });
  }
</script>

<form
  aria-label="Traffic generator"
  {onsubmit}
  onpointerenter={() => (pointed = true)}
  onpointerleave={() => (pointed = false)}
  onfocusin={() => (focused = true)}
  onfocusout={() => (focused = false)}
>
  <div class="fields">
    <ChoiceField
      label="Model"
      options={[
        ['uniform', 'Uniform'],
        ['gravity', 'Gravity'],
        ['growth', 'Growth'],
      ]}
      hint={HINTS[options.model]}
      bind:value={options.model}
    />
    {#if growth}
      <FigureField
        live
        label="Growth"
        unit="% a year"
        range={{ least: -99, most: 1000 }}
        bind:value={options.percentPerYear}
      />
      <FigureField live label="Over" unit="years" range={{ least: 0, most: 50 }} bind:value={options.years} />
    {:else}
      {@const { label, unit } = AMOUNTS[options.amount.of]}
      <ChoiceField
        label="Set the volume by"
        options={[
          ['load', 'Port load'],
          ['total', 'Total'],
          ['demand', 'Demand'],
        ]}
        value={options.amount.of}
        onchange={setAmount}
      />
      <FigureField
        live
        {label}
        {unit}
        range={POSITIVE}
        hint={isOffered && offeredLoad < TRAFFIC_DEFAULTS.amount.value
          ? 'More may not fit the thinnest links.'
          : undefined}
        bind:value={options.amount.value}
      />
      {#if options.model === 'gravity'}
        <ChoiceField
          label="A user’s size"
          options={[
            ['ports', 'Its ports'],
            ['traffic', 'Its traffic now'],
            ['equal', 'All equal'],
          ]}
          bind:value={options.size}
        />
        <FigureField
          live
          label="Distance exponent"
          range={{ least: 0, most: 4 }}
          hint="0 ignores distance; 1 halves the traffic at twice the distance."
          bind:value={options.distanceExponent}
        />
      {/if}
      <FigureField live label="Partners per user" absent="all" range={COUNT} bind:value={options.partners} />
      {#if options.partners}
        <FigureField
          live
          label="Random seed"
          range={{ least: 0, most: 0xffff_ffff, whole: true }}
          bind:value={options.seed}
        />
      {/if}
      <ChoiceField
        label="Demands are"
        options={[
          [false, 'Duplex'],
          [true, 'One each way'],
        ]}
        bind:value={options.oneWay}
      />
      {#if open.scenario.demands.length}
        <ChoiceField
          label="Present traffic"
          options={[
            [false, 'Replace'],
            [true, 'Keep, and add'],
          ]}
          bind:value={options.add}
        />
      {/if}
    {/if}
    {#if selectedUsers.length > 1}
      <ChoiceField
        label="Among"
        options={[
          [false, 'All users'],
          [true, `The ${formatNumber(selectedUsers.length)} selected`],
        ]}
        bind:value={onlySelected}
      />
    {/if}
    <FigureField
      live
      label="Largest connection"
      unit="Mbit/s"
      absent={formatAmount(fittingMbps(open.scenario))}
      range={POSITIVE}
      hint="Larger demands are split, so that they pack well into trunks."
      bind:value={options.largestMbps}
    />
  </div>
  <div class="foot">
    {#if waiting}
      <p class="form-results muted">Point here, or choose a setting, for a preview.</p>
    {:else if typeof preview === 'string'}
      <p class="form-results" role="status">{preview}</p>
    {:else}
      <dl class="form-results" aria-label="Preview">
        {#each preview as [name, figure] (name)}<dt>{name}</dt>
          <dd>{figure}</dd>{/each}
      </dl>
    {/if}
    <button class="button primary" disabled={!waiting && typeof preview === 'string'}>{action}</button>
  </div>
</form>
