import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pinnedUsers, scenarioOn } from '../../support/planning.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const file = scratchFolder();
const pair = (demands, rest) => scenarioOn('A-B:100', { users: pinnedUsers('AB'), demands, ...rest });
const between = { from: 'A', to: 'B' };

async function reported(scenario, plan, ...flags) {
  await trunkline('report', scenario, plan, '--out', file('report.html'), ...flags);
  return readFileSync(file('report.html'), 'utf8').split('Attached:')[0];
}

test('a proof of optimality is shown for its own scenario only', async () => {
  const [scenario, plan] = [file('pair.json', pair([{ ...between, mbps: 100 }])), file('plan.json')];
  const { stdout } = await trunkline('plan', scenario, '--out', plan);
  expect(stdout).toMatch(/Ready\..*Total cost.*proven optimal/s);
  expect(await reported(scenario, plan)).toMatch(/Ready\..*Total cost.*Optimal/s);
  expect(await reported(scenario, plan, '--demand-scale', '0.25')).not.toContain('Optimal');
  expect(await reported(file('less.json', pair([{ ...between, mbps: 25 }])), plan)).not.toContain('Optimal');
});

test('a bound that does not name its scenario is marked in a comparison and on the map', async () => {
  const [scenario, plan] = [file('old.json', pair([{ ...between, mbps: 100 }])), file('new.plan.json')];
  await trunkline('plan', scenario, '--out', plan);
  const older = file('old.plan.json', { ...JSON.parse(readFileSync(plan, 'utf8')), provenFor: undefined });
  const { stdout } = await trunkline('compare', scenario, older, plan);
  expect(stdout.match(/The gap of .* is not verified/g)).toEqual(['The gap of “old.plan.json” is not verified']);
  await trunkline('report', scenario, older, '--out', file('map.svg'));
  expect(readFileSync(file('map.svg'), 'utf8')).toContain('optimal by its file, not verified');
});

const slow = { peakMbps: 10, meanMbps: 1, burstMs: 1, loss: 1e-6, delayMs: 0.1 };

test.each([
  ['no traffic', pair([]), 'The users have no traffic'],
  ['pieces', scenarioOn('A-B:1 C-D:1', { users: pinnedUsers('ABCD'), demands: [{ ...between, mbps: 1 }] }), '2 pieces'],
  // By hand: 140 · 53/48 = 154.6, which is 3.2 % above the payload of 149.76.
  ['overhead', pair([{ ...between, mbps: 70, count: 2 }], { design: { overhead: 53 / 48 } }), 'up to 4 % more traffic'],
])('a plan with %s is not ready, and claims nothing', async (_, scenario, cause) => {
  const [path, plan] = [file('bad.json', scenario), file('bad.plan.json')];
  const { code, stdout } = await trunkline('plan', path, '--method', 'classic', '--out', plan);
  expect(code).toBe(0);
  for (const text of [stdout, await reported(path, plan)]) {
    expect(text).toMatch(new RegExp(`Not ready.*${cause}.*Total cost`, 's'));
    expect(text).not.toMatch(/optimal/i);
  }
});

test('a report is not ready where a target is missed', async () => {
  // By hand: 100 km take 0.5 ms.
  const [path, plan] = [file('slow.json', pair([{ ...between, onOff: slow }])), file('slow.plan.json')];
  await trunkline('plan', path, '--json', '--out', plan);
  expect(await reported(path, plan)).toMatch(/Not ready.*1 demand misses its loss or delay targets/s);
  expect((await trunkline('compare', path, plan, plan)).stdout).toContain('is not ready. 1 demand misses its');
});
