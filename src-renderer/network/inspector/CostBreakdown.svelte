<script lang="ts">
  import { provenGap } from '../../../src-main/model/bound.ts';
  import type { Plan } from '../../../src-main/model/plan.ts';
  import type { Verdict } from '../../../src-main/model/verdict.ts';
  import { formatCost, formatShare } from '../../components/units.ts';
  import CostHeadline from '../../design/CostHeadline.svelte';
  import { planStanding } from '../../design/run.ts';

  /** `prove` is absent when a proof has nothing more to try. */
  let { plan, verdict, stale, prove }: { plan: Plan; verdict: Verdict; stale: boolean; prove?(): void } = $props();

  const { cost } = $derived(plan);
  const provable = $derived(
    verdict.costStands && !stale && plan.valid !== false && provenGap(cost.total, plan.lowerBound) !== 0,
  );
  const parts = $derived(
    [
      { title: 'Switches', amount: cost.switches, strength: 60 },
      { title: 'Access lines', amount: cost.access, strength: 28 },
      { title: 'Trunks', amount: cost.trunks, strength: 100 },
    ].map(({ title, amount, strength }) => ({
      title,
      amount,
      share: amount / (cost.total || 1),
      colour: `color-mix(in srgb, var(--accent) ${strength}%, var(--surface))`,
    })),
  );
</script>

<section class="inspector-section" aria-label="Cost">
  <CostHeadline
    title={plan.valid === false ? 'Total cost of an invalid plan' : stale ? 'Total cost as designed' : 'Total cost'}
    standing={planStanding(plan, verdict)}
    prove={provable ? prove : undefined}
  />
  <div class="stack">
    {#each parts.filter(({ share }) => share) as { title, share, colour } (title)}
      <span style:flex={share} style:background={colour}></span>
    {/each}
  </div>
  <ul>
    {#each parts as { title, amount, share, colour } (title)}
      <li>
        <span class="swatch" style:background={colour}></span>
        <span>{title}</span>
        <span class="number">{formatCost(amount)}</span>
        <span class="number muted">{formatShare(share)}</span>
      </li>
    {/each}
  </ul>
</section>

<style>
  .stack {
    display: flex;
    gap: 2px;
    height: 8px;
    margin: 10px 0 8px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--surface-sunken);
  }
  li {
    display: grid;
    grid-template-columns: auto 1fr auto 42px;
    align-items: center;
    gap: 7px;
    padding: 2px 0;
  }
  .number {
    text-align: right;
  }
</style>
