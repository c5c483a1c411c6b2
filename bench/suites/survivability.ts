import { readFileSync } from 'node:fs';
import { importScenario } from '../../src-main/formats/import.ts';
import { provenGap } from '../../src-main/model/bound.ts';
import type { StatedRules } from '../../src-main/model/design-rules.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { analyseFailures } from '../../src-main/planning/failures/failures.ts';
import { maxOf } from '../../src-main/support/collections.ts';
import { formatNumber } from '../../src-main/support/numbers.ts';
import { caseFile, measureDesign, withScenarioFile } from '../design.ts';
import { referenceFile, SKIPPED, table } from '../harness.ts';

const RULES = {
  '1+1 on trunks': { protection: 'trunks' },
  'Restoration, cuts': { restoration: 'links' },
  'Any site failure': { diversity: 'node', dualHoming: true, restoration: 'nodes' },
} satisfies Record<string, StatedRules>;

/** `metro-42` gets 64 VC-4 on every link, as its own have no room for a second line from each user. */
const CASES: [name: string, rules: keyof typeof RULES, seconds: number, vc4?: number][] = [
  ['polska-UUM', 'Restoration, cuts', 30],
  ['hungary-42', '1+1 on trunks', 30],
  ['hungary-42', 'Restoration, cuts', 30],
  ['germany50', 'Any site failure', 30],
  ['metro-42', 'Any site failure', 30, 64],
  ['national-500', 'Restoration, cuts', 55],
];

const whole = (cost: number): string => formatNumber(cost, 0);

export default async function run(): Promise<void> {
  const columns = ['Case', 'Rules', 'Time', 'Classic', 'Search', 'Proven gap', 'Lost', 'First plan', 'Peak MB'];
  const row = table('Survivable design, seed 1', columns);
  for (const [name, rules, seconds, vc4] of CASES) {
    const file = caseFile(name) ?? referenceFile(`data/loading/${name}.json`);
    if (!file) {
      row(name, SKIPPED);
      continue;
    }
    const { scenario: plain } = await importScenario([{ name: file, bytes: readFileSync(file) }]);
    const links = plain.links.map((link) => ({ ...link, vc4: vc4 ?? link.vc4 }));
    const scenario: Scenario = { ...plain, links, design: { ...plain.design, ...RULES[rules] } };
    const measured = withScenarioFile(scenario, (changed) => measureDesign(changed, { seconds, seed: 1 }));
    if (!measured) {
      row(name, rules, 'no plan');
      continue;
    }
    const { plan, peakMb } = measured;
    const covered = analyseFailures(scenario, plan).failures.filter(
      ({ kind }) => kind === 'link' || rules === 'Any site failure',
    );
    row(
      name,
      rules,
      `${plan.seconds.toFixed(0)} s`,
      whole(plan.classicCost ?? NaN),
      whole(plan.cost.total),
      `${formatNumber(100 * (provenGap(plan.cost.total, plan.lowerBound) ?? Infinity), 1)} %`,
      `${formatNumber(maxOf(covered, ({ lost, cutOff }) => lost.mbps - cutOff.mbps))} Mbit/s`,
      `${plan.history?.find(({ cost }) => cost !== null)?.seconds.toFixed(1)} s`,
      Math.round(peakMb),
    );
  }
}
