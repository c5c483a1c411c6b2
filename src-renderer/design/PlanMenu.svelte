<script lang="ts">
  import { Check, ChevronDown, History } from '@lucide/svelte';
  import type { PlanSummary } from '../../src-main/api/types.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import { formatCost, formatMoment } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { methodTitle } from './run.ts';

  let { open }: { open: OpenScenario } = $props();

  function item(plan: PlanSummary): MenuItem {
    const current = plan.id === open.summary.currentPlan?.id;
    const remarks = [
      current && 'shown',
      plan.faultCount > 0 && 'invalid',
      plan.stale ? 'stale' : !plan.faultCount && plan.cost === open.cheapestPlan?.cost && 'cheapest',
    ];
    return {
      label: [formatCost(plan.cost), ...remarks].filter(Boolean).join(' · '),
      detail: `${methodTitle(plan.method)}, ${formatMoment(plan.createdAt)}`,
      icon: current ? Check : History,
      run: () => open.choosePlan(plan),
    };
  }
</script>

<Menu items={open.plans.map(item)} align="end">{open.plans.length} plans<ChevronDown size={13} class="muted" /></Menu>
