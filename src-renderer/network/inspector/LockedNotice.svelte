<!-- Says that a lock holds an edit up, and offers to lift it. -->
<script lang="ts">
  import { Lock } from '@lucide/svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { KIND_NAMES } from './details.ts';
  import { PlanEditor } from './plan-editor.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const editor = $derived(PlanEditor.of(open));
  const { held } = $derived(editor);
  // Any change of the scenario, the plan or the selection withdraws the offer.
  const context = $derived([open.view, ...open.selected]);

  $effect(() => {
    if (context) editor.held = null;
  });
</script>

{#if held}
  {@const [{ kind, id }, ...others] = held.locked}
  <div class="inspector-section" role="alert">
    <p>
      <Lock size={14} color="var(--warning)" />
      <strong>{others.length ? `${held.locked.length} of these are` : `${KIND_NAMES[kind]} ${id} is`} locked.</strong>
    </p>
    <p>
      <button class="button" onclick={() => held && editor.unlockAndEdit(held)}>
        Unlock and {held.edits[0].op.startsWith('remove') ? 'remove' : 'change'}
      </button>
      <button class="button" onclick={() => (editor.held = null)}>Keep locked</button>
    </p>
  </div>
{/if}

<style>
  div {
    display: grid;
    gap: 8px;
    background: var(--warning-soft);
  }
  p {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  button {
    height: 26px;
    font-size: 12px;
  }
</style>
