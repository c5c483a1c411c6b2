/** Makes a scenario of a file that holds one whole, as an export does. Nothing is assumed. */
import { InputError, type SubjectKind } from '../../model/diagnostic.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import { SCENARIO_FORMAT, type Scenario } from '../../model/scenario.ts';
import { claimId } from '../draft/draft.ts';
import type { TableKind } from './choices.ts';
import type { Item } from './items.ts';
import { EXISTING_KINDS, EXISTING_LISTS, ROUTE_SEPARATOR } from './existing-kinds.ts';
import { KINDS } from './kinds.ts';
import type { Values } from './nested.ts';
import { faultAt, TableError, type Table } from './table.ts';

export type Items = Record<TableKind, Item[]>;

const LISTS: Partial<Record<SubjectKind, TableKind>> = {
  node: 'nodes',
  link: 'links',
  rate: 'rates',
  switchType: 'switchTypes',
  user: 'users',
  demand: 'demands',
};

/** Whether a table of the network in service has the title and the columns that an export gives it. */
export function isAsExported({ kind, names = [], columns }: Table): boolean {
  const isOwn = ({ field, header }: Table['columns'][number]): boolean => field?.label === header && !field.importOnly;
  return EXISTING_KINDS.some((each) => each === kind && names.includes(KINDS[each].label)) && columns.every(isOwn);
}

/** A circuit with its routes as lists. An empty cell is the route within a node. */
function withRoutes({ route = [], protectionRoute, standby, ...rest }: Values): Values {
  const links = (cell: unknown): unknown => (typeof cell === 'string' ? cell.split(ROUTE_SEPARATOR) : cell);
  return {
    ...rest,
    route: links(route),
    ...(protectionRoute !== undefined && { protectionRoute: links(protectionRoute) }),
    ...(standby !== undefined && { standby: standby && withRoutes(standby as Values) }),
  };
}

export function wholeScenario(file: string, settings: Values, items: Items): Scenario {
  const taken = new Set(items.links.map(({ values }) => String(values.id)));
  for (const { values } of items.links) values.id ??= claimId(`${values.a}-${values.b}`, taken);
  const list = (kind: TableKind): Values[] => items[kind].map(({ values }) => values);
  const [switches, trunks] = [list('lockedSwitches'), list('lockedTrunks')];
  const existing = EXISTING_KINDS.filter((kind) => items[kind].length).map((kind) => [
    EXISTING_LISTS[kind],
    kind === 'existingTrunks' || kind === 'existingAccess' ? list(kind).map(withRoutes) : list(kind),
  ]);
  const scenario = {
    format: SCENARIO_FORMAT,
    ...settings,
    ...Object.fromEntries(Object.values(LISTS).map((kind) => [kind, list(kind)])),
    demands: [...list('demands'), ...list('matrix')],
    ...(switches.length + trunks.length > 0 && { locked: { ...(settings.locked as Values), switches, trunks } }),
    ...(existing.length > 0 && { existing: { ...(settings.existing as Values), ...Object.fromEntries(existing) } }),
  };
  try {
    return parseScenario(scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new TableError(
      error.diagnostics.map(({ message, subjects: [subject] = [] }) => {
        const kind = subject && LISTS[subject.kind];
        const item = kind && items[kind].findLast(({ values }, i) => (values.id ?? String(i)) === subject.id);
        return item
          ? faultAt(item.table, item.row, undefined, message.replace(/\.$/, ''))
          : { message: `${file}: ${message}` };
      }),
    );
  }
}
