import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LOCATION_METHODS, type LocationResult } from '../../src-main/model/location.ts';
import { formatNumber, sum } from '../../src-main/support/numbers.ts';
import { inFreshProcess, referenceFile, SKIPPED, table, verdict } from '../harness.ts';
import type { LocateTrial } from '../locate-once.ts';

const SECONDS = 1;
const METHODS = [...LOCATION_METHODS, 'HiGHS'] as const;

export default function run(): void {
  const title = `Switch location in ${SECONDS} s: % above the optimum (bound's % below it)`;
  const row = table(title, ['Case', 'Optimum', ...METHODS]);
  const optimaFile = referenceFile('data/location/optima.json');
  if (!optimaFile) return row(SKIPPED);
  const optima = JSON.parse(readFileSync(optimaFile, 'utf8')) as Record<string, number>;
  const longest = METHODS.map(() => 0);
  const gaps = { holmberg: [] as number[], others: [] as number[] };
  for (const [name, optimum] of Object.entries(optima)) {
    const path = join(dirname(optimaFile), `${name}.json`);
    const cells = METHODS.map((method, column) => {
      const trial: LocateTrial = { path, method, seconds: SECONDS };
      const result = inFreshProcess<LocationResult | null>('locate-once.ts', trial);
      const gap = result ? 100 * (result.cost / optimum - 1) : Infinity;
      if (method === 'search') gaps[name.startsWith('holmberg') ? 'holmberg' : 'others'].push(gap);
      if (!result) return 'none';
      if (gap < 0 || result.lowerBound > optimum) throw new Error(`${name}: ${method} contradicts the known optimum.`);
      longest[column] = Math.max(longest[column], result.seconds);
      return `${gap.toFixed(2)} (${(100 * (1 - result.lowerBound / optimum)).toFixed(2)})`;
    });
    row(name, formatNumber(optimum), ...cells);
  }
  row('Longest run, s', '', ...longest.map((seconds) => seconds.toFixed(2)));

  const target = table('Switch location: targets of search', ['Measure', 'Value', 'Target']);
  const atMost = (measure: string, value: number, most: number): void =>
    target(measure, value.toFixed(2), verdict(`at most ${most}`, value <= most));
  atMost('Holmberg, mean gap in %', sum(gaps.holmberg, (gap) => gap) / gaps.holmberg.length, 0.3);
  atMost('Holmberg, worst gap in %', Math.max(...gaps.holmberg), 1.5);
  atMost('Delmaire and Yang, worst gap in %', Math.max(...gaps.others), 3);
  atMost('Longest run in s', longest[METHODS.indexOf('search')], 1.1 * SECONDS);
}
