/**
 * The design rules, each described once. The scenario's schema, the window's fields, the rows of a comparison and a
 * report, the sweep inputs and the spreadsheet's settings all follow from this table. How the methods keep a rule is in
 * planning/rules: see docs/architecture.md.
 */
import { countOf, formatNumber } from '../support/numbers.ts';

export type RuleValue = string | number | boolean;

export interface RuleDescription<Value extends RuleValue = RuleValue> {
  label: string;
  /** The name of its axis in a sweep, where the label would not do. */
  noun?: string;
  hint: string;
  /** A `share` is above 0 and at most 1, and shows in per cent. A `count` or a `limit` that is not set is Infinity. */
  kind: 'choice' | 'share' | 'factor' | 'count' | 'limit';
  unit?: string;
  absent: Value;
  /** With their labels. */
  choices?: readonly (readonly [Value, string])[];
  /** What a sweep suggests, where that is not all the choices, or half to twice the present value. */
  sweep?: (number | null)[];
  /** The rule as part of a sentence. False where there is nothing to say. */
  text(value: Value): string | false;
}

type Words = Pick<RuleDescription, 'label' | 'noun' | 'hint' | 'unit' | 'sweep'>;

/** Each choice has its value, its label and its text. The first is the default. */
function choice<const Value extends RuleValue>(
  words: Words,
  ...all: [Value, string, string | false][]
): RuleDescription<Value> {
  const choices = all.map(([value, label]) => [value, label] as const);
  const text = (chosen: Value): string | false => all.find(([value]) => value === chosen)?.[2] ?? false;
  return { ...words, kind: 'choice', absent: all[0][0], choices, text };
}

function figure(
  kind: RuleDescription['kind'],
  words: Words,
  text: (value: number) => string | false,
): RuleDescription<number> {
  const absent = kind === 'count' || kind === 'limit' ? Infinity : 1;
  return { ...words, kind, absent, text: (value) => value < Infinity && text(value) };
}

export const DESIGN_RULES = {
  allocation: choice(
    {
      label: 'Allocation',
      hint: 'What trunks reserve for bursty traffic: its peak rate, or the smaller effective bandwidth, which is meant to keep its loss and delay.',
    },
    ['peak', 'Peak', 'peak-rate allocation'],
    ['effective', 'Effective', 'effective-bandwidth allocation'],
  ),
  overhead: figure(
    'factor',
    {
      label: 'Overhead',
      hint: 'The cell Mbit/s for each Mbit/s stated: 1.1042 for AAL5, 1.1277 for AAL1.',
      sweep: [1, 1.1042, 1.1277],
    },
    (factor) => factor !== 1 && `cell overhead of ${formatNumber(100 * (factor - 1), 1)} %`,
  ),
  maxUtilisation: figure(
    'share',
    {
      label: 'Fill trunks up to',
      noun: 'Utilisation',
      hint: 'Of the ATM payload, in each direction. What is left is room for growth.',
      sweep: [0.6, 0.7, 0.8, 0.9, 1],
    },
    (share) => `trunks filled to at most ${formatNumber(100 * share)} %`,
  ),
  maxHops: figure(
    'count',
    {
      label: 'Hop limit',
      unit: 'trunks',
      hint: 'The most trunks that a connection may cross. Fewer means less delay, and more direct trunks.',
      sweep: [1, 2, 3, null],
    },
    (hops) => `at most ${countOf(hops, 'hop')}`,
  ),
  maxPropagationMs: figure(
    'limit',
    {
      label: 'Propagation limit',
      unit: 'ms',
      hint: 'On the working path from user to user, at 1\u00a0ms for 200\u00a0km. A demand may have a limit of its own.',
      sweep: [1, 2, 5, 10, null],
    },
    (ms) => `at most ${formatNumber(ms, 3)} ms of propagation`,
  ),
  protection: choice(
    {
      label: 'Protection',
      hint: 'A protected circuit has a second SDH route that shares no link and no risk with the first, so it survives one fibre cut.',
    },
    ['none', 'None', 'no 1+1 protection'],
    ['trunks', 'Trunks', '1+1 protection of trunks'],
    ['access', 'Access lines', '1+1 protection of access lines'],
    ['all', 'Trunks and access', '1+1 protection of trunks and access lines'],
  ),
  diversity: choice(
    {
      label: 'Diversity',
      hint: 'What the two routes of a protected circuit, or the two lines of a dual-homed user, may not share: a link or a shared risk, or a node as well.',
    },
    ['link', 'Link', false],
    ['node', 'Node', 'node-diverse routes'],
  ),
  dualHoming: choice(
    {
      label: 'Dual homing',
      hint: 'Each user has a standby line to a switch at another node. A user may have a setting of its own.',
    },
    [false, 'Off', false],
    [true, 'On', 'dual homing'],
  ),
  restoration: choice(
    {
      label: 'Restoration',
      hint: 'Connections get backup paths that share spare trunk capacity, for every fibre cut, or for every failure of a node or a switch as well.',
    },
    ['none', 'None', false],
    ['links', 'Fibre cuts', 'restoration after any fibre cut'],
    ['nodes', 'Cuts and sites', 'restoration after any fibre cut or site failure'],
  ),
  maxUtilisationAfterFailure: figure(
    'share',
    {
      label: 'Fill after a failure',
      noun: 'Utilisation after a failure',
      hint: 'Of the ATM payload, while backups are in use. It counts only with restoration.',
      sweep: [0.7, 0.8, 0.9, 1],
    },
    (share) => share < 1 && `trunks filled to at most ${formatNumber(100 * share)} % after a failure`,
  ),
  levels: choice(
    {
      label: 'Levels',
      hint: 'With two, access switches form regions, and traffic between regions goes through transit switches.',
    },
    [1, 'One', 'one level'],
    [2, 'Two', 'two levels'],
  ),
  maxRegionSize: figure(
    'count',
    {
      label: 'Region size',
      unit: 'switches',
      hint: 'The most access switches under one transit switch. It counts only with two levels.',
      sweep: [4, 8, 16, null],
    },
    (size) => `at most ${countOf(size, 'switch', 'switches')} a region`,
  ),
};

/** The rules that say which failures a plan survives. The window shows them apart from the others. */
export const SURVIVABILITY_RULES: readonly RuleName[] = [
  'protection',
  'restoration',
  'maxUtilisationAfterFailure',
  'dualHoming',
  'diversity',
];

/** A demand may have a field of the same name, which overrides the rule. */
const DEMAND_RULE_NAMES = ['overhead', 'maxPropagationMs'] as const;

export type DemandRuleName = (typeof DEMAND_RULE_NAMES)[number];
export type RuleName = keyof typeof DESIGN_RULES;

/** A scenario's design rules with the defaults filled in. */
export type DesignRules = { [Name in RuleName]: (typeof DESIGN_RULES)[Name]['absent'] };

/** The rules as a file states them. */
export type StatedRules = {
  [Name in RuleName]?: DesignRules[Name] | (number extends DesignRules[Name] ? null : never);
};

export const RULE_LIST = Object.entries(DESIGN_RULES) as [RuleName, RuleDescription][];

export const DEMAND_RULES = DEMAND_RULE_NAMES.map((name): [DemandRuleName, RuleDescription] => [
  name,
  DESIGN_RULES[name],
]);

export function designRules({ design = {} }: { design?: StatedRules }): DesignRules {
  return Object.fromEntries(RULE_LIST.map(([name, { absent }]) => [name, design[name] ?? absent])) as DesignRules;
}

/** Without its unit: "Effective", "80" for a share, "no limit". */
export function ruleValueText({ kind, choices }: RuleDescription, value: RuleValue): string {
  if (typeof value !== 'number' || choices) return choices?.find(([other]) => other === value)?.[1] ?? String(value);
  return value === Infinity ? 'no limit' : formatNumber(kind === 'share' ? 100 * value : value, 4);
}

export const ruleUnit = ({ kind, unit }: RuleDescription): string | undefined => (kind === 'share' ? '%' : unit);
