import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FailureAnalysis } from '../../src-main/model/failures.ts';
import { formatNumber } from '../../src-main/support/numbers.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { scenarioFile, SKIPPED, table, timed, verdict } from '../harness.ts';

const TARGET_SECONDS = 10;
const CASES = [
  ['metro-42', 'none'],
  ['metro-42', 'trunks'],
  ['core-84', 'none'],
  ['national-500', 'none'],
  ['national-500', 'trunks'],
] as const;

export default function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-bench-'));
  const [caseFile, planFile] = ['scenario.json', 'plan.json'].map((name) => join(folder, name));
  const columns = ['Case', 'Protection', 'Failures', 'Demands', 'JSON (kB)', 'Seconds', 'Target'];
  const row = table('Every single failure of a classic plan', columns);
  for (const [name, protection] of CASES) {
    const file = scenarioFile(name);
    if (!file) {
      row(name, SKIPPED);
      continue;
    }
    const scenario = JSON.parse(readFileSync(file, 'utf8')) as Scenario;
    // Protection routes need more SDH capacity than some of the cases have.
    const links = scenario.links.map((link) => (protection === 'none' ? link : { ...link, vc4: null }));
    writeFileSync(caseFile, JSON.stringify({ ...scenario, links, design: { ...scenario.design, protection } }));
    timed('plan', caseFile, '--method', 'classic', '--out', planFile);
    const { result, seconds } = timed<FailureAnalysis>('failures', caseFile, planFile);
    const sizes = [result.failures.length, result.demands.length, JSON.stringify(result).length / 1000];
    const target = verdict(`under ${TARGET_SECONDS} s`, seconds < TARGET_SECONDS);
    row(name, protection, ...sizes.map((size) => formatNumber(size, 0)), seconds.toFixed(1), target);
  }
  rmSync(folder, { recursive: true });
}
