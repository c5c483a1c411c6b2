<!-- The plain choice of what the plan must survive. -->
<script lang="ts">
  import { Check, ChevronDown, Shield, ShieldCheck, ShieldOff, SlidersHorizontal } from '@lucide/svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import {
    choiceOf,
    SURVIVAL_CHOICE_NAMES,
    SURVIVAL_CHOICES,
    type SurvivalChoice,
  } from '../../src-main/model/survival-choices.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** `brief` is for the top bar, where a run or a narrow window leaves room for the icon alone. */
  let { open, brief = false }: { open: OpenScenario; brief?: boolean } = $props();

  const ICONS = { none: ShieldOff, cuts: Shield, sites: ShieldCheck };
  const chosen = $derived(choiceOf(open.scenario));
  const label = $derived(chosen ? SURVIVAL_CHOICES[chosen].label : 'Custom');
  const Icon = $derived(chosen ? ICONS[chosen] : SlidersHorizontal);

  function item(choice: SurvivalChoice): MenuItem {
    const { label, hint, ways } = SURVIVAL_CHOICES[choice];
    const oneWay = choice === chosen && ways.length > 1 && !open.designsBothWays;
    return {
      label,
      detail: oneWay ? 'Set by single rules. Choose it to try both ways' : hint,
      icon: choice === chosen ? Check : ICONS[choice],
      disabled: !!open.running,
      run: () => open.chooseSurvival(choice),
    };
  }

  const items = $derived([
    ...SURVIVAL_CHOICE_NAMES.map(item),
    {
      label: 'Custom',
      detail: 'Set the single rules, under Costs',
      icon: chosen ? SlidersHorizontal : Check,
      run: () => (workspace.title = 'Costs'),
    },
  ]);
  const narrow = new MediaQuery('max-width: 1279px');
  const iconOnly = $derived(brief && (!!open.running || narrow.current));
</script>

<Menu {items} align="end" label="Survivability: {label}" iconLabel={iconOnly ? `Survivability: ${label}` : undefined}>
  <Icon size={14} />
  {#if !iconOnly}{brief && chosen ? SURVIVAL_CHOICES[chosen].brief : label}{/if}
  {#if !brief}<ChevronDown size={13} class="muted" />{/if}
</Menu>
