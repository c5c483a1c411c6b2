import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { smallScenario, triangle } from '../../support/documents.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const file = scratchFolder();

test('scenarios are designed or given a plan, and one without a plan is left out', async () => {
  const { scenario, plan } = triangle();
  const dear = { ...scenario, name: '=1+1', cost: { perHop: 5, perKm: 3 } };
  const cut = { ...scenario, name: 'Cut', links: [] };
  const files = [file('a.json', scenario), file('p.txt', plan), file('cut.json', cut), file('b.json', dear)];
  const { code, stdout } = await trunkline('compare', ...files, '--method', 'classic', '--out', file('out.csv'));
  expect(code).toBe(1);
  expect(stdout).toMatch(/Total cost +2,221 /);
  expect(stdout).toMatch(/Price per km \(λ\) +2 → 3/);
  expect(stdout).toContain('“Cut” is left out. No valid plan is possible.');
  expect(readFileSync(file('out.csv'), 'utf8')).toMatch(/Figure,Unit,triangle,'=1\+1\r\n.*Total cost,,2221,/s);
}, 30_000);

test('plans of one scenario go by their files, and an invalid one is marked', async () => {
  const { scenario, plan } = triangle();
  const files = [file('a.json', scenario), file('good.json', plan), file('bad.json', { ...plan, pvcs: [] })];
  const { code, stdout } = await trunkline('compare', ...files, '--json');
  const verdicts = JSON.parse(stdout).plans.map(({ name, figures }) => `${name} ${figures.valid}`);
  expect([code, ...verdicts]).toEqual([1, 'good.json true', 'bad.json false']);
}, 30_000);

test('a plan before any scenario is bad input', async () => {
  const { code, stderr } = await trunkline('compare', file('p.json', triangle().plan), file('s.json', smallScenario()));
  expect(code).toBe(2);
  expect(stderr).toContain('p.json is a plan. Name its scenario before it.');
}, 30_000);
