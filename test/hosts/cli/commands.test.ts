import { once } from 'node:events';
import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { demand, sndlib } from '../../formats/support.ts';
import { triangle } from '../../support/documents.ts';
import { scratchFolder, startTrunkline, trunkline } from '../../support/processes.ts';

const RING = 'test/fixtures/ring.sndlib.txt';
const SMALL = 'examples/small-1.json';
const scratch = scratchFolder();

test('a network is imported, designed and checked', async () => {
  const [scenario, plan] = [scratch('ring.json'), scratch('ring.plan.json')];
  const imported = await trunkline('import', RING, '--demand-scale', '2', '--out', scenario);
  expect(imported).toMatchObject({ code: 0, stdout: expect.stringContaining('649 Mbit/s in 3 demands') });
  expect(imported.stderr).toContain('note: The file gives no unit');

  const planned = await trunkline('plan', scenario, '--method', 'classic', '--seed', '7', '--json', '--out', plan);
  expect(planned).toMatchObject({ code: 0, stdout: readFileSync(plan, 'utf8') });
  const { cost, options } = JSON.parse(planned.stdout);
  expect(options.seed).toBe(7);

  const checked = await trunkline('check', RING, plan, '--demand-scale', '2', '--json');
  expect([checked.code, JSON.parse(checked.stdout)]).toEqual([0, { valid: true, cost, faults: [] }]);
});

describe('import', () => {
  test('--into may be saved in place', async () => {
    const path = scratch('into.json', triangle().scenario);
    expect((await trunkline('import', RING, '--into', path, '--out', path)).code).toBe(0);
    expect(JSON.parse(readFileSync(path, 'utf8')).nodes).toHaveLength(7);
  });

  const large = sndlib({ demands: Array(20_000).fill(demand('A B', 1)) });

  test('a result larger than a pipe arrives whole, from standard input too', async () => {
    const { child, ended } = startTrunkline(['import', '-', '--json']);
    child.stdin.end(large);
    expect(JSON.parse((await ended).stdout).demands).toHaveLength(20_000);
  });

  test('a reader may close the pipe early', async () => {
    const { child, ended } = startTrunkline(['import', scratch('large.txt', large), '--json']);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('error') });
  });
});

describe('plan', () => {
  test('takes an importable file and prints a summary', async () => {
    const { code, stdout } = await trunkline('plan', RING, '--method', 'classic');
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^Plan for "ring".*Total cost +[\d,]+\n/s)]);
  });

  test('says when no plan is possible, and leaves an earlier plan alone', async () => {
    const { scenario } = triangle();
    scenario.demands[0].mbps = 5000;
    scenario.users.forEach((user) => (user.switchAt = user.node));
    const out = scratch('earlier.json', 'earlier');
    const { code, stdout } = await trunkline('plan', scratch('impossible.json', scenario), '--json', '--out', out);
    expect([code, JSON.parse(stdout).status, readFileSync(out, 'utf8')]).toEqual([1, 'impossible', 'earlier']);
  });
});

describe('check', () => {
  test('lists broken rules, exits with 1, and caps a flood of warnings', async () => {
    const { scenario, plan } = triangle();
    for (let i = 0; i < 30; i++) {
      scenario.users.push({ id: `u${i}`, node: 'A', rate: 'STM-1' });
      scenario.demands.push({ from: `u${i}`, to: `u${i}`, mbps: 200 });
    }
    const { code, stdout, stderr } = await trunkline('check', scratch('s.json', scenario), scratch('p.json', plan));
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/^The plan breaks 60 rules:\n {2}User "u0" has 0 access lines/),
    ]);
    expect(stderr.trim().split('\n').slice(10)).toEqual(['warning: and 20 more.']);
  });
});

describe('bad input exits with 2, a message and no stack trace', () => {
  const huge = scratch('huge.txt', 'x');
  truncateSync(huge, 2 ** 26 + 1);
  const own = scratch('own.json', triangle().scenario);

  test.each([
    ["unknown command 'paln'", ['paln']],
    ["unknown option '--fast'", ['plan', SMALL, '--fast']],
    ['Allowed choices are', ['plan', SMALL, '--method', 'guess']],
    ['It must be above 0', ['plan', SMALL, '--time', 'soon']],
    ['Cannot read absent.json: no such file or directory.', ['plan', 'absent.json']],
    ['Cannot read examples: it is a folder.', ['import', 'examples']],
    ['the limit of 64 MB', ['import', huge]],
    ['Cannot write absent/plan.json: no such file or directory.', ['plan', SMALL, '--out', 'absent/plan.json']],
    ["it is this command's input", ['plan', own, '--out', own]],
    [`${SMALL}: This is not a "trunkline-plan" file`, ['check', SMALL, SMALL]],
  ])('%s', async (message, args) => {
    const { code, stdout, stderr } = await trunkline(...args);
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(stderr).not.toMatch(/^\s+at |Placing switches/m);
  });
});
