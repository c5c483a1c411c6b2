import { formatNumber } from '../../src-main/support/numbers.ts';
import { caseFile, measureDesign, type MeasuredPlan } from '../design.ts';
import { median, SKIPPED, table, verdict } from '../harness.ts';

const CASES = `small-1 small-2 small-3 small-4 metro-42 metro-42-peak metro-42-protected hungary-42 core-84 national-500
  polska nobel-germany cost266 germany50`.split(/\s+/);
const RUNS = 3;

const TARGETS: Record<string, ((run: MeasuredPlan) => string) | undefined> = {
  'metro-42': ({ plan }) => verdict('under 0.5 s', plan.seconds < 0.5),
  'hungary-42': ({ plan }) => verdict('at most 11,400', plan.cost.total <= 11_400),
  'national-500': ({ plan, peakMb }) => verdict('under 20 s and 1 GB', plan.seconds < 20 && peakMb < 1000),
};

export default function run(): void {
  const row = table('The classic method', ['Case', 'Cost', 'Switches', 'Trunks', 'Seconds', 'Peak MB', 'Target']);
  for (const name of CASES) {
    const file = caseFile(name);
    const runs = file
      ? Array.from({ length: RUNS }, () => measureDesign(file, { method: 'classic' }) ?? []).flat()
      : [];
    const seconds = median(runs.map(({ plan }) => plan.seconds));
    const typical = runs.find(({ plan }) => plan.seconds === seconds);
    if (!typical) {
      row(name, file ? 'no plan' : SKIPPED);
      continue;
    }
    const { cost, switches, trunks } = typical.plan;
    const figures = [cost.total, switches.length, trunks.length].map((figure) => formatNumber(figure, 0));
    row(name, ...figures, seconds.toFixed(2), Math.round(typical.peakMb), TARGETS[name]?.(typical) ?? '');
  }
}
