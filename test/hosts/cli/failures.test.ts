import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ringRestored } from '../../planning/failures/support.ts';
import { lineScenario, planned } from '../../support/performance.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const reliability = { linkRepairHours: 5, nodeRepairHours: 7 };
const network = await planned(lineScenario([{ from: 'A', to: 'B', count: 2, mbps: 10 }], undefined, { reliability }));
network.scenario.nodes[0].name = '=1+1';
const file = scratchFolder();
const failures = (...flags) =>
  trunkline('failures', file('scenario.json', network.scenario), file('plan.json', network.plan), ...flags);

test("flags override the scenario's rates, and the CSV keeps a name from being a formula", async () => {
  const { code, stdout } = await failures('--kind', 'link', '--link-repair', '1', '--json', '--out', file('out.csv'));
  const result = JSON.parse(stdout);
  expect([code, result.failures.map(({ id }) => id)]).toEqual([0, ['A-B', 'B-C']]);
  expect(result.reliability).toMatchObject({ linkRepairHours: 1, nodeRepairHours: 7, switchRepairHours: 2 });
  expect(readFileSync(file('out.csv'), 'utf8')).toMatch(/link,A-B,"?'=1\+1 – B"?,20,1,2,1,0/);
});

test('--fail explains one failure, and refuses what names none', async () => {
  expect((await failures('--fail', 'node:B')).stdout).toMatch(/Lost +20 Mbit\/s +100 %.*Users lost: B\./s);
  expect((await failures('--fail', 'B')).stderr).toContain('It must be link:ID, node:ID or switch:ID.');
});

test('a plan with backups gets its spare and its bridges listed, and is evaluated during a failure', async () => {
  const { scenario, plan } = ringRestored();
  for (const link of scenario.links.slice(2)) link.risks = ['duct'];
  const files = [file('ring.json', scenario), file('ring.plan.json', plan)];
  const [ranking, evaluation] = await Promise.all([
    trunkline('failures', ...files),
    trunkline('evaluate', ...files, '--failure', 'risk:duct'),
  ]);
  expect(ranking.stdout).toMatch(/cannot survive 1 failure.*Risk group duct +10 +5.3 % +D\n.*T2 +60 +70 +130/s);
  expect(evaluation.stdout).toContain('risk group duct, 1 connection is down, of 1 demand: d → b.');
});
