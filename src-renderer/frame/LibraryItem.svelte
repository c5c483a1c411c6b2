<script lang="ts">
  import { Copy, Ellipsis, Pencil, Trash } from '@lucide/svelte';
  import type { ScenarioSummary } from '../../src-main/api/types.ts';
  import { countOf } from '../../src-main/model/numbers.ts';
  import { runShortcut, withCommand, type Shortcuts } from '../components/keys.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import { formatCost } from '../components/units.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';

  let { scenario, focusCurrent }: { scenario: ScenarioSummary; focusCurrent: () => void } = $props();

  let renaming = $state.raw<ScenarioSummary | null>(null);
  const current = $derived(scenario.id === library.current?.id);

  const rename = (): unknown => (renaming = scenario);
  const remove = (): unknown => library.delete(scenario).then(focusCurrent);

  function step(by: number): void {
    const next = library.scenarios[library.scenarios.indexOf(scenario) + by];
    if (next) library.open(next.id);
    focusCurrent();
  }

  const items: MenuItem[] = [
    { label: 'Duplicate', icon: Copy, keys: withCommand('D'), run: () => library.duplicate(scenario) },
    { label: 'Rename', icon: Pencil, keys: 'F2', run: rename },
    { label: 'Delete', icon: Trash, keys: 'Del', run: remove },
  ];
  const shortcuts: Shortcuts = {
    F2: rename,
    Delete: remove,
    'Mod+Backspace': remove,
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
  };

  function endRenaming(typed: string): void {
    const [before, name] = [renaming, typed.trim()];
    renaming = null;
    if (before && name && name !== before.name) void library.rename(scenario, name);
  }

  function onRenameKey(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    endRenaming(event.key === 'Enter' ? event.currentTarget.value : '');
    focusCurrent();
  }

  function takeFocus(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }
</script>

{#snippet details()}
  <span class="details">
    <span class="clip">{countOf(scenario.nodeCount, 'node')}</span>
    <span class="number">
      {#if backend.jobOf(scenario.id)?.status === 'running'}
        Designing…
      {:else if scenario.currentPlan}
        {#if scenario.currentPlan.faultCount}<span class="tag danger">
            Invalid
          </span>{:else if scenario.currentPlan.stale}<span class="tag">Stale</span>{/if}
        {formatCost(scenario.currentPlan.cost)}
      {:else}
        No plan
      {/if}
    </span>
  </span>
{/snippet}

<li class:current>
  {#if renaming}
    <div class="entry">
      <input
        aria-label="Scenario name"
        value={renaming.name}
        onkeydown={onRenameKey}
        onblur={({ currentTarget }) => endRenaming(currentTarget.value)}
        {@attach takeFocus}
      />
      {@render details()}
    </div>
  {:else}
    <button
      class="entry"
      aria-current={current}
      tabindex={current ? 0 : -1}
      onclick={() => library.open(scenario.id)}
      ondblclick={rename}
      onkeydown={(event) => runShortcut(event, shortcuts)}
      {@attach (entry) => void (current && entry.scrollIntoView({ block: 'nearest' }))}
    >
      <span class="name clip" title={scenario.name}>{scenario.name}</span>
      {@render details()}
    </button>
    <Menu {items} iconLabel="Actions for {scenario.name}"><Ellipsis size={15} /></Menu>
  {/if}
</li>

<style>
  li {
    position: relative;
    margin-bottom: 2px;
    border-radius: 6px;
  }
  li:hover {
    background: var(--hover);
  }
  li.current {
    background: var(--accent-soft);
  }
  .entry {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1px;
    width: 100%;
    padding: 6px 8px;
    border-radius: 6px;
  }
  .name,
  input {
    font-weight: 500;
  }
  li:is(:hover, .current) .name {
    margin-right: 20px;
  }
  input {
    margin: 0 -3px;
    padding: 0 3px;
    border-radius: 3px;
    background: var(--surface);
    outline-offset: 0;
  }
  .details {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    color: var(--text-muted);
    font-size: 11.5px;
  }
  li :global(.icon-button) {
    position: absolute;
    top: 4px;
    right: 4px;
    width: 22px;
    height: 22px;
  }
  li:not(:hover, .current) :global(.icon-button[data-state='closed']) {
    visibility: hidden;
  }
</style>
