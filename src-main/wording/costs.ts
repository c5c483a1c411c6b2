/** A plan's cost and its buy list in words, the same in the window, on the command line and in reports. */
import type { BuyLine, BuyList } from '../model/buy-list.ts';
import type { Standing } from '../model/charges.ts';
import { hasRunningCosts } from '../model/cost.ts';
import type { PlanCost } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { countOf, formatNumber, listOf } from '../support/numbers.ts';

export const STANDING_TITLES: Record<Standing, string> = { kept: 'Kept', new: 'New', extended: 'Extended' };

export const OTHER_COST_TITLE = 'Sites, moves, expansions';

const PART_TITLES = { switches: 'Switches', access: 'Access lines', trunks: 'Trunks', other: OTHER_COST_TITLE };
export type CostPart = keyof typeof PART_TITLES;

/** The parts that add up to the totals. The last is left out if it is nothing in all of them. */
export function costParts(costs: PlanCost[]): { part: CostPart; title: string }[] {
  return (Object.keys(PART_TITLES) as CostPart[])
    .filter((part) => part !== 'other' || costs.some(({ other }) => other))
    .map((part) => ({ part, title: PART_TITLES[part] }));
}

/** "present value over 5 years". Undefined if nothing is paid by the year. */
export function presentValueText(scenario: Scenario): string | undefined {
  return hasRunningCosts(scenario) ? `present value over ${countOf(scenario.horizon?.years ?? 1, 'year')}` : undefined;
}

/** What a plan's `cost.total` is. */
export function totalTitle(scenario: Scenario): string {
  const text = presentValueText(scenario);
  return text ? `P${text.slice(1)}` : 'Total cost';
}

export const BUY_ACTIONS = { buy: 'Buy', move: 'Move', retire: 'Retire', keep: 'Keep' } as const;
export type BuyAction = keyof typeof BUY_ACTIONS;

export const BUY_ITEMS: Record<BuyLine['item'], [title: string, one: string, many?: string]> = {
  switch: ['Switch', 'switch', 'switches'],
  site: ['Site', 'site'],
  expansion: ['SDH expansion', 'SDH expansion'],
  trunk: ['Trunk', 'trunk'],
  access: ['Access line', 'access line'],
  standby: ['Standby line', 'standby line'],
  move: ['User', 'user'],
};

/** "1 switch, 3 trunks and 2 access lines", or "nothing". */
export function buyCounts(lines: BuyLine[]): string {
  const counts = [...Map.groupBy(lines, ({ item }) => item)].map(([item, { length }]) =>
    countOf(length, BUY_ITEMS[item][1], BUY_ITEMS[item][2]),
  );
  return listOf(counts, counts.length) || 'nothing';
}

export function paybackText(years: number): string {
  return years < 1
    ? countOf(Math.ceil(12 * years), 'month')
    : `${formatNumber(years, 1)} year${years < 1.05 ? '' : 's'}`;
}

type Figure = [label: string, text: string];

/** What the step from the network in service to the plan costs and saves, and when that is paid back. */
export function buyHeadlines(list: BuyList, costText: (cost: number) => string): Figure[] {
  const { oneOff, perYear, perYearInService, yearlySaving, paybackYears } = list;
  const figures: Figure[] = [['One-off cost', costText(oneOff)]];
  if (perYear || perYearInService)
    figures.push([yearlySaving < 0 ? 'Yearly increase' : 'Yearly saving', costText(Math.abs(yearlySaving))]);
  if (paybackYears !== null) figures.push(['Payback time', paybackText(paybackYears)]);
  return figures;
}

/** The same, with the running costs that the saving comes from. */
export function buyFigures(list: BuyList, costText: (cost: number) => string): Figure[] {
  const figures = buyHeadlines(list, costText);
  if (!list.perYear && !list.perYearInService) return figures;
  return figures.toSpliced(
    1,
    0,
    ['Yearly cost now', costText(list.perYearInService)],
    ['Yearly cost after', costText(list.perYear)],
  );
}

/** "Buy 2 trunks. Move 3 users. Retire 1 switch." */
export function buySummary(list: BuyList): string {
  const steps = (['buy', 'move', 'retire'] as const).filter((action) => list[action].length);
  const sentences = steps.map((action) => `${BUY_ACTIONS[action]} ${buyCounts(list[action])}.`);
  return sentences.join(' ') || 'The plan is the network in service: there is nothing to buy or retire.';
}
