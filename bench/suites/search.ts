import { provenGap } from '../../src-main/model/bound.ts';
import { formatNumber } from '../../src-main/model/numbers.ts';
import { caseFile, measureDesign, type MeasuredPlan } from '../design.ts';
import { inFreshProcess, median, SKIPPED, table, verdict } from '../harness.ts';
import type { HighsMeasurement } from '../highs-once.ts';

interface Case {
  name: string;
  seconds: number;
  /** What every run must achieve. */
  target?: [string, (run: MeasuredPlan) => boolean];
}

/** Proven by a separate integer program. */
const OPTIMA = { 'small-1': 755_440, 'small-2': 664_920, 'small-3': 733_500, 'small-4': 744_520 };
const SEEDS = [1, 2, 3];

const saving = ({ plan }: MeasuredPlan): number => 1 - plan.cost.total / (plan.classicCost ?? NaN);
const gap = ({ plan }: MeasuredPlan): number => provenGap(plan.cost.total, plan.lowerBound) ?? Infinity;
const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
const whole = (cost: number): string => formatNumber(cost, 0);
const belowClassic: Case['target'] = ['below classic', (run) => saving(run) > 0];

const CASES: Case[] = [
  ...Object.entries(OPTIMA).map(([name, optimum]): Case => {
    return { name, seconds: 2, target: ['the optimum', ({ plan }) => plan.cost.total < optimum + 0.01] };
  }),
  { name: 'hungary-42', seconds: 10, target: ['at most 9,650', ({ plan }) => plan.cost.total <= 9_650] },
  { name: 'metro-42', seconds: 10, target: ['gap at most 25 %', (run) => gap(run) <= 0.25] },
  { name: 'metro-42-protected', seconds: 10, target: belowClassic },
  { name: 'core-84', seconds: 10, target: belowClassic },
  {
    name: 'national-500',
    seconds: 25,
    target: ['10 % below classic, under 1.5 GB', (run) => saving(run) >= 0.1 && run.peakMb < 1500],
  },
  { name: 'germany50', seconds: 10 },
  { name: 'cost266', seconds: 10 },
];

function highsAlone(file: string, seconds: number): string {
  const { refused, cost } = inFreshProcess<HighsMeasurement>('highs-once.ts', { file, seconds });
  return refused ? 'too large' : cost === null ? 'no plan' : whole(cost);
}

function benchSearch(): void {
  const columns = ['Case', 'Time', 'Classic', 'HiGHS alone', 'Search', 'Best to worst', 'Saving', 'Proven gap'];
  const row = table('The search method', [...columns, 'Longest run', 'Peak MB', 'Target']);
  for (const { name, seconds, target } of CASES) {
    const file = caseFile(name);
    const runs = file ? SEEDS.flatMap((seed) => measureDesign(file, { method: 'search', seconds, seed }) ?? []) : [];
    if (!file || runs.length < SEEDS.length) {
      row(name, file ? 'no plan' : SKIPPED);
      continue;
    }
    const costs = runs.map(({ plan }) => plan.cost.total);
    const typical = runs[costs.indexOf(median(costs))];
    row(
      name,
      `${seconds} s`,
      whole(typical.plan.classicCost ?? NaN),
      highsAlone(file, seconds),
      whole(median(costs)),
      `${whole(Math.min(...costs))} to ${whole(Math.max(...costs))}`,
      percent(saving(typical)),
      percent(gap(typical)),
      `${Math.max(...runs.map(({ plan }) => plan.seconds)).toFixed(2)} s`,
      Math.round(Math.max(...runs.map(({ peakMb }) => peakMb))),
      target ? verdict(target[0], runs.every(target[1])) : '',
    );
  }
}

function benchExact(): void {
  const row = table('The exact method, given 10 s', ['Case', 'Cost', 'Proven gap', 'Seconds', 'Target']);
  for (const name of [...Object.keys(OPTIMA), 'metro-42']) {
    const run = measureDesign(caseFile(name) as string, { method: 'exact', seconds: 10 });
    const target = name in OPTIMA ? verdict('proven optimal', run !== null && gap(run) === 0) : '';
    if (run) row(name, whole(run.plan.cost.total), percent(gap(run)), run.plan.seconds.toFixed(2), target);
    else row(name, 'no plan');
  }
}

export default function run(): void {
  benchSearch();
  benchExact();
}
