<!-- What one plan adds to the baseline, removes and changes: on the map, and in a list that shares its selection. -->
<script lang="ts">
  import { ChevronDown, Check, Layers, Maximize2, Minimize2 } from '@lucide/svelte';
  import { getAbortSignal } from 'svelte';
  import type { StoredPlan } from '../../src-main/api/types.ts';
  import { changeCounts } from '../../src-main/wording/comparison.ts';
  import { countOf } from '../../src-main/support/numbers.ts';
  import DataTable from '../components/DataTable.svelte';
  import IconButton from '../components/IconButton.svelte';
  import Menu from '../components/Menu.svelte';
  import OverlayMap from '../network/map/OverlayMap.svelte';
  import { api } from '../state/api.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import { ChangeMap } from './change-map.ts';
  import { changeTable } from './change-table.ts';
  import { compared, type Result } from './compared.svelte.ts';
  import ShortName from '../components/ShortName.svelte';

  interface Props {
    open: OpenScenario;
    result: Result;
    /** It has the workspace to itself. */
    enlarged: boolean;
  }

  let { open, result, enlarged = $bindable() }: Props = $props();

  const WIDE_PX = 640;

  const { planIds, comparison } = $derived(result);
  const position = $derived.by(() => {
    const wanted = [compared.mappedId, open.summary.currentPlan?.id].map((id) => planIds.indexOf(id ?? 0));
    return wanted.find((n) => n > 0) ?? 1;
  });
  const planId = $derived(planIds[position]);
  const shown = $derived(comparison.plans[position]);
  /** Loss arrives later and changes nothing here. */
  const pair = $derived(`${planIds[0]} ${planId}`);

  let map = $state.raw<ChangeMap>();
  let rows = $state.raw<number[]>([]);
  let widthPx = $state(0);
  const isWide = $derived(widthPx > WIDE_PX);
  const currencies = $derived({ before: comparison.plans[0].currency, after: shown.currency });
  const table = $derived(map && changeTable(map.changes, isWide ? currencies : undefined));

  async function show(id: number, signal: AbortSignal): Promise<void> {
    const stored: StoredPlan | undefined = await toasts.attempt('The map could not be drawn', () => api.plan(id));
    if (stored && !signal.aborted) [rows, map] = [[], new ChangeMap(stored, shown)];
  }

  $effect(() => {
    if (pair) void show(planId, getAbortSignal());
  });

  const choices = $derived(
    comparison.plans.slice(1).map(({ name, changes }, n) => ({
      label: name,
      detail: countOf(changes.length, 'change'),
      icon: n + 1 === position ? Check : Layers,
      run: () => (compared.mappedId = planIds[n + 1]),
    })),
  );

  function onkeydown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && !(target as Element).closest('[role=menu]')) rows = [];
  }
</script>

<svelte:window {onkeydown} />

<section aria-label="Changes" bind:clientWidth={widthPx}>
  <header>
    <h2>Changes in</h2>
    {#if choices.length > 1}
      <Menu items={choices}><ShortName name={shown.name} /><ChevronDown size={13} class="muted" /></Menu>
    {:else}
      <strong class="clip"><ShortName name={shown.name} /></strong>
    {/if}
    <IconButton
      icon={enlarged ? Minimize2 : Maximize2}
      label={enlarged ? 'Show the figures again' : 'Enlarge the map'}
      onclick={() => (enlarged = !enlarged)}
    />
  </header>
  {#if map && table}
    {#key map}
      <OverlayMap
        view={map.view}
        layer="atm"
        overlay={map.overlay}
        lighting={map.lighting(rows)}
        onselect={(subjects) => (rows = map?.rowsOf(subjects) ?? [])}
      />
    {/key}
    <div class="list" class:none={!map.changes.length}>
      {#if isWide && map.changes.length}<p class="muted clip">{changeCounts(map.changes).join(' · ')}</p>{/if}
      <DataTable {open} {table} selection={{ rows, select: (picked) => (rows = picked) }} />
    </div>
  {/if}
</section>

<style>
  section,
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 38px;
    padding: 0 8px 0 14px;
    border-bottom: 1px solid var(--border);
    white-space: nowrap;
  }
  header :global(.button) {
    flex: 0 1 auto;
    min-width: 0;
    height: 26px;
    margin-left: 4px;
  }
  header :global(.icon-button) {
    margin-left: auto;
  }
  .list {
    flex: none;
    height: 31%;
    border-top: 1px solid var(--border);
  }
  .none {
    height: 84px;
  }
  p {
    flex: none;
    padding: 4px 14px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }
</style>
