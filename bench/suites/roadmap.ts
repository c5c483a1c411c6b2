import type { Roadmap } from '../../src-main/model/roadmap.ts';
import { formatNumber } from '../../src-main/support/numbers.ts';
import { checkIndependently } from '../design.ts';
import { scenarioFile, SKIPPED, table, timed, verdict } from '../harness.ts';

const [CASE, YEARS, GROWTH_PERCENT, SECONDS] = ['metro-42', 5, 20, 30];
/** For starting the process and writing the result. */
const SLACK_SECONDS = 2;

export default function run(): void {
  const columns = ['Case', 'Present value', 'Year by year', 'At once', 'Seconds', 'Target'];
  const row = table(`A roadmap of ${YEARS} years at ${GROWTH_PERCENT} % growth`, columns);
  const file = scenarioFile(CASE);
  if (!file) return row(CASE, SKIPPED);
  const flags = ['--years', YEARS, '--growth', GROWTH_PERCENT, '--time', SECONDS].map(String);
  const { result, seconds } = timed<Roadmap>('roadmap', file, ...flags);
  for (const { scenario, plan } of result.years) checkIndependently(scenario, plan);
  const { presentValue, baselines } = result;
  const values = [presentValue, baselines.yearByYear, baselines.atOnce];
  const figures = values.map((value) => (value === null ? 'none' : formatNumber(value, 0)));
  row(CASE, ...figures, seconds.toFixed(1), verdict(`${SECONDS} s`, seconds < SECONDS + SLACK_SECONDS));
}
