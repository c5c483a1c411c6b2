<!-- Warns that the figures below are those of a stale or an invalid plan. -->
<script lang="ts">
  import type { StoredPlan } from '../../src-main/api/types.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import Banner from '../components/Banner.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { differsOnlyInBuffers } from './staleness.ts';

  interface Props {
    open: OpenScenario;
    stored: StoredPlan;
    /** The inputs that are taken as they are now, even for a stale plan. */
    present: string;
    actions: { label: string; run(): void }[];
  }

  let { open, stored, present, actions }: Props = $props();
</script>

{#if open.stale && !differsOnlyInBuffers(stored.scenario, open.scenario)}
  <Banner tone="warning" title="The plan is stale." {actions}>
    These figures are for the network and traffic it was designed for, with the {present} as they are now.
  </Banner>
{:else if stored.faultCount}
  <Banner tone="error" title="The plan is invalid." {actions}>
    It breaks {countOf(stored.faultCount, 'rule')}, listed under Problems in Network. These figures are for the plan as
    it stands.
  </Banner>
{/if}
