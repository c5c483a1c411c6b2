/** The cost model: equation 2.1 of Tran's thesis. */
import { byId, lookUp } from '../support/collections.ts';
import { sum } from '../support/numbers.ts';
import type { AccessLine, PlanCost, PlanNetwork, PlanRoutes, Switch, Trunk } from './plan.ts';
import type { Rate, Scenario, SdhLink } from './scenario.ts';
import { linesOf } from './survivability.ts';

/** What crossing one SDH link costs a circuit whose g1 is 1. */
export function linkTransport(prices: Scenario['cost'], link: SdhLink): number {
  return prices.perHop + prices.perKm * link.km;
}

/** `transport` is the sum of `linkTransport` over the working route and the protection route, if there is one. */
export function circuitCost(rate: Pick<Rate, 'g1' | 'g2'>, transport: number): number {
  return rate.g1 * transport + rate.g2;
}

/** Every SDH link a circuit occupies. */
export function circuitLinks(circuit: PlanRoutes): string[] {
  return circuit.protectionRoute ? [...circuit.route, ...circuit.protectionRoute] : circuit.route;
}

export interface Pricing {
  /** Of SDH links, to a circuit whose g1 is 1. */
  transport(links: string[]): number;
  switch(item: Switch): number;
  /** With the standby line, if there is one. */
  access(line: AccessLine): number;
  trunk(trunk: Trunk): number;
  plan(plan: PlanNetwork): PlanCost;
}

/** Prices the parts of a plan whose ids all exist in the scenario. */
export function pricing(scenario: Scenario): Pricing {
  const [links, rates] = [byId(scenario.links), byId(scenario.rates)];
  const [users, types] = [byId(scenario.users), byId(scenario.switchTypes)];
  const transport = (ids: string[]): number => sum(ids, (id) => linkTransport(scenario.cost, lookUp(links, id)));
  const price = (circuit: PlanRoutes, rate: string): number =>
    circuitCost(lookUp(rates, rate), transport(circuitLinks(circuit)));
  const access = (line: AccessLine): number => {
    const user = lookUp(users, line.user);
    return (user.ports ?? 1) * sum(linesOf(line), (each) => price(each, user.rate));
  };
  const trunk = (item: Trunk): number => price(item, item.rate);
  const switchCost = ({ type }: Switch): number => lookUp(types, type).cost;
  return {
    transport,
    switch: switchCost,
    access,
    trunk,
    plan(plan) {
      const parts = {
        switches: sum(plan.switches, switchCost),
        access: sum(plan.access, access),
        trunks: sum(plan.trunks, trunk),
      };
      return { total: parts.switches + parts.access + parts.trunks, ...parts };
    },
  };
}
