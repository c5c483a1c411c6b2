/** The report of two or more plans side by side. The first is the baseline. */
import { comparePlans } from '../comparison/compare.ts';
import { claimText } from '../model/bound.ts';
import type { ComparedPlan, Comparison, NamedPlan } from '../model/comparison.ts';
import { currencyOf } from '../model/scenario.ts';
import { minBy, range } from '../support/collections.ts';
import {
  horizonTexts,
  caveatTexts,
  changeCounts,
  CHANGED_ITEMS,
  cheaperText,
  sheetRows,
  INPUT_GROUP_TITLES,
  percentChangeText,
  tradeOffText,
  validityText,
  worstFailureText,
  type FigureRow,
} from '../wording/comparison.ts';
import { briefName, cellText, moneyStyle } from './cells.ts';
import { costBars } from './cost-bars.ts';
import type { Drawing } from './drawing.ts';
import { changesMap } from './map/changes.ts';
import { poster, POSTER_MAP_HEIGHT } from './map/poster.ts';
import {
  bylineOf,
  tableOf,
  TENTHS,
  WHOLE,
  type Block,
  type NumberStyle,
  type Report,
  type ReportContext,
  type Section,
  type Table,
} from './report.ts';
import { attachmentsOf, methodText, networkText, repeatText, rulesText, trafficText } from './sections/inputs.ts';

const PLANS_A_TABLE = 5;
/** With more, the summary leaves their differences to its table. */
const MAX_PLANS_IN_WORDS = 3;
const MAP_HEIGHT = 340;

const letterOf = (position: number): string => String.fromCharCode(65 + position);
const nameOf = ({ name, figures }: ComparedPlan, p: number): string =>
  `${letterOf(p)}: ${figures.valid ? '' : '(invalid) '}${briefName(name)}`;

function currencyLabels(entries: NamedPlan[], { currency }: ReportContext): string[] {
  return [...new Set(entries.map(({ scenario }) => currencyOf({ currency: currency ?? scenario.currency })))];
}

function figureTables(comparison: Comparison, money: NumberStyle, currency: string): Table[] {
  const { plans } = comparison;
  const rows = sheetRows(comparison);
  const styleOf = ({ unit, decimals }: FigureRow): NumberStyle =>
    unit === 'cost' ? money : unit === 'loss' ? unit : { decimals };
  const unitOf = ({ unit }: FigureRow): string => (unit === 'cost' ? currency : unit === 'loss' ? '' : unit);
  return range(Math.ceil(plans.length / PLANS_A_TABLE)).map((part) => {
    const shown = range(plans.length).slice(part * PLANS_A_TABLE, (part + 1) * PLANS_A_TABLE);
    return tableOf(
      part ? `Figures, from plan ${letterOf(shown[0])}` : 'Figures',
      rows,
      [
        { title: 'Figure', cell: ({ label, partOf }) => (partOf ? `${partOf}: ${label}` : label) },
        { title: 'Unit', cell: unitOf },
        ...shown.map((p) => ({
          title: `Plan\u00a0${letterOf(p)}`,
          unit: plans[p].figures.valid ? undefined : 'invalid',
          number: WHOLE,
          cell: (row: FigureRow) => row.values[p],
        })),
      ],
      { rowNumbers: rows.map(styleOf) },
    );
  });
}

function differencesSection(entry: NamedPlan, compared: ComparedPlan, p: number, unit: string): Section {
  const { inputs, changes } = compared;
  const number = moneyStyle(changes.map(({ costChange }) => costChange));
  const summary = [
    `${nameOf(compared, p)}.`,
    inputs.length ? '' : 'Its inputs are the same.',
    changes.length ? `${changeCounts(changes).join('. ')}.` : 'It has the same switches, trunks and homing.',
  ];
  return {
    title: `Plan ${letterOf(p)} against plan A`,
    blocks: [
      { kind: 'text', text: summary.filter(Boolean).join(' ') },
      tableOf(`Inputs that differ in ${letterOf(p)}`, inputs, [
        { title: 'Part', cell: ({ group }) => INPUT_GROUP_TITLES[group] },
        { title: 'Input', cell: ({ label }) => label },
        { title: 'Change', cell: ({ change }) => change },
      ]),
      ...(changes.length
        ? [{ kind: 'figure', title: 'On the map', drawing: changesMap(entry, compared, MAP_HEIGHT) } as const]
        : []),
      tableOf(
        `Changes in ${letterOf(p)}`,
        changes,
        [
          { title: 'Item', cell: ({ item }) => CHANGED_ITEMS[item].title },
          { title: 'Change', cell: ({ kind }) => kind },
          { title: 'Place', cell: ({ place }) => place },
          { title: 'Detail', cell: ({ detail }) => detail },
          { title: 'Cost change', unit, number, cell: ({ costChange }) => costChange },
        ],
        { maxRows: 200 },
      ),
    ],
  };
}

export function comparisonReport(
  entries: NamedPlan[],
  context: ReportContext,
  comparison = comparePlans(entries),
): Report {
  const { plans } = comparison;
  const labels = currencyLabels(entries, context);
  const currency = labels.join('/');
  const money = moneyStyle(plans.flatMap(({ figures }) => Object.values(figures.cost)));
  const costText = (cost: number): string => `${cellText(cost, money)} ${currency}`;
  const baseCost = plans[0].figures.cost.total;
  const cheapest = minBy(plans.keys(), (p) =>
    plans[p].figures.valid && !plans[p].inService ? plans[p].figures.cost.total : Infinity,
  );
  const remarks = [
    cheapest === undefined
      ? 'No plan is valid.'
      : `Plan ${letterOf(cheapest)} is the cheapest${plans.every(({ figures, inService }) => figures.valid && !inService) ? '' : ' valid one'}, at ${costText(plans[cheapest].figures.cost.total)}.`,
    ...(plans.length <= MAX_PLANS_IN_WORDS ? plans : []).map((plan, p) =>
      p ? tradeOffText(plans[0], plan, ['plan A', `Plan ${letterOf(p)}`], costText) : '',
    ),
    labels.length > 1 ? 'The plans have different currency labels, and nothing is converted.' : '',
    ...horizonTexts(comparison),
    ...plans.flatMap(caveatTexts),
    ...plans.flatMap((plan) => cheaperText(comparison, plan, costText) ?? []).slice(0, 2),
  ];
  const overview = tableOf(
    'Plans',
    [...plans.entries()],
    [
      { title: 'Plan', cell: ([p]) => letterOf(p) },
      { title: 'Name', cell: ([, { name }]) => name },
      { title: 'Total cost', unit: currency, number: money, cell: ([, { figures }]) => figures.cost.total },
      {
        title: 'Against\u00a0A',
        number: WHOLE,
        cell: ([p, { figures }]) => (p ? percentChangeText(baseCost, figures.cost.total) || 'same' : null),
      },
      {
        title: 'Proven',
        cell: ([, { figures, unverifiedBound, inService }]) =>
          inService
            ? 'in service'
            : !figures.valid
              ? validityText(figures)
              : figures.shortcomings.length
                ? 'not ready'
                : (claimText(figures.cost.total, figures.lowerBound, !unverifiedBound) ?? 'no bound'),
      },
      { title: 'Worst cut', number: 'share', cell: ([, { failures }]) => failures && (failures.worstCut?.share ?? 0) },
      { title: 'Worst failure', number: 'share', cell: ([, { failures }]) => failures && (failures.worst?.share ?? 0) },
      { title: 'Downtime', unit: 'min/year', number: TENTHS, cell: ([, { failures }]) => failures?.downMinutesPerYear },
    ],
  );
  const bars = costBars(
    plans.map((plan, p) => ({ name: nameOf(plan, p), cost: plan.figures.cost })),
    money,
    currency,
  );
  const tables = figureTables(comparison, money, currency);
  const few = tables.length === 1;
  const runs = entries.flatMap(({ scenario, plan, inService }, p): Block | [] =>
    inService
      ? []
      : {
          kind: 'facts',
          title: nameOf(plans[p], p),
          items: [
            [`Scenario ${letterOf(p)}`, `${networkText(scenario)} ${trafficText(scenario)} ${rulesText(scenario)}`],
            ['Failures', worstFailureText(plans[p]) ?? 'They cannot be worked out for this plan.'],
            ['Method', `${methodText(plan)}.`],
            ['To repeat it', repeatText(plan, `scenario-${letterOf(p)}.json`)],
          ],
        },
  );
  return {
    kind: 'Comparison of plans',
    title:
      plans.length === 2
        ? `${plans[0].name} and ${plans[1].name}`
        : `${plans[0].name} and ${plans.length - 1} other plans`,
    byline: bylineOf(context),
    attachments: entries.flatMap(({ scenario, plan, inService }, p) =>
      inService ? [] : attachmentsOf(scenario, plan, `-${letterOf(p)}`),
    ),
    sections: [
      {
        title: 'Summary',
        blocks: [
          { kind: 'text', text: remarks.filter(Boolean).join(' ') },
          overview,
          { kind: 'figure', title: 'Cost', drawing: bars },
          ...(few ? tables : []),
        ],
      },
      ...(few ? [] : [{ title: 'Figures', blocks: tables }]),
      ...plans.flatMap((plan, p) => (p ? differencesSection(entries[p], plan, p, currency) : [])),
      {
        title: 'Inputs and method',
        blocks: [{ kind: 'text', text: 'The scenarios and plans are attached to the PDF and the HTML page.' }, ...runs],
      },
    ],
  };
}

/** The map of the second plan's changes, to stand alone. */
export function comparisonPoster(entries: NamedPlan[], context: ReportContext): Drawing {
  const [base, other] = comparePlans(entries.slice(0, 2), { loss: false, failures: false }).plans;
  const money = moneyStyle([base, other].map(({ figures }) => figures.cost.total));
  const [before, after] = [base, other].map(
    ({ figures }) => `${cellText(figures.cost.total, money)}${figures.valid ? '' : ' (invalid)'}`,
  );
  const subtitle = `Total cost ${before} → ${after} ${currencyLabels(entries, context).join('/')}`;
  return poster(
    other.name,
    `${subtitle}  ·  Changes against ${base.name}`,
    changesMap(entries[1], other, POSTER_MAP_HEIGHT),
  );
}
