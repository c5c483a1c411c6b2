/** What switches and their sites cost over the horizon. A switch in service, and its site, cost only their running. */
import { annuity } from '../../model/cost.ts';
import type { Scenario, SwitchType } from '../../model/scenario.ts';
import { lookUp, memo } from '../../support/collections.ts';
import { siteIndex, type SwitchSite } from './locks.ts';

function usefulTypes(types: SwitchType[]): SwitchType[] {
  const largestFirst = types.toSorted((a, b) => b.capacityMbps - a.capacityMbps || a.cost - b.cost);
  return largestFirst.reduce<SwitchType[]>((kept, type) => (type.cost >= kept[0]?.cost ? kept : [type, ...kept]), []);
}

/** The `cost` of each type here is its present value. Lists go from the smallest and cheapest up. */
export class SwitchPrices {
  /** Of a new switch, without those that another type beats in both capacity and cost. */
  readonly types: SwitchType[];
  /** Per node, for holding any switch. */
  readonly siteCosts: Float64Array;
  private readonly all: SwitchType[];
  private readonly years: number;
  private readonly owned = new Map<number, Set<string>>();
  private readonly bySite = new Map<number, SwitchType[]>();

  constructor(scenario: Scenario) {
    const nodeIndex = new Map(scenario.nodes.map(({ id }, node) => [id, node]));
    const standing = scenario.existing?.switches ?? [];
    for (const { node, role, type } of standing)
      memo(this.owned, siteIndex({ node: lookUp(nodeIndex, node), transit: role === 'transit' }), () => new Set()).add(
        type,
      );
    const paidFor = new Set(standing.map(({ node }) => node));
    this.all = scenario.switchTypes;
    this.years = annuity(scenario);
    this.types = usefulTypes(this.all.map((type) => this.priced(type)));
    this.siteCosts = Float64Array.from(
      scenario.nodes,
      ({ id, siteCost = 0, siteCostPerYear = 0 }) => (paidFor.has(id) ? 0 : siteCost) + this.years * siteCostPerYear,
    );
  }

  /** A type of the scenario's price list, as a new switch or at a site. */
  priced(type: SwitchType, site?: SwitchSite): SwitchType {
    const kept = site && this.owned.get(siteIndex(site))?.has(type.id);
    return { ...type, cost: (kept ? 0 : type.cost) + this.years * (type.costPerYear ?? 0) };
  }

  at(site: SwitchSite): SwitchType[] {
    const owned = this.owned.get(siteIndex(site));
    if (!owned) return this.types;
    // Of equal types, the one in service stays.
    const ownFirst = (): SwitchType[] => this.all.toSorted((a, b) => Number(owned.has(b.id)) - Number(owned.has(a.id)));
    return memo(this.bySite, siteIndex(site), () => usefulTypes(ownFirst().map((type) => this.priced(type, site))));
  }
}
