<script lang="ts">
  import { ChevronDown } from '@lucide/svelte';

  interface Props {
    label: string;
    value: string;
    options: { key: string; label: string }[];
    tone?: 'accent' | 'muted';
    onchoose(key: string): void;
  }

  let { label, value, options, tone, onchoose }: Props = $props();
</script>

<span class={tone}>
  <select aria-label={label} {value} onchange={({ currentTarget }) => onchoose(currentTarget.value)}>
    {#each options as option (option.key)}<option value={option.key}>{option.label}</option>{/each}
  </select>
  <ChevronDown size={13} />
</span>

<style>
  span {
    position: relative;
    display: inline-grid;
    align-items: center;
    min-width: 0;
  }
  select {
    min-width: 0;
    height: 28px;
    padding: 0 24px 0 8px;
    border: 1px solid var(--border-strong);
    border-radius: 6px;
    background: var(--surface);
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
    appearance: none;
    field-sizing: content;
  }
  option {
    background: var(--surface);
    color: var(--text);
  }
  .accent {
    color: var(--accent);
    font-weight: 500;
  }
  .accent select {
    border-color: transparent;
    background: var(--accent-soft);
  }
  span > :global(svg) {
    position: absolute;
    right: 7px;
    pointer-events: none;
  }
</style>
