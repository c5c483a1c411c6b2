<!-- A labelled number with its unit. Text that is refused stays in the box, with the reason under it. -->
<script lang="ts">
  import { InputError } from '../../src-main/model/diagnostic.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import './form.css';
  import { readFigure, type Range } from './grid/figures.ts';

  interface Props {
    label: string;
    value: number | undefined;
    range: Range;
    unit?: string;
    hint?: string;
    /** What an empty box means. Without it, the box must hold a number. */
    absent?: string;
    /** A value counts as it is typed. Otherwise it does on Enter, or on leaving the box. */
    live?: boolean;
    /** May give the reason for refusing the value. */
    onchange?(value: number | undefined): string | null;
  }

  let { label, value = $bindable(), range, unit, hint, absent, live, onchange }: Props = $props();

  const id = $props.id();
  const written = (it?: number): string =>
    it === undefined ? '' : it && Math.abs(it) < 1e-4 ? it.toExponential() : formatNumber(it, 10);
  /** Holds while the value is the one it was typed at. */
  let draft = $state.raw<{ text: string; value?: number; refusal?: string | null } | null>(null);
  const current = $derived(draft?.value === value ? draft : null);
  const text = $derived(current?.text ?? written(value));
  /** "No limit" takes no unit. */
  const wordy = $derived(/^\D/.test(absent ?? ''));

  function submit(text: string): void {
    let refusal: string | null | undefined;
    try {
      const read = absent !== undefined && !text.trim() ? undefined : readFigure(text.trim(), range, unit);
      if (read !== value && onchange) refusal = onchange(read);
      else value = read;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = `${label} ${error.message}.`;
    }
    draft = refusal || live ? { text, value, refusal } : null;
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Escape') draft = null;
    if (key === 'Enter' && current) submit(current.text);
  }

  function onblur(): void {
    if (current) submit(current.text);
    if (!current?.refusal) draft = null;
  }
</script>

<div class="form-row">
  <label for={id}>{label}</label>
  <span class="form-box" class:bad={current?.refusal}>
    <input
      {id}
      class="number"
      inputmode="decimal"
      autocomplete="off"
      placeholder={absent}
      aria-invalid={!!current?.refusal}
      aria-describedby="{id}-unit {id}-note"
      bind:value={() => text, (text) => (live ? submit(text) : (draft = { text, value }))}
      {@attach (input) => input.setCustomValidity(current?.refusal ?? '')}
      {onkeydown}
      {onblur}
    />
    {#if unit && !(wordy && !text)}<span id="{id}-unit" class="muted">{unit}</span>{/if}
  </span>
  {#if current?.refusal}
    <p id="{id}-note" class="fault" role="alert">{current.refusal}</p>
  {:else if hint}
    <p id="{id}-note" class="muted">{hint}</p>
  {/if}
</div>
