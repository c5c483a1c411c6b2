<!-- One matrix: a grid, or for a large one a summary and a box to paste into. -->
<script lang="ts">
  import { Copy } from '@lucide/svelte';
  import { countOf } from '../../../src-main/support/numbers.ts';
  import { balanceOf, diagonalOf, fitted, sizeOf, withFreeDiagonal, type MatrixPlace } from './diagonal.ts';
  import { withBlock } from './edits.ts';
  import { getForm } from './form.ts';
  import { matrixText, readMatrix } from './number-text.ts';
  import NumberGrid from './NumberGrid.svelte';
  import { dotted, rowsIn, valueAt, type Path } from './paths.ts';

  let { place, path, caption }: { place: MatrixPlace; path: Path; caption: string } = $props();

  const MAX_DRAWN = 50;
  const form = getForm();
  const size = $derived(Math.max(1, sizeOf(form.model, place)));
  const balance = $derived(balanceOf(form.model, place));
  const diagonal = $derived(
    dotted(balance.paths[0] ?? []) === dotted(path) ? diagonalOf(form.model, balance, size) : undefined,
  );
  const rows = $derived(
    fitted(rowsIn(valueAt(form.model, path)), size).map((row, i) => (diagonal ? row.with(i, diagonal[i].value) : row)),
  );
  let refusal = $state<string | null>(null);
  /** The rows that were copied, while they are those shown. */
  let copied = $state.raw<unknown>();

  /** Through the copy event, as the window is granted no permissions. */
  function copy(): void {
    const fill = (event: ClipboardEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      event.clipboardData?.setData('text/plain', matrixText(rows));
      copied = rows;
    };
    window.addEventListener('copy', fill, { capture: true });
    document.execCommand('copy');
    window.removeEventListener('copy', fill, { capture: true });
  }

  function onpaste(event: ClipboardEvent): void {
    event.preventDefault();
    const text = event.clipboardData?.getData('text/plain') ?? '';
    refusal = form.change((model, offcuts) =>
      withBlock(model, place, path, { rows: readMatrix(text), row: 0, column: 0 }, offcuts),
    );
  }
</script>

<div class="matrix">
  <p class="heading" class:part={place.field.kind === 'matrices'}>
    {caption}
    <button type="button" class="icon-button" aria-label="Copy {caption}" title="Copy the matrix" onclick={copy}>
      <Copy size={12} />
    </button>
    <span class="note muted" role="status">{copied === rows ? 'Copied' : ''}</span>
  </p>
  {#if size <= MAX_DRAWN}
    <NumberGrid
      label={caption}
      {rows}
      {diagonal}
      typedDiagonal={place.field.kind === 'matrix' && place.field.typedDiagonal}
      onwrite={(block) => form.change((model, offcuts) => withBlock(model, place, path, block, offcuts))}
    />
  {:else}
    <p class="note">
      {size} × {size}, with {countOf(rows.flat().filter(Boolean).length, 'entry', 'entries')} other than 0.
    </p>
    <span class="form-box">
      <input
        aria-label="Paste {caption}"
        placeholder="Paste a matrix here to replace it"
        onbeforeinput={(event) => event.preventDefault()}
        {onpaste}
      />
    </span>
  {/if}
  {#if refusal}<p class="note wrong" role="alert">{refusal}</p>{/if}
  {#if diagonal?.some(({ value, wrongSum }) => value && wrongSum !== undefined)}
    <button type="button" class="link note" onclick={() => form.change((model) => withFreeDiagonal(model, balance))}>
      Work out the diagonal
    </button>
  {/if}
</div>

<style>
  .matrix {
    max-width: 100%;
  }
  .matrix .part {
    height: 24px;
    color: var(--text-muted);
    font-size: 12px;
  }
  .icon-button {
    width: 20px;
    height: 20px;
  }
  .form-box {
    min-width: 240px;
  }
  .form-box input {
    text-align: left;
  }
</style>
