/**
 * The cursor and the selection of a DataTable, and the edits made through them. The selected cells are the window's
 * selected objects, by a span of columns. A position counts the rows in sight; one past the last is the row for adding.
 */
import { untrack } from 'svelte';
import { InputError, type Subject } from '../../../src-main/model/diagnostic.ts';
import { countOf, listOf } from '../../../src-main/support/numbers.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { toasts } from '../../state/toasts.svelte.ts';
import { arrangeRows, type Block, type Column, type RowSelection, type Sort, type Table } from '../table.ts';
import { copiedText, pastedBlock } from './clipboard.ts';

export interface GridSource {
  open: OpenScenario;
  table: Table;
  filter: string;
  sort: Sort | null;
  selection?: RowSelection;
}

export interface Place {
  position: number;
  column: number;
}

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));
const setOf = (rows: number[]): ReadonlySet<number> => new Set(rows);

function refusalOf(action: () => string | null): string | null {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

export class Grid {
  readonly #read: () => GridSource;
  /** Rows keep their places through an edit made here, even where the sort or the filter would now move them. */
  #held = $state.raw<(Omit<GridSource, 'open'> & { rows: number[] }) | null>(null);
  #cursor = $state.raw<Place | null>(null);
  #anchor = $state.raw<Place>({ position: 0, column: 0 });
  /** Why the last paste, fill or new row was refused. */
  refusal = $state.raw<{ title: string; causes: string[]; pasted?: string } | null>(null);

  readonly table = $derived.by(() => this.#source.table);
  readonly columns = $derived(this.table.columns.filter(({ hidden }) => !hidden));
  readonly rows = $derived.by(() => {
    const [{ table, filter, sort }, held] = [this.#source, this.#held];
    if (held?.table === table && held.filter === filter && held.sort === sort) return held.rows;
    return arrangeRows(table.rowCount, this.columns, filter, sort);
  });
  readonly lastPosition = $derived(this.rows.length - (this.table.write ? 0 : 1));
  readonly cursor: Place | null = $derived(
    this.#cursor && {
      position: clamp(this.#cursor.position, this.lastPosition),
      column: clamp(this.#cursor.column, this.columns.length - 1),
    },
  );
  readonly selected = $derived.by(() => {
    const [{ kind, rowOf }, { open, selection }] = [this.table, this.#source];
    return setOf(selection?.rows ?? open.selected.filter((it) => it.kind === kind).map(({ id }) => rowOf(id)));
  });
  /** The first and the last selected column. */
  readonly span = $derived([this.#anchor.column, this.cursor?.column ?? 0].sort((a, b) => a - b));

  constructor(read: () => GridSource) {
    this.#read = read;
  }

  get #source(): GridSource {
    return this.#read();
  }

  /** Gives the keyboard somewhere to start from, without selecting anything. */
  enter(position: number): void {
    if (!this.#cursor)
      this.#cursor = this.#anchor = { position, column: this.table.write ? Math.max(0, this.firstEditable) : 0 };
  }

  /** The selected rows that are in sight, in order, or else the cursor's. */
  get targetRows(): number[] {
    const { rows, selected, cursor } = this;
    const chosen = rows.filter((row) => selected.has(row));
    return chosen.length || !cursor ? chosen : rows.slice(cursor.position, cursor.position + 1);
  }

  get targetColumns(): Column[] {
    return this.columns.slice(this.span[0], this.span[1] + 1);
  }

  /** For an effect: brings the cursor to a selection that was made elsewhere, or that a sort has moved. */
  followSelection(): void {
    const { rows, selected } = this;
    untrack(() => {
      if (!selected.size || (this.cursor && selected.has(rows[this.cursor.position]))) return;
      const position = rows.findIndex((row) => selected.has(row));
      if (position >= 0) this.#cursor = this.#anchor = { position, column: this.cursor?.column ?? 0 };
    });
  }

  #subjects(rows: number[]): Subject[] {
    const { kind, idOf } = this.table;
    return rows.map((row) => ({ kind, id: idOf(row) }));
  }

  #select(rows: number[]): void {
    const { open, selection } = this.#source;
    if (selection) selection.select(rows);
    else open.select(this.#subjects(rows));
  }

  /** `extend` selects from where the selection began; `toggle` adds or removes a row; `keep` leaves the rows selected. */
  moveTo(place: Place, how?: 'extend' | 'toggle' | 'keep'): void {
    const extend = how === 'extend' && this.cursor;
    const position = clamp(place.position, extend ? this.rows.length - 1 : this.lastPosition);
    const sideways = position === this.cursor?.position && this.selected.has(this.rows[position]);
    this.#cursor = { position, column: clamp(place.column, this.columns.length - 1) };
    if (!extend) this.#anchor = this.#cursor;
    if (sideways && (extend || how === 'keep')) return;
    const [top, bottom] = [this.#anchor.position, position].sort((a, b) => a - b);
    const rows = this.rows.slice(top, bottom + 1);
    const chosen = how === 'toggle' && rows.length ? [...this.selected.symmetricDifference(setOf(rows))] : rows;
    this.#select(chosen);
  }

  /** Whole columns, whole rows, or both. */
  selectAll({ rows = false, columns = false }): void {
    const cursor = this.cursor ?? this.#anchor;
    this.#cursor = columns ? { ...cursor, column: 0 } : cursor;
    if (columns) this.#anchor = { ...this.#anchor, column: this.columns.length - 1 };
    this.#select(rows ? this.rows : this.targetRows);
  }

  /** Gives null, or why nothing was changed. The rows written are selected. */
  #write(label: string, block: Block): string | null {
    const { open, table, filter, sort } = this.#source;
    const before = this.rows;
    const { actions } = table;
    if (actions) return refusalOf(() => (actions.change(block), null));
    if (!table.write) return 'This table cannot be typed into.';
    const refusal = open.edit(label, table.write(block), { quiet: true });
    if (refusal) return refusal;
    this.refusal = null;
    const rows = before.concat(block.rows.filter((row) => row >= table.rowCount));
    this.#held = { table: this.table, filter, sort, rows };
    open.select(this.#subjects(block.rows));
    return null;
  }

  #attempt(title: string, action: () => string | null, pasted?: string): void {
    const refusal = refusalOf(action);
    this.refusal = refusal ? { title, causes: refusal.split('\n'), pasted } : null;
  }

  /** Writes the text into every selected cell that can be edited. Gives null, or why it was refused. */
  type(text: string): string | null {
    const { cursor, table } = this;
    if (!cursor) return null;
    const own = this.columns[cursor.column];
    if (cursor.position === this.rows.length)
      return this.#write(`Add ${table.noun}`, { rows: [table.rowCount], columns: [own], text: () => text });
    const columns = this.targetColumns.filter((column) => column.text);
    return this.#write(`Change ${own.title.toLowerCase()}`, { rows: this.targetRows, columns, text: () => text });
  }

  clear(): void {
    if (this.targetRows.length) this.#attempt('Nothing was cleared.', () => this.type(''));
  }

  /** Copies the first selected row into the others, or the row above into a single one. */
  fillDown(): void {
    const rows = this.targetRows;
    const from = rows.length > 1 ? rows[0] : this.rows[this.rows.indexOf(rows[0]) - 1];
    if (from === undefined) return;
    const columns = this.targetColumns.filter((column) => column.text);
    const texts = columns.map((column) => column.text?.(from) ?? '');
    this.#attempt('Nothing was filled.', () => this.#write('Fill down', { rows, columns, text: (_, j) => texts[j] }));
  }

  addRow(): void {
    const { noun, rowCount } = this.table;
    const block = { rows: [rowCount], columns: [], text: () => '' };
    this.#attempt(`No ${noun} was added.`, () => this.#write(`Add ${noun}`, block));
    if (!this.refusal) this.moveTo({ position: this.rows.length - 1, column: this.firstEditable });
  }

  get firstEditable(): number {
    return this.columns.findIndex(({ text }) => text);
  }

  deleteRows(): void {
    const rows = this.rows.filter((row) => this.selected.has(row));
    if (!rows.length) return;
    if (this.table.actions) this.table.actions.remove(rows);
    else this.#source.open.delete(this.#subjects(rows));
  }

  /** The whole table comes with its header. */
  copy(): string {
    const [rows, columns] = [this.targetRows, this.targetColumns];
    const whole = rows.length > 1 && rows.length === this.rows.length && columns.length === this.columns.length;
    return copiedText(rows, columns, whole);
  }

  paste(text: string): void {
    this.#attempt(
      'Nothing was pasted.',
      () => {
        const { table, targetRows: rows } = this;
        const rowsOn = rows.length ? this.rows.slice(this.rows.indexOf(rows[0])) : [];
        const columnsOn = this.columns.slice(rows.length ? this.span[0] : Math.max(this.span[0], this.firstEditable));
        const block = pastedBlock(table, { rows, columns: this.targetColumns, rowsOn, columnsOn }, text);
        const refusal = this.#write('Paste', block);
        const added = this.table.rowCount - table.rowCount;
        const overwritten = block.rows.length - added;
        const isBlock = block.rows.length > 1 && block.columns.length > 1;
        if (refusal || !(added || isBlock || block.ignored.length)) return refusal;
        const effects = [
          added > 0 && `adding ${countOf(added, table.noun)}`,
          overwritten > 0 && `overwriting ${countOf(overwritten, table.noun)}`,
        ].filter((effect) => effect !== false);
        const ignored = block.ignored.length ? ` Columns left out: ${listOf(block.ignored)}.` : '';
        toasts.show({
          title: `Pasted ${countOf(block.rows.length, 'row')}, ${listOf(effects)}.${ignored}`,
        });
        return null;
      },
      text,
    );
  }
}
