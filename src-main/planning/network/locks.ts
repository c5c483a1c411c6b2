/** A scenario's locked equipment, by index. */
import type { Rate, Scenario, SwitchType } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import type { SwitchPrices } from './switch-prices.ts';

/** A place for a switch. */
export interface SwitchSite {
  node: number;
  transit: boolean;
}

export interface SwitchLock extends SwitchSite {
  type: SwitchType;
  /** The node of its transit switch, or −1. */
  parentNode: number;
  /** What its locked trunks take. */
  trunkPortsMbps: number;
}

export interface TrunkLock {
  a: SwitchLock;
  b: SwitchLock;
  /** A position in `instance.rates`. */
  rate: number;
}

export const siteIndex = ({ node, transit }: SwitchSite): number => 2 * node + Number(transit);

export class Locks {
  readonly switches: SwitchLock[];
  readonly trunks: TrunkLock[];
  private readonly bySite: Map<number, SwitchLock>;

  constructor({ locked, nodes, switchTypes, design }: Scenario, rates: Rate[], prices: SwitchPrices) {
    const nodeIndex = new Map(nodes.map(({ id }, node) => [id, node]));
    const types = byId(switchTypes);
    const site = (node: string, role?: string): SwitchSite => ({
      node: lookUp(nodeIndex, node),
      transit: role === 'transit',
    });
    this.switches = (locked?.switches ?? []).map(({ node, role, type, parent }) => ({
      ...site(node, role),
      type: prices.priced(lookUp(types, type), site(node, role)),
      parentNode: design?.levels === 2 && role !== 'transit' ? lookUp(nodeIndex, parent as string) : -1,
      trunkPortsMbps: 0,
    }));
    this.bySite = new Map(this.switches.map((lock) => [siteIndex(lock), lock]));
    this.trunks = (locked?.trunks ?? []).map((trunk) => {
      const [a, b] = [site(trunk.a, trunk.aRole), site(trunk.b, trunk.bRole)].map((end) => this.at(end) as SwitchLock);
      const rate = rates.findIndex(({ id }) => id === trunk.rate);
      for (const end of [a, b]) end.trunkPortsMbps += rates[rate].lineMbps;
      return { a, b, rate };
    });
  }

  at(site: SwitchSite): SwitchLock | undefined {
    return this.bySite.get(siteIndex(site));
  }

  /** The locked trunks, with their ends as positions in `sites`, which must hold every locked switch. */
  trunksAmong(sites: SwitchSite[]): { a: number; b: number; rate: number }[] {
    const position = new Map(sites.map((site, s) => [siteIndex(site), s]));
    return this.trunks.map(({ a, b, rate }) => {
      const ends = [a, b].map((end) => position.get(siteIndex(end)) as number);
      return { a: Math.min(...ends), b: Math.max(...ends), rate };
    });
  }
}
