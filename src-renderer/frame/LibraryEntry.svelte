<!-- A scenario or a study in the library's list. Its children are the line under the name. -->
<script lang="ts" generics="Item extends { id: number; name: string }">
  import { Copy, Ellipsis, Pencil, Trash } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { runShortcut, withCommand, type Shortcuts } from '../components/keys.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import ShortName from '../components/ShortName.svelte';

  interface Props {
    item: Item;
    siblings: Item[];
    noun: string;
    current: boolean;
    actions: {
      rename(item: Item, name: string): unknown;
      duplicate(item: Item): unknown;
      delete(item: Item): Promise<void>;
    };
    show(id: number): void;
    focusCurrent(): void;
    children: Snippet;
  }

  let { item, siblings, noun, current, actions, show, focusCurrent, children }: Props = $props();

  let renaming = $state.raw<Item | null>(null);

  const rename = (): unknown => (renaming = item);
  const remove = (): unknown => actions.delete(item).then(focusCurrent);

  function step(by: number): void {
    const next = siblings[siblings.indexOf(item) + by];
    if (next) show(next.id);
    focusCurrent();
  }

  const items: MenuItem[] = [
    { label: 'Duplicate', icon: Copy, keys: withCommand('D'), run: () => actions.duplicate(item) },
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
    if (before && name && name !== before.name) void actions.rename(item, name);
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
    {@render children()}
  </span>
{/snippet}

<li class:current>
  {#if renaming}
    <div class="entry">
      <input
        aria-label="{noun} name"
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
      onclick={() => show(item.id)}
      ondblclick={rename}
      onkeydown={(event) => runShortcut(event, shortcuts)}
      {@attach (entry) => void (current && entry.scrollIntoView({ block: 'nearest' }))}
    >
      <span class="name"><ShortName name={item.name} /></span>
      {@render details()}
    </button>
    <Menu {items} iconLabel="Actions for {item.name}"><Ellipsis size={15} /></Menu>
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
  .name {
    display: flex;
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
