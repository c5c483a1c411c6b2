<!-- What designing to target did to a plan, and what that cost. -->
<script lang="ts">
  import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
  import type { Plan } from '../../src-main/model/plan.ts';
  import { costUnit, formatAmount } from '../components/units.ts';
  import { targetCostText, targetMeansText } from './target-cost.ts';

  let { plan }: { plan: Plan } = $props();
</script>

<!-- The report is of the plan as designed. -->
{#if plan.targets && !plan.edited}
  {@const { met, rounds } = plan.targets}
  <section class="inspector-section" aria-label="Design to target">
    <h3>
      Design to target
      {#if met}<span class="muted">{countOf(rounds.length, 'round')}</span>{:else}<span class="tag">Not met</span>{/if}
    </h3>
    <p>{targetCostText(plan.cost.total, plan.targets)} <span class="muted">{targetMeansText(plan.targets)}</span></p>
    {#if rounds.length > 1}
      <table class="number">
        <thead class="muted">
          <tr><th>Round</th><th>Cost, {costUnit()}</th><th>Ports<br />failing</th><th>Demands<br />missing</th></tr>
        </thead>
        <tbody>
          {#each rounds as { cost, failingPorts, failingDemands }, i (i)}
            <tr>
              <td>{i + 1}</td>
              <td>{formatAmount(cost)}</td>
              <td>{formatNumber(failingPorts)}</td>
              <td>{formatNumber(failingDemands)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  </section>
{/if}

<style>
  table {
    width: 100%;
    margin-top: 8px;
    border-collapse: collapse;
    font-size: 12px;
    text-align: right;
  }
  th {
    padding: 0 0 3px;
    border-bottom: 1px solid var(--border);
    font-size: 11px;
    font-weight: 400;
    line-height: 13px;
    vertical-align: bottom;
  }
  td {
    padding: 2px 0 0;
  }
  tr > :first-child {
    text-align: left;
  }
</style>
