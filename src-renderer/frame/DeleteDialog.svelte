<!-- Asks before something in use is deleted, and offers to move what uses it to another of its kind. -->
<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Subject } from '../../src-main/model/diagnostic.ts';
  import { deletedText, dependantsOf } from '../../src-main/editing/delete.ts';
  import { NOUNS } from '../../src-main/editing/lists.ts';
  import { planMoves, type Replacements, type Use, type UsedKind } from '../../src-main/editing/move.ts';
  import { countOf, listOf } from '../../src-main/support/numbers.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import { keepKeysInDialog } from '../components/keys.ts';
  import { PlanEditor } from '../network/inspector/plan-editor.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open, subjects }: { open: OpenScenario; subjects: readonly Subject[] } = $props();

  const HINTS: Partial<Record<UsedKind, string>> = {
    rate: 'Each user gets enough ports to keep its capacity.',
    user: 'A demand that would then begin and end at the same user is deleted.',
  };

  let picked = $state<Replacements>({});
  let firstButton = $state<HTMLElement>();

  const uses = $derived(open.usesOf(subjects));
  const movable = $derived(uses.filter(({ candidates }) => candidates.length));
  const replacements: Replacements = $derived(
    Object.fromEntries(movable.map(({ kind, candidates }) => [kind, picked[kind] ?? candidates[0]])),
  );
  const lost = $derived(deletedText(dependantsOf(open.scenario, subjects)));
  const lostAnyway = $derived(deletedText(dependantsOf(open.scenario, subjects, replacements)));
  const equipment = $derived(
    listOf(uses.flatMap(({ counts: { trunks, switches } }) => countsText({ trunks, switches }))),
  );
  const them = $derived(subjects.length > 1 ? 'them' : 'it');

  function countsText({ users, demands, trunks, switches }: Use['counts']): string[] {
    return [
      users && countOf(users, 'user'),
      demands && countOf(demands, 'demand'),
      trunks && countOf(trunks, 'trunk'),
      switches && countOf(switches, 'switch', 'switches'),
    ].filter((text) => typeof text === 'string');
  }

  const nameOf = (kind: string, id: string): string => (kind === 'node' && open.view.node(id).name) || id;
  const nounOf = (kind: string): string => NOUNS[kind as keyof typeof NOUNS] ?? kind;
  const title = $derived(
    subjects.length === 1
      ? `the ${nounOf(subjects[0].kind)} “${nameOf(subjects[0].kind, subjects[0].id)}”`
      : listOf([...Map.groupBy(subjects, ({ kind }) => kind)].map(([kind, all]) => countOf(all.length, nounOf(kind)))),
  );

  function confirm(to: Replacements): void {
    // A stale plan is left alone, as editing it would also bring it up to date with every other change.
    const [scenario, edits] = [open, open.stale ? [] : planMoves(open.view.built, subjects, to)];
    const refusal = scenario.deleteNow(subjects, to);
    if (!refusal && edits.length) void PlanEditor.of(scenario).edit('Delete', edits, { joined: true });
  }

  function onOpenAutoFocus(event: Event): void {
    event.preventDefault();
    firstButton?.focus();
  }
</script>

<Dialog.Root bind:open={() => true, () => open.cancelDeleting()}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-overlay" />
    <Dialog.Content class="floating confirm-dialog" onkeydown={keepKeysInDialog} {onOpenAutoFocus}>
      <Dialog.Title level={2} class="confirm-title">Delete {title}?</Dialog.Title>
      <Dialog.Description>
        {#if lost}Deleting {them} also deletes {lost}.{/if}
        {#if equipment && open.view.plan && !open.stale}The plan loses {equipment}.{/if}
      </Dialog.Description>
      {#if movable.length}
        <div class="moves">
          {#each movable as { kind, counts, candidates } (kind)}
            <ChoiceField
              label="Move {listOf(countsText(counts))} to"
              value={picked[kind] ?? candidates[0]}
              options={candidates.map((id) => [id, nameOf(kind, id)] as const)}
              hint={counts.users || counts.demands ? HINTS[kind] : undefined}
              onchange={(id) => ((picked[kind] = id), null)}
            />
          {/each}
          <p role="status" class="muted">
            {lostAnyway ? `Moving still deletes ${lostAnyway}.` : 'With the move, nothing else is deleted.'}
          </p>
        </div>
      {/if}
      <footer>
        {#if movable.length}
          <button class="button apart" onclick={() => confirm({})}>Delete without moving</button>
          <button class="button" onclick={() => open.cancelDeleting()}>Cancel</button>
          <button class="button primary" bind:this={firstButton} onclick={() => confirm(replacements)}>
            Move and delete
          </button>
        {:else}
          <button class="button" bind:this={firstButton} onclick={() => open.cancelDeleting()}>Cancel</button>
          <button class="button primary" onclick={() => confirm({})}>Delete all</button>
        {/if}
      </footer>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .moves {
    --box-width: 170px;
    padding: 8px 12px 10px;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface-sunken);
  }
  p {
    font-size: 12px;
  }
  footer {
    display: flex;
    justify-content: end;
    gap: 8px;
    margin-top: 6px;
  }
  .apart {
    margin-right: auto;
    color: var(--danger);
  }
</style>
