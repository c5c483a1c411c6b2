/** What the window, the command line and the report say of a roadmap. */
import { connectionMbps } from '../model/bandwidth.ts';
import { designRules } from '../model/design-rules.ts';
import {
  discountFactor,
  type Baselines,
  type Roadmap,
  type RoadmapOptions,
  type RoadmapYear,
} from '../model/roadmap.ts';
import { byId } from '../support/collections.ts';
import { countOf, formatNumber, listOf, sum } from '../support/numbers.ts';

export interface YearFigures {
  year: number;
  trafficMbps: number;
  users: number;
  switches: number;
  trunks: number;
  oneOff: number;
  perYear: number;
  presentValue: number;
}

export function yearFigures({ years }: Roadmap): YearFigures[] {
  return years.map(({ scenario, plan }, year) => {
    const { oneOff = 0, perYear = 0 } = plan.cost;
    const rules = designRules(scenario);
    return {
      year,
      trafficMbps: sum(scenario.demands, (demand) => (demand.count ?? 1) * connectionMbps(demand, rules)),
      users: scenario.users.length,
      switches: plan.switches.length,
      trunks: plan.trunks.length,
      oneOff,
      perYear,
      presentValue: discountFactor(scenario, year) * (oneOff + perYear),
    };
  });
}

export const BASELINES: [name: keyof Baselines, title: string][] = [
  ['yearByYear', 'Planning year by year'],
  ['atOnce', 'Building at once'],
];

/** How the roadmap stands against a baseline. */
export function baselineText(presentValue: number, baseline: number | null): string {
  if (baseline === null) return 'Not found in this run';
  const percent = baseline && 100 * (1 - presentValue / baseline);
  if (percent < 1e-6) return 'The roadmap costs the same';
  return `The roadmap saves ${percent < 0.1 ? 'under 0.1' : formatNumber(percent, 1)} %`;
}

/** "5 years, traffic +20 % a year". */
export function roadmapTitle({ years, growthPercent = 0 }: RoadmapOptions): string {
  const growth = `traffic ${growthPercent > 0 ? '+' : '−'}${formatNumber(Math.abs(growthPercent))} % a year`;
  return `${countOf(years, 'year')}, ${growthPercent ? growth : 'no overall growth'}`;
}

export const DRAFT_TEXT =
  'The run ended before the search had looked ahead, so this roadmap is only a first draft. With more time it may buy less and retire more.';

/** How to read the years in which the network of `year` runs out of capacity, and what they leave out. */
export function fillingNote(years: RoadmapYear[], year: number): string {
  const { scenario } = years[year];
  const present = byId(scenario.users);
  const later = years.slice(year + 1).flatMap((other) => other.scenario.users.map(({ id }) => id));
  const joining = new Set(later.filter((id) => !present.has(id)));
  const leftOut = [
    ...(joining.size ? [`the ${countOf(joining.size, 'user')} still to join`] : []),
    ...(designRules(scenario).restoration === 'none' ? [] : ['the spare capacity that restoration needs']),
  ];
  return [
    'Traffic stays on this year’s routes, and full trunks and access lines get more beside them.',
    `A dash means that the item lasts through year ${years.length - 1}.`,
    ...(leftOut.length ? [`Capacity may run out sooner, as this leaves out ${listOf(leftOut)}.`] : []),
  ].join(' ');
}

export const FILLING_ITEMS = { trunk: 'Trunk', switch: 'Switch', link: 'SDH link' };

/** Who joins and who leaves in the year. */
export function usersText(years: RoadmapYear[], year: number): string {
  const [before, now] = [years[year - 1] ?? years[year], years[year]].map(({ scenario }) => byId(scenario.users));
  const [joining, leaving] = [
    [now, before],
    [before, now],
  ].map(([among, others]) => [...among.keys()].filter((id) => !others.has(id)));
  return [
    joining.length ? `Joining: ${listOf(joining)}.` : '',
    leaving.length ? `Leaving, with their access lines: ${listOf(leaving)}.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}
