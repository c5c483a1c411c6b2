<!-- Asks before something that Undo cannot take back. -->
<script lang="ts">
  import { LoaderCircle } from '@lucide/svelte';
  import { AlertDialog } from 'bits-ui';
  import { keepKeysInDialog } from '../components/keys.ts';
  import { question } from './question.svelte.ts';

  const { asked, busy, failure } = $derived(question);
  let cancel = $state<HTMLElement>();

  function onOpenAutoFocus(event: Event): void {
    event.preventDefault();
    cancel?.focus();
  }
</script>

<AlertDialog.Root bind:open={() => asked !== undefined, () => question.close()}>
  <AlertDialog.Portal>
    <AlertDialog.Overlay class="dialog-overlay" />
    <AlertDialog.Content
      class="floating confirm-dialog"
      aria-busy={busy}
      onkeydown={keepKeysInDialog}
      {onOpenAutoFocus}
    >
      <AlertDialog.Title level={2} class="confirm-title">{asked?.title}</AlertDialog.Title>
      <AlertDialog.Description>{asked?.text}</AlertDialog.Description>
      {#if failure}<p role="alert">{failure}</p>{/if}
      <footer>
        {#if busy}<LoaderCircle size={15} class="spin muted" />{/if}
        <button class="button" bind:this={cancel} aria-disabled={busy} onclick={() => question.close()}>Cancel</button>
        <button class="button primary" aria-disabled={busy} onclick={() => question.confirm()}>{asked?.action}</button>
      </footer>
    </AlertDialog.Content>
  </AlertDialog.Portal>
</AlertDialog.Root>

<style>
  p {
    padding: 8px 10px;
    border-radius: 6px;
    background: var(--danger-soft);
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: end;
    gap: 8px;
    margin-top: 6px;
  }
</style>
