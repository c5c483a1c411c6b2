<!-- γ and λ, with a circuit priced step by step. -->
<script lang="ts">
  import { circuitCost } from '../../src-main/model/cost.ts';
  import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
  import { MAX_CURRENCY_CHARACTERS } from '../../src-main/model/report-options.ts';
  import { DEFAULT_CURRENCY } from '../../src-main/model/scenario.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { AMOUNT, COUNT } from '../components/grid/figures.ts';
  import { costUnit, formatCost, formatKm } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const id = $props.id();
  let rateId = $state('STM-1');
  let [links, km] = $state([3, 120]);
  const { rates, cost } = $derived(open.scenario);
  const rate = $derived(rates.find(({ id }) => id === rateId) ?? rates.at(0));
  const transport = $derived(cost.perHop * links + cost.perKm * km);

  const setPrice = (key: keyof typeof cost, value = 0): string | null =>
    open.edit('Change transport price', (draft) => (draft.cost[key] = value), { quiet: true });

  const setCurrency = (label: string): string | null =>
    open.edit('Change currency', (draft) => (label ? (draft.currency = label) : delete draft.currency), {
      quiet: true,
    });
</script>

<div class="transport">
  <div>
    <FigureField
      label="Per link, γ"
      unit={costUnit()}
      hint="For each SDH link that a circuit crosses: the multiplexer or cross-connect on the way."
      value={cost.perHop}
      range={AMOUNT}
      onchange={(value) => setPrice('perHop', value)}
    />
    <FigureField
      label="Per km, λ"
      unit="{costUnit()}/km"
      hint="For each kilometre of its route: fibre and regenerators."
      value={cost.perKm}
      range={AMOUNT}
      onchange={(value) => setPrice('perKm', value)}
    />
    <div class="form-row">
      <label for="{id}-currency">Currency</label>
      <span class="form-box">
        <input
          id="{id}-currency"
          value={open.scenario.currency ?? ''}
          placeholder={DEFAULT_CURRENCY}
          maxlength={MAX_CURRENCY_CHARACTERS}
          onchange={({ currentTarget }) => setCurrency(currentTarget.value.trim())}
        />
      </span>
      <p class="muted">
        The label on every cost, here and in reports. Nothing is converted. Left empty, it is {DEFAULT_CURRENCY}, for
        cost units.
      </p>
    </div>
  </div>
  {#if rate}
    <div>
      <dl class="form-results" aria-label="Worked example">
        <dt class="title">Example: one {rate.id} circuit</dt>
        <dd></dd>
        <dt>γ × {countOf(links, 'link')}</dt>
        <dd>{formatCost(cost.perHop * links)}</dd>
        <dt>λ × {formatKm(km)}</dt>
        <dd>{formatCost(cost.perKm * km)}</dd>
        <dt>Both, times g1 = {formatNumber(rate.g1, 4)}</dt>
        <dd>{formatCost(rate.g1 * transport)}</dd>
        <dt>Plus g2</dt>
        <dd>{formatCost(rate.g2)}</dd>
        <dt class="title">Cost of the circuit</dt>
        <dd><strong>{formatCost(circuitCost(rate, transport))}</strong></dd>
      </dl>
      <ChoiceField
        label="Example’s rate"
        options={rates.map(({ id }) => [id, id] as const)}
        value={rate.id}
        onchange={(id) => ((rateId = id), null)}
      />
      <FigureField live label="Example’s route" unit="links" range={COUNT} bind:value={links} />
      <FigureField live label="Example’s length" unit="km" range={AMOUNT} bind:value={km} />
    </div>
  {/if}
</div>

<style>
  .transport {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 24px;
  }
  dl {
    margin: 3px 0 6px;
  }
  dl .title {
    color: var(--text);
    font-weight: 600;
  }
</style>
