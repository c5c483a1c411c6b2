import { expect, test } from 'vitest';
import { scratchFolder, startTrunkline, trunkline } from '../../support/processes.ts';

const METRO = 'examples/metro-42.json';
const scratch = scratchFolder();

test('exact proves a small example optimal', async () => {
  const { code, stdout } = await trunkline('plan', 'examples/small-1.json', '--method', 'exact', '--time', '600');
  // The optimum published with the example, found by a separate integer program.
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Total cost +755,440\n.*the plan is proven optimal/)]);
});

test('exact refuses a large scenario with exit code 2', async () => {
  const { code, stdout, stderr } = await trunkline('plan', 'examples/core-84.json', '--method', 'exact');
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/too large for the exact method.*Use the search method/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('--start says when its plan is not used, or may not be', async () => {
  const [scenario, start] = ['examples/small-1.json', scratch('start.json')];
  await trunkline('plan', scenario, '--method', 'classic', '--out', start);
  const notes = async (...flags) => {
    const { code, stderr } = await trunkline('plan', scenario, '--start', start, ...flags);
    expect(code).toBe(0);
    return stderr;
  };
  expect(await notes('--method', 'classic')).toContain(`starts from no plan, so ${start} is not used.`);
  expect(await notes('--iterations', '50')).not.toContain(start);
  expect(await notes('--iterations', '50', '--demand-scale', '1.5')).toMatch(
    /start\.json does not fit the scenario as it stands\..*otherwise the design starts afresh/s,
  );
});

test('--iterations and --seed reproduce a plan', async () => {
  const search = async () => {
    const { stdout } = await trunkline('plan', METRO, '--iterations', '2000', '--seed', '5', '--json');
    return { ...JSON.parse(stdout), seconds: 0, history: [] };
  };
  const plan = await search();
  expect(plan).toMatchObject({ method: 'search', options: { iterations: 2000, seed: 5 } });
  expect(plan.cost.total).toBeLessThan(plan.classicCost);
  expect(await search()).toEqual(plan);
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends a search and keeps its best plan', async () => {
  const out = scratch('stopped.json');
  const { child, ended } = startTrunkline(['plan', METRO, '--time', '3600', '--json', '--out', out]);
  const seen = await new Promise((resolve) =>
    child.stderr.on('data', (text) => {
      const cost = text.match(/best cost ([\d,]+),/)?.[1];
      if (cost) resolve(Number(cost.replaceAll(',', '')));
    }),
  );
  child.kill('SIGINT');
  const { code, stdout, stderr } = await ended;
  expect([code, stderr]).toEqual([0, expect.stringContaining('keeping the best plan')]);
  expect(Math.round(JSON.parse(stdout).cost.total)).toBeLessThanOrEqual(seen);
  expect((await trunkline('check', METRO, out)).code).toBe(0);
});
