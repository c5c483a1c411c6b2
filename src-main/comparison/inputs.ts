/** Which inputs of two plans differ, in a planner's words. */
import { INPUT_GROUPS, type InputDifference, type InputGroup, type NamedPlan } from '../model/comparison.ts';
import { designRules, RULE_LIST, ruleUnit, ruleValueText } from '../model/design-rules.ts';
import { DESIGN_DEFAULTS } from '../model/design.ts';
import { bufferCellsOf } from '../model/performance.ts';
import type { Plan, PlanFile } from '../model/plan.ts';
import { currencyOf, type Rate, type Scenario, type SwitchType } from '../model/scenario.ts';
import { fieldChanges, valueText, type Field } from './input-words.ts';
import { listDifferences } from './list-inputs.ts';
import { pairUp } from './pair-up.ts';
import type { Places } from './places.ts';

type Setting<T> = Field<T> & { group: InputGroup };

/** Beyond this many, the differences within a price list are counted. */
const MAX_PRICES = 12;

const SETTINGS: Setting<Scenario>[] = [
  { group: 'prices', label: 'Price per link (γ)', of: ({ cost }) => cost.perHop },
  { group: 'prices', label: 'Price per km (λ)', of: ({ cost }) => cost.perKm },
  { group: 'prices', label: 'Yearly cost per link', of: ({ cost }) => cost.perHopPerYear ?? 0 },
  { group: 'prices', label: 'Yearly cost per km', of: ({ cost }) => cost.perKmPerYear ?? 0 },
  { group: 'prices', label: 'Cost of moving a user', of: ({ cost }) => cost.perMove ?? 0 },
  { group: 'prices', label: 'Horizon in years', of: ({ horizon }) => horizon?.years ?? 1 },
  { group: 'prices', label: 'Discount rate', unit: '%', of: ({ horizon }) => 100 * (horizon?.discountRate ?? 0) },
  ...RULE_LIST.map(([name, rule]): Setting<Scenario> => ({
    group: 'rules',
    label: rule.label,
    unit: rule.kind === 'count' ? undefined : ruleUnit(rule),
    of: (scenario) => ruleValueText(rule, designRules(scenario)[name]).toLowerCase(),
  })),
];

const RATE: Setting<Rate>[] = [
  { group: 'prices', label: 'transport factor (g1)', of: (rate) => rate.g1 },
  { group: 'prices', label: 'fixed price (g2)', of: (rate) => rate.g2 },
  { group: 'prices', label: 'yearly fixed price', of: (rate) => rate.g2PerYear ?? 0 },
  { group: 'equipment', label: 'line rate', unit: 'Mbit/s', of: (rate) => rate.lineMbps },
  { group: 'equipment', label: 'payload', unit: 'Mbit/s', of: (rate) => rate.payloadMbps },
  { group: 'equipment', label: 'size', unit: 'VC-4', of: (rate) => rate.vc4 },
];

const SWITCH_TYPE: Setting<SwitchType>[] = [
  { group: 'prices', label: 'price', of: (type) => type.cost },
  { group: 'prices', label: 'running cost', of: (type) => type.costPerYear ?? 0 },
  { group: 'equipment', label: 'capacity', unit: 'Mbit/s', of: (type) => type.capacityMbps },
  { group: 'equipment', label: 'buffer', unit: 'cells', of: bufferCellsOf },
];

/** Plans from other programs have no options, and the classic method has no use for some. */
const optionsOf = (plan: PlanFile): Plan['options'] => (plan as Partial<Plan>).options ?? undefined;
const searchOptions = (plan: PlanFile): Plan['options'] => (plan.method === 'classic' ? undefined : optionsOf(plan));

function effortText({ seconds, iterations }: NonNullable<Plan['options']>): string {
  const moves = iterations === undefined ? undefined : `${valueText(iterations)} moves`;
  if (seconds === undefined && moves) return moves;
  return `${valueText(seconds ?? DESIGN_DEFAULTS.seconds)} s${moves ? ` or ${moves}` : ''}`;
}

function option(
  label: string,
  options: typeof optionsOf,
  of: Field<NonNullable<Plan['options']>>['of'],
): Setting<PlanFile> {
  return {
    group: 'options',
    label,
    of(plan) {
      const given = options(plan);
      return given && of(given);
    },
  };
}

/** A label, which no design depends on. */
const CURRENCY: Setting<Scenario>[] = [{ group: 'prices', label: 'Currency', of: currencyOf }];

const OPTIONS: Setting<PlanFile>[] = [
  { group: 'options', label: 'Method', of: ({ method }) => (method === 'manual' ? 'edited by hand' : method) },
  option('Search time', searchOptions, effortText),
  option('Seed', searchOptions, ({ seed }) => String(seed ?? DESIGN_DEFAULTS.seed)),
  option('Threads', searchOptions, ({ threads }) => threads),
  option('MENTOR’s α', optionsOf, ({ alpha }) => alpha ?? DESIGN_DEFAULTS.alpha),
  option('Least fill of a direct trunk', optionsOf, (given) => given.minUtilisation ?? DESIGN_DEFAULTS.minUtilisation),
  option('Design to target', optionsOf, ({ toTarget }) => (toTarget ? 'on' : 'off')),
];

function settingDifferences<T>(settings: Setting<T>[], before: T, after: T, owner = ''): InputDifference[] {
  return fieldChanges(settings, before, after).map(({ field, change }) => ({
    group: field.group,
    label: owner + field.label,
    change,
  }));
}

function catalogueDifferences<T extends { id: string }>(
  noun: string,
  settings: Setting<T>[],
  before: T[],
  after: T[],
): InputDifference[] {
  const { pairs, removed, added } = pairUp(before, after, [({ id }) => id]);
  const all: InputDifference[] = [
    ...pairs.flatMap(([old, now]) => settingDifferences(settings, old, now, `${noun} ${now.id}, `)),
    ...added.map(({ id }) => ({ group: 'equipment' as const, label: `${noun} ${id}`, change: 'added' })),
    ...removed.map(({ id }) => ({ group: 'equipment' as const, label: `${noun} ${id}`, change: 'removed' })),
  ];
  return [...Map.groupBy(all, ({ group }) => group)].flatMap(([group, own]) => {
    if (own.length <= MAX_PRICES) return own;
    const rest = { group, label: `${noun}s`, change: `${valueText(own.length - MAX_PRICES + 1)} more differences` };
    return [...own.slice(0, MAX_PRICES - 1), rest];
  });
}

/** Names and notes are not inputs. `places` leads from the first scenario to the second. */
export function scenarioDifferences(before: Scenario, after: Scenario, places: Places): InputDifference[] {
  return [
    ...settingDifferences(SETTINGS, before, after),
    ...catalogueDifferences('Rate', RATE, before.rates, after.rates),
    ...catalogueDifferences('Switch type', SWITCH_TYPE, before.switchTypes, after.switchTypes),
    ...listDifferences(before, after, places),
  ].sort((a, b) => INPUT_GROUPS.indexOf(a.group) - INPUT_GROUPS.indexOf(b.group));
}

export function inputDifferences(baseline: NamedPlan, other: NamedPlan, places: Places): InputDifference[] {
  return [
    ...settingDifferences(CURRENCY, baseline.scenario, other.scenario),
    ...scenarioDifferences(baseline.scenario, other.scenario, places),
    ...settingDifferences(OPTIONS, baseline.plan, other.plan),
  ];
}
