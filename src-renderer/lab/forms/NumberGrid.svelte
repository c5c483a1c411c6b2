<!-- A grid of numbers that is worked like a spreadsheet. One input lies over the cell in hand. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { InputError } from '../../../src-main/model/diagnostic.ts';
  import type { Rows } from '../../../src-main/model/queues/matrices.ts';
  import type { DiagonalEntry } from './diagonal.ts';
  import type { Block } from './edits.ts';
  import { cellText, matrixText, readCell, readMatrix } from './number-text.ts';
  import './number-grid.css';

  interface Props {
    label: string;
    rows: Rows;
    /** One row, with a column for each phase. */
    single?: boolean;
    /** Given where the diagonal is worked out, and cannot be typed. */
    diagonal?: DiagonalEntry[];
    /** The diagonal is typed, and is negative. */
    typedDiagonal?: boolean;
    /** May give the reason for refusing the numbers. */
    onwrite(block: Block): string | null;
  }

  let { label, rows, single, diagonal, typedDiagonal, onwrite }: Props = $props();

  let input: HTMLInputElement;
  let wanted = $state.raw([0, 0]);
  let draft = $state<string | null>(null);
  let refusal = $state<string | null>(null);
  const width = $derived(rows[0].length);
  const row = $derived(Math.max(0, Math.min(wanted[0], rows.length - 1)));
  const column = $derived(Math.max(0, Math.min(wanted[1], width - 1)));
  const locked = $derived(!!diagonal && row === column);
  const sums = $derived(diagonal?.some(({ wrongSum }) => wrongSum !== undefined));
  const texts = $derived(rows.map((cells) => cells.map(cellText)));
  const longest = $derived(texts.flat().reduce((most, text) => Math.max(most, text.length), 0));

  function write(read: () => Rows): boolean {
    try {
      refusal = onwrite({ rows: read(), row, column });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error.message;
    }
    if (!refusal) draft = null;
    return !refusal;
  }

  const commit = (): boolean => draft === null || write(() => [[readCell(draft ?? '')]]);

  async function moveTo(to: number[]): Promise<void> {
    if (!commit()) return input.focus();
    [wanted, refusal] = [to, null];
    await tick();
    input.focus();
    input.select();
    input.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Tab runs through the cells that can be typed, and then leaves the grid. */
  function tabbed(step: number): number[] | undefined {
    let at = row * width + column + step;
    if (diagonal && at % (width + 1) === 0) at += step;
    return at >= 0 && at < rows.length * width ? [Math.floor(at / width), at % width] : undefined;
  }

  function targetOf({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): number[] | undefined {
    const { selectionStart, selectionEnd, value } = input;
    const [atStart, atEnd] = [selectionStart === 0, selectionEnd === value.length];
    const [step, far] = [shiftKey ? -1 : 1, ctrlKey || metaKey];
    if (key === 'Tab') return tabbed(step);
    if (key === 'Enter') return single ? [0, column + step] : [row + step, column];
    if (key === 'ArrowUp' || key === 'ArrowDown') return [row + (key === 'ArrowUp' ? -1 : 1), column];
    if (shiftKey) return undefined;
    if (key === 'ArrowLeft' && (atStart || locked)) return [row, column - 1];
    if (key === 'ArrowRight' && (atEnd || locked)) return [row, column + 1];
    if (key === 'Home' && draft === null) return [far ? 0 : row, 0];
    if (key === 'End' && draft === null) return [far ? rows.length : row, width];
    return undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') draft = null;
    if (event.key === 'F2') input.setSelectionRange(input.value.length, input.value.length);
    const to = event.key === 'Escape' ? [row, column] : targetOf(event);
    if (!to) return;
    event.preventDefault();
    void moveTo(to);
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\s,;[{]/.test(text.trim())) return;
    event.preventDefault();
    if (write(() => readMatrix(text))) void moveTo([row, column]);
  }

  function oncopy(event: ClipboardEvent): void {
    if (draft !== null) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', matrixText(rows));
  }

  function onmousedown(event: MouseEvent): void {
    const cell = (event.target as HTMLElement).closest('td');
    if (!cell) return;
    event.preventDefault();
    void moveTo([(cell.parentElement as HTMLTableRowElement).sectionRowIndex, cell.cellIndex - (single ? 0 : 1)]);
  }
</script>

<div class="number-grid" class:single style:--cell-width="{Math.max(44, Math.ceil(12 + 7.2 * longest))}px">
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions (the input takes the keys) -->
  <table aria-label={label} {onmousedown}>
    <thead>
      <tr>
        {#if !single}<th class="side" aria-label="From"></th>{/if}
        {#each rows[0].keys() as k (k)}<th scope="col">{k}</th>{/each}
        {#if sums}<th scope="col" class="sum">Sum</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each texts as cells, i (i)}
        {@const wrongSum = diagonal?.[i]?.wrongSum}
        <tr>
          {#if !single}<th scope="row" class="side">{i}</th>{/if}
          {#each cells as text, k (k)}
            <td
              class:zero={text === '0'}
              class:worked={diagonal && i === k}
              class:wrong={diagonal && i === k
                ? wrongSum !== undefined
                : rows[i][k] < 0 !== (!!typedDiagonal && i === k)}
            >
              {text}
            </td>
          {/each}
          {#if sums}<th class="sum wrong">{wrongSum === undefined ? '' : cellText(wrongSum)}</th>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
  <input
    bind:this={input}
    style:--row={row}
    style:--column={column}
    inputmode="decimal"
    autocomplete="off"
    readonly={locked}
    aria-label={single ? `${label}, phase ${column}` : `${label}, row ${row}, column ${column}`}
    aria-invalid={!!refusal}
    bind:value={() => draft ?? String(rows[row][column]), (text) => (draft = text)}
    onfocus={() => input.select()}
    onblur={commit}
    {onkeydown}
    {onpaste}
    {oncopy}
  />
</div>
{#if refusal}<p class="note wrong" role="alert">{refusal}</p>{/if}
