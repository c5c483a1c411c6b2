/** `npm test`: installs what is lacking, runs every check and test, and ends with their totals. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureChromium } from './chromium.js';
import { ensurePackages } from './packages.js';
import { buildStale } from './targets.js';
import { readJson, runNpm, runTool } from './tools.js';

/** @typedef {{ passed: number, failed: number, skipped: number }} Counts */

const reports = mkdtempSync(join(tmpdir(), 'trunkline-reports-'));
process.on('exit', () => rmSync(reports, { recursive: true }));
const [unitReport, windowReport] = [join(reports, 'vitest.json'), join(reports, 'playwright.json')];

/** @returns {Counts | undefined} */
function unitCounts() {
  if (!existsSync(unitReport)) return undefined;
  const { numPassedTests, numFailedTests, numPendingTests, numTodoTests } = readJson(unitReport);
  return { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests + numTodoTests };
}

/** @returns {Counts | undefined} */
function windowCounts() {
  if (!existsSync(windowReport)) return undefined;
  const { expected, flaky, unexpected, skipped } = readJson(windowReport).stats;
  return { passed: expected + flaky, failed: unexpected, skipped };
}

/** @type {{ name: string, succeeds: () => boolean, counts?: () => Counts | undefined }[]} */
const STEPS = [
  { name: 'Format and lint', succeeds: () => runNpm(['run', '--silent', 'lint']) },
  { name: 'Types', succeeds: () => runNpm(['run', '--silent', 'typecheck']) },
  { name: 'Build', succeeds: () => buildStale() },
  {
    name: 'Unit tests',
    succeeds: () =>
      runTool('vitest', ['vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${unitReport}`]),
    counts: unitCounts,
  },
  {
    name: 'Window tests',
    succeeds: () =>
      ensureChromium() &&
      runTool('@playwright/test', ['playwright', 'test', '--reporter=list,json'], {
        env: { PLAYWRIGHT_JSON_OUTPUT_FILE: windowReport },
      }),
    counts: windowCounts,
  },
];

ensurePackages();
const total = { passed: 0, failed: 0, skipped: 0 };
const verdicts = STEPS.map(({ name, succeeds, counts }) => {
  console.log(`\n== ${name}`);
  const startedMs = performance.now();
  const ok = succeeds();
  const { passed = 0, failed = 0, skipped = 0 } = counts?.() ?? {};
  total.passed += passed;
  total.skipped += skipped;
  // A step that fails with no failed test, such as lint, counts as one failure.
  total.failed += ok ? failed : Math.max(failed, 1);
  return `${name.padEnd(16)} ${ok ? 'ok' : 'FAILED'} (${Math.round((performance.now() - startedMs) / 1000)} s)`;
});
console.log(`\n${verdicts.join('\n')}\n\n${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
process.exitCode = total.failed ? 1 : 0;
