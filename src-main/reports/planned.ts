/** A valid plan with what every part of its report looks up. */
import { pricing } from '../model/cost.ts';
import type { PlanCost, PlanFile, Trunk } from '../model/plan.ts';
import { currencyOf, type Rate, type Scenario, type SdhLink } from '../model/scenario.ts';
import { planUsage, type PlanUsage } from '../model/usage.ts';
import { byId, lookUp } from '../support/collections.ts';
import { cellText, moneyStyle } from './cells.ts';
import type { Column } from './report.ts';

export interface Planned {
  scenario: Scenario;
  plan: PlanFile;
  cost: PlanCost;
  usage: PlanUsage;
  currency: string;
  /** The style and unit of a column of costs. */
  money: Required<Pick<Column, 'unit'>> & { number: { decimals: number } };
  costText(cost: number): string;
  nodeName(id: string): string;
  switchNode(id: string): string;
  rate(id: string): Rate;
  link(id: string): SdhLink;
  /** Its fuller direction, over its payload. */
  trunkLoad(trunk: Trunk): number;
}

export function plannedOf(scenario: Scenario, plan: PlanFile, label?: string): Planned {
  const [nodes, rates, links, switches] = [
    byId(scenario.nodes),
    byId(scenario.rates),
    byId(scenario.links),
    byId(plan.switches),
  ];
  const prices = pricing(scenario);
  const [cost, usage] = [prices.plan(plan), planUsage(scenario, plan)];
  const currency = currencyOf({ currency: label ?? scenario.currency });
  const number = moneyStyle([cost.switches, ...plan.access.map(prices.access), ...plan.trunks.map(prices.trunk)]);
  return {
    scenario,
    plan,
    cost,
    usage,
    currency,
    money: { unit: currency, number },
    costText: (amount) => `${cellText(amount, number)} ${currency}`,
    nodeName: (id) => lookUp(nodes, id).name || id,
    switchNode: (id) => lookUp(switches, id).node,
    rate: (id) => lookUp(rates, id),
    link: (id) => lookUp(links, id),
    trunkLoad({ id, rate }) {
      const { fromAMbps, fromBMbps } = lookUp(usage.trunkLoads, id);
      return Math.max(fromAMbps, fromBMbps) / lookUp(rates, rate).payloadMbps;
    },
  };
}
