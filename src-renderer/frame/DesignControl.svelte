<script lang="ts">
  import { LoaderCircle, Play, Square } from '@lucide/svelte';
  import { withCommand } from '../components/keys.ts';
  import { formatCost } from '../components/units.ts';
  import { countOf } from '../../src-main/model/numbers.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const running = $derived(open.job?.status === 'running');
  const latestPlan = $derived(open.summary.latestPlan);
  let now = $state(Date.now());

  $effect(() => {
    if (!running) return;
    const timer = setInterval(() => (now = Date.now()), 250);
    return () => clearInterval(timer);
  });
</script>

<div class="status" role="status" aria-label="Design status">
  {#if running && open.job}
    {@const { progress, stopping, startedAt } = open.job}
    {@const seconds = Math.max(0, Math.floor((now - Date.parse(startedAt)) / 1000))}
    <LoaderCircle size={14} class="spin" color="var(--accent)" />
    <span class="clip">{stopping ? 'Stopping' : (progress?.stage ?? 'Starting')}</span>
    <span class="number muted" aria-hidden="true">{countOf(seconds, 's', 's')}</span>
    {#if progress?.cost != null}
      <span class="muted best">Best so far</span><strong class="number">{formatCost(progress.cost)}</strong>
    {/if}
  {:else if latestPlan}
    {#if latestPlan.stale}<span class="tag">Stale</span>{/if}
    <span class="muted">Cost</span><strong class="number">{formatCost(latestPlan.cost)}</strong>
  {:else}
    <span class="muted">No plan yet</span>
  {/if}
</div>

<!-- One button for both, so that the focus stays on it. -->
<button
  class="button"
  class:primary={!running}
  title={running ? `Stop and keep the best plan (${withCommand('.')})` : `Design the overlay (${withCommand('Enter')})`}
  onclick={({ detail }) => detail < 2 && (running ? open.stop() : open.design())}
>
  {#if running}<Square size={11} fill="currentColor" />Stop{:else}<Play size={12} fill="currentColor" />Design{/if}
</button>

<style>
  .status {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    margin-right: 6px;
    white-space: nowrap;
  }
  .best {
    margin-left: 8px;
  }
  button {
    width: 86px;
  }
</style>
