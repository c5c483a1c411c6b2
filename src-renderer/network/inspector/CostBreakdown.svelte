<script lang="ts">
  import { provenGap } from '../../../src-main/model/bound.ts';
  import type { Plan } from '../../../src-main/model/plan.ts';
  import type { Verdict } from '../../../src-main/model/verdict.ts';
  import { colouredParts, formatCost, formatShare } from '../../components/units.ts';
  import CostHeadline from '../../design/CostHeadline.svelte';
  import { planStanding } from '../../design/run.ts';

  interface Props {
    plan: Plan;
    /** What the total is. */
    title: string;
    verdict: Verdict;
    stale: boolean;
    /** Absent when a proof has nothing more to try. */
    prove?(): void;
  }

  let { plan, title, verdict, stale, prove }: Props = $props();

  const { cost } = $derived(plan);
  const provable = $derived(
    verdict.costStands &&
      !stale &&
      plan.valid !== false &&
      cost.total > 0 &&
      provenGap(cost.total, plan.lowerBound) !== 0,
  );
  const parts = $derived(
    colouredParts([cost]).map(({ part, title, colour }) => ({
      title,
      colour,
      amount: cost[part] ?? 0,
      share: (cost[part] ?? 0) / (cost.total || 1),
    })),
  );
</script>

<section class="inspector-section" aria-label="Cost">
  <CostHeadline
    title={plan.valid === false ? `${title} of an invalid plan` : stale ? `${title} as designed` : title}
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
  {#if cost.perYear}
    <p class="muted split">{formatCost(cost.oneOff ?? 0)} one-off, and {formatCost(cost.perYear)} a year</p>
  {/if}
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
  .split {
    margin-top: 4px;
    font-size: 12px;
  }
  .number {
    text-align: right;
  }
</style>
