/** What each item of a plan adds to its cost, given what is in service. Over all items, these add up to the total. */
import { sum } from '../support/numbers.ts';
import type { Asset } from './assets.ts';
import { pricing, type Bill, type Price } from './cost.ts';
import type { PlanNetwork } from './plan.ts';
import type { Scenario } from './scenario.ts';

/** `extended`: an access line with more ports than are in service, or a link with more steps of capacity. */
export type Standing = 'kept' | 'new' | 'extended';

export interface Charge extends Price {
  /** The present value. */
  cost: number;
  /** Switches, trunks, ports or steps. */
  kept: number;
  bought: number;
  standing: Standing;
}

/** Items are named by their ids in the plan. One that the plan does not have costs nothing. */
export interface Charges {
  bill: Bill;
  switch(item: { id: string }): Charge;
  trunk(item: { id: string }): Charge;
  /** One of a user's lines. */
  line(user: string, standby?: boolean): Charge;
  /** With the standby line, if there is one. */
  access(line: { user: string }): Charge;
  site(node: string): Charge;
  expansion(link: string): Charge;
}

function nameOf(asset: Asset): string {
  if (asset.kind === 'access') return `${asset.standby ? 'standby' : 'access'} ${asset.user}`;
  return `${asset.kind} ${asset.kind === 'site' ? asset.node : asset.kind === 'expansion' ? asset.link : asset.item.id}`;
}

export function chargesOf(scenario: Scenario, plan: Omit<PlanNetwork, 'pvcs'>): Charges {
  const prices = pricing(scenario);
  const bill = prices.bill(plan);
  const [boughtBy, keptBy] = [bill.bought, bill.kept].map((list) => Map.groupBy(list, ({ asset }) => nameOf(asset)));
  const charge = (...names: string[]): Charge => {
    const [newOnes, oldOnes] = [boughtBy, keptBy].map((by) => names.flatMap((name) => by.get(name) ?? []));
    const [bought, kept] = [newOnes, oldOnes].map((list) => sum(list, ({ count }) => count));
    const price = {
      oneOff: sum(newOnes, ({ count, each }) => count * each.oneOff),
      perYear: sum([...newOnes, ...oldOnes], ({ count, each }) => count * each.perYear),
    };
    const standing = !bought ? 'kept' : kept ? 'extended' : 'new';
    return { ...price, cost: prices.presentValue(price), kept, bought, standing };
  };
  return {
    bill,
    switch: ({ id }) => charge(`switch ${id}`),
    trunk: ({ id }) => charge(`trunk ${id}`),
    line: (user, standby) => charge(`${standby ? 'standby' : 'access'} ${user}`),
    access: ({ user }) => charge(`access ${user}`, `standby ${user}`),
    site: (node) => charge(`site ${node}`),
    expansion: (link) => charge(`expansion ${link}`),
  };
}
