<!-- The map over the ranking and the availability table, and the side panel. -->
<script lang="ts">
  import { RadioGroup } from 'bits-ui';
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import { Highlight } from '../../network/highlight.ts';
  import OverlayMap from '../../network/map/OverlayMap.svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import TablesPanel from '../TablesPanel.svelte';
  import { isSame, type FailureTest, type Findings } from './failure-test.svelte.ts';
  import FailureDetails from './FailureDetails.svelte';
  import { costOverlay, fateMap, standsFor } from './overlays.ts';
  import { availabilityTable, failureTable } from './tables.ts';

  let { open, test, findings }: { open: OpenScenario; test: FailureTest; findings: Findings } = $props();

  const KINDS = { all: 'All', link: 'Links', risk: 'Risk groups', node: 'Nodes', switch: 'Switches' };

  const { analysis, view } = $derived(findings);
  const { focus, tab, kind } = $derived(test);
  const kindsOffered = $derived(
    Object.entries(KINDS).filter(
      ([value]) => value !== 'risk' || kind === 'risk' || analysis.failures.some((it) => it.kind === 'risk'),
    ),
  );
  const listed = $derived(analysis.failures.filter((it) => kind === 'all' || it.kind === kind));
  const tables = $derived({ failure: failureTable(listed), demand: availabilityTable(analysis) });
  const rows = $derived(
    tab === 'failure'
      ? listed
      : analysis.demands.map(({ demand }) => ({ kind: 'demand' as const, id: String(demand) })),
  );
  const focusRow = $derived(rows.findIndex((row) => isSame(row, focus)));
  const failure = $derived(analysis.failures.find((it) => isSame(it, focus)));
  const costs = $derived(costOverlay(view, kind, listed));
  const { overlay, lighting } = $derived(
    failure
      ? fateMap(view, failure, test.detail, test.demand)
      : { overlay: costs, lighting: focus?.kind === 'demand' ? new Highlight(view, focus) : null },
  );
  let heightPx = $state(innerHeight);

  function selectAt([subject]: Subject[]): void {
    const risks = kind === 'risk' && subject?.kind === 'link' ? view.link(subject.id).risks : null;
    const meant = listed.find(({ id }) => risks?.includes(id)) ?? (subject && standsFor(view, kind, subject));
    test.select(analysis.failures.find((it) => it.kind === meant?.kind && it.id === meant.id) ?? null);
  }

  function listOnly(next: string): void {
    test.kind = next as typeof kind;
    if (next !== 'all' && focus?.kind !== next) test.select(null);
  }
</script>

{#snippet kinds()}
  {#if tab === 'failure'}
    <RadioGroup.Root class="failure-kinds" aria-label="Kind" orientation="horizontal" bind:value={() => kind, listOnly}>
      {#each kindsOffered as [value, label] (value)}
        <RadioGroup.Item class="segment" {value}>{label}</RadioGroup.Item>
      {/each}
    </RadioGroup.Root>
  {/if}
{/snippet}

<div class="body" bind:clientHeight={heightPx}>
  <div class="centre">
    <OverlayMap
      {view}
      layer={focus ? 'both' : kind === 'switch' ? 'atm' : 'sdh'}
      {overlay}
      {lighting}
      onselect={selectAt}
    />
    <TablesPanel
      {open}
      {tables}
      {focus}
      focusRow={focusRow < 0 ? undefined : focusRow}
      onselect={(row) => test.select(row === undefined ? null : rows[row])}
      maxHeightPx={heightPx - 200}
      tools={kinds}
      bind:tab={() => tab, (next) => (test.tab = next)}
    />
  </div>
  <FailureDetails {open} {test} {findings} {failure} />
</div>

<style>
  .body :global(.failure-kinds) {
    display: flex;
    margin-right: 6px;
  }
</style>
