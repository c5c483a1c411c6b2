<script lang="ts">
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import { COUNT } from '../components/grid/figures.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { ALLOCATIONS, setRule } from './rules.ts';

  let { open }: { open: OpenScenario } = $props();

  const { rules } = $derived(open.view);
  const limit = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
</script>

<ChoiceField
  label="Trunks reserve"
  options={ALLOCATIONS}
  hint="For bursty traffic: its peak rate, or the smaller effective bandwidth, which keeps each demand’s loss and delay."
  value={rules.allocation}
  onchange={(value) => setRule(open, 'allocation', value)}
/>
<FigureField
  label="Fill trunks up to"
  unit="%"
  range={{ above: 0, most: 100 }}
  hint="Of the ATM payload, in each direction. What is left is room for growth."
  value={Number((100 * rules.maxUtilisation).toPrecision(12))}
  onchange={(value = 100) => setRule(open, 'maxUtilisation', value / 100)}
/>
<FigureField
  label="Hop limit"
  unit="trunks"
  absent="no limit"
  range={COUNT}
  hint="The most trunks that a connection may cross. Fewer means less delay, and more direct trunks."
  value={limit(rules.maxHops)}
  onchange={(value) => setRule(open, 'maxHops', value)}
/>
<ChoiceField
  label="Protection"
  options={[
    ['none', 'None'],
    ['trunks', 'Trunks'],
    ['all', 'Trunks and access'],
  ]}
  hint="A protected circuit has a second SDH route that shares no link with the first, so it survives one fibre cut."
  value={rules.protection}
  onchange={(value) => setRule(open, 'protection', value)}
/>
<ChoiceField
  label="Levels"
  options={[
    [1, 'One'],
    [2, 'Two'],
  ]}
  hint="With two, access switches form regions, and traffic between regions goes through transit switches."
  value={rules.levels}
  onchange={(value) => setRule(open, 'levels', value)}
/>
<FigureField
  label="Region size"
  unit="switches"
  absent="no limit"
  range={COUNT}
  hint="The most access switches under one transit switch. It counts only with two levels."
  value={limit(rules.maxRegionSize)}
  onchange={(value) => setRule(open, 'maxRegionSize', value)}
/>
