import { sum } from '../../support/numbers.ts';
import type { SwitchType } from '../../model/scenario.ts';
import { range } from '../../support/collections.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { Instance } from './instance.ts';
import type { Journal } from './journal.ts';
import type { Penalties } from './penalties.ts';
import { typeFor, typesAt } from './prices.ts';

/** Only `Network` and its `SwitchTable` change one. */
export interface NetworkSwitch {
  readonly id: number;
  node: number;
  transit: boolean;
  parent: NetworkSwitch | null;
  /** A locked switch keeps its node, its parent and its one type. */
  locked: boolean;
  types: SwitchType[];
  portsMbps: number;
  /** The arcs that leave it. */
  readonly arcs: number[];
  readonly groups: number[];
  readonly children: NetworkSwitch[];
  /** The users whose standby line ends here. */
  readonly standbyUsers: number[];
}

export interface SwitchTotals {
  sites: number;
  switches: number;
  /** The switches' cost with penalties: a switch may be taken a size too small. */
  penalisedSwitches: number;
  overfullSwitches: number;
}

/** The switches of a network: where they stand, their regions, their ports and what they cost. */
export class SwitchTable {
  readonly switches: NetworkSwitch[] = [];
  /** Entries of closed switches linger. */
  readonly byId: NetworkSwitch[];
  /** At 2·node for the access role and 2·node + 1 for transit. */
  private readonly occupied: (NetworkSwitch | undefined)[];
  private readonly freeIds: number[];
  private readonly instance: Instance;
  private readonly journal: Journal;
  private readonly penalties: Penalties;
  private readonly totals: SwitchTotals;

  /** Keeps `totals` up to date, but leaves it to their owner to restore them after an undo. */
  constructor(instance: Instance, journal: Journal, penalties: Penalties, totals: SwitchTotals, slots: number) {
    this.instance = instance;
    this.journal = journal;
    this.penalties = penalties;
    this.totals = totals;
    this.occupied = new Array<undefined>(slots).fill(undefined);
    this.freeIds = range(slots).reverse();
    this.byId = range(slots).map((id) => {
      return {
        id,
        node: 0,
        transit: false,
        parent: null,
        locked: false,
        types: [],
        portsMbps: 0,
        arcs: [],
        groups: [],
        children: [],
        standbyUsers: [],
      };
    });
  }

  isFree(node: number, transit: boolean): boolean {
    return !this.at(node, transit);
  }

  at(node: number, transit: boolean): NetworkSwitch | undefined {
    return this.occupied[2 * node + Number(transit)];
  }

  open(node: number, transit: boolean): NetworkSwitch {
    const { journal, freeIds, instance } = this;
    const opened = this.byId[freeIds[freeIds.length - 1]];
    journal.remove(freeIds, opened.id);
    journal.set(opened, 'node', node);
    journal.set(opened, 'transit', transit);
    journal.set(opened, 'locked', instance.locks.at(opened) !== undefined);
    journal.set(opened, 'types', typesAt(instance, opened));
    journal.set(opened, 'portsMbps', 0);
    journal.add(this.switches, opened);
    this.occupy(opened, true);
    this.charge(opened, 1);
    return opened;
  }

  /** Closes the switch if nothing depends on it, and then its parent likewise. */
  closeIfIdle(idle: NetworkSwitch): void {
    if (idle.locked || idle.arcs.length || idle.groups.length || idle.children.length || idle.standbyUsers.length)
      return;
    if (!this.switches.includes(idle)) return;
    const { parent } = idle;
    this.charge(idle, -1);
    this.setParent(idle, null);
    this.occupy(idle, false);
    this.journal.remove(this.switches, idle);
    this.journal.add(this.freeIds, idle.id);
    if (parent) this.closeIfIdle(parent);
  }

  setParent(child: NetworkSwitch, parent: NetworkSwitch | null): void {
    if (child.parent) this.journal.remove(child.parent.children, child);
    if (parent) this.journal.add(parent.children, child);
    this.journal.set(child, 'parent', parent);
  }

  /** Its circuits must be routed next. */
  setNode(moved: NetworkSwitch, node: number): void {
    this.occupy(moved, false);
    this.charge(moved, -1);
    this.journal.set(moved, 'node', node);
    this.journal.set(moved, 'types', typesAt(this.instance, moved));
    this.charge(moved, 1);
    this.occupy(moved, true);
  }

  addPorts(at: NetworkSwitch, mbps: number): void {
    this.charge(at, -1);
    this.journal.set(at, 'portsMbps', at.portsMbps + mbps);
    this.charge(at, 1);
  }

  /** After the penalties have changed. */
  reprice(): void {
    this.totals.penalisedSwitches = sum(this.switches, (item) => this.penalties.switchCost(item));
  }

  private occupy(item: NetworkSwitch, taken: boolean): void {
    this.journal.set(this.occupied, 2 * item.node + Number(item.transit), taken ? item : undefined);
    if (!this.at(item.node, !item.transit))
      this.totals.sites += (taken ? 1 : -1) * this.instance.switchPrices.siteCosts[item.node];
  }

  private charge(charged: NetworkSwitch, sign: number): void {
    const { cost, capacityMbps } = typeFor(charged, charged.portsMbps);
    this.totals.switches += sign * cost;
    this.totals.penalisedSwitches += sign * this.penalties.switchCost(charged);
    if (charged.portsMbps > capacityMbps + TOLERANCE) this.totals.overfullSwitches += sign;
  }
}
