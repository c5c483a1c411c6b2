<!-- The text box over a cell, with the choices that match it, or why its text was refused. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { fold, isNumeric, matcher, type Choice, type Column } from '../table.ts';

  interface Props {
    column: Column;
    /** The cell's text, and the key that was typed over it, if any. */
    before: string;
    typed?: string;
    /** Gives null, or why the text was refused. */
    oncommit(text: string): string | null;
    /** `key` says where to go on: Enter, Tab, or none to stay. */
    onclose(key?: KeyboardEvent): void;
    /** The focus has left text that was refused. */
    onlost(refusal: string): void;
  }

  let { column, before, typed, oncommit, onclose, onlost }: Props = $props();

  const MAX_CHOICES = 50;
  const id = $props.id();
  let text = $state(untrack(() => typed ?? before));
  let touched = $state(untrack(() => typed !== undefined));
  let refusal = $state<string | null>(null);
  let input: HTMLInputElement;
  let closed = false;

  const names = ({ value, label }: Choice): string[] => [fold(value), fold(label)];
  const choices = $derived.by(() => {
    const [matches, wanted] = [matcher(touched ? text : ''), fold(text.trim())];
    const rank = (it: Choice): number => +names(it).includes(wanted) + +names(it).some((n) => n.startsWith(wanted));
    const found = column.choices?.().filter(({ value, label }) => matches(`${value} ${label}`)) ?? [];
    return (touched || found.length > MAX_CHOICES ? found.sort((a, b) => rank(b) - rank(a)) : found).slice(
      0,
      MAX_CHOICES,
    );
  });
  let active = $derived(touched && text.trim() ? 0 : choices.findIndex((it) => [it.value, it.label].includes(text)));

  function close(key?: KeyboardEvent): void {
    closed = true;
    onclose(key);
  }

  function commit(value: string, key?: KeyboardEvent): void {
    refusal = oncommit(value);
    if (!refusal) close(key);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    event.stopPropagation();
    if (event.isComposing || !['Enter', 'Tab', 'Escape', 'ArrowDown', 'ArrowUp'].includes(key)) return;
    event.preventDefault();
    if (key === 'Escape') close();
    else if (key.startsWith('Arrow') && choices.length) {
      active = Math.max(0, Math.min(choices.length - 1, active + (key === 'ArrowUp' ? -1 : 1)));
      document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
    } else commit(choices[active]?.value ?? text, event);
  }

  function onblur(): void {
    if (closed || !document.hasFocus()) return;
    const lost = touched && oncommit(choices[active]?.value ?? text);
    close();
    if (lost) onlost(lost);
  }

  /** In the top layer, so that the table does not clip it: under the cell, or over it near the window's foot. */
  function float(element: HTMLElement): void {
    const { left, top, bottom, width } = input.getBoundingClientRect();
    const below = innerHeight - bottom > 200;
    element.style.minWidth = `${width}px`;
    element.style.inset = `${below ? `${bottom + 2}px` : 'auto'} auto ${below ? 'auto' : `${innerHeight - top + 2}px`}`;
    element.style.left = `${Math.min(left, innerWidth - 290)}px`;
    element.showPopover();
  }

  $effect(() => {
    input.focus({ preventScroll: true });
    if (untrack(() => typed) === undefined) input.select();
  });
</script>

<input
  class:figure={isNumeric(column)}
  role={column.choices ? 'combobox' : undefined}
  aria-label={column.title}
  aria-expanded={column.choices && choices.length > 0}
  aria-controls={column.choices && `${id}-list`}
  aria-activedescendant={choices[active] ? `${id}-${active}` : undefined}
  aria-invalid={!!refusal}
  autocomplete="off"
  spellcheck="false"
  bind:this={input}
  bind:value={text}
  oninput={() => ([touched, refusal] = [true, null])}
  {onkeydown}
  {onblur}
/>
{#if refusal}
  <p class="floating refusal" popover="manual" role="alert" {@attach float}>{refusal.split('\n')[0]}</p>
{:else if choices.length}
  <div id="{id}-list" class="floating" popover="manual" role="listbox" aria-label={column.title} {@attach float}>
    {#each choices as { value, label }, i (value)}
      <div
        id="{id}-{i}"
        class="clip"
        role="option"
        tabindex="-1"
        aria-selected={i === active}
        onmousedown={(event) => (event.preventDefault(), commit(value))}
      >
        {label}
        {#if label !== value}<span class="muted">{value}</span>{/if}
      </div>
    {/each}
  </div>
{/if}

<style>
  input {
    width: 100%;
    height: 100%;
    padding: 0 8px;
    outline: 2px solid var(--accent);
    outline-offset: -2px;
    background: var(--surface);
  }
  input[aria-invalid='true'] {
    outline-color: var(--danger);
  }
  .figure {
    text-align: right;
  }
  [popover] {
    max-width: 280px;
    max-height: 190px;
    margin: 0;
    padding: 4px;
    color: var(--text);
  }
  .refusal {
    padding: 6px 10px;
    color: var(--danger);
  }
  [role='option'] {
    padding: 3px 6px;
    border-radius: 4px;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
