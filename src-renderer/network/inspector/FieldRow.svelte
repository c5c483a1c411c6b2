<!-- Text takes effect on Enter or on leaving the field. Refused text stays, with the cause, until Esc. -->
<script lang="ts">
  import { ChevronDown } from '@lucide/svelte';
  import '../../components/form.css';
  import type { Field } from './form.ts';

  let { field }: { field: Field } = $props();

  const id = $props.id();
  const settled = $derived(field.value);
  /** What the planner has entered, until it is taken or given up. */
  let shown = $derived(settled);
  let refusal = $state<string | null>(null);

  $effect(() => {
    if (shown === settled) refusal = null;
  });

  async function commit(): Promise<void> {
    if (shown === settled) return;
    const outcome = field.kind === 'flag' ? field.commit(Boolean(shown)) : field.commit(String(shown).trim());
    refusal = typeof outcome === 'string' ? outcome : null;
    if (refusal && field.kind === 'text') return;
    const entered = shown;
    if (outcome instanceof Promise) await outcome;
    if (shown === entered) shown = settled;
  }

  function enter(value: string | boolean): void {
    shown = value;
    void commit();
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Enter') void commit();
    if (key === 'Escape') shown = settled;
  }
</script>

{#if field.kind === 'flag'}
  <label class="flag">
    <input type="checkbox" bind:checked={() => Boolean(shown), enter} />{field.label}
  </label>
{:else}
  <label class="muted" for={id}>{field.label}</label>
  {#if field.kind === 'choice'}
    <span class="form-box">
      <select {id} bind:value={() => String(shown), enter}>
        {#each field.options as { value, label } (value)}<option {value}>{label}</option>{/each}
      </select><ChevronDown size={13} />
    </span>
  {:else}
    <span class="form-box" class:bad={refusal}>
      <input
        {id}
        class:number={field.figure}
        autocomplete="off"
        spellcheck="false"
        placeholder={field.placeholder}
        aria-invalid={!!refusal}
        aria-describedby={refusal ? `${id}-refusal` : undefined}
        bind:value={shown}
        onchange={commit}
        {onkeydown}
      />
      {#if field.unit}<span class="muted">{field.unit}</span>{/if}
    </span>
  {/if}
{/if}
{#if refusal}<p id="{id}-refusal" role="alert">{refusal}</p>{/if}

<style>
  label[for] {
    line-height: 14px;
    overflow-wrap: anywhere;
  }
  .form-box input {
    text-align: left;
    text-overflow: ellipsis;
  }
  .flag,
  p {
    grid-column: 1 / -1;
  }
  .flag {
    display: flex;
    align-items: center;
    gap: 7px;
    min-height: 22px;
  }
  .flag input {
    margin: 0;
    accent-color: var(--accent-fill);
    outline-offset: 1px;
  }
  p {
    color: var(--danger);
    font-size: 12px;
    line-height: 16px;
  }
</style>
