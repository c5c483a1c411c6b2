<!-- Whether the plan is ready, or what is wrong with it, each with its remedy. -->
<script lang="ts">
  import { CircleCheck, CircleDashed, TriangleAlert } from '@lucide/svelte';
  import { servedPieces, VERDICT_TITLES, type Shortcoming } from '../../src-main/model/verdict.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const { status, text, shortcomings } = $derived(open.verdict);
  const Icon = $derived({ ready: CircleCheck, 'not-ready': TriangleAlert, unchecked: CircleDashed }[status]);

  function showPieces(): void {
    const apart = servedPieces(open.scenario).slice(1).flat();
    open.select(apart.map((id) => ({ kind: 'node', id })));
  }

  const REMEDIES: Record<Shortcoming['kind'], { label: string; run(): void }> = {
    stale: { label: 'Bring the plan up to date', run: () => open.design() },
    invalid: { label: 'Replace it with a valid plan', run: () => open.design() },
    'no-traffic': { label: 'Add traffic', run: () => (workspace.title = 'Traffic') },
    pieces: { label: 'Show the separate pieces', run: showPieces },
    ports: { label: 'Give these users the ports they need', run: () => open.addPorts() },
    targets: { label: 'Redesign to meet the targets', run: () => open.design({ toTarget: true }) },
  };
</script>

<section class="inspector-section {status}" aria-label="Verdict">
  <h2><Icon size={16} />{VERDICT_TITLES[status]}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#each shortcomings as { kind, message } (kind)}
    <p>{message}</p>
    {#if kind === 'targets' && open.storedPlan?.plan.targets?.met === false}
      <p class="muted">Designing to target did not help.</p>
    {:else}
      <button class="button" onclick={() => REMEDIES[kind].run()}>{REMEDIES[kind].label}</button>
    {/if}
  {/each}
  {#if status === 'unchecked' || shortcomings.at(0)?.kind === 'targets'}
    <button class="link" onclick={() => (workspace.title = 'Performance')}>See loss and delay</button>
  {/if}
</section>

<style>
  section {
    display: grid;
    justify-items: start;
    gap: 5px;
    font-size: 12px;
  }
  h2 {
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 14px;
  }
  .ready h2 {
    color: var(--accent);
  }
  .not-ready {
    background: var(--warning-soft);
  }
  .not-ready h2 {
    color: var(--warning);
  }
  .button {
    height: 26px;
    font-size: 12px;
  }
</style>
