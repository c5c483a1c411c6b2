import { provenGap } from '../../src-main/model/bound.ts';
import { formatNumber } from '../../src-main/support/numbers.ts';
import { caseFile, measureDesign, type MeasuredPlan } from '../design.ts';
import { median, SKIPPED, table } from '../harness.ts';

/** Each with its seconds, and the cheapest cost known. Those of `small-*` are optima, proven by a separate program. */
const CASES: [name: string, seconds: number, best?: number][] = [
  ['small-1', 5, 755_440],
  ['small-2', 5, 664_920],
  ['small-3', 5, 733_500],
  ['small-4', 5, 744_520],
  ['hungary-42', 10, 9_296],
  ['metro-42', 10, 1_283_700],
  ['metro-42-protected', 10, 1_363_300],
  ['backhaul-400', 10, 1_415_538],
  ['broadband-120', 10, 3_979_779],
  ['germany50', 10, 4_394_556],
  ['core-84', 10, 19_805_354],
  ['national-500', 25],
];
/** `SEEDS=1,2` or `CASES=metro-42,core-84` in the environment makes a shorter run. */
const ONLY = process.env.CASES?.split(',');
const SEEDS = (process.env.SEEDS ?? '1,2,3,4,5').split(',').map(Number);

const gap = ({ plan }: MeasuredPlan): number => provenGap(plan.cost.total, plan.lowerBound) ?? Infinity;
const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)} %`;
const whole = (cost: number): string => formatNumber(cost, 0);

export default function run(): void {
  const columns = ['Case', 'Time', 'Classic', 'Search', 'Against best known', 'Proven gap', 'Longest run', 'Peak MB'];
  const row = table(`The search method, seeds ${SEEDS.join(', ')}`, columns);
  for (const [name, seconds, best] of CASES.filter(([name]) => ONLY?.includes(name) ?? true)) {
    const file = caseFile(name);
    const runs = file ? SEEDS.flatMap((seed) => measureDesign(file, { seconds, seed }) ?? []) : [];
    if (runs.length < SEEDS.length) {
      row(name, file ? 'no plan' : SKIPPED);
      continue;
    }
    const costs = runs.map(({ plan }) => plan.cost.total);
    const typical = runs[costs.indexOf(median(costs))];
    const against = best ? [Math.min(...costs), Math.max(...costs)].map((cost) => percent(cost / best - 1, 2)) : [];
    row(
      name,
      `${seconds} s`,
      whole(typical.plan.classicCost ?? NaN),
      whole(typical.plan.cost.total),
      [...new Set(against)].join(' to '),
      percent(gap(typical)),
      `${Math.max(...runs.map(({ plan }) => plan.seconds)).toFixed(1)} s`,
      Math.round(Math.max(...runs.map(({ peakMb }) => peakMb))),
    );
  }
}
