/** SNDlib's network loading problems: `search` against HiGHS on the textbook program, in the same time. */
import { readFileSync } from 'node:fs';
import { formatNumber } from '../../src-main/support/numbers.ts';
import { measureDesign } from '../design.ts';
import { inFreshProcess, referenceFile, SKIPPED, table } from '../harness.ts';
import type { HighsMeasurement } from '../highs-once.ts';

const SECONDS = 10;

const whole = (cost: number | null): string => (cost === null ? 'none' : formatNumber(cost, 0));

export default function run(): void {
  const columns = ['Case', 'Best known', 'Search', 'Against best', 'HiGHS', 'Bound', 'HiGHS bound'];
  const row = table(`Network loading in ${SECONDS} s`, columns);
  const references = referenceFile('data/loading/references.json');
  if (!references) return row(SKIPPED);
  for (const [name, { best }] of Object.entries<{ best: number }>(JSON.parse(readFileSync(references, 'utf8')))) {
    const file = referenceFile(`data/loading/${name}.json`) as string;
    const { cost, lowerBound = null } = measureDesign(file, { seconds: SECONDS })?.plan ?? {};
    const highs = inFreshProcess<HighsMeasurement>('highs-once.ts', { file, seconds: SECONDS });
    const against = `${(100 * ((cost?.total ?? NaN) / best - 1)).toFixed(2)} %`;
    row(
      name,
      whole(best),
      whole(cost?.total ?? null),
      against,
      whole(highs.cost),
      whole(lowerBound),
      whole(highs.bound),
    );
  }
}
