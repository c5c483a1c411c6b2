/** A valid plan with what every part of its report looks up. */
import { chargesOf, type Charge, type Charges } from '../model/charges.ts';
import { pricing } from '../model/cost.ts';
import type { PlanCost, PlanFile, Trunk } from '../model/plan.ts';
import { currencyOf, type Rate, type Scenario, type SdhLink } from '../model/scenario.ts';
import { linkCapacities, planUsage, type PlanUsage } from '../model/usage.ts';
import { byId, lookUp } from '../support/collections.ts';
import { STANDING_TITLES } from '../wording/costs.ts';
import { cellText, moneyStyle } from './cells.ts';
import type { Column, Field } from './report.ts';

export interface Planned {
  scenario: Scenario;
  plan: PlanFile;
  cost: PlanCost;
  charges: Charges;
  usage: PlanUsage;
  currency: string;
  /** The style and unit of a column of costs. */
  money: Required<Pick<Column, 'unit'>> & { number: { decimals: number } };
  costText(cost: number): string;
  nodeName(id: string): string;
  switchNode(id: string): string;
  rate(id: string): Rate;
  link(id: string): SdhLink;
  /** With the plan's expansions. Null is unlimited. */
  capacityVc4(link: SdhLink): number | null;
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
  const [cost, usage] = [pricing(scenario).plan(plan), planUsage(scenario, plan)];
  const currency = currencyOf({ currency: label ?? scenario.currency });
  const [charges, capacities] = [chargesOf(scenario, plan), linkCapacities(scenario, plan)];
  const circuits = [...plan.access.map(charges.access), ...plan.trunks.map(charges.trunk)];
  const number = moneyStyle([cost.switches, cost.other ?? 0, ...circuits.map((charge) => charge.cost)]);
  return {
    scenario,
    plan,
    cost,
    charges,
    usage,
    currency,
    money: { unit: currency, number },
    costText: (amount) => `${cellText(amount, number)} ${currency}`,
    nodeName: (id) => lookUp(nodes, id).name || id,
    switchNode: (id) => lookUp(switches, id).node,
    rate: (id) => lookUp(rates, id),
    link: (id) => lookUp(links, id),
    capacityVc4: ({ id }) => capacities.get(id) ?? null,
    trunkLoad({ id, rate }) {
      const { fromAMbps, fromBMbps } = lookUp(usage.trunkLoads, id);
      return Math.max(fromAMbps, fromBMbps) / lookUp(rates, rate).payloadMbps;
    },
  };
}

/** The last columns of a table of equipment: whether it is kept or new, if anything is in service, and its cost. */
export function chargeFields<Row>({ scenario, money }: Planned, of: (row: Row) => Charge): Field<Row>[] {
  const standing: Field<Row> = { title: 'Status', cell: (row) => STANDING_TITLES[of(row).standing] };
  return [...(scenario.existing ? [standing] : []), { title: 'Cost', ...money, cell: (row) => of(row).cost }];
}
