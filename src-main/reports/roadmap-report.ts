/** The report of a roadmap: its spending, and for each year the map, what to buy and retire, and what fills next. */
import { fillingOf } from '../model/filling.ts';
import type { Roadmap } from '../model/roadmap.ts';
import { currencyOf } from '../model/scenario.ts';
import { maxOf } from '../support/collections.ts';
import { formatNumber, sum } from '../support/numbers.ts';
import {
  BASELINES,
  baselineText,
  DRAFT_TEXT,
  FILLING_ITEMS,
  fillingNote,
  roadmapTitle,
  usersText,
  yearFigures,
  type YearFigures,
} from '../wording/roadmap.ts';
import { cellText, moneyStyle } from './cells.ts';
import { INK, PAGE_WIDTH, rectangle, type Drawing, type Shape } from './drawing.ts';
import { textWidth } from './fonts.ts';
import { legend } from './legend.ts';
import { plannedOf } from './planned.ts';
import { bylineOf, tableOf, WHOLE, type Report, type ReportContext, type Section } from './report.ts';
import { buyListSection } from './sections/buy-list.ts';
import { networkText, rulesText } from './sections/inputs.ts';

const PARTS = [
  { key: 'perYear', title: 'Running', fill: '#f0a23f' },
  { key: 'oneOff', title: 'One-off', fill: '#4f86ee' },
] as const;
const CHART = { top: 12, base: 132, text: 7.5, maxBar: 48 };
const MAX_FILLING_ROWS = 12;

function spendingChart(figures: YearFigures[]): Drawing {
  const { top, base, text: size, maxBar } = CHART;
  const pitch = PAGE_WIDTH / figures.length;
  const width = Math.min(maxBar, 0.7 * pitch);
  const scale = (base - top) / (maxOf(figures, ({ oneOff, perYear }) => oneOff + perYear) || 1);
  const shapes = figures.flatMap((year): Shape[] => {
    const middle = (year.year + 0.5) * pitch;
    const label = (text: string, y: number, fill: string): Shape[] => {
      const wide = textWidth(text, size);
      return wide < pitch ? [{ kind: 'text', at: { x: middle - wide / 2, y }, text, size, fill }] : [];
    };
    let y = base;
    const bars = PARTS.map(({ key, fill }) =>
      rectangle(middle - width / 2, (y -= year[key] * scale), width, year[key] * scale, { fill }),
    );
    return [
      ...bars,
      ...label(cellText(year.oneOff + year.perYear, WHOLE), y - 4, INK.text),
      ...label(`${pitch > 32 ? 'Year ' : ''}${year.year}`, base + 11, INK.muted),
    ];
  });
  const entries = PARTS.filter(({ key }) => figures.some((year) => year[key])).map(({ title, fill }) => ({
    text: title,
    sample: ({ x, y }: { x: number; y: number }) => rectangle(x - 2, y - 4, 8, 8, { fill }),
  }));
  const key = legend([entries.reverse()], PAGE_WIDTH, base + 12);
  const axis = rectangle(0, base, PAGE_WIDTH, 0.5, { fill: INK.strongRule });
  return {
    width: PAGE_WIDTH,
    height: key.bottom,
    description: 'Spending by year',
    shapes: [...shapes, axis, ...key.shapes],
  };
}

function yearSection({ years }: Roadmap, year: number, currency: string): Section {
  const { scenario, plan } = years[year];
  const { blocks } = buyListSection(plannedOf({ existing: {}, ...scenario }, plan, currency));
  const users = usersText(years, year);
  const filling = tableOf(
    'When it fills',
    fillingOf(years, year),
    [
      { title: 'Item', cell: ({ kind }) => FILLING_ITEMS[kind] },
      { title: 'Place', cell: ({ place }) => place },
      { title: 'Detail', cell: ({ detail }) => detail },
      { title: 'Load', number: 'share', cell: ({ load }) => load },
      { title: `Load in year ${years.length - 1}`, number: 'share', cell: ({ lastLoad }) => lastLoad },
      { title: 'Runs out in year', number: WHOLE, cell: (item) => item.year },
    ],
    { note: fillingNote(years, year), maxRows: MAX_FILLING_ROWS },
  );
  return {
    title: `Year ${year}`,
    blocks: [...(users ? [{ kind: 'text', text: users } as const] : []), ...blocks, filling].flatMap((block) => {
      if (block.kind !== 'table') return block;
      return block.rows.length ? { ...block, title: `${block.title}, year ${year}` } : [];
    }),
  };
}

export function roadmapReport(roadmap: Roadmap, context: ReportContext): Report {
  const { name, presentValue, baselines, options, years } = roadmap;
  const [{ scenario }, figures] = [years[0], yearFigures(roadmap)];
  const unit = currencyOf({ currency: context.currency ?? scenario.currency });
  const money = { unit, number: moneyStyle(figures.flatMap(({ oneOff, perYear }) => [oneOff, perYear])) };
  const spending = tableOf(
    'Years',
    figures,
    [
      { title: 'Year', cell: ({ year }) => String(year) },
      { title: 'Traffic', unit: 'Mbit/s', number: WHOLE, cell: ({ trafficMbps }) => trafficMbps },
      { title: 'Users', number: WHOLE, cell: ({ users }) => users },
      { title: 'Switches', number: WHOLE, cell: ({ switches }) => switches },
      { title: 'Trunks', number: WHOLE, cell: ({ trunks }) => trunks },
      { title: 'One-off', ...money, cell: ({ oneOff }) => oneOff },
      { title: 'Running', ...money, cell: ({ perYear }) => perYear },
      { title: 'Present value', ...money, cell: (year) => year.presentValue },
    ],
    {
      total: [
        'Total',
        null,
        null,
        null,
        null,
        sum(figures, (it) => it.oneOff),
        sum(figures, (it) => it.perYear),
        presentValue,
      ],
    },
  );
  const rate = formatNumber(100 * (scenario.horizon?.discountRate ?? 0));
  return {
    kind: 'Roadmap',
    title: name,
    byline: bylineOf(context),
    attachments: [{ name: 'roadmap.json', json: JSON.stringify(roadmap) }],
    sections: [
      {
        title: 'Summary',
        blocks: [
          ...(roadmap.draft ? [{ kind: 'verdict', ready: false, title: 'Draft', text: DRAFT_TEXT } as const] : []),
          {
            kind: 'headlines',
            items: [
              { label: 'Present value', value: presentValue, ...money, detail: roadmapTitle(options) },
              ...BASELINES.map(([key, label]) => {
                const value = baselines[key];
                const figure = value === null ? { value: 'None' } : { value, ...money };
                return { label, ...figure, detail: baselineText(presentValue, value) };
              }),
            ],
          },
          { kind: 'figure', title: `Spending by year, in ${unit}`, drawing: spendingChart(figures) },
          spending,
          {
            kind: 'facts',
            items: [
              ['Network', `In year 0: ${networkText(scenario)} ${rulesText(scenario)}`],
              ['Discounting', `Payments fall at the start of their year, and are discounted by ${rate} % a year.`],
              [
                'Method',
                `The cheapest sequence of the networks found in ${formatNumber(roadmap.seconds, 0)} s with seed ${options.seed}. Every year's plan keeps the design rules. No lower bound is proven, and loss and delay are not evaluated.`,
              ],
            ],
          },
        ],
      },
      ...years.map((_, year) => yearSection(roadmap, year, unit)),
    ],
  };
}
