import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DesignOptions } from '../src-main/model/design.ts';
import type { Plan } from '../src-main/model/plan.ts';
import type { Scenario } from '../src-main/model/scenario.ts';
import type { DesignMeasurement } from './design-once.ts';
import { inFreshProcess, referenceFile, scenarioFile } from './harness.ts';

export interface MeasuredPlan {
  plan: Plan;
  peakMb: number;
}

/** A bundled scenario, or a network of SNDlib. */
export function caseFile(name: string): string | undefined {
  return scenarioFile(name) ?? referenceFile(`data/topologies/sndlib/${name}.txt`);
}

/** No figure is reported for a plan that the independent checker of the reference data rejects. */
export function checkIndependently(scenario: Scenario, plan: Plan): void {
  const checker = referenceFile('tools/check_plan.py');
  if (!checker) return;
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-bench-'));
  const files = Object.entries({ scenario, plan }).map(([name, content]) => {
    writeFileSync(join(folder, name), JSON.stringify(content));
    return join(folder, name);
  });
  const { status, stdout, error } = spawnSync('python3', [checker, ...files], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`${scenario.name}: ${error?.message ?? stdout}`);
}

/** Calls `use` with a file that holds the scenario. */
export function withScenarioFile<T>(scenario: Scenario, use: (file: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-bench-'));
  try {
    writeFileSync(join(folder, 'scenario.json'), JSON.stringify(scenario));
    return use(join(folder, 'scenario.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Null when the method gives no plan. */
export function measureDesign(file: string, options: DesignOptions): MeasuredPlan | null {
  const { scenario, outcome, peakMb } = inFreshProcess<DesignMeasurement>('design-once.ts', { file, options });
  if (outcome.status !== 'planned') return null;
  checkIndependently(scenario, outcome.plan);
  return { plan: outcome.plan, peakMb };
}
