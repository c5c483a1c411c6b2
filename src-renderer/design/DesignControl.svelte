<script lang="ts">
  import { Play, Square } from '@lucide/svelte';
  import { withCommand } from '../components/keys.ts';
  import { backend } from '../state/backend.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import DesignOptions from './DesignOptions.svelte';
  import DesignStatus from './DesignStatus.svelte';
  import PlanMenu from './PlanMenu.svelte';
  import SurvivalMenu from './SurvivalMenu.svelte';

  let { open }: { open: OpenScenario } = $props();
  const { running } = $derived(open);
  const lastJob = $derived(backend.jobOf(open.summary.id));
  const provenId = $derived(lastJob?.status === 'planned' ? lastJob.proves : undefined);
  $effect(() => {
    const id = provenId;
    if (id !== undefined) void toasts.attempt('The new bound could not be read', () => open.refreshPlan(id));
  });
</script>

<DesignStatus {open} />
{#if open.plans.length > 1 && !running}<PlanMenu {open} />{/if}
<SurvivalMenu {open} brief />
<DesignOptions />
<!-- One button for both, so that the focus stays on it. -->
<button
  class="button"
  class:primary={!running}
  title={running
    ? `Stop and keep the best ${running.proves ? 'bound' : 'plan'} (${withCommand('.')})`
    : `Design the overlay (${withCommand('Enter')})`}
  onclick={({ detail }) => detail < 2 && (running ? open.stop() : open.design())}
>
  {#if running}<Square size={11} fill="currentColor" />Stop{:else}<Play size={12} fill="currentColor" />Design{/if}
</button>

<style>
  button {
    width: 86px;
  }
</style>
