<!-- What the bandwidths of the demands count: whole cells, or a service's own rate. -->
<script lang="ts">
  import { OVERHEAD_CHOICES } from '../../src-main/model/bandwidth.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import { setRule } from '../costs/rules.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const { overhead } = $derived(open.view.rules);
  const named = $derived(OVERHEAD_CHOICES.find((choice) => Math.abs(choice.overhead - overhead) < 1e-4));
  const options = $derived([
    ...OVERHEAD_CHOICES.map((choice): [number, string] => [choice.overhead, choice.label]),
    ...(named ? [] : [[overhead, `Cells are ${formatNumber(overhead, 3)} times`] as [number, string]]),
  ]);
  const hint = $derived(
    overhead === 1
      ? 'They count whole cells, headers included. For service rates choose an AAL, or the plan is a tenth short.'
      : `${named?.detail ?? ''} The plan carries ${formatNumber(100 * overhead, 1)} % of each bandwidth stated.`,
  );
</script>

<div>
  <ChoiceField
    label="Bandwidths are"
    {options}
    {hint}
    value={named?.overhead ?? overhead}
    onchange={(value) => setRule(open, 'overhead', value === 1 ? undefined : value)}
  />
</div>

<style>
  div {
    padding: 4px 14px;
    border-bottom: 1px solid var(--border);
    --box-width: 150px;
  }
</style>
