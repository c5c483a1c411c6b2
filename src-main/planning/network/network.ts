/**
 * The two-layer network that the search, hand edits and failures work on. Every change can be undone until it is kept,
 * and updates the cost as it goes. Trunks, switches and SDH links may be overloaded, at a penalty.
 */
import { sum } from '../../support/numbers.ts';
import { range } from '../../support/collections.ts';
import { mayJoin, mayJoinAsStandby } from '../rules/regions.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { arcsAlong, NO_ROUTES, TOLERANCE, type Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { configureArcs } from './arc-charges.ts';
import { ArcLoads, type Flow } from './arc-loads.ts';
import { Backups } from './backups.ts';
import type { OwnedTrunk } from './in-service.ts';
import type { Instance } from './instance.ts';
import { Journal } from './journal.ts';
import { KeptCircuits } from './kept-circuits.ts';
import { accessCircuit, trunkCircuit, type RoutedLayout } from './layout.ts';
import { LinkLoads } from './link-loads.ts';
import { PathLimits } from './path-limits.ts';
import type { Penalties } from './penalties.ts';
import { lineCost, routedCost } from './prices.ts';
import { StandbyLines } from './standby-lines.ts';
import { SwitchTable, type NetworkSwitch, type SwitchTotals } from './switch-table.ts';

export interface NetworkTrunk {
  readonly id: number;
  readonly a: NetworkSwitch;
  readonly b: NetworkSwitch;
  rate: number;
  routes: Routes;
  /** What it costs, and what it would if it were not in service. */
  cost: number;
  listCost: number;
  /** The trunk in service that it stands for. */
  owned: OwnedTrunk | null;
  removed: boolean;
  /** A locked trunk is never removed or re-rated. */
  locked: boolean;
}

/** Any overload counts as this much more, as a share of a typical connection, so that a sliver is not nearly free. */
const FIXED_OVERLOAD = 0.3;
/** The penalty on a demand that some failure strands, as a multiple of that on one over a path limit. */
const STRANDED = 3;

interface Totals extends SwitchTotals {
  access: number;
  trunks: number;
}

export class Network {
  readonly instance: Instance;
  readonly journal = new Journal();
  readonly loads: ArcLoads;
  readonly links: LinkLoads;
  readonly limits: PathLimits;
  readonly kept: KeptCircuits;
  readonly standbys: StandbyLines;
  /** Only with restoration. */
  readonly backups: Backups | undefined;
  readonly flows: Flow[] = [];
  readonly flowsOfGroup: Flow[][];
  readonly switchTable: SwitchTable;
  readonly switches: NetworkSwitch[];
  readonly trunks: NetworkTrunk[] = [];
  /** By id; entries of removed switches and trunks linger. */
  readonly switchById: NetworkSwitch[];
  readonly trunkById: NetworkTrunk[] = [];
  /** Per arc, the id of the switch it leads to. */
  readonly arcHead: Int32Array;
  readonly homeSwitch: NetworkSwitch[];
  readonly accessRoutes: Routes[];
  /** Per rate. */
  readonly capacityMbps: number[];
  readonly penalties: Penalties;
  private readonly totals: Totals = {
    sites: 0,
    switches: 0,
    penalisedSwitches: 0,
    overfullSwitches: 0,
    access: 0,
    trunks: 0,
  };
  private readonly keptTotals = { ...this.totals };
  /** Per user, what its first line costs. */
  private readonly accessCosts: number[];
  private readonly freeTrunkIds: number[];
  /** Ids freed by the change being tried. They are not given out again until it is kept. */
  private readonly retiredTrunkIds: number[] = [];

  /** Switches and trunks get their places in the layout as their ids. */
  constructor(instance: Instance, layout: RoutedLayout, penalties: Penalties) {
    const { groups, users, demands } = instance;
    const trunkSlots = 3 * layout.trunks.length + 4 * groups.length + 64;
    const switchSlots = Math.max(2 * instance.sdh.nodeCount, layout.switches.length);
    const symmetric = demands.every(({ duplex }) => duplex);
    this.instance = instance;
    this.penalties = penalties;
    this.loads = new ArcLoads(
      trunkSlots,
      symmetric,
      FIXED_OVERLOAD * sum(demands, ({ mbps }) => mbps / demands.length),
    );
    this.links = new LinkLoads(instance, this.journal);
    this.limits = new PathLimits(this);
    this.arcHead = new Int32Array(2 * trunkSlots);
    this.capacityMbps = fillableMbps(instance);
    this.freeTrunkIds = range(trunkSlots).reverse();
    this.switchTable = new SwitchTable(instance, this.journal, penalties, this.totals, switchSlots);
    this.switches = this.switchTable.switches;
    this.switchById = this.switchTable.byId;
    this.flowsOfGroup = groups.map(() => []);
    this.kept = new KeptCircuits(this);
    this.standbys = new StandbyLines(this);
    this.backups = instance.failures && new Backups(this, instance.failures);

    const switches = layout.switches.map(({ node, transit }) => this.switchTable.open(node, transit));
    layout.switches.forEach(
      ({ parent }, s) => parent >= 0 && this.switchTable.setParent(switches[s], switches[parent]),
    );
    this.homeSwitch = layout.homeSwitch.map((s) => switches[s]);
    this.homeSwitch.forEach((home, g) => {
      if (!home) return;
      home.groups.push(g);
      this.switchTable.addPorts(home, groups[g].portsMbps);
    });
    this.accessRoutes = users.map(() => NO_ROUTES);
    this.accessCosts = users.map(() => 0);
    users.forEach((_, u) => this.setAccessRoutes(u, layout.routes[u]));
    for (const user of this.standbys.users) {
      const line = layout.standbys?.[user];
      if (line) this.standbys.set(user, { at: switches[line.switch], routes: { working: line.route, protection: [] } });
    }
    layout.trunks.forEach(({ a, b, rate }, t) =>
      this.addTrunk(switches[a], switches[b], rate, layout.routes[users.length + t]),
    );
    for (const { a, b, rate } of instance.locks.trunksAmong(layout.switches)) {
      const parallel = switches[a].arcs
        .filter((arc) => this.arcHead[arc] === switches[b].id)
        .map((arc) => this.trunkById[arc >> 1]);
      (parallel.find((trunk) => trunk.rate === rate && !trunk.locked) as NetworkTrunk).locked = true;
    }
    for (const { demand, count, trunks } of layout.pvcs) {
      const flow = this.newFlow(demand, count);
      this.flows.push(flow);
      this.land(flow, arcsAlong(this, trunks, layout.homeSwitch[flow.from], layout.homeSwitch[flow.to]) as number[]);
      if (flow.from !== flow.to) this.flowsOfGroup[flow.to].push(flow);
      if (flow.from !== flow.to || this.limits.penalised || this.backups) this.flowsOfGroup[flow.from].push(flow);
    }
    this.backups?.takeStale();
    for (const [i, flow] of this.flows.entries()) {
      this.backups?.lift(flow);
      this.backups?.adopt(flow, layout.pvcs[i].backups ?? []);
    }
    this.reprice();
  }

  get cost(): number {
    const { sites, switches, access, trunks } = this.totals;
    return sites + switches + access + this.standbys.cost + trunks + this.links.cost;
  }

  /** What the search minimises. */
  get energy(): number {
    const { totals, links } = this;
    const trunks = (1 - this.penalties.usageShare) * totals.trunks + this.loads.energy;
    const penalties = links.energy + (this.limits.excess && this.limits.excess * this.penalties.pathPenalty);
    const stranded = this.backups?.strandedFlows
      ? STRANDED * this.backups.strandedShare * this.penalties.pathPenalty
      : 0;
    return totals.sites + totals.penalisedSwitches + totals.access + this.standbys.cost + trunks + penalties + stranded;
  }

  get switchesFit(): boolean {
    return this.totals.overfullSwitches === 0;
  }

  get linksFit(): boolean {
    return this.links.overflowVc4 <= TOLERANCE;
  }

  /** A rough count of what is wrong. */
  get violations(): number {
    const { loads, totals, links, limits, backups } = this;
    return (
      loads.overloaded + totals.overfullSwitches + links.overflowVc4 + limits.flowsOver + (backups?.strandedFlows ?? 0)
    );
  }

  get valid(): boolean {
    const fits = this.loads.overloaded === 0 && this.switchesFit && this.linksFit && this.limits.flowsOver === 0;
    return fits && !this.backups?.strandedFlows && this.standbys.complete;
  }

  /** After the penalties have changed. It keeps the change being tried. */
  reprice(): void {
    this.links.setPenalty(this.penalties.linkPenalty);
    this.switchTable.reprice();
    for (const trunk of this.trunks) configureArcs(this, trunk);
    this.keep();
  }

  keep(): void {
    this.journal.keep();
    this.loads.keep();
    this.standbys.forget();
    this.backups?.keep();
    while (this.retiredTrunkIds.length) {
      const id = this.retiredTrunkIds.pop() as number;
      this.loads.load.fill(0, 2 * id, 2 * id + 2);
      for (const arc of [2 * id, 2 * id + 1]) this.backups?.spare.clear(arc);
      this.freeTrunkIds.push(id);
    }
    Object.assign(this.keptTotals, this.totals);
  }

  undo(): void {
    this.journal.undo();
    this.standbys.forget();
    this.backups?.undo();
    this.loads.undo();
    Object.assign(this.totals, this.keptTotals);
  }

  /** It has no path yet, and is in none of the network's lists. */
  newFlow(demand: number, count: number): Flow {
    const { from, to, mbps, duplex } = this.instance.demands[demand];
    const bothArcs = duplex && (this.loads.mask & 1) === 1;
    return {
      demand,
      count,
      from,
      to,
      mbps: count * mbps,
      bothArcs,
      path: [],
      pathBefore: null,
      excess: 0,
      recovery: null,
      seen: 0,
    };
  }

  /** Puts a new or a lifted flow on a path. */
  land(flow: Flow, path: number[]): void {
    this.loads.land(flow, path);
    if (this.limits.penalised) this.limits.update(flow);
  }

  /** What the flow would save by leaving its path. */
  paidBy(flow: Flow): number {
    return this.loads.paidBy(flow) + (flow.excess && flow.excess * this.penalties.pathPenalty);
  }

  accessCircuit(user: number): Circuit {
    const line = this.instance.users[user];
    return accessCircuit(line, this.homeSwitch[line.group]?.node ?? line.node);
  }

  trunkCircuit({ a, b, rate }: Pick<NetworkTrunk, 'a' | 'b' | 'rate'>): Circuit {
    return trunkCircuit(this.instance.rates[rate], a.node, b.node);
  }

  /** Takes its users and trunks along. False, here and below, when a circuit cannot be built: undo the change then. */
  moveSwitch(moved: NetworkSwitch, node: number): boolean {
    this.switchTable.setNode(moved, node);
    for (const user of moved.standbyUsers) {
      this.standbys.userChanged(user);
      this.backups?.userChanged(user);
    }
    const users = moved.groups.flatMap((group) => this.instance.groups[group].users);
    return this.reroute(
      users,
      moved.arcs.map((arc) => this.trunkById[arc >> 1]),
    );
  }

  /** The group's flows keep their old paths, and must be routed next. */
  setHome(group: number, home: NetworkSwitch): boolean {
    const { users, portsMbps } = this.instance.groups[group];
    const old = this.homeSwitch[group];
    this.journal.remove(old.groups, group);
    this.journal.add(home.groups, group);
    this.journal.set(this.homeSwitch, group, home);
    this.switchTable.addPorts(old, -portsMbps);
    this.switchTable.addPorts(home, portsMbps);
    return this.reroute(users, []);
  }

  /** Takes the access lines and trunks out of the SDH network, then routes them through it again one by one. */
  reroute(users: number[], trunks: NetworkTrunk[]): boolean {
    for (const user of users) this.setAccessRoutes(user, NO_ROUTES);
    for (const trunk of trunks) this.setTrunkRoutes(trunk, NO_ROUTES);
    for (const trunk of trunks) {
      const routes = this.kept.trunkRoutes(trunk);
      if (!routes) return false;
      this.setTrunkRoutes(trunk, routes);
    }
    for (const user of users) {
      const routes = this.kept.accessRoutes(user);
      if (!routes) return false;
      this.setAccessRoutes(user, routes);
    }
    return true;
  }

  mayJoin(a: NetworkSwitch, b: NetworkSwitch): boolean {
    return mayJoin(a, a.parent, b, b.parent) || mayJoinAsStandby(this, a, b);
  }

  addTrunk(
    a: NetworkSwitch,
    b: NetworkSwitch,
    rate: number,
    routes = this.kept.trunkRoutes({ a, b, rate }),
  ): NetworkTrunk | null {
    const { journal } = this;
    const id = this.freeTrunkIds.at(-1);
    if (!routes || id === undefined) return null;
    const trunk: NetworkTrunk = {
      id,
      a,
      b,
      rate,
      routes: NO_ROUTES,
      cost: 0,
      listCost: 0,
      owned: null,
      removed: false,
      locked: false,
    };
    this.trunkById[id] = trunk;
    this.arcHead[2 * id] = b.id;
    this.arcHead[2 * id + 1] = a.id;
    journal.remove(this.freeTrunkIds, id);
    journal.add(this.trunks, trunk);
    journal.add(a.arcs, 2 * id);
    journal.add(b.arcs, 2 * id + 1);
    this.addTrunkPorts(trunk, 1);
    this.setTrunkRoutes(trunk, routes);
    return trunk;
  }

  /** Its flows stay on it, paying for its use but no penalty, and must be routed next. */
  removeTrunk(trunk: NetworkTrunk): void {
    const { journal, loads } = this;
    journal.remove(this.trunks, trunk);
    journal.remove(trunk.a.arcs, 2 * trunk.id);
    journal.remove(trunk.b.arcs, 2 * trunk.id + 1);
    journal.add(this.retiredTrunkIds, trunk.id);
    journal.set(trunk, 'removed', true);
    this.addTrunkPorts(trunk, -1);
    this.links.book(trunk.routes, -this.instance.rates[trunk.rate].vc4);
    this.totals.trunks -= trunk.cost;
    this.claim(trunk, null);
    this.backups?.trunkChanged(trunk);
    this.standbys.trunkRemoved();
    for (let arc = 2 * trunk.id; arc <= ((2 * trunk.id + 1) & loads.mask); arc++)
      loads.configure(arc, Infinity, loads.usageCost[arc], 0);
  }

  /** Under restoration a trunk's routes are chosen for the backups, and stay if their links are large enough. */
  setRate(trunk: NetworkTrunk, rate: number): boolean {
    const { routes } = trunk;
    this.setTrunkRoutes(trunk, NO_ROUTES);
    this.addTrunkPorts(trunk, -1);
    this.journal.set(trunk, 'rate', rate);
    this.addTrunkPorts(trunk, 1);
    if (!this.backups || this.kept.vacant(trunk).length || this.links.overflows(routes, this.instance.rates[rate].vc4))
      return this.reroute([], [trunk]);
    this.setTrunkRoutes(trunk, routes);
    return true;
  }

  setTrunkRoutes(trunk: NetworkTrunk, routes: Routes): void {
    const rate = this.instance.rates[trunk.rate];
    this.claim(trunk, routes);
    const listCost = routedCost(this.instance, rate, routes);
    const cost = Math.max(0, listCost - (trunk.owned?.saving ?? 0));
    this.links.book(trunk.routes, -rate.vc4);
    this.links.book(routes, rate.vc4);
    this.totals.trunks += cost - trunk.cost;
    this.journal.set(trunk, 'routes', routes);
    this.journal.set(trunk, 'cost', cost);
    this.journal.set(trunk, 'listCost', listCost);
    configureArcs(this, trunk);
    this.backups?.trunkChanged(trunk);
    if (this.limits.penalised) for (const flow of this.loads.flowsOn(trunk.id)) this.limits.update(flow);
  }

  setAccessRoutes(user: number, routes: Routes): void {
    const { instance, links } = this;
    const [line, old] = [instance.users[user], this.accessRoutes[user]];
    links.book(old, -line.vc4);
    links.book(routes, line.vc4);
    const node = this.homeSwitch[line.group]?.node ?? line.node;
    const cost = lineCost(instance, user, node, routes) + (instance.inService?.costOfMove(user, node) ?? 0);
    this.totals.access += cost - this.accessCosts[user];
    this.journal.set(this.accessCosts, user, cost);
    this.journal.set(this.accessRoutes, user, routes);
    this.standbys.userChanged(user);
    this.backups?.userChanged(user);
    if (this.limits.penalised) for (const flow of this.flowsOfGroup[line.group]) this.limits.update(flow);
  }

  private claim(trunk: NetworkTrunk, routes: Routes | null): void {
    const { owned } = trunk;
    this.kept.claim(trunk, routes);
    const heir = this.kept.heirOf(owned, trunk);
    if (heir) this.setTrunkRoutes(heir, heir.routes);
  }

  private addTrunkPorts({ a, b, rate }: NetworkTrunk, sign: number): void {
    this.switchTable.addPorts(a, sign * this.instance.rates[rate].lineMbps);
    this.switchTable.addPorts(b, sign * this.instance.rates[rate].lineMbps);
  }
}
