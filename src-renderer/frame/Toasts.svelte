<script lang="ts">
  import { CircleAlert, X } from '@lucide/svelte';
  import { toasts, type Toast } from '../state/toasts.svelte.ts';

  function act(toast: Toast): void {
    toasts.dismiss(toast);
    toast.action?.run();
  }
</script>

<div class="toasts" aria-live="polite">
  {#each toasts.list as toast (toast)}
    <div class="toast floating" role={toast.error ? 'alert' : undefined}>
      {#if toast.error}<CircleAlert size={15} color="var(--danger)" />{/if}
      <div class="text">
        {#if toast.error}<strong>{toast.title}</strong>
          <p>{toast.error}</p>{:else}{toast.title}{/if}
      </div>
      {#if toast.action}<button class="link" onclick={() => act(toast)}>{toast.action.label}</button>{/if}
      <button class="icon-button" aria-label="Dismiss" onclick={() => toasts.dismiss(toast)}><X size={14} /></button>
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 25;
    inset: auto 0 16px;
    display: grid;
    justify-items: center;
    gap: 8px;
    pointer-events: none;
  }
  .toast {
    display: flex;
    align-items: start;
    gap: 10px;
    max-width: 560px;
    padding: 10px 10px 10px 14px;
    pointer-events: auto;
  }
  .toast > :global(svg) {
    margin-top: 1.5px;
  }
  .text {
    max-height: 40vh;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
  p {
    white-space: pre-line;
  }
  .icon-button {
    width: 18px;
    height: 18px;
  }
</style>
