<!-- What the model's check says about one field. -->
<script lang="ts">
  import { countOf } from '../../../src-main/support/numbers.ts';
  import { getForm } from './form.ts';
  import { dotted, type Path } from './paths.ts';

  let { path }: { path: Path } = $props();

  const MAX_SHOWN = 3;
  const form = getForm();
  const faults = $derived(form.faults.filter((fault) => fault.path === dotted(path)));
</script>

{#each faults.slice(0, MAX_SHOWN) as { message }, n (n)}<p class="note wrong" role="alert">{message}</p>{/each}
{#if faults.length > MAX_SHOWN}
  <p class="note wrong">And {countOf(faults.length - MAX_SHOWN, 'more fault')}.</p>
{/if}
