/** Makes a Table of a list of objects, and turns text written into its cells into one edit of the scenario. */
import { idMaker, LIST_OF, NOUNS, renameItem, type NamedKind } from '../../../src-main/editing/lists.ts';
import { fault, InputError, type Diagnostic, type SubjectKind } from '../../../src-main/model/diagnostic.ts';
import type { Scenario } from '../../../src-main/model/scenario.ts';
import { demandNumber, listOf } from '../../../src-main/support/numbers.ts';
import { isNumeric, type Block, type Column, type Table } from '../table.ts';
import type { Field } from './fields.ts';
import { notationOf } from './figures.ts';

export interface ListSpec<T> {
  kind: SubjectKind;
  title: string;
  items: readonly T[];
  empty: string;
  fields: (Field<T> | false | null)[];
  /** A new row, for a list of the scenario that can be edited. Throws an InputError if there can be none yet. */
  create?(newId: (stem: string) => string): T;
  /** For a list of the plan: is given the rows that were typed into, as they would now be, or those to remove. */
  actions?: { change(items: T[]): unknown; remove(items: T[]): unknown };
  /** What is wrong between the cells of a row: a column's title, and the rest of a sentence about it. */
  conflict?(item: T): [string, string] | false;
}

const idIn = (item: unknown): string => (item as { id: string }).id;

/** References follow. Going by way of spare ids lets rows swap theirs. */
function followRenames(draft: Scenario, kind: NamedKind, renames: [string, string][]): void {
  const old = new Set(renames.map(([id]) => id));
  const steps = renames.map(([id, newId]) => ({ id, via: old.has(newId) ? `\0${newId}` : newId, newId }));
  for (const { id, via } of steps) renameItem(draft, kind, id, via);
  for (const { via, newId } of steps) if (via !== newId) renameItem(draft, kind, via, newId);
}

function* figuresOf({ rows, columns, text }: Block): Iterable<string> {
  for (const [j, column] of columns.entries()) {
    if (column.text && isNumeric(column)) for (const i of rows.keys()) yield text(i, j);
  }
}

/** The list with the block written into it. */
function written<T>(spec: ListSpec<T>, table: Table, fields: Field<T>[], block: Block): T[] {
  const { rows, columns, line } = block;
  if (!spec.create && rows.some((row) => row >= table.rowCount))
    throw new InputError(
      `The clipboard has more rows than there are from here on. Add a ${table.noun} in the inspector.`,
    );
  const named = spec.kind !== 'demand';
  const chosen = columns.map((column) => fields[table.columns.indexOf(column)]);
  const missing = fields.filter((field) => field.required && !chosen.includes(field)).map(({ title }) => title);
  if (line && missing.length && rows.some((row) => row >= table.rowCount))
    throw new InputError(`A new ${table.noun} needs ${listOf(missing)}, which the clipboard does not give.`);

  const faults: Diagnostic[] = [];
  const report = (i: number, title: string, cause: string): void => {
    const id = named ? rows[i] < table.rowCount && table.idOf(rows[i]) : demandNumber(rows[i]);
    const place = line ? `Row ${line(i)} of the clipboard, column ` : rows.length > 1 ? `Row ${id}, column ` : '';
    faults.push(fault(`${place}${title}${place && ':'} ${cause}.`));
  };
  const idColumn = named ? columns.indexOf(table.columns[0]) : -1;
  const pastedIds = idColumn < 0 ? [] : rows.map((_, i) => ({ id: block.text(i, idColumn).trim() }));
  const newId = idMaker(named ? [...(spec.items as readonly { id: string }[]), ...pastedIds] : []);
  const [notation, alone] = [line ? notationOf(figuresOf(block)) : '.', columns.length === 1] as const;

  const items = [...spec.items];
  rows.forEach((row, i) => {
    const old: T | undefined = spec.items[row];
    const item = old ? { ...old } : (spec.create?.(newId) as T);
    const known = faults.length;
    let changed = !old;
    chosen.forEach((field, j) => {
      const text = block.text(i, j).trim();
      if (!field.write || (old && notation !== ',' && text === columns[j].text?.(row))) return;
      changed = true;
      try {
        field.write(item, { text, notation, alone });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report(i, field.title, error.message);
      }
    });
    const conflict = changed && faults.length === known && spec.conflict?.(item);
    if (conflict) report(i, ...conflict);
    if (changed) items[row] = item;
  });
  if (idColumn >= 0) {
    const holders = Map.groupBy(items, idIn);
    rows.forEach((row, i) => {
      const id = idIn(items[row]);
      const taken = holders.get(id)?.length !== 1 && (row >= table.rowCount || id !== table.idOf(row));
      if (taken) report(i, fields[0].title, `must be unique, and another ${table.noun} would be “${id}” too`);
    });
  }
  if (faults.length) throw new InputError(faults);
  return items;
}

function store(draft: Scenario, kind: SubjectKind, before: readonly unknown[], items: unknown[]): void {
  if (kind === 'demand') return void Object.assign(draft, { demands: items });
  const renames: [string, string][] = [];
  before.forEach((old, row) => {
    if (idIn(old) !== idIn(items[row])) renames.push([idIn(old), idIn(items[row])]);
  });
  followRenames(draft, kind as NamedKind, renames);
  Object.assign(draft, { [LIST_OF[kind as NamedKind]]: items });
}

export function listTable<T>(spec: ListSpec<T>): Table {
  const { kind, title, items, empty } = spec;
  const fields = spec.fields.filter((field) => !!field);
  const columns = fields.map((field): Column => {
    const cell: Column['cell'] = (row) => field.of(items[row], row);
    const text: Column['text'] = (row) => field.text?.(items[row]) ?? String(cell(row) ?? '');
    return { ...field, cell, text: field.write && text };
  });
  let rowById: Map<string, number> | undefined;
  const table: Table = {
    kind,
    title,
    empty,
    columns,
    noun: kind === 'switch' || kind === 'trunk' ? kind : NOUNS[kind],
    rowCount: items.length,
    idOf: (row) => (kind === 'demand' ? String(row) : idIn(items[row])),
    rowOf: (id) =>
      kind === 'demand' ? Number(id) : ((rowById ??= new Map(items.map((it, row) => [idIn(it), row]))).get(id) ?? -1),
  };
  if (spec.create) table.write = (block) => (draft) => store(draft, kind, items, written(spec, table, fields, block));
  const { actions } = spec;
  table.actions = actions && {
    change(block) {
      const changed = written(spec, table, fields, block).filter((item, row) => item !== items[row]);
      if (changed.length) actions.change(changed);
    },
    remove: (rows) => actions.remove(rows.map((row) => items[row])),
  };
  return table;
}
