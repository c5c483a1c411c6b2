/** The standby lines of dual-homed users. A change of the network leaves some stale, and `settle` routes those again. */
import type { EndCost } from '../sdh/diverse-routes.ts';
import { arcsAlong, nodesAlong, routesLength, type Routes } from '../sdh/graph.ts';
import type { Network } from './network.ts';
import { lineCost } from './prices.ts';
import type { NetworkSwitch } from './switch-table.ts';

export interface Standby {
  at: NetworkSwitch;
  routes: Routes;
}

export class StandbyLines {
  /** Per user. */
  readonly lines: (Standby | null)[];
  /** The dual-homed users. */
  readonly users: number[];
  cost = 0;
  private readonly network: Network;
  private readonly stale = new Set<number>();
  /** The switches that have lost their last trunk. */
  private readonly cutOff = new Set<NetworkSwitch>();

  constructor(network: Network) {
    const { users } = network.instance;
    this.network = network;
    this.lines = users.map(() => null);
    this.users = [...users.keys()].filter((user) => users[user].dualHomed);
  }

  get complete(): boolean {
    return this.users.every((user) => this.lines[user]);
  }

  /**
   * Whether a standby line to the switch is of any use. Under restoration the backups see to that. Otherwise the switch
   * needs a trunk, unless every user has a line to it.
   */
  isUseful(at: NetworkSwitch, trunks = at.arcs.length): boolean {
    const { backups, switches } = this.network;
    return trunks > 0 || backups !== undefined || (switches.length <= 2 && this.users.length === this.lines.length);
  }

  set(user: number, standby: Standby | null): void {
    const { instance, journal, links, switchTable, backups } = this.network;
    const [line, old] = [instance.users[user], this.lines[user]];
    const account = ({ at, routes }: Standby, sign: number): void => {
      // The switch may have moved since, and the route says where it stood.
      const end = nodesAlong(instance.sdh, routes.working, line.node)[routes.working.length];
      links.book(routes, sign * line.vc4);
      switchTable.addPorts(at, sign * line.portsMbps);
      journal.set(this, 'cost', this.cost + sign * lineCost(instance, user, end, routes));
      if (sign > 0) journal.add(at.standbyUsers, user);
      else journal.remove(at.standbyUsers, user);
    };
    if (old) account(old, -1);
    if (standby) account(standby, 1);
    journal.set(this.lines, user, standby);
    backups?.userChanged(user);
  }

  /** After the user's first line, or its standby switch, has moved. */
  userChanged(user: number): void {
    if (this.network.instance.users[user].dualHomed) this.stale.add(user);
  }

  trunkRemoved(at: NetworkSwitch): void {
    if (at.standbyUsers.length) this.cutOff.add(at);
  }

  forget(): void {
    if (this.stale.size) this.stale.clear();
    if (this.cutOff.size) this.cutOff.clear();
  }

  /** False if a user is left without a standby line. Those at a switch that has lost its last trunk go elsewhere if they can. */
  settle(): boolean {
    for (const at of this.cutOff) if (!at.arcs.length) for (const user of at.standbyUsers) this.stale.add(user);
    let complete = true;
    for (const user of [...this.stale]) {
      const old = this.lines[user];
      const joined = this.network.trunks.length > 0;
      if (
        old &&
        this.holds(user, old) &&
        (old.at.arcs.length || !this.cutOff.has(old.at) || (!joined && this.isUseful(old.at)))
      )
        continue;
      if (!this.choose(user, (at) => (joined ? at.arcs.length > 0 : this.isUseful(at)))) complete = false;
    }
    this.forget();
    return complete;
  }

  /** Keeps the user's standby switch if a diverse route still leads there, and otherwise takes the best there is. */
  renew(user: number): void {
    const old = this.lines[user];
    if (old && this.holds(user, old)) return;
    const choices = [(at: NetworkSwitch) => at === old?.at, ({ arcs }: NetworkSwitch) => arcs.length > 0, () => true];
    choices.some((allowed) => this.choose(user, allowed));
  }

  /** Gives the user the cheapest standby line to one of the switches, with another route for its first line if need be. */
  choose(user: number, allowed: (at: NetworkSwitch) => boolean): boolean {
    const { network } = this;
    const { instance, switchTable, penalties } = network;
    const [line, old] = [instance.users[user], this.lines[user]];
    const home = network.homeSwitch[line.group];
    this.set(user, null);
    const endCost: EndCost = (node) => {
      const at = switchTable.at(node, false);
      return at && at !== home && allowed(at)
        ? penalties.switchCost(at, line.portsMbps) - penalties.switchCost(at)
        : Infinity;
    };
    const weights = network.links.weightsFor(line);
    const barred = instance.diverse.claims(line.node, network.accessRoutes[user].working, false);
    let leg = instance.diverse.shortest(weights, line.node, endCost, barred);
    for (const { to, routes, saving } of instance.inService?.lines[user] ?? []) {
      const length = routesLength(routes, weights) + endCost(to) - saving;
      const apart =
        !routes.protection.length &&
        instance.diverse.allows(line.node, network.accessRoutes[user].working, routes.working, false);
      if (apart && length < (leg?.length ?? Infinity)) leg = { route: routes.working, end: to, length };
    }
    if (!leg) {
      const legs = instance.diverse.pair(
        weights,
        line.node,
        [(node) => (node === home.node ? 0 : Infinity), endCost],
        false,
      );
      if (legs) network.setAccessRoutes(user, { working: legs[0].route, protection: [] });
      leg = legs?.[1] ?? null;
    }
    if (leg)
      this.set(user, {
        at: switchTable.at(leg.end, false) as NetworkSwitch,
        routes: { working: leg.route, protection: [] },
      });
    if (old) switchTable.closeIfIdle(old.at);
    return leg !== null;
  }

  private holds(user: number, { at, routes }: Standby): boolean {
    const { instance, accessRoutes } = this.network;
    const { node } = instance.users[user];
    const whole = !at.transit && arcsAlong(instance.sdh, routes.working, node, at.node) !== null;
    return whole && instance.diverse.allows(node, accessRoutes[user].working, routes.working, false);
  }
}
