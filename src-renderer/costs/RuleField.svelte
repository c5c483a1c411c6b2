<!-- The field of one design rule, made from its description. -->
<script lang="ts">
  import { DESIGN_RULES, ruleUnit, type RuleDescription, type RuleName } from '../../src-main/model/design-rules.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { RULE_RANGES, setRule } from './rules.ts';

  let { open, name }: { open: OpenScenario; name: RuleName } = $props();

  const rule: RuleDescription = $derived(DESIGN_RULES[name]);
  const { label, hint, kind, choices = [], absent } = $derived(rule);
  const value = $derived(open.view.rules[name]);
  const scale = $derived(kind === 'share' ? 100 : 1);
</script>

{#if kind === 'choice'}
  <ChoiceField {label} {hint} options={choices} {value} onchange={(chosen) => setRule(open, name, chosen)} />
{:else}
  <FigureField
    {label}
    {hint}
    unit={ruleUnit(rule)}
    range={RULE_RANGES[kind]}
    absent={absent === Infinity ? 'no limit' : undefined}
    value={value === Infinity ? undefined : Number((scale * Number(value)).toPrecision(kind === 'factor' ? 5 : 12))}
    onchange={(typed) => setRule(open, name, typed && typed / scale)}
  />
{/if}
