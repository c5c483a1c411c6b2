/** The standby lines of dual-homed users. A change of the network leaves some stale, and `settle` routes those again. */
import type { EndCost } from '../sdh/diverse-routes.ts';
import { arcsAlong, nodesAlong, routesLength, type Routes } from '../sdh/graph.ts';
import type { Network } from './network.ts';
import { lineCost } from './prices.ts';
import { StandbyReach } from './standby-reach.ts';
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
  /** Only without restoration. With it, the backups decide which trunks a standby switch needs. */
  readonly reach: StandbyReach | undefined;
  cost = 0;
  private readonly network: Network;
  private readonly stale = new Set<number>();
  /** Whether a line has moved or a trunk has gone since the last `settle`. */
  private reshaped = false;

  constructor(network: Network) {
    const { users } = network.instance;
    this.network = network;
    this.lines = users.map(() => null);
    this.users = [...users.keys()].filter((user) => users[user].dualHomed);
    this.reach = this.users.length && !network.instance.failures ? new StandbyReach(network) : undefined;
  }

  get complete(): boolean {
    return this.users.every((user) => this.lines[user]);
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
    this.reshaped = true;
  }

  /** After the user's first line, or its standby switch, has moved. */
  userChanged(user: number): void {
    if (this.network.instance.users[user].dualHomed) this.stale.add(user);
    this.reshaped = true;
  }

  trunkRemoved(): void {
    this.reshaped = true;
  }

  forget(): void {
    if (this.stale.size) this.stale.clear();
    this.reshaped = false;
  }

  /** False if a user is left without a standby line, or with one that leads nowhere. */
  settle(): boolean {
    let complete = true;
    for (const user of [...this.stale]) {
      const old = this.lines[user];
      if (old && this.holds(user, old)) continue;
      if (!this.choose(user, (at) => at.arcs.length > 0 || at === old?.at) && !this.choose(user, () => true))
        complete = false;
    }
    if (this.reach && this.reshaped) complete &&= this.rehomeStrays(this.reach);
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
  choose(user: number, allowed: (at: NetworkSwitch) => boolean, avoidedLink?: number): boolean {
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
    if (avoidedLink !== undefined) weights[avoidedLink] = Infinity;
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

  private rehomeStrays(reach: StandbyReach): boolean {
    const { homeSwitch, instance } = this.network;
    const strays = reach.strays();
    for (const user of strays) {
      const joined = reach.joinedTo(homeSwitch[instance.users[user].group]);
      if (!this.choose(user, (at) => joined.has(at))) return false;
    }
    // Another user's standby line may have led to one of those that have moved.
    return !strays.length || !reach.strays().length;
  }

  private holds(user: number, { at, routes }: Standby): boolean {
    const { instance, accessRoutes } = this.network;
    const { node } = instance.users[user];
    const whole = !at.transit && arcsAlong(instance.sdh, routes.working, node, at.node) !== null;
    return whole && instance.diverse.allows(node, accessRoutes[user].working, routes.working, false);
  }
}
