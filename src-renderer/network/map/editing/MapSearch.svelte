<!-- Finds nodes, users and links by name. Enter selects one, and Shift+Enter adds it to the selection. -->
<script lang="ts">
  import { Search } from '@lucide/svelte';
  import { runShortcut } from '../../../components/keys.ts';
  import type { MapEditor } from './editor.svelte.ts';
  import { search, type Found } from './search.ts';

  let { editor, done }: { editor: MapEditor; done: () => void } = $props();

  const id = $props.id();
  let input: HTMLInputElement;
  let query = $state('');
  let active = $state(0);
  const found = $derived(search(editor.open.view, query));

  function choose({ subject }: Found, adding: boolean): void {
    editor.pick(subject, adding);
    if (!adding) editor.goTo(subject);
    query = '';
    if (!adding) done();
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (by !== undefined && found.length) active = (active + by) % found.length;
    else if (event.key === 'Enter' && found[active]) choose(found[active], event.shiftKey);
    else if (event.key === 'Escape') done();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window onkeydown={(event) => runShortcut(event, { '/': () => input.focus(), 'Mod+k': () => input.focus() })} />

<div class="map-tools search">
  <Search size={13} class="muted" />
  <input
    role="combobox"
    aria-label="Find on the map"
    aria-controls={id}
    aria-expanded={!!query.trim()}
    aria-activedescendant={found.length ? `${id}-${active}` : undefined}
    placeholder="Find"
    title="Find a node, user or link (/)"
    bind:this={input}
    bind:value={query}
    oninput={() => (active = 0)}
    onblur={() => (query = '')}
    {onkeydown}
  />
  {#if query.trim()}
    <ul class="floating menu" role="listbox" {id}>
      {#each found as item, i (i)}
        <li
          class="menu-item"
          role="option"
          id="{id}-{i}"
          aria-selected={i === active}
          data-highlighted={i === active || undefined}
          onpointermove={() => (active = i)}
          onpointerdown={(event) => (event.preventDefault(), choose(item, event.shiftKey))}
        >
          <span class="clip">{item.name}</span><kbd class="clip">{item.detail}</kbd>
        </li>
      {:else}
        <li class="menu-item muted">No node, user or link matches.</li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  div.map-tools.search {
    right: 106px;
    align-items: center;
    gap: 6px;
    height: 30px;
    padding: 0 8px;
  }
  div.map-tools.search:focus-within {
    border-color: var(--accent);
  }
  input {
    width: 96px;
    outline: none;
    font-size: 12px;
  }
  ul {
    position: absolute;
    top: 34px;
    right: 0;
    width: 280px;
  }
</style>
