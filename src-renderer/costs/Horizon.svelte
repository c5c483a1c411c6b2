<!-- The years that running costs count for, and the price of moving a user. It is also the way to all further prices. -->
<script lang="ts">
  import { Plus } from '@lucide/svelte';
  import { annuity } from '../../src-main/model/cost.ts';
  import { MAX_HORIZON_YEARS } from '../../src-main/model/limits.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import FigureField from '../components/FigureField.svelte';
  import { put } from '../components/grid/fields.ts';
  import { AMOUNT } from '../components/grid/figures.ts';
  import { costUnit } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { offersMorePrices } from './more-prices.ts';

  let { open }: { open: OpenScenario } = $props();

  const USUAL_YEARS = 5;
  const { horizon, cost } = $derived(open.scenario);

  const setHorizon = (key: 'years' | 'discountRate', value?: number): string | null =>
    open.edit(
      'Change horizon',
      (draft) => {
        const changed = { ...horizon };
        put(changed, key, value);
        put(draft, 'horizon', Object.keys(changed).length ? changed : undefined);
      },
      { quiet: true },
    );
</script>

{#if offersMorePrices(open.scenario)}
  <section aria-label="Running costs">
    <h2>Running costs</h2>
    <p class="muted">
      A plan costs its one-off prices plus {formatNumber(annuity(open.scenario), 3)} times its yearly ones. For site costs,
      a link’s own price and expansions, select nodes or links under Network.
    </p>
    <div class="fields">
      <FigureField
        label="Horizon"
        unit="years"
        hint="The years that running costs are paid for, the first at once."
        absent="1"
        value={horizon?.years}
        range={{ least: 1, most: MAX_HORIZON_YEARS, whole: true }}
        onchange={(years) => setHorizon('years', years)}
      />
      <FigureField
        label="Discount rate"
        unit="%"
        hint="How much less each year counts than the one before."
        absent="0"
        value={horizon?.discountRate && Number((100 * horizon.discountRate).toPrecision(12))}
        range={{ least: 0, most: 100 }}
        onchange={(percent) => setHorizon('discountRate', percent && Number((percent / 100).toPrecision(12)))}
      />
      <FigureField
        label="Moving a user"
        unit={costUnit()}
        hint="Once, for each user in service whose switch is now at another node."
        absent="0"
        value={cost.perMove}
        range={AMOUNT}
        onchange={(value) =>
          open.edit('Change price of a move', (draft) => put(draft.cost, 'perMove', value), { quiet: true })}
      />
    </div>
  </section>
{:else}
  <button class="button" onclick={() => setHorizon('years', USUAL_YEARS)}>
    <Plus size={13} />Running costs, site and link prices
  </button>
{/if}

<style>
  section {
    max-width: 860px;
  }
  section,
  button {
    margin-bottom: 12px;
  }
  h2 {
    font-size: 13px;
    line-height: 32px;
  }
  p {
    margin-bottom: 6px;
  }
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 0 24px;
  }
</style>
