/** Makes drafts of the rows of tables, which may name each other's nodes and users, and those of the scenario. */
import { countOf, listOf } from '../../model/numbers.ts';
import { demandSchema } from '../../model/scenario-schema.ts';
import { byId, type Demand, type Scenario, type SdhLink, type SdhNode, type User } from '../../model/scenario.ts';
import { addWithinLimit, claimId, emptyDraft, type NetworkDraft, type Position } from '../draft/draft.ts';
import type { Place } from '../source.ts';
import type { CellFault } from './choices.ts';
import type { Item } from './items.ts';
import { KINDS } from './kinds.ts';
import { Names } from './names.ts';
import { getValue } from './nested.ts';
import { accessRates } from './price-list.ts';
import { columnOf, faultAt, MOST_FAULTS, quoted, TableError, type Table } from './table.ts';
import type { Items } from './whole-scenario.ts';

type Row<T> = Item<Partial<T>>;

const ON_OFF = KINDS.demands.fields.filter(({ key }) => key.startsWith('onOff.'));

const placeOf = ({ table, row }: Item<unknown>): Place => ({ file: `${table.label}, row ${row}` });

/** Mapping programs head degrees X and Y. They show by their many decimals. */
const looksLikeDegrees = (positions: Position[]): boolean =>
  positions.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90) &&
  positions.some((position) => position.every((value) => /\.\d{3}/.test(String(value))));

/** Whether a matrix is filled on one side of its diagonal only. */
function isTriangular({ columns }: Table, items: Row<Demand>[]): boolean {
  const order = new Map(columns.slice(1).map(({ header }, i) => [header.toLowerCase(), i]));
  const at = (name = ''): number => order.get(name.toLowerCase()) ?? NaN;
  const sides = new Set(items.map(({ values }) => Math.sign(at(values.to) - at(values.from))));
  return !sides.has(NaN) && !(sides.has(1) && sides.has(-1));
}

function noteSharedNodes(drafts: NetworkDraft[], users: User[], notes: string[]): void {
  const [known, atNode] = [byId(users), Map.groupBy(users, ({ node }) => node)];
  const ends = new Set(drafts.flatMap(({ demands }) => demands.flatMap(({ from, to }) => [from, to])));
  const shared = [...ends].filter((end) => !known.has(end) && (atNode.get(end)?.length ?? 0) > 1);
  const takers = shared.map((node) => `${atNode.get(node)?.[0].id} at ${node}`);
  if (takers.length) notes.push(`Traffic that names a node with several users goes to the first: ${listOf(takers)}.`);
}

class Drafter {
  readonly network: NetworkDraft;
  readonly nodes: Names;
  readonly users: Names;
  readonly faults: CellFault[] = [];
  /** The nodes that no table of nodes lists. */
  readonly implied: string[] = [];

  constructor(file: string, scenario: Scenario, others: NetworkDraft[]) {
    this.network = { ...emptyDraft(file), unitMbps: 1 };
    this.nodes = new Names([...scenario.nodes, ...others.flatMap(({ nodes }) => nodes)]);
    this.users = new Names(scenario.users);
  }

  report({ table, row, column }: Item<unknown>, key: string, cause: string): void {
    const inMatrix =
      key === 'from' ? faultAt(table, row, table.columns[0], cause) : faultAt(table, table.headerRow, column, cause);
    const fault = column ? inMatrix : faultAt(table, row, columnOf(table, key), cause);
    if (this.faults.some(({ message }) => message === fault.message)) return;
    if (this.faults.push(fault) >= MOST_FAULTS) throw new TableError(this.faults);
  }

  /** The id of the node that a cell names. An unknown one is created if `mayCreate`. */
  nodeAt(item: Item<unknown>, key: string, text: string, mayCreate: boolean, noun = 'node'): string {
    const ids = this.nodes.find(text);
    if (ids.length > 1)
      this.report(item, key, `${quoted(text)} could be ${listOf(ids.map(quoted))}. Write the id of one`);
    if (ids.length) return ids[0];
    if (mayCreate) {
      addWithinLimit(this.network, 'nodes', { id: text, place: placeOf(item) });
      this.nodes.add({ id: text });
      this.implied.push(text);
    } else {
      const near = this.nodes.nearest(text) ?? this.users.nearest(text);
      const remedy = near ? `Is ${quoted(near)} meant? Write it the same way` : `Mend the name, or add the ${noun}`;
      this.report(item, key, `no ${noun} is called ${quoted(text)}. ${remedy}`);
    }
    return text;
  }

  addNodes(items: Row<SdhNode>[]): void {
    const { network } = this;
    const inDegrees = items.some(({ values }) => values.lon !== undefined || values.lat !== undefined);
    const keys = inDegrees ? (['lon', 'lat'] as const) : (['x', 'y'] as const);
    const rows = new Map<string, number>();
    for (const item of items) {
      const { name, id: written = name ?? '', candidate } = item.values;
      const [known, ...others] = this.nodes.find(written);
      const id =
        known && !others.length && (item.values.id === undefined || known.toLowerCase() === written.toLowerCase())
          ? known
          : written;
      const [x, y] = keys.map((key) => item.values[key]);
      if ((x === undefined) !== (y === undefined))
        this.report(item, keys[x === undefined ? 0 : 1], 'a position needs both coordinates');
      if (rows.has(id))
        this.report(
          item,
          item.values.id ? 'id' : 'name',
          `node ${quoted(id)} is in row ${rows.get(id)} too. Give each node an id of its own`,
        );
      rows.set(id, item.row);
      const position: Position | undefined = x === undefined || y === undefined ? undefined : [x, y];
      addWithinLimit(network, 'nodes', { id, name, position, candidate, place: placeOf(item) });
    }
    for (const node of network.nodes) this.nodes.add(node);
    const positions = network.nodes.flatMap(({ position }) => (position ? [position] : []));
    network.coordinates = inDegrees || looksLikeDegrees(positions) ? 'degrees' : 'drawing';
    if (inDegrees && items.some(({ values }) => values.x !== undefined))
      network.notes.push('X and Y are not used, as there are longitudes and latitudes.');
  }

  addLinks(items: Row<SdhLink>[], mayCreate: boolean): void {
    const taken = new Set(items.flatMap(({ values }) => values.id ?? []));
    const firsts = new Map<string, Row<SdhLink>>();
    const renamed: string[] = [];
    for (const item of items) {
      const { id: stated, km, vc4, ring } = item.values;
      const [a, b] = (['a', 'b'] as const).map((key) => this.nodeAt(item, key, item.values[key] ?? '', mayCreate));
      const first = stated === undefined ? undefined : firsts.get(stated);
      const id = stated === undefined || first ? claimId(stated ?? `${a}-${b}`, taken) : stated;
      if (first && first.values.a === item.values.a && first.values.b === item.values.b) {
        this.report(
          item,
          'id',
          `link ${quoted(stated ?? '')} is in row ${first.row} too. Delete one row, or give it another id`,
        );
      }
      if (first) renamed.push(id);
      else firsts.set(id, item);
      this.network.links.push({ id, a, b, km, vc4, ring: ring ?? undefined, place: placeOf(item) });
    }
    if (renamed.length) this.network.notes.push(`Links that share an id are renamed: ${listOf(renamed)}.`);
  }

  addUsers(items: Row<User>[], scenario: Scenario, mayCreate: boolean): void {
    if (!items.length) return;
    const { network } = this;
    const rateOf = accessRates(
      scenario,
      items.map(({ values }) => values.rate),
      network.notes,
    );
    const taken = new Set(items.flatMap(({ values }) => values.id ?? []));
    const rows = new Map<string, number>();
    network.users = items.map((item) => {
      const { ports, switchAt } = item.values;
      const node = this.nodeAt(item, 'node', item.values.node ?? '', mayCreate);
      const { id = claimId(node, taken), rate: written } = item.values;
      const rate = rateOf.get(written) ?? '';
      if (!rate)
        this.report(
          item,
          'rate',
          `${quoted(written ?? '')} is none of the rates ${listOf(
            scenario.rates.map((each) => each.id),
            20,
          )}`,
        );
      if (ports === 0) this.report(item, 'ports', 'a user needs at least one port');
      if (rows.has(id))
        this.report(item, 'id', `user ${quoted(id)} is in row ${rows.get(id)} too. Give each user an id of its own`);
      rows.set(id, item.row);
      this.users.add({ id });
      return {
        id,
        node,
        rate,
        ...(ports && { ports }),
        ...(switchAt && { switchAt: this.nodeAt(item, 'switchAt', switchAt, mayCreate) }),
      };
    });
  }

  #checkOnOff(item: Row<Demand>): void {
    const lacking = ON_OFF.find(({ key }) => getValue(item.values, key) === undefined);
    const remedy = 'Fill all five in or, for a constant rate, assign one column to Traffic and leave the others out';
    if (lacking)
      return this.report(
        item,
        lacking.key,
        `an on-off demand needs ${listOf(ON_OFF.map(({ label }) => label))}. ${remedy}`,
      );
    const [issue] = demandSchema.safeParse({ ...item.values, count: undefined }).error?.issues ?? [];
    if (issue) this.report(item, issue.path.join('.'), issue.message);
  }

  addDemands(draft: NetworkDraft, table: Table, items: Row<Demand>[], mayCreate: boolean): void {
    draft.oneWayDemands = table.kind === 'matrix' ? !isTriangular(table, items) : Boolean(columnOf(table, 'duplex'));
    if (table.kind === 'matrix' && draft.oneWayDemands)
      draft.notes.push('Each cell of the matrix is one-way traffic from its row to its column.');
    if (table.kind === 'matrix' && mayCreate) {
      for (const { header } of table.columns.filter(({ field }) => field)) this.nodeAt(items[0], 'to', header, true);
    }
    for (const item of items) {
      const [from, to] = (['from', 'to'] as const).map((key) => {
        const text = item.values[key] ?? '';
        const [user, ...others] = this.users.find(text, this.nodes.find(text, true).length > 0);
        return user && !others.length ? user : this.nodeAt(item, key, text, mayCreate, 'user or node');
      });
      const { mbps, onOff, count, duplex } = item.values;
      if (onOff) this.#checkOnOff(item);
      const value = count === 0 ? 0 : (onOff?.peakMbps ?? mbps ?? 0);
      const stated = { ...(count && { count }), ...(duplex !== undefined && { duplex }), ...(onOff && { onOff }) };
      addWithinLimit(draft, 'demands', { from, to, value, stated, place: placeOf(item) });
    }
  }
}

/** The file that a new scenario is named after, whatever the order of the files. */
export function mainFile({ links, nodes, users, demands, matrix }: Items): string | undefined {
  return [links, nodes, users, demands, matrix].find((list) => list.length)?.[0].table.sheet.file;
}

/** A draft of the network, which takes the first table of traffic too, and one for each further table of traffic. */
export function tableDrafts(items: Items, scenario: Scenario, others: NetworkDraft[]): NetworkDraft[] {
  const traffic = [...items.demands, ...items.matrix];
  const file = mainFile(items);
  if (file === undefined) return [];
  const drafter = new Drafter(file, scenario, others);
  const { network, implied } = drafter;
  const listed = items.nodes.length > 0;
  const known = (): boolean =>
    network.nodes.length + scenario.nodes.length > 0 || others.some(({ nodes }) => nodes.length);

  drafter.addNodes(items.nodes);
  drafter.addLinks(items.links, !listed);
  drafter.addUsers(items.users, scenario, !known());
  const alone = !known();
  const drafts = [...Map.groupBy(traffic, ({ table }) => table)].map(([table, rows], i) => {
    const draft = i ? { ...emptyDraft(table.label), unitMbps: 1 } : network;
    drafter.addDemands(draft, table, rows, alone);
    return draft;
  });
  noteSharedNodes(drafts, [...scenario.users, ...(network.users ?? [])], network.notes);
  if (drafter.faults.length) throw new TableError(drafter.faults);
  if (implied.length)
    network.notes.push(
      `${countOf(implied.length, 'node is', 'nodes are')} created from names in the tables: ${listOf(implied)}.`,
    );
  network.notes.push(...drafter.nodes.notes, ...drafter.users.notes);
  return [network, ...drafts.slice(1)];
}
