/** Scenarios and plans in a few lines, for people. */
import { connectionMbps } from '../../../model/bandwidth.ts';
import { boundText, savingText } from '../../../model/bound.ts';
import { buyList, type BuyList } from '../../../model/buy-list.ts';
import { designRules } from '../../../model/design-rules.ts';
import { diagnosticText } from '../../../model/diagnostic.ts';
import type { EditedPlan } from '../../../model/plan-edit.ts';
import type { Plan } from '../../../model/plan.ts';
import type { Scenario } from '../../../model/scenario.ts';
import { planVerdict, VERDICT_TITLES, type PlanState, type Shortcoming, type Verdict } from '../../../model/verdict.ts';
import { maxOf } from '../../../support/collections.ts';
import { countOf, formatFixed, formatMoney, formatNumber, MAX_COST_WITH_CENTS, sum } from '../../../support/numbers.ts';
import {
  BUY_ACTIONS,
  BUY_ITEMS,
  buyFigures,
  buySummary,
  OTHER_COST_TITLE,
  presentValueText,
} from '../../../wording/costs.ts';
import { table } from '../terminal.ts';

/** "3 × STM-1, 1 × STM-4". */
function tally<T>(items: T[], kind: (item: T) => string, count: (item: T) => number = () => 1): string {
  const groups = [...Map.groupBy(items, kind)].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return groups.map(([name, group]) => `${formatNumber(sum(group, count))} × ${name}`).join(', ') || 'none';
}

function portTally({ users }: Scenario): string {
  return tally(
    users,
    ({ rate }) => rate,
    ({ ports = 1 }) => ports,
  );
}

export function scenarioSummary(scenario: Scenario): string[] {
  const { nodes, links, users, demands } = scenario;
  const rules = designRules(scenario);
  const connections = sum(demands, ({ count = 1 }) => count);
  const mbps = sum(demands, (demand) => (demand.count ?? 1) * connectionMbps(demand, rules));
  return [
    `Scenario "${scenario.name}"`,
    ...table([
      [
        'Network',
        `${countOf(nodes.length, 'node')}, ${countOf(links.length, 'SDH link')}, ${formatNumber(
          sum(links, ({ km }) => km),
          0,
        )} km`,
      ],
      ['Users', `${formatNumber(users.length)}, with ports: ${portTally(scenario)}`],
      [
        'Traffic',
        `${formatNumber(mbps)} Mbit/s in ${countOf(demands.length, 'demand')}, ${countOf(connections, 'connection')}`,
      ],
      ['Rates', scenario.rates.map(({ id }) => id).join(', ')],
      ['Switch types', scenario.switchTypes.map(({ id }) => id).join(', ')],
    ]),
  ];
}

const FLAG_HINTS: Partial<Record<Shortcoming['kind'], string>> = {
  'no-traffic': '"trunkline traffic gravity" generates some.',
  ports: '"trunkline traffic growth FILE --percent 0 --fit-ports --out NEW" adds them.',
  targets: 'The flag is --to-target, and "trunkline evaluate" shows the ports at fault.',
};

function verdictLines({ status, text, shortcomings }: Verdict): string[] {
  const hint = status === 'unchecked' ? ' "trunkline evaluate" works them out.' : '';
  return [
    `  ${VERDICT_TITLES[status]}${text ? `. ${text}${hint}` : ':'}`,
    ...shortcomings.flatMap(({ kind, message, remedy }) => [
      `    ${message}`,
      `      ${remedy} ${FLAG_HINTS[kind] ?? ''}`.trimEnd(),
    ]),
  ];
}

export function planSummary(scenario: Scenario, plan: Plan, state: PlanState): string[] {
  const verdict = planVerdict(scenario, state);
  const { cost, lowerBound, classicCost, targets } = plan;
  const decimals = cost.total < 1000 ? 2 : 0;
  const money = (amount: number): string =>
    formatNumber(amount, decimals).padStart(formatNumber(cost.total, decimals).length);
  const rows: [string, string][] = [
    ['Switches', `${money(cost.switches)}  ${tally(plan.switches, ({ type }) => type)}`],
    ['Access lines', `${money(cost.access)}  ${portTally(scenario)}`],
    ['Trunks', `${money(cost.trunks)}  ${tally(plan.trunks, ({ rate }) => rate)}`],
  ];
  if (cost.other) rows.push(['Other', `${money(cost.other)}  ${OTHER_COST_TITLE.toLowerCase()}`]);
  const presentValue = presentValueText(scenario);
  rows.push(['Total cost', `${money(cost.total)}${presentValue ? `  ${presentValue}` : ''}`]);
  if (presentValue) rows.push(['  One-off', money(cost.oneOff ?? 0)], ['  Per year', money(cost.perYear ?? 0)]);
  const saving = savingText(cost.total, classicCost);
  if (lowerBound !== null && verdict.costStands)
    rows.push(['Lower bound', `${money(lowerBound)}  ${boundText(cost.total, lowerBound)}`]);
  if (saving && verdict.costStands && classicCost && plan.method !== 'classic')
    rows.push(['Classic', `${money(classicCost)}  ${saving}`]);
  if (targets) {
    const extra = cost.total - targets.baseCost;
    const price = `${formatNumber((100 * extra) / (targets.baseCost || 1), 1)} % above the cheapest plan found without them, after ${countOf(targets.rounds.length - 1, 'round')}`;
    const outcome = targets.met
      ? 'all met'
      : `missed by ${countOf(targets.rounds.at(-1)?.failingDemands ?? 0, 'demand')}`;
    rows.push(['Targets', `${money(extra)}  ${outcome}${extra ? `, at ${price}` : ', at no extra cost'}`]);
  }
  return [
    `Plan for "${scenario.name}" (${plan.method}, ${formatNumber(plan.seconds)} s)`,
    ...verdictLines(verdict),
    ...table(rows),
    ...(scenario.existing ? buyLines(buyList(scenario, plan)) : []),
  ];
}

function buyLines(list: BuyList): string[] {
  const figures = buyFigures(list, formatMoney);
  return ['Against the network in service', `  ${buySummary(list)}`, ...table(figures)];
}

/** What is kept is left out. A retired line's running cost is negative, as it ends. */
export function buyListSummary({ name, existing }: Scenario, list: BuyList): string[] {
  const decimals = Math.max(list.oneOff, list.perYear, list.perYearInService) < MAX_COST_WITH_CENTS ? 2 : 0;
  const amount = (value: number): string => (value ? formatFixed(value, decimals) : '');
  const rows = [
    ['Action', 'Item', 'Place', 'Detail', 'Quantity', 'One-off', 'Per year'],
    ...(['buy', 'move', 'retire'] as const).flatMap((action) =>
      list[action].map(({ item, place, detail, count, oneOff, perYear }) => [
        BUY_ACTIONS[action],
        BUY_ITEMS[item][0],
        place,
        detail,
        formatNumber(count),
        amount(oneOff),
        amount(action === 'retire' ? -perYear : perYear),
      ]),
    ),
  ];
  const widths = rows[0].map((_, column) => maxOf(rows, (row) => row[column].length));
  const aligned = rows.map((row) => row.map((cell, column) => (column > 3 ? cell.padStart(widths[column]) : cell)));
  return [
    `Buy list for "${name}"${existing ? '' : ', which has nothing in service'}`,
    ...(rows.length > 1 ? [...table(aligned), ''] : []),
    ...buyLines(list).slice(1),
  ];
}

const MAX_LISTED = 20;

export function editSummary(scenario: Scenario, { plan, faults }: EditedPlan): string[] {
  const { last = '', costChange = 0 } = plan.edited ?? {};
  const amount = formatMoney(Math.abs(costChange));
  const { switches = [], trunks = [] } = scenario.locked ?? {};
  return [
    `${last}: the cost ${amount === '0' ? 'is unchanged' : `${costChange > 0 ? 'rises' : 'falls'} by ${amount}`}.`,
    `${faults.length ? 'Invalid plan' : 'Plan'} for "${scenario.name}" (edited by hand)`,
    ...planSummary(scenario, plan, { faultCount: faults.length }).slice(1),
    ...(switches.length
      ? [`Locked: ${countOf(switches.length, 'switch', 'switches')} and ${countOf(trunks.length, 'trunk')}.`]
      : []),
    faults.length ? `The plan breaks ${countOf(faults.length, 'rule')}:` : 'The plan is valid.',
    ...faults.slice(0, MAX_LISTED).map((item) => `  ${diagnosticText(item)}`),
    ...(faults.length > MAX_LISTED
      ? [`  and ${formatNumber(faults.length - MAX_LISTED)} more, which --json lists.`]
      : []),
  ];
}
