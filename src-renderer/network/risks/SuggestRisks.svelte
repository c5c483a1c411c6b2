<!-- Lists the links that follow the same course, for the planner to accept as shared-risk groups. -->
<script lang="ts">
  import { Dialog } from 'bits-ui';
  import { SvelteSet } from 'svelte/reactivity';
  import { addToRisks } from '../../../src-main/editing/risks.ts';
  import {
    MAX_TOLERANCE_METRES,
    SUGGEST_DEFAULTS,
    suggestRisks,
    type SuggestedRisk,
  } from '../../../src-main/editing/suggest-risks.ts';
  import { InputError, type Subject } from '../../../src-main/model/diagnostic.ts';
  import { countOf, formatNumber } from '../../../src-main/support/numbers.ts';
  import FigureField from '../../components/FigureField.svelte';
  import { POSITIVE } from '../../components/grid/figures.ts';
  import { keepKeysInDialog } from '../../components/keys.ts';
  import { NetworkView } from '../../state/network-view.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { Highlight } from '../highlight.ts';
  import type { MapOverlay } from '../map/overlay.ts';
  import OverlayMap from '../map/OverlayMap.svelte';

  let { open, onclose }: { open: OpenScenario; onclose(): void } = $props();

  const MAX_LISTED = 500;
  const options = $state({ ...SUGGEST_DEFAULTS });
  /** By their links, which outlast a change of the options. */
  const declined = new SvelteSet<string>();
  let shownKey = $state<string>();

  const keyOf = ({ links }: SuggestedRisk): string => JSON.stringify(links);
  const { groups, refusal } = $derived.by(() => {
    try {
      return { groups: suggestRisks(open.scenario, options), refusal: null };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { groups: [], refusal: error.message };
    }
  });
  const listed = $derived(groups.slice(0, MAX_LISTED));
  const accepted = $derived(listed.filter((group) => !declined.has(keyOf(group))));
  const shown = $derived(listed.find((group) => keyOf(group) === shownKey) ?? listed.at(0));

  const view = $derived(new NetworkView(open.scenario, null));
  const overlay: MapOverlay = $derived.by(() => {
    const suggested = new Set(listed.flatMap(({ links }) => links));
    const keys = [{ label: 'In a suggested group', colour: '--warning' }];
    return {
      title: 'SDH links',
      keys,
      keyOf: ({ kind, id }) => (kind === 'link' && suggested.has(id) ? 0 : undefined),
    };
  });
  const lighting = $derived(
    shown
      ? new Highlight(
          view,
          shown.links.map((id) => ({ kind: 'link', id })),
        )
      : null,
  );

  function showAt([subject]: Subject[]): void {
    const group = subject?.kind === 'link' && listed.find(({ links }) => links.includes(subject.id));
    if (group) shownKey = keyOf(group);
  }

  function choose(chosen: SuggestedRisk[], accepts: boolean): void {
    for (const key of chosen.map(keyOf)) declined[accepts ? 'delete' : 'add'](key);
  }

  function accept(): void {
    const added = accepted;
    if (!open.edit('Add suggested risk groups', (draft) => addToRisks(draft, added))) onclose();
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-overlay" />
    <Dialog.Content class="floating confirm-dialog suggest-risks" onkeydown={keepKeysInDialog}>
      <Dialog.Title class="confirm-title">Suggest risk groups</Dialog.Title>
      <Dialog.Description class="muted">
        Links that follow the same course may lie in one duct, where a single cut takes them all.
      </Dialog.Description>
      <div class="body">
        <div class="choices">
          <FigureField
            label="No farther apart than"
            unit="m"
            range={{ least: 1, most: MAX_TOLERANCE_METRES }}
            bind:value={options.toleranceMetres}
          />
          <FigureField label="For at least" unit="km" range={POSITIVE} bind:value={options.minSharedKm} />
          <ul aria-label="Suggested groups">
            {#each listed as group (keyOf(group))}
              <li class:shown={group === shown}>
                <input
                  type="checkbox"
                  aria-label="Accept {group.name}"
                  bind:checked={() => !declined.has(keyOf(group)), (accepts) => choose([group], accepts)}
                />
                <button aria-pressed={group === shown} onclick={() => (shownKey = keyOf(group))}>
                  <strong>{group.name}</strong>
                  <span>{formatNumber(group.sharedKm, 1)} km{group.drawn ? '' : ', if straight'}</span>
                  {#each group.links as id (id)}<span class="links muted">
                      {id}: {view.linkName(view.link(id))}
                    </span>{/each}
                </button>
              </li>
            {:else}
              <li class="none" class:muted={!refusal} class:fault={refusal}>
                {refusal ?? 'No links run this close without sharing a risk already.'}
              </li>
            {/each}
          </ul>
        </div>
        <div class="map">
          <OverlayMap
            {view}
            {overlay}
            {lighting}
            layer="sdh"
            label="The suggested groups. Arrow keys pan."
            onselect={showAt}
          />
        </div>
      </div>
      <footer>
        {#if listed.length > 1}
          <button class="button" onclick={() => choose(listed, !accepted.length)}>
            {accepted.length ? 'Accept none' : 'Accept all'}
          </button>
        {/if}
        <p class="muted">
          {#if groups.length > MAX_LISTED}These are the longest of {formatNumber(groups.length)}.{/if}
        </p>
        <button class="button" onclick={onclose}>Cancel</button>
        <button class="button primary" disabled={!accepted.length} onclick={accept}>
          Add {countOf(accepted.length, 'group')}
        </button>
      </footer>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  :global(.confirm-dialog.suggest-risks) {
    width: min(960px, 100vw - 48px);
  }
  .body {
    display: grid;
    grid-template-columns: 340px minmax(0, 1fr);
    gap: 14px;
    height: min(440px, 100vh - 200px);
  }
  .choices {
    --box-width: 110px;
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  ul,
  .map {
    border: 1px solid var(--border);
    border-radius: 6px;
  }
  ul {
    flex: 1;
    margin-top: 6px;
    overflow-y: auto;
  }
  .map {
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  li {
    display: flex;
    align-items: start;
    gap: 8px;
    padding: 6px 10px;
    font-size: 12px;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  .shown {
    background: var(--surface-sunken);
    box-shadow: inset 2px 0 var(--accent);
  }
  input {
    margin: 2px 0 0;
    accent-color: var(--accent-fill);
  }
  li button {
    display: grid;
    flex: 1;
    grid-template-columns: 1fr auto;
    text-align: left;
  }
  strong {
    font-weight: 600;
  }
  .links {
    grid-column: 1 / -1;
  }
  .fault {
    color: var(--danger);
  }
  footer {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  footer p {
    flex: 1;
  }
</style>
