<script lang="ts">
  import type { Snippet } from 'svelte';
  import FieldRow from './FieldRow.svelte';
  import type { Form } from './form.ts';

  let { form, title, aside, children }: { form: Form; title?: string; aside?: string; children?: Snippet } = $props();
</script>

{#if form.fields.length || form.actions.length}
  <section class="inspector-section" aria-label={title ?? 'Edit'}>
    {#if title}<h3>{title}<span class="muted">{aside}</span></h3>{/if}
    <div class="form">
      {#if children}<p class="muted">{@render children()}</p>{/if}
      {#each form.fields as field (field.label)}<FieldRow {field} />{/each}
      {#if form.actions.length}
        <div class="actions" class:apart={form.fields.length}>
          <!-- By place, so that Lock keeps the focus when it turns into Unlock. -->
          {#each form.actions as action, i (i)}
            <button class="button" onclick={() => action.run()}><action.icon size={13} />{action.label}</button>
          {/each}
        </div>
      {/if}
    </div>
  </section>
{/if}

<style>
  .form {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: center;
    gap: 5px 8px;
  }
  p,
  .actions {
    grid-column: 1 / -1;
  }
  p {
    font-size: 12px;
    line-height: 16px;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
  .apart,
  p + .actions {
    margin-top: 4px;
  }
  button {
    height: 26px;
    padding: 0 8px;
    font-size: 12px;
  }
</style>
