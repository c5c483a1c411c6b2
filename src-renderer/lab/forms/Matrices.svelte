<!-- A field that is a matrix, or a list of them by the size of a batch. -->
<script lang="ts">
  import { Minus, Plus } from '@lucide/svelte';
  import { listOf } from '../../../src-main/support/numbers.ts';
  import IconButton from '../../components/IconButton.svelte';
  import { titleOf } from './description.ts';
  import { sizeOf, type MatrixPlace } from './diagonal.ts';
  import { withMatrixCount } from './edits.ts';
  import Faults from './Faults.svelte';
  import { getForm } from './form.ts';
  import Matrix from './Matrix.svelte';
  import { listIn, rowsIn } from './paths.ts';
  import Picker from './Picker.svelte';

  let { place }: { place: MatrixPlace } = $props();

  const form = getForm();
  const { field, path, value } = $derived(place);
  const size = $derived(sizeOf(form.model, place));
  const length = $derived(listIn(value).length);
  const together = $derived(length < 2 || (length <= 6 && size <= 8));
  let picked = $state(0);
  const index = $derived(Math.min(picked, length - 1));
  /** A generator's rows that nothing leads to or from, as after adding a phase. */
  const cutOff = $derived.by(() => {
    const rows = field.kind === 'matrix' && !field.level && !field.typedDiagonal && size > 1 ? rowsIn(value) : [];
    return [...rows.keys()].filter((i) => rows.every((row, k) => k === i || !(row[i] || rows[i][k]))).map(String);
  });

  function resize(count: number): void {
    form.change((model) => withMatrixCount(model, place, count));
    picked = Math.max(0, count - 1);
  }
</script>

{#if field.kind === 'matrix'}
  {#if size > 1 || !field.optional}
    <Matrix {place} {path} caption={titleOf(field)} />
  {/if}
  <Faults {path} />
  {#if cutOff.length}
    <p class="note caution">No rate leads to or from {field.rowsOf ? 'state' : 'phase'} {listOf(cutOff)}.</p>
  {/if}
  {#if size > 1}<p class="note muted">{field.hint} {field.typedDiagonal ? '' : 'The diagonal is worked out.'}</p>{/if}
{:else}
  {@const { from, caption, absent } = field}
  {@const least = 2 - from}
  <div role="group" aria-label={titleOf(field)}>
    <div class="heading">
      {titleOf(field)}
      <span class="note muted">{length ? '' : absent}</span>
      {#if length !== field.count}
        <span class="tools">
          <IconButton
            icon={Minus}
            label="Remove the last matrix"
            disabled={length <= (absent ? 0 : least)}
            onclick={() => resize(length > least ? length - 1 : 0)}
          />
          <IconButton icon={Plus} label="Add a matrix" onclick={() => resize(Math.max(least, length + 1))} />
        </span>
      {/if}
    </div>
    {#if !together}
      <Picker bind:index={() => index, (n) => (picked = n)} {length} {from} nameOf={(n) => caption(n + from)} />
    {/if}
    <div class="all">
      {#each together ? listIn(value).keys() : [index] as n (n)}
        <Matrix {place} path={[...path, n]} caption={caption(n + from)} />
      {/each}
    </div>
    <Faults {path} />
    {#if field.hint && length}<p class="note muted">{field.hint}</p>{/if}
  </div>
{/if}

<style>
  .tools {
    display: flex;
    margin-left: auto;
  }
  .all {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 8px;
  }
</style>
