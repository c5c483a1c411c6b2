import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../../src-main/model/bound.ts';
import { classic, readScenario } from '../../support/planning.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const scenario = readScenario('examples/small-1.json');
const { plan } = await classic(scenario);
const file = scratchFolder();
const prove = (given, ...flags) =>
  trunkline('prove', file('scenario.json', scenario), file('plan.json', given), ...flags);

test('a bound proven for another scenario gives way to a true one, and the rest of the file stays', async () => {
  const given = { ...plan, lowerBound: 1e9, provenFor: 'another', remark: 'kept' };
  const { code, stdout } = await prove(given, '--time', '3', '--out', file('plan.json'));
  const proven = JSON.parse(readFileSync(file('plan.json'), 'utf8'));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Bound before +none\n.*Lower bound/)]);
  expect(proven).toEqual({ ...given, lowerBound: proven.lowerBound, provenFor: fingerprintOf(scenario) });
  // The optimum published with the example.
  expect(proven.lowerBound).toBeLessThanOrEqual(755_440);
  expect(proven.lowerBound).toBeGreaterThan(0);
});

test('a bound that does not say what it was proven for is not passed off as proven', async () => {
  const { stdout } = await prove({ ...plan, lowerBound: plan.cost.total }, '--time', '1');
  expect(stdout).toMatch(/Bound before.*not verified\n.*Lower bound.*(above optimal|no plan costs less)\n/);
});

test('a plan that breaks a rule is refused', async () => {
  const { code, stderr } = await prove({ ...plan, pvcs: [] });
  expect([code, stderr]).toEqual([1, expect.stringContaining('no gap to prove')]);
});
