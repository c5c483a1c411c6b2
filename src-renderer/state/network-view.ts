import { connectionMbps } from '../../src-main/model/bandwidth.ts';
import { chargesOf, type Charges } from '../../src-main/model/charges.ts';
import type { Subject } from '../../src-main/model/diagnostic.ts';
import { matchLocks, type LockMatch } from '../../src-main/model/locks.ts';
import type { AccessLine, Backup, Plan, PlanNetwork, Pvc, Switch, Trunk } from '../../src-main/model/plan.ts';
import { userTraffic, type UserTraffic } from '../../src-main/model/scenario-warnings.ts';
import * as model from '../../src-main/model/scenario.ts';
import { designRules, type DesignRules } from '../../src-main/model/design-rules.ts';
import { byId } from '../../src-main/support/collections.ts';
import { linkCapacities, planUsage, type PlanUsage } from '../../src-main/model/usage.ts';
import { lookUp } from '../../src-main/support/collections.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { exceeds } from '../components/load.ts';

const NOTHING_BUILT: PlanNetwork = { switches: [], access: [], trunks: [], pvcs: [] };

/** Groups on the first question: a view is made after every edit, and most are never asked most things. */
function groupByEach<T>(items: T[], keysOf: (item: T) => string[]): (key: string) => T[] {
  let groups: Map<string, T[]> | undefined;
  return (wanted) => {
    if (!groups) {
      groups = new Map();
      for (const item of items) {
        for (const key of keysOf(item)) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
      }
    }
    return groups.get(wanted) ?? [];
  };
}

/** A scenario and its plan, if it has one, indexed for the questions that maps, tables and inspectors ask. */
export class NetworkView {
  readonly scenario: model.Scenario;
  readonly plan: Plan | null;
  /** The plan's equipment: empty lists when there is no plan. */
  readonly built: PlanNetwork;
  readonly rules: DesignRules;
  readonly usage: PlanUsage;
  /** The scenario that the plan was made for. */
  readonly designed: model.Scenario;
  #charges?: Charges;
  #capacities?: Map<string, number | null>;
  #locks?: LockMatch;
  #traffic?: Map<string, UserTraffic>;
  readonly #accessLines: Map<string, AccessLine>;
  readonly #index;

  readonly usersAt: (nodeId: string) => model.User[];
  readonly linksAt: (nodeId: string) => model.SdhLink[];
  readonly linksIn: (risk: string) => model.SdhLink[];
  readonly switchesAt: (nodeId: string) => Switch[];
  readonly trunksOf: (switchId: string) => Trunk[];
  readonly accessTo: (switchId: string) => AccessLine[];
  /** The lines whose standby line goes to the switch. */
  readonly standbyTo: (switchId: string) => AccessLine[];
  readonly pvcsOf: (demandId: string) => Pvc[];

  constructor(scenario: model.Scenario, plan: Plan | null, designed = scenario) {
    const built = plan ?? NOTHING_BUILT;
    this.scenario = scenario;
    this.plan = plan;
    this.built = built;
    this.rules = designRules(scenario);
    this.usage = planUsage(scenario, built);
    this.designed = designed;
    this.#accessLines = new Map(built.access.map((line) => [line.user, line]));
    this.#index = {
      node: byId(scenario.nodes),
      link: byId(scenario.links),
      rate: byId(scenario.rates),
      switchType: byId(scenario.switchTypes),
      user: byId(scenario.users),
      switch: byId(built.switches),
      trunk: byId(built.trunks),
    };
    this.usersAt = groupByEach(scenario.users, ({ node }) => [node]);
    this.linksAt = groupByEach(scenario.links, ({ a, b }) => (a === b ? [a] : [a, b]));
    this.linksIn = groupByEach(scenario.links, ({ risks }) => [...new Set(risks)]);
    this.switchesAt = groupByEach(built.switches, ({ node }) => [node]);
    this.trunksOf = groupByEach(built.trunks, ({ a, b }) => [a, b]);
    this.accessTo = groupByEach(built.access, (line) => [line.switch]);
    this.standbyTo = groupByEach(built.access, ({ standby }) => (standby ? [standby.switch] : []));
    this.pvcsOf = groupByEach(built.pvcs, ({ demand }) => [String(demand)]);
  }

  /** At the prices that the plan was designed for, so that the parts of a stale plan add up to its cost. */
  get charges(): Charges {
    return (this.#charges ??= chargesOf(this.designed, this.built));
  }

  has({ kind, id }: Subject): boolean {
    if (kind === 'risk') return this.linksIn(id).length > 0;
    return kind === 'demand' ? Number(id) in this.scenario.demands : this.#index[kind].has(id);
  }

  node = (id: string): model.SdhNode => lookUp(this.#index.node, id);
  link = (id: string): model.SdhLink => lookUp(this.#index.link, id);
  rate = (id: string): model.Rate => lookUp(this.#index.rate, id);
  switchType = (id: string): model.SwitchType => lookUp(this.#index.switchType, id);
  user = (id: string): model.User => lookUp(this.#index.user, id);
  switch = (id: string): Switch => lookUp(this.#index.switch, id);
  trunk = (id: string): Trunk => lookUp(this.#index.trunk, id);
  demand = (id: string): model.Demand => this.scenario.demands[Number(id)];
  traffic = (userId: string): UserTraffic => lookUp((this.#traffic ??= userTraffic(this.scenario)), userId);
  accessLine = (userId: string): AccessLine | undefined => this.#accessLines.get(userId);

  isLocked({ kind, id }: Subject): boolean {
    const { switches, trunks } = (this.#locks ??= matchLocks(this.scenario, this.built));
    return kind === 'switch' ? switches.has(this.switch(id)) : kind === 'trunk' && trunks.has(this.trunk(id));
  }

  nodeName(id: string): string {
    return this.node(id).name || id;
  }

  /** Planners know a switch by where it stands. */
  switchName(id: string): string {
    const { node, role } = this.switch(id);
    return role === 'transit' ? `${this.nodeName(node)} transit` : this.nodeName(node);
  }

  linkName({ a, b }: model.SdhLink): string {
    return `${this.nodeName(a)} – ${this.nodeName(b)}`;
  }

  trunkName({ a, b }: Trunk): string {
    return `${this.switchName(a)} – ${this.switchName(b)}`;
  }

  /** The switch at which a backup ends. */
  pathEnd({ start, trunks }: Backup): string {
    return trunks.map(this.trunk).reduce((at, { a, b }) => (at === a ? b : a), start);
  }

  routeKm(route: string[]): number {
    return sum(route, (id) => this.link(id).km);
  }

  connectionMbps(demand: model.Demand): number {
    return connectionMbps(demand, this.rules);
  }

  demandMbps(demand: model.Demand): number {
    return (demand.count ?? 1) * this.connectionMbps(demand);
  }

  /** The traffic of the busier direction. */
  trunkMbps({ id }: Trunk): number {
    const { fromAMbps, fromBMbps } = lookUp(this.usage.trunkLoads, id);
    return Math.max(fromAMbps, fromBMbps);
  }

  /** The share of the payload that the busier direction takes. */
  trunkLoad(trunk: Trunk): number {
    return this.trunkMbps(trunk) / this.rate(trunk.rate).payloadMbps;
  }

  switchMbps({ id }: Switch): number {
    return lookUp(this.usage.switchPortsMbps, id);
  }

  switchLoad(item: Switch): number {
    return this.switchMbps(item) / this.switchType(item.type).capacityMbps;
  }

  linkVc4({ id }: model.SdhLink): number {
    return lookUp(this.usage.linkVc4, id);
  }

  /** With the plan's expansions. Null is unlimited. */
  capacityVc4({ id }: model.SdhLink): number | null {
    return (this.#capacities ??= linkCapacities(this.scenario, this.built)).get(id) ?? null;
  }

  /** Null when there is no plan, or no capacity to compare with. */
  linkLoad(link: model.SdhLink): number | null {
    const vc4 = this.capacityVc4(link);
    return this.plan && vc4 ? this.linkVc4(link) / vc4 : null;
  }

  /** Whether a trunk, a switch or an SDH link holds more than the rules let it. */
  isOverloaded({ kind, id }: Subject): boolean {
    if (kind === 'trunk') return exceeds(this.trunkLoad(this.trunk(id)), this.rules.maxUtilisation);
    if (kind === 'switch') return exceeds(this.switchLoad(this.switch(id)), 1);
    return kind === 'link' && exceeds(this.linkVc4(this.link(id)), this.capacityVc4(this.link(id)) ?? Infinity);
  }
}
