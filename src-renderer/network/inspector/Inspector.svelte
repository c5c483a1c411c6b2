<script lang="ts">
  import { Lock, X } from '@lucide/svelte';
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import '../../components/form.css';
  import { totalTitle } from '../../../src-main/wording/costs.ts';
  import IconButton from '../../components/IconButton.svelte';
  import SearchProgress from '../../design/SearchProgress.svelte';
  import PlanVerdict from '../../design/PlanVerdict.svelte';
  import RunProgress from '../../design/RunProgress.svelte';
  import TargetCost from '../../design/TargetCost.svelte';
  import { NetworkView } from '../../state/network-view.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { nextStep } from '../../state/problems.ts';
  import type { TrunkLoads } from '../trunk-loads.svelte.ts';
  import CostBreakdown from './CostBreakdown.svelte';
  import { describe, describeSeveral } from './describe.ts';
  import { KIND_NAMES, shownId } from './details.ts';
  import EditOutcome from './EditOutcome.svelte';
  import Form from './Form.svelte';
  import { formFor } from './forms.ts';
  import InService from './InService.svelte';
  import LockedNotice from './LockedNotice.svelte';
  import Locks from './Locks.svelte';
  import NewTrunk from './NewTrunk.svelte';
  import { planSections, scenarioSections } from './overview.ts';
  import Sections from './Sections.svelte';

  let { open, loads }: { open: OpenScenario; loads?: TrunkLoads } = $props();

  const { view, selected, selection } = $derived(open);
  const switchIds = $derived(selected.filter(({ kind }) => kind === 'switch').map(({ id }) => id));
  let panel: HTMLElement;

  /** The clicked link goes away with the old content, so the panel takes over the focus. */
  function onselect(subject: Subject | null): void {
    panel.focus();
    open.select(subject);
  }
</script>

{#snippet notes()}
  {#if view.scenario.notes?.length}
    <section class="inspector-section" aria-label="Import notes">
      <h3>Import notes</h3>
      <ul class="notes muted">
        {#each view.scenario.notes as note, i (i)}<li>{note}</li>{/each}
      </ul>
    </section>
  {/if}
{/snippet}

<aside class="side-panel" aria-label="Inspector" tabindex="-1" bind:this={panel}>
  {#key selection}
    <div class="content">
      {#if selected.length}
        {@const { title, sections } = selection ? describe(view, selection, loads) : describeSeveral(view, selected)}
        <header class="inspector-section">
          <div>
            <p class="kind muted">
              {#if selection}{KIND_NAMES[selection.kind]}
                {selection.id === title ? '' : shownId(selection)}{:else}Selection{/if}
              {#if selected.every((subject) => view.isLocked(subject))}<span class="tag">
                  <Lock size={11} />Locked
                </span>{/if}
            </p>
            <h2>{title}</h2>
          </div>
          <IconButton icon={X} label="Clear the selection" keys="Esc" onclick={() => onselect(null)} />
        </header>
        <Form form={formFor(open, selected)} />
        <LockedNotice {open} />
        <Sections sections={sections.slice(0, 1)} {onselect} />
        {#if switchIds.length === 2 || selection?.kind === 'switch'}
          <NewTrunk {open} from={switchIds[0]} to={switchIds.at(1)} />
        {/if}
        <Sections sections={sections.slice(1)} {onselect} />
      {:else if open.running}
        <RunProgress job={open.running} scenario={open.scenario} stale={open.stale} />
        <Sections sections={scenarioSections(view)} {onselect} />
      {:else if view.plan}
        {@const stored = open.stale ? open.storedPlan : null}
        {@const designed = stored ? new NetworkView(stored.scenario, stored.plan) : view}
        {@const [equipment, ...ofPlan] = planSections(designed, stored?.plan ?? view.plan)}
        <PlanVerdict {open} />
        <CostBreakdown
          plan={view.plan}
          title={totalTitle(view.designed)}
          verdict={open.verdict}
          stale={open.stale}
          prove={open.proofExhausted ? undefined : () => open.prove()}
        />
        <TargetCost plan={view.plan} />
        <Sections sections={[equipment]} {onselect} />
        <InService {open} />
        <Locks {open} />
        <Sections sections={ofPlan} {onselect} />
        {#if view.plan.method !== 'classic' && view.plan.method !== 'manual'}
          <SearchProgress history={view.plan.history ?? []} classicCost={view.plan.classicCost ?? null} />
        {/if}
        <Sections sections={scenarioSections(designed, open.stale)} {onselect} />
        {@render notes()}
      {:else}
        <div class="inspector-section">
          <h2>No plan yet</h2>
          <p class="muted">{nextStep(view.scenario)}</p>
        </div>
        <InService {open} />
        <Locks {open} />
        {@render notes()}
        <Sections sections={scenarioSections(view)} {onselect} />
      {/if}
    </div>
  {/key}
  <EditOutcome {open} />
</aside>

<style>
  aside {
    outline: none;
    overflow-wrap: anywhere;
  }
  .content {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
  }
  aside :global(.inspector-section) {
    padding: 12px 14px;
    border-bottom: 1px solid var(--border);
  }
  aside :global(.inspector-section:last-child) {
    border-bottom: 0;
  }
  aside :global(h3) {
    display: flex;
    justify-content: space-between;
    margin-bottom: 4px;
  }
  aside :global(h3 span) {
    font-weight: 400;
  }
  header {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
  .kind,
  .tag {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .tag {
    gap: 3px;
    padding-block: 0;
  }
  h2 {
    font-size: 15px;
    letter-spacing: -0.01em;
  }
  .notes {
    display: grid;
    gap: 6px;
    padding-left: 14px;
    font-size: 12px;
    list-style: disc;
  }
</style>
