import { sum } from '../../model/numbers.ts';
import { range } from '../arrays.ts';
import { typeFor, typesAt, type Instance } from '../instance.ts';
import { TOLERANCE } from '../sdh/network.ts';
import type { OverlaySwitch } from './equipment.ts';
import type { Journal } from './journal.ts';
import type { Tariff } from './tariff.ts';

export interface SwitchTotals {
  switches: number;
  /** The switches' cost with fines: a switch may be taken a size too small. */
  finedSwitches: number;
  overfullSwitches: number;
}

/** The switches of an overlay: where they stand, their regions, their ports and what they cost. */
export class Roster {
  readonly switches: OverlaySwitch[] = [];
  /** Entries of closed switches linger. */
  readonly byId: OverlaySwitch[];
  /** At 2·node for the access role and 2·node + 1 for transit. */
  private readonly occupied: boolean[];
  private readonly freeIds: number[];
  private readonly instance: Instance;
  private readonly journal: Journal;
  private readonly tariff: Tariff;
  private readonly totals: SwitchTotals;

  /** Keeps `totals` up to date, but leaves it to their owner to restore them after an undo. */
  constructor(instance: Instance, journal: Journal, tariff: Tariff, totals: SwitchTotals) {
    const slots = 2 * instance.sdh.nodeCount;
    this.instance = instance;
    this.journal = journal;
    this.tariff = tariff;
    this.totals = totals;
    this.occupied = new Array<boolean>(slots).fill(false);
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
      };
    });
  }

  isFree(node: number, transit: boolean): boolean {
    return !this.occupied[2 * node + Number(transit)];
  }

  open(node: number, transit: boolean): OverlaySwitch {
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
  closeIfIdle(idle: OverlaySwitch): void {
    if (idle.locked || idle.arcs.length || idle.groups.length || idle.children.length) return;
    if (!this.switches.includes(idle)) return;
    const { parent } = idle;
    this.charge(idle, -1);
    this.setParent(idle, null);
    this.occupy(idle, false);
    this.journal.remove(this.switches, idle);
    this.journal.add(this.freeIds, idle.id);
    if (parent) this.closeIfIdle(parent);
  }

  setParent(child: OverlaySwitch, parent: OverlaySwitch | null): void {
    if (child.parent) this.journal.remove(child.parent.children, child);
    if (parent) this.journal.add(parent.children, child);
    this.journal.set(child, 'parent', parent);
  }

  /** Its circuits must be routed next. */
  setNode(moved: OverlaySwitch, node: number): void {
    this.occupy(moved, false);
    this.journal.set(moved, 'node', node);
    this.occupy(moved, true);
  }

  addPorts(at: OverlaySwitch, mbps: number): void {
    this.charge(at, -1);
    this.journal.set(at, 'portsMbps', at.portsMbps + mbps);
    this.charge(at, 1);
  }

  /** After the tariff has changed. */
  reprice(): void {
    this.totals.finedSwitches = sum(this.switches, (item) => this.tariff.switchCost(item));
  }

  private occupy({ node, transit }: OverlaySwitch, taken: boolean): void {
    this.journal.set(this.occupied, 2 * node + Number(transit), taken);
  }

  private charge(charged: OverlaySwitch, sign: number): void {
    const { cost, capacityMbps } = typeFor(charged, charged.portsMbps);
    this.totals.switches += sign * cost;
    this.totals.finedSwitches += sign * this.tariff.switchCost(charged);
    if (charged.portsMbps > capacityMbps + TOLERANCE) this.totals.overfullSwitches += sign;
  }
}
