/** A scenario, and its plan, as tables to be written. */
import { namesText } from '../../editing/risks.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId } from '../../support/collections.ts';
import type { TableKind } from './choices.ts';
import { EXISTING_KINDS, EXISTING_LISTS, ROUTE_SEPARATOR } from './existing-kinds.ts';
import { OTHER, type Field } from './fields.ts';
import { KINDS, PLAN_TITLES } from './kinds.ts';
import { NOTE, SETTINGS } from './settings.ts';
import { getValue, UNPRINTABLE, without, type Values } from './nested.ts';
import { NOTHING, tidy, visible } from './sheet.ts';
import { unitsOf } from './units.ts';

export type OutCell = string | number | undefined;

export interface OutTable {
  title: string;
  header: string[];
  rows: OutCell[][];
}

/** Marks with an apostrophe the text that would be read as something else. */
const marked = (text: string): string => (/^\[.*\]$/.test(text) || tidy(text) !== text ? `'${text}` : text);
const textCell = (text: string): OutCell => marked(visible(text)) || undefined;

/** Printable ASCII only, with no run of spaces, so that reading a cell changes nothing in it. */
function jsonCell(values: Values): OutCell {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return Object.keys(values).length ? JSON.stringify(values).replace(/[^ -~]| (?= )/g, escape) : undefined;
}

/** A cell for each field. The last is JSON for whatever the others do not hold exactly. */
function cellsOf(values: Values, fields: Field[]): OutCell[] {
  const held: string[] = [];
  const cells = fields.slice(0, -1).map(({ key, type, dimension }): OutCell => {
    const value = getValue(values, key);
    if (value === undefined || (value === null && dimension !== 'capacity')) return undefined;
    if (Array.isArray(value) && type === 'route') {
      const text = value.join(ROUTE_SEPARATOR);
      const exact = text
        ? visible(text) === text &&
          text.split(ROUTE_SEPARATOR).length === value.length &&
          !value.some((id) => /^>|>$/.test(id))
        : key !== 'protectionRoute';
      if (exact) held.push(key);
      return exact ? textCell(text) : undefined;
    }
    if (Array.isArray(value)) {
      const text = namesText(value);
      if (text && visible(text) === text && !NOTHING.test(text) && new Set(value).size === value.length) held.push(key);
      return textCell(text);
    }
    if (typeof value === 'string') {
      if (value && visible(value) === value) held.push(key);
      return textCell(value) ?? (value ? UNPRINTABLE : undefined);
    }
    held.push(key);
    return typeof value === 'number' ? value : value === null ? 'unlimited' : value ? 'yes' : 'no';
  });
  return [...cells, jsonCell(without(values, held))];
}

const headerOf = ({ label, dimension }: Field): string =>
  dimension ? `${label} (${unitsOf(dimension)[0].label})` : label;

/** Columns that no row uses are left out, but for the first few, which a planner may want to fill in. */
function listTable(kind: TableKind, items: Values[], minColumns: number): OutTable {
  const { label } = KINDS[kind];
  const fields = KINDS[kind].fields.filter(({ importOnly }) => !importOnly);
  const rows = items.map((item) => cellsOf(item, fields));
  const kept = fields.map((_, i) => i < minColumns || rows.some((row) => row[i] !== undefined));
  const keep = <T>(row: T[]): T[] => row.filter((_, i) => kept[i]);
  return { title: label, header: keep(fields.map(headerOf)), rows: rows.map(keep) };
}

function settingsTable(scenario: Scenario): OutTable {
  const { notes = [], locked } = scenario;
  const lists = ['format', 'nodes', 'links', 'rates', 'switchTypes', 'users', 'demands'];
  if (locked?.switches.length || locked?.trunks.length) lists.push('locked.switches', 'locked.trunks');
  for (const list of Object.values(EXISTING_LISTS))
    if (scenario.existing?.[list]?.length) lists.push(`existing.${list}`);
  if (notes.length && notes.every((note) => note && visible(note) === note)) lists.push('notes');
  const cells = cellsOf(without(scenario, lists), SETTINGS);
  const rows = SETTINGS.map((field, i) => [field.label, cells[i]]).filter(
    ([, cell], i) => cell || (SETTINGS[i] !== OTHER && !SETTINGS[i].optional),
  );
  const { label, fields } = KINDS.settings;
  return {
    title: label,
    header: fields.slice(0, 2).map(headerOf),
    rows: [...rows, ...notes.map((note) => [NOTE.label, textCell(note)])],
  };
}

function planTables(
  { demands, users }: Scenario,
  { cost, lowerBound, method, switches, access, trunks, pvcs, expansions = [] }: PlanFile,
): OutTable[] {
  const [nodeOf, userOf] = [byId(switches), byId(users)];
  const path = (ids?: string[] | null): OutCell => ids?.join(ROUTE_SEPARATOR);
  const hasStandbyParents = switches.some(({ standbyParent }) => standbyParent);
  const hasStandbyLines = access.some(({ standby }) => standby);
  const backups = pvcs.flatMap(({ demand, count, trunks: working, backups: own }) =>
    (own ?? []).map(({ start, trunks: ids }, i) => [
      demand,
      demands[demand].from,
      demands[demand].to,
      count,
      path(working),
      i + 1,
      start,
      path(ids),
    ]),
  );
  const tables: [string, OutCell[][]][] = [
    [
      'Figure|Value',
      [
        ['Total cost', cost.total],
        ['Switches', cost.switches],
        ['Access lines', cost.access],
        ['Trunks', cost.trunks],
        ...(cost.oneOff === undefined
          ? []
          : [
              ['Sites, moves and expansions', cost.other],
              ['One-off', cost.oneOff],
              ['Per year', cost.perYear],
            ]),
        ['Lower bound', lowerBound ?? undefined],
        ['Method', method],
      ],
    ],
    [
      `Switch|Node|Type|Role|Parent${hasStandbyParents ? '|Standby parent' : ''}`,
      switches.map(({ id, node, type, role, parent, standbyParent }) => [
        id,
        node,
        type,
        role,
        parent ?? undefined,
        ...(hasStandbyParents ? [standbyParent ?? undefined] : []),
      ]),
    ],
    [
      `User|Switch|Route|Protection route${hasStandbyLines ? '|Standby switch|Standby route' : ''}|Rate|Ports`,
      access.map((line) => [
        line.user,
        line.switch,
        path(line.route),
        path(line.protectionRoute),
        ...(hasStandbyLines ? [line.standby?.switch, path(line.standby?.route)] : []),
        userOf.get(line.user)?.rate,
        userOf.get(line.user)?.ports ?? 1,
      ]),
    ],
    [
      'Trunk|From switch|To switch|From node|To node|Rate|Route|Protection route',
      trunks.map(({ id, a, b, rate, route, protectionRoute }) => [
        id,
        a,
        b,
        nodeOf.get(a)?.node,
        nodeOf.get(b)?.node,
        rate,
        path(route),
        path(protectionRoute),
      ]),
    ],
    [
      'Demand|From|To|Connections|Trunks',
      pvcs.map(({ demand, count, trunks: ids }) => [
        demand,
        demands[demand].from,
        demands[demand].to,
        count,
        path(ids),
      ]),
    ],
  ];
  const always = tables.length;
  tables.push(
    ['Demand|From|To|Connections|Working trunks|Backup|Start switch|Trunks', backups],
    ['Link|Steps', expansions.map(({ link, count }) => [link, count])],
  );
  return tables
    .map(([header, rows], i) => ({
      title: PLAN_TITLES[i],
      header: header.split('|'),
      rows: rows.map((row) => row.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell))),
    }))
    .filter(({ rows }, i) => i < always || rows.length);
}

export function scenarioTables(scenario: Scenario, plan?: PlanFile): OutTable[] {
  const { switches = [], trunks = [] } = scenario.locked ?? {};
  return [
    settingsTable(scenario),
    listTable('nodes', scenario.nodes, 4),
    listTable('links', scenario.links, 6),
    listTable('users', scenario.users, 5),
    listTable('demands', scenario.demands, 5),
    listTable('rates', scenario.rates, 6),
    listTable('switchTypes', scenario.switchTypes, 4),
    ...[
      listTable('lockedSwitches', switches, 2),
      listTable('lockedTrunks', trunks, 3),
      ...EXISTING_KINDS.map((kind) =>
        listTable(kind, scenario.existing?.[EXISTING_LISTS[kind]] ?? [], kind === 'existingExpansions' ? 2 : 4),
      ),
    ].filter(({ rows }) => rows.length),
    ...(plan ? planTables(scenario, plan) : []),
  ];
}
