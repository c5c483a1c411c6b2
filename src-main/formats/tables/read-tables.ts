/** Reads the tables of all imported files, and adds what they say to a scenario. */
import { InputError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber, listOf, sum } from '../../support/numbers.ts';
import type { LockedSwitch, LockedTrunk, Rate, Scenario, SwitchType } from '../../model/scenario.ts';
import type { NetworkDraft } from '../draft/draft.ts';
import { mergePriceList, mergeSettings } from '../merge.ts';
import type { CellFault, TableKind, TableOptions } from './choices.ts';
import { repeatsLengths } from './distances.ts';
import { tableDrafts } from './drafts.ts';
import { isExisting } from './existing-tables.ts';
import { withoutFooters } from './footers.ts';
import { readItems, readMatrix, readSettings } from './items.ts';
import { EXISTING_KINDS } from './existing-kinds.ts';
import { TABLE_KINDS } from './kinds.ts';
import { VERSION } from './settings.ts';
import type { Values } from './nested.ts';
import { RiskRows } from './risk-rows.ts';
import { atBusiestTimes, warnOfRepeatedTables } from './snapshots.ts';
import { faultAt, flagFor, noteOn, TableError, type Table } from './table.ts';
import { isAsExported, wholeScenario, type Items } from './whole-scenario.ts';

export interface TableContent {
  /** Of the files that hold a whole one. */
  scenarios: Scenario[];
  /** The rows of all other tables. */
  items: Items;
  /** `items.risks`, which wait for their links. */
  risks: RiskRows;
  settings: Values;
  joinSpans?: boolean;
}

const noItems = (): Items => Object.fromEntries(TABLE_KINDS.map((kind) => [kind, []])) as unknown as Items;

export function readTables(tables: Table[], { decimal, joinSpans }: TableOptions, notes: string[]): TableContent {
  const content: Omit<TableContent, 'risks'> = { scenarios: [], items: noItems(), settings: {}, joinSpans };
  const faults: CellFault[] = [];
  let demandCount = 0;
  const attempt = (table: Table, read: () => unknown): void => {
    try {
      if (table.faults.length) throw new TableError(table.faults);
      read();
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      faults.push(...error.faults);
    }
  };
  for (const [file, own] of Map.groupBy(tables, ({ sheet }) => sheet.file)) {
    const settings: Values = {};
    for (const table of own.filter(({ kind }) => kind === 'settings')) {
      attempt(table, () => Object.assign(settings, readSettings(table, { decimal, whole: false })));
    }
    const reading = { decimal, whole: VERSION.key in settings };
    const items = reading.whole ? noItems() : content.items;
    const exported = own.filter(({ kind }) => isExisting(kind)).every(isAsExported);
    for (const table of own) {
      const { kind } = table;
      if (kind === 'ignore' || kind === 'settings') continue;
      attempt(table, () => {
        if (!kind) return;
        if (kind === 'risks' || (isExisting(kind) && reading.whole && !exported)) {
          // Such a table is no part of a whole scenario, but may be added to its file.
          content.items[kind] = content.items[kind].concat(readItems(table, kind, { decimal, whole: false }));
          return;
        }
        let read = kind === 'matrix' ? readMatrix(table, reading) : readItems(table, kind, reading);
        if (kind === 'demands' && !reading.whole) read = atBusiestTimes(table, read);
        if (kind === 'matrix' || kind === 'demands')
          demandCount += sum(read, ({ values }) => Number(values.mbps !== 0));
        if (demandCount > LIMITS.demands) {
          const counts = `${formatNumber(demandCount)} demands; the limit is ${formatNumber(LIMITS.demands)}`;
          throw new InputError(`${table.label}: with this table there are ${counts}.`);
        }
        items[kind] = items[kind].concat(read);
        if (read.length || reading.whole) return;
        if (own.length === 1)
          throw new TableError([
            faultAt(table, undefined, undefined, table.warnings.at(-1) ?? 'the table has no data below its header'),
          ]);
        table.notes.push('the table is empty');
      });
    }
    if (!reading.whole) Object.assign(content.settings, settings);
    else if (!faults.length) content.scenarios.push(wholeScenario(file, settings, items));
  }
  if (faults.length) throw new TableError(faults);
  for (const [table, cells] of Map.groupBy(content.items.matrix, (item) => item.table)) {
    if (table.untitled && !table.warnings.length && repeatsLengths(cells, content.items.links))
      table.warnings.push(
        `this matrix is read as traffic, but it holds distances: its values are the lengths of the links. If it is no traffic, leave it out (${flagFor(table, 'kind', 'ignore')})`,
      );
  }
  warnOfRepeatedTables([...content.items.demands, ...content.items.matrix]);
  notes.push(...tables.flatMap((table) => [...table.warnings, ...table.notes].map((note) => noteOn(table, note))));
  return { ...content, risks: new RiskRows(content.items.risks) };
}

/** Gives the scenario the tables' prices and locks, and returns the rest as drafts. Only a new scenario takes all settings. */
export function addTables(
  { items, risks, settings, joinSpans }: TableContent,
  scenario: Scenario,
  isNew: boolean,
  others: NetworkDraft[],
  notes: string[],
): NetworkDraft[] {
  const list = <T>(kind: TableKind): T[] => items[kind].map(({ values }) => values as T);
  scenario.rates = mergePriceList(scenario.rates, list<Rate>('rates'), 'rate', notes);
  scenario.switchTypes = mergePriceList(scenario.switchTypes, list<SwitchType>('switchTypes'), 'switch type', notes);
  const [switches, trunks] = [list<LockedSwitch>('lockedSwitches'), list<LockedTrunk>('lockedTrunks')];
  if (switches.length + trunks.length) {
    const own = scenario.locked ?? { switches: [], trunks: [] };
    scenario.locked = { switches: [...own.switches, ...switches], trunks: [...own.trunks, ...trunks] };
  }
  if (isNew) Object.assign(scenario, settings, { cost: { ...scenario.cost, ...(settings.cost as Values) } });
  else if (Object.keys(settings).length) mergeSettings(scenario, settings as Partial<Scenario>, notes);
  const unused = [items.nodes, items.links, items.users, items.demands].flatMap(
    (rows) => rows.find(({ table }) => table.columns.some(({ field }) => field?.type === 'json'))?.table.label ?? [],
  );
  if (unused.length) notes.push(`Other fields are read only from a whole scenario, and so not from ${listOf(unused)}.`);
  const drafts = tableDrafts(
    { ...items, nodes: withoutFooters(items, others, notes) },
    scenario,
    others,
    risks,
    joinSpans,
  );
  if (!drafts.length && !others.length && isNew)
    throw new InputError(
      EXISTING_KINDS.some((kind) => items[kind].length)
        ? 'The network in service needs the nodes and links that it stands on. Add it to a scenario (--into SCENARIO).'
        : 'There is no table of nodes, links, users or traffic to import.',
    );
  return drafts;
}
