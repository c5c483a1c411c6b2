<script lang="ts">
  import { Target, TrendingDown } from '@lucide/svelte';
  import { costUnit, formatAmount } from '../components/units.ts';
  import type { Standing } from './run.ts';

  let { title, standing, prove }: { title: string; standing: Standing; prove?(): void } = $props();
</script>

<p class="muted">{title}</p>
<p class="total number">
  {formatAmount(standing.cost)}
  <abbr class="muted" title="The price list’s currency, which is set under Costs">{costUnit()}</abbr>
</p>
{#if standing.gap}
  <p class="claim" title="Proven: no valid plan costs less than the lower bound">
    <Target size={14} color="var(--accent)" /><span>{standing.gap}</span>
  </p>
{/if}
{#if prove}
  <button class="link" title="Spend more time on the lower bound. The plan stays as it is." onclick={prove}>
    Prove further
  </button>
{/if}
{#if standing.saving}
  <p class="claim" title="Against the plan of ADD and MENTOR from the same run">
    <TrendingDown size={14} color="var(--accent)" /><span>{standing.saving}</span>
  </p>
{/if}

<style>
  .total {
    font-size: 24px;
    font-weight: 600;
    line-height: 1.25;
    letter-spacing: -0.02em;
  }
  abbr {
    font-size: 13px;
    font-weight: 400;
    letter-spacing: 0;
    text-decoration: none;
  }
  .claim {
    display: flex;
    align-items: center;
    gap: 6px;
    margin-top: 3px;
  }
  .link {
    margin-left: 20px;
    font-size: 12px;
  }
  span::first-letter {
    text-transform: uppercase;
  }
</style>
