import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkPlan } from '../../../src-main/planning/check-plan.ts';
import { scratchFolder, startTrunkline, trunkline } from '../../support/processes.ts';

const scratch = scratchFolder();
const command = (flags) => ['sweep', 'examples/small-1.json', ...flags.split(' ')];

test('a grid gives JSON, CSV, and for each cell a scenario with a valid plan of that cost', async () => {
  const flags = '--vary cost.perKm=100,600 --vary switchTypes[0].cost=1e4,9e4 --method classic --json';
  const { code, stdout } = await trunkline(...command(flags), '--plans', scratch('cells'), '--out', scratch('a.csv'));
  const { cells } = JSON.parse(stdout);
  expect([code, cells.length, cells[1].inputs]).toEqual([0, 4, { 'cost.perKm': 100, 'switchTypes.1.2G.cost': 90_000 }]);
  const [scenario, plan] = ['', '.plan'].map((kind) =>
    JSON.parse(readFileSync(scratch(`cells/cell-2${kind}.json`), 'utf8')),
  );
  expect([scenario.cost.perKm, scenario.switchTypes[0].cost]).toEqual([100, 90_000]);
  expect(checkPlan(scenario, plan)).toMatchObject({ faults: [], cost: { total: cells[1].measures.cost } });
  expect(readFileSync(scratch('a.csv'), 'utf8')).toContain(`\r\n100,90000,${cells[1].measures.cost},`);
});

test('--out with .html writes a report with the plot and the costs', async () => {
  const flags = '--vary perKm=100,600 --method classic --json';
  const { stdout } = await trunkline(...command(flags), '--out', scratch('a.html'));
  const html = readFileSync(scratch('a.html'), 'utf8');
  expect(html).toContain('<svg');
  for (const { measures } of JSON.parse(stdout).cells)
    expect(html).toContain(Math.round(measures.cost).toLocaleString('en-US'));
});

test('a bad value exits with 2 before any work', async () => {
  const { code, stdout, stderr } = await trunkline(...command('--vary design.protection=none,some'));
  expect([code, stdout, stderr]).toEqual([
    2,
    '',
    'error: design.protection must be "none", "trunks", "access" or "all", not "some".\n',
  ]);
});

test('Ctrl-C prints what there is', async () => {
  const { child, ended } = startTrunkline(
    command(`--vary lambda=${[...Array(100).keys()].map((n) => 600 + n)} --time 600`),
  );
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(1);
  expect(stdout).toMatch(/Total cost against price per km \(λ\).*699 +Not run/s);
});
