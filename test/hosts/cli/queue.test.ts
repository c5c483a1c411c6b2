import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder, trunkline } from '../../support/processes.ts';
import { exampleQueue, expectFigures, QUEUE_CASES } from '../../support/queues.ts';

const scratch = scratchFolder();
const EXAMPLE = 'examples/queues/breakdown.json';
const breakdown = exampleQueue('breakdown');
const unstable = { ...breakdown, arrivalRate: 9, capacity: null };

test('a list of the reference cases gives a list of their answers', async () => {
  const models = QUEUE_CASES.map(({ model }) => model);
  const { code, stdout } = await trunkline('queue', scratch('cases.json', models), '--json');
  const results = JSON.parse(stdout);
  expect([code, results.length]).toEqual([0, models.length]);
  const expected = QUEUE_CASES.map((item) => item.expected);
  expectFigures(results, expected, 1e-6);
  for (const { method, seconds, residual } of results) {
    expect(method).not.toBe('auto');
    expect(seconds).toBeGreaterThan(0);
    expect(residual).toBeLessThan(1e-8);
  }
});

test('a model gives a summary with units, and its result in --out', async () => {
  const out = scratch('result.json');
  const { code, stdout } = await trunkline('queue', EXAMPLE, '--method', 'naoumov', '--out', out);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Thesis Table 4.4: .*\(naoumov, \d+ iterations/);
  expect(stdout).toMatch(/Mean in system +5.199704 jobs/);
  expectFigures(JSON.parse(readFileSync(out, 'utf8')), { method: 'naoumov', meanJobs: 5.19970358 }, 1e-8);
});

test('an unstable queue exits with 1 and its load, and writes no file', async () => {
  const out = scratch('none.json');
  const { code, stdout, stderr } = await trunkline('queue', scratch('unstable.json', unstable), '--json', '--out', out);
  expectFigures(JSON.parse(stdout), { status: 'unstable', load: 1.35 });
  expect([code, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain('its load is 1.35');
});

test('in a list, a model that fails keeps its place and the worst exit code wins', async () => {
  const list = scratch('mixed.json', [unstable, { ...breakdown, name: 'typo', failRate: -1 }, breakdown]);
  const { code, stdout, stderr } = await trunkline('queue', list, '--json');
  expect([code, ...JSON.parse(stdout).map(({ status }) => status)]).toEqual([2, 'unstable', 'invalid', 'solved']);
  expect(stderr).toMatch(/mixed.json: Model 2 "typo": .*failRate must be at least 0/);
});

test.each([
  [[scratch('empty.json', [])], 2, 'the list holds no model'],
  [['examples/small-1.json'], 2, 'not a queue model'],
  [[EXAMPLE, '--method', 'iterative'], 2, 'does not apply'],
  [[EXAMPLE, '--method', 'substitution', '--max-iterations', '2'], 1, 'did not converge'],
])('refusal %# has its exit code and cause', async (args, exitCode, cause) => {
  expect(await trunkline('queue', ...args)).toMatchObject({ code: exitCode, stderr: expect.stringContaining(cause) });
});

test('a simulation shows each estimate with its interval', async () => {
  const { code, stdout, stderr } = await trunkline(
    'queue',
    EXAMPLE,
    '--method',
    'simulate',
    '--events',
    '1e5',
    '--seed',
    '3',
  );
  expect(code).toBe(0);
  expect(stdout).toContain('(simulated, 100,000 events, seed 3,');
  expect(stdout).toMatch(/Loss probability +0 +never seen[^]*Mean in system +5\.\d+ jobs +[\d.]+ to [\d.]+/);
  expect(stderr).toContain('too rare for this run');
});

test('flags ask for waiting times and matrices', async () => {
  const mm1 = scratch('mm1.json', { model: 'mmc', servers: 1, arrivalRate: 1, serviceRate: 2 });
  const times = await trunkline('queue', mm1, '--time-at', '1', '--time-percentiles', '95');
  expect(times.stdout).toMatch(/Wait, percentile 95 +2.302585 time units.*P\(time > 1\) +0.3678794/s);
  const { stdout } = await trunkline('queue', 'examples/queues/qbd.json', '--matrices', '--phases-at', '3');
  expect(stdout).toMatch(/All levels +0.8 +0.2\n +Level 3 .*\nR\n.*\nG\n/s);
});
