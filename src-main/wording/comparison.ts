/** A comparison in words, the same in the window, on the command line and in reports. */
import { gapPercent } from '../model/bound.ts';
import type {
  ChangeKind,
  ComparedPlan,
  Comparison,
  InputGroup,
  PlanChange,
  PlanFigures,
  Tally,
} from '../model/comparison.ts';
import { failurePhrase, formatShare, lostPercent, type WorstFailure } from '../model/failures.ts';
import { lossText } from '../model/performance.ts';
import { missedTargetsText } from '../model/verdict.ts';
import { listOf, countOf, formatFixed, formatNumber } from '../support/numbers.ts';

export const INPUT_GROUP_TITLES: Record<InputGroup, string> = {
  prices: 'Prices',
  equipment: 'Equipment',
  rules: 'Design rules',
  network: 'SDH network',
  traffic: 'Users and traffic',
  options: 'Design options',
};

export const CHANGED_ITEMS: Record<PlanChange['item'], { title: string; plural: string }> = {
  switch: { title: 'Switch', plural: 'Switches' },
  trunk: { title: 'Trunk', plural: 'Trunks' },
  homing: { title: 'Access line', plural: 'Access lines' },
  standby: { title: 'Standby line', plural: 'Standby lines' },
  site: { title: 'Site', plural: 'Sites' },
  expansion: { title: 'SDH expansion', plural: 'SDH expansions' },
  move: { title: 'Move', plural: 'Moves of users' },
};

export const CHANGE_KINDS: ChangeKind[] = ['added', 'removed', 'changed'];

/** "+20 %", "−3.5 %". Empty if the two are the same, or have no ratio. */
export function percentChangeText(before: number, after: number): string {
  const percent = 100 * (after / before - 1);
  if (!Number.isFinite(percent) || !Number.isFinite(before) || Math.abs(percent) < 1e-7) return '';
  const size = Math.abs(percent);
  return `${percent > 0 ? '+' : '−'}${size < 0.005 ? '<0.01' : formatNumber(size, size < 0.1 ? 2 : 1)} %`;
}

/** "+1,200", "−300", or nothing. */
export function costChangeText({ costChange }: PlanChange): string {
  const size = formatNumber(Math.abs(costChange), Math.abs(costChange) < 1000 ? 2 : 0);
  return size === '0' ? '' : `${costChange > 0 ? '+' : '−'}${size}`;
}

/** "Trunks: 3 added, 1 changed", for each sort of item that has changes. */
export function changeCounts(changes: PlanChange[]): string[] {
  return [...Map.groupBy(changes, ({ item }) => item)].map(([item, own]) => {
    const kinds = [...Map.groupBy(own, ({ kind }) => kind)];
    return `${CHANGED_ITEMS[item].plural}: ${kinds.map(([kind, { length }]) => `${formatNumber(length)} ${kind}`).join(', ')}`;
  });
}

export function validityText({ valid, faultCount }: PlanFigures): string {
  return valid ? 'valid' : `invalid: breaks ${countOf(faultCount, 'rule')}`;
}

/** What must be known before a valid plan's cost is compared with the others'. */
export function caveatTexts(plan: ComparedPlan): string[] {
  const { name, figures, refutedBound, unverifiedBound, failingDemands } = plan;
  if (plan.inService)
    return ['The network in service is priced as it stands. Whether it carries the traffic is not checked.'];
  const wrong =
    figures.shortcomings.join(' ') || (figures.valid && failingDemands && missedTargetsText(failingDemands));
  return [
    ...(wrong ? [`The plan of “${name}” is not ready. ${wrong}`] : []),
    ...(refutedBound ? [`“${name}”: ${refutedBound}`] : []),
    ...(unverifiedBound
      ? [`The gap of “${name}” is not verified: its file does not say which scenario the bound was proven for.`]
      : []),
  ];
}

/** Says what the totals are, if any has running costs. */
export function horizonTexts({ plans }: Comparison): string[] {
  const kinds = Map.groupBy(plans, ({ presentValue }) => presentValue);
  return [...kinds].flatMap(([text, own]) => {
    const whose = kinds.size > 1 ? ` of ${listOf(own.map(({ name }) => `“${name}”`))}` : '';
    return text ? `The total cost${whose} is the ${text}.` : [];
  });
}

/** Says that a plan is beaten under its own inputs by another's. Undefined if it is not. */
export function cheaperText(
  { plans }: Comparison,
  { name, method, figures, cheaper }: ComparedPlan,
  costText: (cost: number) => string,
): string | undefined {
  if (!cheaper) return undefined;
  const cause =
    method === 'manual' || method === 'classic'
      ? 'That much comes from the method, not from the inputs.'
      : 'That much is search noise, not an effect of the inputs.';
  const saving = `${costText(figures.cost.total - cheaper.cost)} less than its own`;
  return `The plan of “${plans[cheaper.plan].name}” is valid for “${name}” too, and would cost ${costText(cheaper.cost)} there, ${saving}. ${cause}`;
}

/**
 * What a plan costs beside the baseline, and what that buys in failures. `names` are those of the baseline and the plan.
 * Undefined unless both are valid plans in one currency.
 */
export function tradeOffText(
  base: ComparedPlan,
  plan: ComparedPlan,
  names: [string, string],
  costText: (cost: number) => string,
): string | undefined {
  if ([base, plan].some(({ figures, inService }) => inService || !figures.valid) || base.currency !== plan.currency)
    return undefined;
  const [before, after] = [base.figures.cost.total, plan.figures.cost.total];
  const percent = percentChangeText(before, after);
  const difference = `${costText(Math.abs(after - before))} ${after > before ? 'more' : 'less'} than`;
  const price =
    costText(before) === costText(after)
      ? `the same as ${names[0]}`
      : `${difference} ${names[0]}${percent && ` (${percent})`}`;
  const sentences = [`${names[1]} costs ${price}.`];
  if (base.failures && plan.failures) {
    const both = [base.failures, plan.failures];
    const cuts = both.map(({ worstCut }) => (worstCut ? formatShare(worstCut.share) : 'none'));
    const minutes = both.map(({ downMinutesPerYear }) => formatFixed(downMinutesPerYear, 1));
    if (cuts[0] !== cuts[1]) sentences.push(`Its worst fibre cut loses ${cuts[1]} of the traffic, against ${cuts[0]}.`);
    if (minutes[0] !== minutes[1])
      sentences.push(`Its mean downtime is ${minutes[1]} minutes a year, against ${minutes[0]}.`);
  }
  return sentences.join(' ');
}

/** Numbers the later of equal names: "Ring", "Ring (2)". */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let n = 2; taken.has(free) || (free !== name && names.includes(free)); n++) free = `${name} (${n})`;
    taken.add(free);
    return free;
  });
}

/** A comparison's figures as the rows of a table, with a column for each plan. */

/** `cost` stands for the price list's currency. `%` values are in per cent; `loss` is a ratio. */
export type FigureUnit = 'cost' | '' | 'VC-4·km' | 'Mbit/s' | '%' | 'hops' | 'km' | 'min/year' | 'loss';

export interface FigureRow {
  section: 'Cost' | 'Failures' | 'Equipment' | 'Capacity' | 'Paths' | 'Quality';
  label: string;
  /** The row that it is a part of, such as "Total cost". */
  partOf?: string;
  unit: FigureUnit;
  decimals: number;
  /** Null where a plan has no such figure. */
  values: (number | null)[];
  /** For each plan, what its figure is of: the failure that is the worst. */
  subjects?: (string | undefined)[];
}

const OTHER_COSTS = [
  ['sites', 'Sites'],
  ['expansions', 'SDH expansions'],
  ['moves', 'Moves of users'],
] as const;

export function figureRows({ plans }: Comparison): FigureRow[] {
  const row = (
    section: FigureRow['section'],
    label: string,
    unit: FigureUnit,
    decimals: number,
    of: (figures: ComparedPlan['figures'], plan: ComparedPlan) => number | null,
    partOf?: string,
  ): FigureRow => {
    const ofTraffic = section === 'Paths' || label.startsWith('Unused');
    const values = plans.map((plan) => (ofTraffic && plan.inService ? null : of(plan.figures, plan)));
    return { section, label, partOf, unit, decimals, values };
  };
  const tallyRows = (whole: string, of: (figures: ComparedPlan['figures']) => Tally[]): FigureRow[] =>
    [...new Set(plans.flatMap(({ figures }) => of(figures).map(({ id }) => id)))]
      .sort(new Intl.Collator('en', { numeric: true }).compare)
      .map((id) => row('Equipment', id, '', 0, (f) => of(f).find((tally) => tally.id === id)?.count ?? 0, whole));
  const worstRow = (label: string, key: 'worst' | 'worstCut'): FigureRow => ({
    ...row('Failures', label, '%', 1, (_, { failures }) => (failures ? lostPercent(failures[key]?.share ?? 0) : null)),
    subjects: plans.map(({ failures }) => (failures?.[key] ? failurePhrase(failures[key]) : undefined)),
  });
  const costDecimals = plans.some(({ figures: { cost }, inService }) => !inService && cost.total && cost.total < 1000)
    ? 2
    : 0;
  return [
    row('Cost', 'Total cost', 'cost', costDecimals, (f) => f.cost.total),
    row('Cost', 'Switches', 'cost', costDecimals, (f) => f.cost.switches, 'Total cost'),
    row('Cost', 'Access lines', 'cost', costDecimals, (f) => f.cost.access, 'Total cost'),
    row('Cost', 'Trunks', 'cost', costDecimals, (f) => f.cost.trunks, 'Total cost'),
    ...OTHER_COSTS.map(([part, label]) =>
      row('Cost', label, 'cost', costDecimals, (f) => f.otherCosts?.[part] ?? 0, 'Total cost'),
    ).filter(({ values }) => values.some(Boolean)),
    ...(plans.some(({ figures }) => figures.cost.other !== undefined)
      ? [
          row('Cost', 'One-off cost', 'cost', costDecimals, (f) => f.cost.oneOff ?? f.cost.total),
          row('Cost', 'Yearly cost', 'cost', costDecimals, (f) => f.cost.perYear ?? 0),
        ]
      : []),
    row('Cost', 'Proven gap', '%', 1, (f) => f.provenGap && gapPercent(f.provenGap)),
    worstRow('Lost in the worst cut', 'worstCut'),
    worstRow('Lost in the worst failure', 'worst'),
    row('Failures', 'Downtime', 'min/year', 1, (_, { failures }) => failures?.downMinutesPerYear ?? null),
    row('Equipment', 'Switches', '', 0, (f) => f.switchCount),
    ...tallyRows('Switches', (f) => f.switchesByType),
    row('Equipment', 'Trunks', '', 0, (f) => f.trunkCount),
    ...tallyRows('Trunks', (f) => f.trunksByRate),
    row('Capacity', 'SDH capacity taken', 'VC-4·km', 0, (f) => f.vc4Km),
    row('Capacity', 'Unused trunk capacity', 'Mbit/s', 0, (f) => f.unusedMbps),
    row('Capacity', 'Unused share', '%', 1, (f) => 100 * f.unusedShare),
    row('Paths', 'Mean path', 'hops', 2, (f) => f.meanHops),
    row('Paths', 'Longest path', 'hops', 0, (f) => f.longestHops),
    row('Paths', 'Mean path length', 'km', 1, (f) => f.meanKm),
    row('Paths', 'Longest path length', 'km', 1, (f) => f.longestKm),
    row('Quality', 'Worst cell loss', 'loss', 0, (_, plan) => plan.worstLoss),
  ];
}

/** For files, whose readers may count on the order of the other rows: those on failures come last. */
export function sheetRows(comparison: Comparison): FigureRow[] {
  const isLast = ({ section }: FigureRow): number => Number(section === 'Failures');
  return figureRows(comparison).sort((a, b) => isLast(a) - isLast(b));
}

/** Names a plan's worst failure and its worst cut. Undefined if they are not known. */
export function worstFailureText({ failures }: Pick<ComparedPlan, 'failures'>): string | undefined {
  if (!failures) return undefined;
  const { worst, worstCut } = failures;
  if (!worst) return 'No single failure loses traffic.';
  const loses = (failure: WorstFailure): string =>
    `${failurePhrase(failure)}, which loses ${formatShare(failure.share)}`;
  const inherent = worst.avoidableShare ? '' : ' No design could save that traffic.';
  const cut = !worstCut
    ? ' No fibre cut loses traffic.'
    : worstCut.kind === worst.kind
      ? ''
      : ` The worst cut is ${loses(worstCut)}.`;
  return `The worst is ${loses(worst)}.${inherent}${cut}`;
}

/** The figure of plan `n`, without its unit. */
export function figureText({ unit, decimals, values }: FigureRow, n: number): string {
  const value = values[n];
  if (value === null) return '–';
  return unit === 'loss' ? lossText(value) : formatFixed(value, decimals);
}

/** How plan `n` differs from the baseline: "+1,200", or for loss "×30". Empty if it does not, as shown. */
export function differenceText(row: FigureRow, n: number): string {
  const [base, value] = [row.values[0], row.values[n]];
  if (base === null || value === null || figureText(row, 0) === figureText(row, n)) return '';
  if (row.unit === 'loss') {
    if (!base || !value) return value ? 'higher' : 'lower';
    const factor = Number(Math.max(value / base, base / value).toPrecision(2));
    return `${value > base ? '×' : '÷'}${factor < 1e6 ? formatNumber(factor) : factor.toExponential()}`;
  }
  const change = Number(value.toFixed(row.decimals)) - Number(base.toFixed(row.decimals));
  return `${change > 0 ? '+' : '−'}${formatFixed(Math.abs(change), row.decimals)}`;
}

/** The same as "+3.5 %", for amounts. Empty for counts and ratios. */
export function relativeText(row: FigureRow, n: number): string {
  const isAmount = ['cost', 'VC-4·km', 'Mbit/s', 'km', 'min/year'].includes(row.unit);
  return isAmount && differenceText(row, n) ? percentChangeText(row.values[0] ?? 0, row.values[n] ?? 0) : '';
}
