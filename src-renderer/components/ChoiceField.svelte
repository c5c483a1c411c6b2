<script lang="ts" generics="T extends string | number | boolean">
  import { ChevronDown } from '@lucide/svelte';
  import './form.css';

  interface Props {
    label: string;
    value: T;
    options: readonly (readonly [T, string])[];
    hint?: string;
    /** May give the reason for refusing the value. */
    onchange?(value: T): string | null;
  }

  let { label, value = $bindable(), options, hint, onchange }: Props = $props();

  const id = $props.id();
  let refusal = $state<string | null>(null);

  function choose(select: HTMLSelectElement): void {
    const [chosen] = options[select.selectedIndex];
    if (onchange) refusal = onchange(chosen);
    else value = chosen;
    if (refusal) select.value = String(value);
  }
</script>

<div class="form-row">
  <label for={id}>{label}</label>
  <span class="form-box">
    <select {id} aria-describedby="{id}-note" value={String(value)} onchange={(event) => choose(event.currentTarget)}>
      {#each options as [option, text] (option)}<option value={String(option)}>{text}</option>{/each}
    </select><ChevronDown size={13} />
  </span>
  {#if refusal}
    <p id="{id}-note" class="fault" role="alert">{refusal}</p>
  {:else if hint}
    <p id="{id}-note" class="muted">{hint}</p>
  {/if}
</div>
