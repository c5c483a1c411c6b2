/** The settings of a sweep as they are typed, and the inputs and values that are offered. */
import { hasRunningCosts } from '../../../src-main/model/cost.ts';
import { RULE_LIST } from '../../../src-main/model/design-rules.ts';
import { DESIGN_DEFAULTS, type DesignMethod } from '../../../src-main/model/design.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import type { Scenario } from '../../../src-main/model/scenario.ts';
import { SWEEP_SECONDS, type SweepRequest, type SweepValue } from '../../../src-main/model/sweeps/sweep.ts';
import {
  findInput,
  itemPath,
  presentValue,
  SURVIVE,
  TRAFFIC,
  type SweepInput,
} from '../../../src-main/model/sweeps/inputs.ts';
import { scaled, transportPrices } from '../../../src-main/model/sweeps/presets.ts';
import { choicesOf, readSweepValues } from '../../../src-main/model/sweeps/values.ts';

export interface DraftInput {
  /** Empty for no input. */
  path: string;
  /** The path is typed, not picked. */
  typed: boolean;
  values: string;
}

export interface Draft {
  inputs: [DraftInput, DraftInput];
  againstPeak: boolean;
  measure?: string;
  method: DesignMethod;
  seconds?: number;
  seed?: number;
}

const NAMES: Record<string, string> = {
  'cost.perKm': 'Price per km (λ)',
  'cost.perHop': 'Price per link (γ)',
  [TRAFFIC]: 'Traffic growth',
  [SURVIVE]: 'What to survive',
  ...Object.fromEntries(RULE_LIST.map(([name, { noun, label }]) => [`design.${name}`, noun ?? label])),
};

const USUAL_VALUES: Record<string, SweepValue[] | undefined> = {
  [TRAFFIC]: [1, 1.25, 1.5, 2, 3],
  'horizon.years': [1, 3, 5, 10],
  'horizon.discountRate': [0, 0.05, 0.1, 0.15],
  ...Object.fromEntries(RULE_LIST.map(([name, { sweep }]) => [`design.${name}`, sweep])),
};

/** Of the prices that most scenarios do without, those that this one uses. */
function furtherPrices(scenario: Scenario): string[] {
  const { cost, existing, nodes, links, rates, switchTypes } = scenario;
  const used = {
    'horizon.years': hasRunningCosts(scenario),
    'horizon.discountRate': hasRunningCosts(scenario),
    'cost.perKmPerYear': cost.perKmPerYear,
    'cost.perHopPerYear': cost.perHopPerYear,
    'cost.perMove': existing,
    'nodes.*.siteCost': nodes.some((node) => node.siteCost),
    'nodes.*.siteCostPerYear': nodes.some((node) => node.siteCostPerYear),
    'links.*.expansion.cost': links.some((link) => link.expansion),
    'links.*.expansion.costPerYear': links.some((link) => link.expansion?.costPerYear),
  };
  return [
    ...Object.entries(used).flatMap(([path, isUsed]) => (isUsed ? path : [])),
    ...switchTypes.flatMap(({ id, costPerYear }) => (costPerYear ? `${itemPath('switchTypes', id)}.costPerYear` : [])),
    ...rates.flatMap(({ id, g2PerYear }) => (g2PerYear ? `${itemPath('rates', id)}.g2PerYear` : [])),
  ];
}

/** Paths with their names. */
export function offeredInputs(scenario: Scenario): [string, string][] {
  const prices = [
    ...scenario.switchTypes.map(({ id }) => `${itemPath('switchTypes', id)}.cost`),
    ...scenario.rates.flatMap(({ id }) => [`${itemPath('rates', id)}.g1`, `${itemPath('rates', id)}.g2`]),
    ...furtherPrices(scenario),
  ];
  return [...Object.entries(NAMES), ...prices.map((path): [string, string] => [path, findInput(scenario, path).label])];
}

const valuesText = (values: SweepValue[]): string => values.map((value) => value ?? 'unlimited').join(', ');

/** All of a few choices, or half, once and twice the present value. */
export function suggestedValues(scenario: Scenario, path: string): string {
  const input = findInput(scenario, path);
  const present = presentValue({ ...scenario, cost: transportPrices(scenario) }, input);
  const around = typeof present === 'number' && present ? [0.5, 1, 2].map((factor) => scaled(present, factor)) : [];
  return valuesText(USUAL_VALUES[input.path] ?? choicesOf(input) ?? around);
}

export function firstDraft(scenario: Scenario): Draft {
  const lambda = { path: 'cost.perKm', typed: false, values: suggestedValues(scenario, 'cost.perKm') };
  const { method, seed } = DESIGN_DEFAULTS;
  return {
    inputs: [lambda, { path: '', typed: false, values: '' }],
    againstPeak: false,
    method,
    seconds: SWEEP_SECONDS,
    seed,
  };
}

/** The part of a draft that says what is varied. */
export function varying(
  scenario: Scenario,
  { vary, againstPeak = false, measure }: SweepRequest,
): Pick<Draft, 'inputs' | 'againstPeak' | 'measure'> {
  const offered = new Map(offeredInputs(scenario));
  const [first, second] = [vary[0], vary.at(1)].map(({ path, values } = { path: '', values: [] }) => ({
    path,
    typed: !!path && !offered.has(path),
    values: valuesText(values),
  }));
  return { inputs: [first, second], againstPeak, measure };
}

export interface ReadInput {
  input?: SweepInput;
  values?: SweepValue[];
  /** About the path if there is no `input`, and else about the values. */
  refusal?: string;
}

export function readInput(scenario: Scenario, { path, typed, values }: DraftInput): ReadInput {
  if (!path && !typed) return {};
  if (!path.trim()) return { refusal: 'Type the path of a value in the scenario, as in links.*.vc4.' };
  let input: SweepInput | undefined;
  try {
    input = findInput(scenario, path);
    return { input, values: readSweepValues(input, values) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { input, refusal: error.message };
  }
}

/** Null while an input is refused. */
export function requestOf(
  scenario: Scenario,
  { inputs, againstPeak, measure, method, seconds, seed }: Draft,
): SweepRequest | null {
  const read = inputs.map((input) => readInput(scenario, input));
  if (read.some(({ refusal }) => refusal)) return null;
  const vary = read.flatMap(({ input, values }) => (input && values ? { path: input.path, values } : []));
  return { vary, againstPeak, measure, options: method === 'classic' ? { method } : { method, seconds, seed } };
}
