<!-- γ and λ, with a circuit priced step by step. -->
<script lang="ts">
  import { annuity, circuitCost } from '../../src-main/model/cost.ts';
  import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
  import { MAX_CURRENCY_CHARACTERS } from '../../src-main/model/report-options.ts';
  import { DEFAULT_CURRENCY } from '../../src-main/model/scenario.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { put } from '../components/grid/fields.ts';
  import { AMOUNT, COUNT } from '../components/grid/figures.ts';
  import { costUnit, formatCost, formatKm } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { offersMorePrices, yearlyUnit } from './more-prices.ts';

  let { open }: { open: OpenScenario } = $props();

  const id = $props.id();
  let rateId = $state('STM-1');
  let [links, km] = $state([3, 120]);
  const { rates, cost } = $derived(open.scenario);
  const rate = $derived(rates.find(({ id }) => id === rateId) ?? rates.at(0));
  const transport = $derived(cost.perHop * links + cost.perKm * km);

  const yearly = $derived(
    rate
      ? circuitCost(
          { g1: rate.g1, g2: rate.g2PerYear ?? 0 },
          (cost.perHopPerYear ?? 0) * links + (cost.perKmPerYear ?? 0) * km,
        )
      : 0,
  );
  const years = $derived(annuity(open.scenario));
  const ownPrices = $derived(
    open.scenario.links.filter((link) => (link.cost ?? link.costPerYear) !== undefined).length,
  );

  const setPrice = (key: keyof typeof cost, value?: number): string | null =>
    open.edit('Change transport price', (draft) => put(draft.cost, key, value), { quiet: true });

  const setCurrency = (label: string): string | null =>
    open.edit('Change currency', (draft) => (label ? (draft.currency = label) : delete draft.currency), {
      quiet: true,
    });
</script>

<div class="transport">
  <div>
    <FigureField
      label="Per link (γ)"
      unit={costUnit()}
      hint="For each SDH link that a circuit crosses: the multiplexer or cross-connect on the way."
      value={cost.perHop}
      range={AMOUNT}
      onchange={(value) => setPrice('perHop', value)}
    />
    <FigureField
      label="Per km (λ)"
      unit="{costUnit()}/km"
      hint="For each kilometre of its route: fibre and regenerators."
      value={cost.perKm}
      range={AMOUNT}
      onchange={(value) => setPrice('perKm', value)}
    />
    {#if offersMorePrices(open.scenario)}
      <FigureField
        label="Yearly per link"
        unit={yearlyUnit()}
        absent="0"
        value={cost.perHopPerYear}
        range={AMOUNT}
        onchange={(value) => setPrice('perHopPerYear', value)}
      />
      <FigureField
        label="Yearly per km"
        unit={yearlyUnit()}
        absent="0"
        hint={ownPrices
          ? `${countOf(ownPrices, 'link has its own price', 'links have their own prices')} in place of these four.`
          : undefined}
        value={cost.perKmPerYear}
        range={AMOUNT}
        onchange={(value) => setPrice('perKmPerYear', value)}
      />
    {/if}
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
        <dt>Transport over {countOf(links, 'link')}</dt>
        <dd>{formatCost(cost.perHop * links)}</dd>
        <dt>Transport over {formatKm(km)}</dt>
        <dd>{formatCost(cost.perKm * km)}</dd>
        <dt>Both, times the factor {formatNumber(rate.g1, 4)}</dt>
        <dd>{formatCost(rate.g1 * transport)}</dd>
        <dt>Plus the fixed price</dt>
        <dd>{formatCost(rate.g2)}</dd>
        {#if yearly}
          <dt>Plus {formatCost(yearly)} a year × {formatNumber(years, 3)}</dt>
          <dd>{formatCost(years * yearly)}</dd>
        {/if}
        <dt class="title">{yearly ? 'Present value' : 'Cost'} of the circuit</dt>
        <dd><strong>{formatCost(circuitCost(rate, transport) + years * yearly)}</strong></dd>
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
