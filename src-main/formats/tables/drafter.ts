/** Turns the rows of tables into nodes, links, users and demands, and finds what their cells name. */
import { DEMAND_RULES } from '../../model/design-rules.ts';
import { listOf } from '../../support/numbers.ts';
import { demandSchema } from '../../model/scenario-schema.ts';
import { type Demand, type Scenario, type SdhLink, type SdhNode, type User } from '../../model/scenario.ts';
import {
  LINK_PRICES,
  SITE_PRICES,
  statedOf,
  addWithinLimit,
  claimId,
  emptyDraft,
  endsKey,
  type NetworkDraft,
  type Position,
} from '../draft/draft.ts';
import type { Place } from '../source.ts';
import type { CellFault } from './choices.ts';
import type { Item } from './items.ts';
import { KINDS } from './kinds.ts';
import { Names } from './names.ts';
import { getValue } from './nested.ts';
import { EndPositions } from './positions.ts';
import { accessRates, splitPorts } from './price-list.ts';
import { columnOf, faultAt, MAX_FAULTS, quoted, TableError, type Table } from './table.ts';

type Row<T> = Item<Partial<T>>;

type LinkRow = Row<SdhLink & { kmBack: number; vc4Back: number | null }>;
type DemandRow = Row<Demand & { mbpsBack: number }>;

/** Sites at which fibre is only amplified or spliced, as GNPy and plant records call them. */
const PASSIVE_SITE = /^(ILA|OLA|fused|(in-?line |line )?amp(lifier)?|repeater|splice|joint|manhole|handhole|pole)$/i;
const ON_OFF = KINDS.demands.fields.filter(({ key }) => key.startsWith('onOff.'));

const placeOf = ({ table, row }: Item<unknown>): Place => ({ file: `${table.label}, row ${row}` });

/** An earlier row, as an error in another names it. */
const rowOf = (earlier: Item<unknown> | undefined, { table }: Item<unknown>): string =>
  `row ${earlier?.row}${earlier?.table === table ? '' : ` of ${earlier?.table.label}`}`;

/** Whether a matrix is filled on one side of its diagonal only. */
function isTriangular({ columns }: Table, items: Row<Demand>[]): boolean {
  const order = new Map(columns.slice(1).map(({ header }, i) => [header.toLowerCase(), i]));
  const at = (name = ''): number => order.get(name.toLowerCase()) ?? NaN;
  const sides = new Set(items.map(({ values }) => Math.sign(at(values.to) - at(values.from))));
  return !sides.has(NaN) && !(sides.has(1) && sides.has(-1));
}

export class Drafter {
  readonly network: NetworkDraft;
  readonly nodes: Names;
  readonly users: Names;
  readonly faults: CellFault[] = [];
  /** The nodes that no table of nodes lists. */
  readonly implied: string[] = [];
  readonly #known: { id: string; name?: string }[];
  readonly #knownLinks: Map<string, SdhLink[]>;

  constructor(file: string, scenario: Scenario, others: NetworkDraft[]) {
    this.network = { ...emptyDraft(file), unitMbps: 1 };
    this.#known = [...scenario.nodes, ...others.flatMap(({ nodes }) => nodes)];
    this.#knownLinks = Map.groupBy(scenario.links, ({ a, b }) => endsKey(a, b));
    this.nodes = new Names(this.#known);
    this.users = new Names(scenario.users);
  }

  report({ table, row, column }: Item<unknown>, key: string, cause: string): void {
    const inMatrix =
      key === 'from' ? faultAt(table, row, table.columns[0], cause) : faultAt(table, table.headerRow, column, cause);
    const fault = column ? inMatrix : faultAt(table, row, columnOf(table, key), cause);
    if (this.faults.some(({ message }) => message === fault.message)) return;
    if (this.faults.push(fault) >= MAX_FAULTS) throw new TableError(this.faults);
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
      const remedy = near ? `Is ${quoted(near)} meant? Write it the same way` : `Correct the name, or add the ${noun}`;
      this.report(item, key, `no ${noun} is called ${quoted(text)}. ${remedy}`);
    }
    return text;
  }

  addNodes(items: Row<SdhNode & { siteType: string; dualHomed: boolean }>[]): void {
    const { network } = this;
    const inDegrees = items.some(({ values }) => values.lon !== undefined || values.lat !== undefined);
    const keys = inDegrees ? (['lon', 'lat'] as const) : (['x', 'y'] as const);
    const rows = new Map<string, Item<unknown>>();
    for (const item of items) {
      const { name, id: written = name ?? '', candidate, dualHomed, siteType = '' } = item.values;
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
          `node ${quoted(id)} is in ${rowOf(rows.get(id), item)} too. Give each node an id of its own`,
        );
      rows.set(id, item);
      const position: Position | undefined = x === undefined || y === undefined ? undefined : [x, y];
      addWithinLimit(network, 'nodes', {
        id,
        name,
        position,
        candidate,
        dualHomed,
        prices: statedOf(item.values, SITE_PRICES),
        junction: PASSIVE_SITE.test(siteType),
        place: placeOf(item),
      });
    }
    for (const node of network.nodes) this.nodes.add(node);
    if (inDegrees) network.coordinates = 'degrees';
    if (inDegrees && items.some(({ values }) => values.x !== undefined))
      network.notes.push('X and Y are not used, as there are longitudes and latitudes.');
  }

  addLinks(items: LinkRow[], mayCreate: boolean): void {
    const taken = new Set(items.flatMap(({ values }) => values.id ?? []));
    const firsts = new Map<string, Row<SdhLink>>();
    const renamed: string[] = [];
    const positions = new EndPositions(items);
    const unequal: string[] = [];
    for (const item of items) {
      const { id: stated, ring, risks, kmBack, vc4Back, km: kmForth = kmBack, vc4: vc4Forth = vc4Back } = item.values;
      const km = kmForth && kmBack ? Math.max(kmForth, kmBack) : kmForth;
      const vc4 = (vc4Back ?? Infinity) < (vc4Forth ?? Infinity) ? vc4Back : vc4Forth;
      const [a, b] = (['a', 'b'] as const).map((key) => {
        const position = positions.at(item.values, key);
        const text = item.values[key] ?? position?.toReversed().join(' ');
        if (text === undefined) this.report(item, key, 'an end needs a name or both coordinates');
        const node = this.nodeAt(item, key, text ?? '', mayCreate);
        positions.add(node, position);
        return node;
      });
      const first = stated === undefined ? undefined : firsts.get(stated);
      const prices = statedOf(item.values, LINK_PRICES);
      if (prices?.expansion && !prices.expansion.vc4)
        this.report(item, 'expansion.vc4', 'an expansion needs its capacity, under Expansion step');
      // A row with prices and no id means the link that is there.
      const known = (prices && this.#knownLinks.get(endsKey(a, b))) || [];
      const id =
        stated === undefined || first
          ? claimId(stated ?? (known.length === 1 ? known[0].id : `${a}-${b}`), taken)
          : stated;
      if (first && first.values.a === item.values.a && first.values.b === item.values.b) {
        this.report(
          item,
          'id',
          `link ${quoted(stated ?? '')} is in ${rowOf(first, item)} too. Delete one row, or give it another id`,
        );
      }
      if (first) renamed.push(id);
      else firsts.set(id, item);
      if ((kmBack ?? kmForth) !== kmForth || (vc4Back ?? vc4Forth) !== vc4Forth) unequal.push(id);
      const unitless = columnOf(item.table, 'km')?.unitless;
      this.network.links.push({
        id,
        a,
        b,
        km,
        unitless,
        vc4,
        ring: ring ?? undefined,
        risks,
        prices,
        place: placeOf(item),
      });
    }
    positions.place(this.network);
    if (unequal.length)
      this.network.notes.push(
        `Where the two directions differ, the greater length and the smaller capacity are taken: ${listOf(unequal)}.`,
      );
    if (renamed.length) this.network.notes.push(`Links that share an id are renamed: ${listOf(renamed)}.`);
  }

  addUsers(items: Row<User>[], scenario: Scenario, mayCreate: boolean): void {
    if (!items.length) return;
    const { network } = this;
    const rateOf = accessRates(
      scenario,
      items.map(({ values }) => splitPorts(values.rate).rate),
      network.notes,
    );
    const taken = new Set(items.flatMap(({ values }) => values.id ?? []));
    const rows = new Map<string, Item<unknown>>();
    const further: string[] = [];
    network.users = items.map((item) => {
      const { rate: written, times } = splitPorts(item.values.rate);
      const { switchAt, dualHomed } = item.values;
      const ports = times === undefined ? item.values.ports : times * (item.values.ports ?? 1);
      const node = this.nodeAt(item, 'node', item.values.node ?? '', mayCreate);
      // A customer with several sites, or several kinds of line, is a user for each.
      const earlier = rows.get(item.values.id ?? '') as Row<User> | undefined;
      const isFurther =
        earlier && (earlier.values.node !== item.values.node || earlier.values.rate !== item.values.rate);
      const id = isFurther ? claimId(`${item.values.id} ${node}`, taken) : (item.values.id ?? claimId(node, taken));
      if (isFurther) further.push(id);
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
        this.report(
          item,
          'id',
          `user ${quoted(id)} is in ${rowOf(rows.get(id), item)} too. Give each user an id of its own`,
        );
      rows.set(id, item);
      this.users.add({ id });
      return {
        id,
        node,
        rate,
        ...(ports && { ports }),
        ...(switchAt && { switchAt: this.nodeAt(item, 'switchAt', switchAt, mayCreate) }),
        ...(dualHomed !== undefined && { dualHomed }),
      };
    });
    if (further.length)
      network.warnings.push(
        `A user that is listed again becomes another, and traffic that names it goes to the first: ${listOf(further)}.`,
      );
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

  /** The nodes that the rows of a matrix without names stand for, unless the nodes are numbered likewise. */
  #nodesInOrder(draft: NetworkDraft, table: Table): string[] | undefined {
    const ids = [...new Set([...this.#known, ...this.network.nodes].map(({ id }) => id))];
    const size = table.rows.length;
    if (!ids.length) return void draft.notes.push('The matrix has no names, so its nodes are numbered from 1.');
    if (table.columns.slice(1).every(({ header }) => ids.includes(header)) && !ids.includes('0')) return undefined;
    if (ids.length !== size) {
      const cause = `the matrix has ${size} rows and no names, but there are ${ids.length} nodes. Name its rows and columns`;
      throw new TableError([faultAt(table, undefined, undefined, cause)]);
    }
    draft.notes.push(`The matrix has no names, so its rows are the nodes in their order: ${listOf(ids)}.`);
    return ids;
  }

  addDemands(draft: NetworkDraft, table: Table, items: DemandRow[], mayCreate: boolean): void {
    const numbered = table.numbered ? this.#nodesInOrder(draft, table) : undefined;
    const isDirected = Boolean(columnOf(table, 'duplex') ?? columnOf(table, 'mbpsBack'));
    draft.oneWayDemands = table.kind === 'matrix' ? !isTriangular(table, items) : isDirected;
    if (table.kind === 'matrix' && draft.oneWayDemands)
      draft.notes.push('Each cell of the matrix is one-way traffic from its row to its column.');
    if (table.kind === 'matrix' && mayCreate) {
      for (const { header } of table.columns.filter(({ field }) => field)) this.nodeAt(items[0], 'to', header, true);
    }
    for (const item of items) {
      const [from, to] = (['from', 'to'] as const).map((key) => {
        const text = numbered?.[Number(item.values[key]) - 1] ?? item.values[key] ?? '';
        const [user, ...others] = this.users.find(text, this.nodes.find(text, true).length > 0);
        return user && !others.length ? user : this.nodeAt(item, key, text, mayCreate, 'user or node');
      });
      const { mbps, mbpsBack, onOff, count, duplex, restore } = item.values;
      if (onOff) this.#checkOnOff(item);
      const value = count === 0 ? 0 : (onOff?.peakMbps ?? mbps ?? 0);
      const stated = {
        ...(count && { count }),
        ...(duplex !== undefined && { duplex }),
        ...(onOff && { onOff }),
        ...(restore === false && { restore }),
        ...Object.fromEntries(
          DEMAND_RULES.flatMap(([name]) => (name in item.values ? [[name, item.values[name]]] : [])),
        ),
      };
      addWithinLimit(draft, 'demands', { from, to, value, stated, place: placeOf(item) });
      if (mbpsBack && count !== 0 && !onOff)
        addWithinLimit(draft, 'demands', { from: to, to: from, value: mbpsBack, stated, place: placeOf(item) });
    }
  }
}
