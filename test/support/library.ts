import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const read = (path) => JSON.parse(readFileSync(join(import.meta.dirname, path), 'utf8'));

export const smallScenario = () => read('../../examples/small-1.json');
export const smallPlan = () => ({ method: 'classic', ...read('../fixtures/small-1.plan.json') });

/** An empty data folder, removed when the test ends. */
export function tempDataDir() {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
