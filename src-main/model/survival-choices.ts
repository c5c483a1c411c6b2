/** The three plain choices of what a plan must survive, and the design rules that each stands for. */
import { formatNumber } from '../support/numbers.ts';
import { designRules, type DesignRules, type StatedRules } from './design-rules.ts';
import type { NoPlanStatus } from './design.ts';
import type { Scenario } from './scenario.ts';

/** A choice sets all of these. Those that its way does not name go back to their defaults. */
export const CHOICE_RULES = ['protection', 'restoration', 'dualHoming', 'diversity'] as const;

interface Way {
  text: string;
  rules: Partial<Pick<DesignRules, (typeof CHOICE_RULES)[number]>>;
}

const WAYS = {
  unprotected: { text: 'no protection', rules: {} },
  restoration: { text: 'restoration with 1+1 access lines', rules: { protection: 'access', restoration: 'links' } },
  protection: { text: '1+1 protection of all circuits', rules: { protection: 'all' } },
  dualHoming: {
    text: 'dual homing with restoration',
    rules: { diversity: 'node', dualHoming: true, restoration: 'nodes' },
  },
} satisfies Record<string, Way>;

export type WayName = keyof typeof WAYS;

export const SURVIVAL_CHOICE_NAMES = ['none', 'cuts', 'sites'] as const;
export type SurvivalChoice = (typeof SURVIVAL_CHOICE_NAMES)[number];

/** Where there are two ways, both are designed and the cheaper is kept. The first stands until then. */
export const SURVIVAL_CHOICES: Record<SurvivalChoice, { label: string; brief: string; hint: string; ways: WayName[] }> =
  {
    none: {
      label: 'No protection',
      brief: 'No protection',
      hint: 'The cheapest plan; a failure drops traffic',
      ways: ['unprotected'],
    },
    cuts: {
      label: 'Survive any fibre cut',
      brief: 'Any cut',
      hint: 'The cheaper of restoration and 1+1',
      ways: ['restoration', 'protection'],
    },
    sites: {
      label: 'Survive any site failure',
      brief: 'Any site',
      hint: 'Dual homing, diverse routes and restoration',
      ways: ['dualHoming'],
    },
  };

/** How the design of one way ended. `refused`: the method does not take its rules. */
export interface WayResult {
  way: WayName;
  status: 'planned' | NoPlanStatus | 'refused' | 'failed';
  cost: number | null;
  /** The plan is this way's, and so are its rules and its bound. */
  kept: boolean;
  /** Why it has no plan, or why a cheaper plan was not kept. */
  reason?: string;
}

export const wayText = (way: WayName): string => WAYS[way].text;
export const keptWay = (plan?: { ways?: WayResult[] } | null): WayName | undefined =>
  plan?.ways?.find(({ kept }) => kept)?.way;

function follows(scenario: Pick<Scenario, 'design'>, way: WayName): boolean {
  const [rules, wanted] = [designRules(scenario), designRules({ design: WAYS[way].rules })];
  return CHOICE_RULES.every((name) => rules[name] === wanted[name]);
}

/** The way whose rules the scenario has. Undefined if they are custom. */
export const wayOf = (scenario: Pick<Scenario, 'design'>): WayName | undefined =>
  (Object.keys(WAYS) as WayName[]).find((way) => follows(scenario, way));

/** Undefined if the single rules match no choice. */
export const choiceOf = (scenario: Pick<Scenario, 'design'>): SurvivalChoice | undefined =>
  SURVIVAL_CHOICE_NAMES.find((choice) => SURVIVAL_CHOICES[choice].ways.some((way) => follows(scenario, way)));

/** Gives the scenario itself if it has the way's rules already. */
export function withWay(scenario: Scenario, way: WayName): Scenario {
  if (follows(scenario, way)) return scenario;
  const design: StatedRules = Object.fromEntries(
    Object.entries(scenario.design ?? {}).filter(([name]) => !CHOICE_RULES.some((rule) => rule === name)),
  );
  return { ...scenario, design: { ...design, ...WAYS[way].rules } };
}

export const withChoice = (scenario: Scenario, choice: SurvivalChoice): Scenario =>
  choiceOf(scenario) === choice ? scenario : withWay(scenario, SURVIVAL_CHOICES[choice].ways[0]);

/** The rules as a file states them. */
export const wayRulesText = (way: WayName): string =>
  Object.entries(WAYS[way].rules)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .join(', ') || 'no protection, restoration or dual homing';

const NO_PLAN: Record<Exclude<WayResult['status'], 'planned'>, string> = {
  impossible: 'is impossible',
  'not-found': 'gave no plan in the time',
  stopped: 'was stopped before it had a plan',
  refused: 'is beyond this method',
  failed: 'could not be designed',
};

/** What each way cost, the kept one first. Empty unless several were designed. */
export function waysText(
  ways: WayResult[] = [],
  costText = (cost: number): string => formatNumber(cost, cost < 1000 ? 2 : 0),
): string {
  const kept = ways.find((result) => result.kept);
  if (ways.length < 2 || kept?.cost == null) return '';
  const others = ways
    .filter((result) => result !== kept)
    .map(({ way, status, cost, reason }) => {
      const ending = status === 'planned' ? `costs ${costText(cost ?? 0)}` : NO_PLAN[status];
      return `The other way, ${wayText(way)}, ${ending}.${reason ? ` ${reason}` : ''}`;
    });
  return [`The plan uses ${wayText(kept.way)}, at ${costText(kept.cost)}.`, ...others].join(' ');
}
