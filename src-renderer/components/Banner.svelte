<script lang="ts">
  import { CircleAlert, Info, TriangleAlert } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    tone: 'error' | 'warning' | 'info';
    title: string;
    actions?: { label: string; run(): void }[];
    children: Snippet;
  }

  let { tone, title, actions = [], children }: Props = $props();
</script>

<div class="banner {tone}" role={tone === 'info' ? 'note' : 'alert'}>
  {#if tone === 'error'}<CircleAlert size={15} />{:else if tone === 'info'}<Info size={15} />{:else}<TriangleAlert
      size={15}
    />{/if}
  <p><strong>{title}</strong> {@render children()}</p>
  {#each actions as { label, run } (label)}<button class="button" onclick={run}>{label}</button>{/each}
</div>

<style>
  .banner {
    display: flex;
    flex: none;
    gap: 8px;
    padding: 8px 14px;
    border-bottom: 1px solid var(--border);
    background: var(--warning-soft);
    color: var(--warning);
  }
  .info {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .error {
    background: var(--danger-soft);
    color: var(--danger);
  }
  .banner > :global(svg) {
    margin-top: 1.5px;
  }
  button {
    align-self: center;
    height: 24px;
    margin: -3px 0;
    color: var(--text);
    font-size: 12px;
  }
  p {
    flex: 1;
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>
