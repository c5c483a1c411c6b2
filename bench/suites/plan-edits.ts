import { readFileSync } from 'node:fs';
import type { PlanEdit } from '../../src-main/model/plan-edit.ts';
import type { Plan } from '../../src-main/model/plan.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { caseFile, measureDesign } from '../design.ts';
import { median, SKIPPED, table } from '../harness.ts';

const CASES = ['metro-42-protected', 'hungary-42', 'national-500'];
const TRUNKS = 10;

async function timed(scenario: Scenario, plan: Plan, edit: PlanEdit): Promise<{ plan: Plan; ms: number }> {
  const started = performance.now();
  const result = await editPlan({ scenario, plan, edits: [edit] });
  return { plan: result.plan, ms: performance.now() - started };
}

/** Removes trunks of a classic plan one at a time, and puts each back. */
export default async function run(): Promise<void> {
  const row = table('Hand edits', ['Case', 'Median ms', 'Most ms', 'Valid without the trunk', 'Valid with it back']);
  for (const name of CASES) {
    const file = caseFile(name);
    const plan = file && measureDesign(file, { method: 'classic' })?.plan;
    if (!plan) {
      row(name, file ? 'no plan' : SKIPPED);
      continue;
    }
    const scenario = JSON.parse(readFileSync(file, 'utf8')) as Scenario;
    const [times, valid] = [[] as number[], [0, 0]];
    for (let i = 0; i < TRUNKS; i++) {
      const { id, a, b, rate } = plan.trunks[Math.floor((i * plan.trunks.length) / TRUNKS)];
      const without = await timed(scenario, plan, { op: 'remove-trunk', trunk: id });
      [without, await timed(scenario, without.plan, { op: 'add-trunk', a, b, rate })].forEach((step, k) => {
        times.push(step.ms);
        if (step.plan.valid !== false) valid[k]++;
      });
    }
    row(name, Math.round(median(times)), Math.round(Math.max(...times)), ...valid.map((n) => `${n} of ${TRUNKS}`));
  }
}
