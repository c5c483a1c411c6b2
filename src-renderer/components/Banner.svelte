<script lang="ts">
  import { CircleAlert, TriangleAlert } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  let { tone, title, children }: { tone: 'error' | 'warning'; title: string; children: Snippet } = $props();
</script>

<div class="banner {tone}" role="alert">
  {#if tone === 'error'}<CircleAlert size={15} />{:else}<TriangleAlert size={15} />{/if}
  <p><strong>{title}</strong> {@render children()}</p>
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
  .error {
    background: var(--danger-soft);
    color: var(--danger);
  }
  .banner > :global(svg) {
    margin-top: 1.5px;
  }
  p {
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>
