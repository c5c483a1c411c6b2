/** The library's own work: checking its input, and stopping. scripts/try-package.js runs it installed. */
import { afterAll, expect, test } from 'vitest';
import * as trunkline from '../../src-main/hosts/library.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { readRepoText, repoPath } from '../support/documents.ts';

const { check, compare, design, evaluate, InputError, locate, readScenario, report, solveQueue } = trunkline;
const scenario = await readScenario(repoPath('examples/small-1.json'));
const { plan } = await design(scenario, { method: 'classic' });
const queue = JSON.parse(readRepoText('examples/queues/concentrator.json'));
afterAll(closeWorkers);

test('the manual names everything that is exported', () => {
  const page = readRepoText('docs/library.md');
  expect(Object.keys(trunkline).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});

test('a plan that loses a switch is no longer valid', () => {
  expect(check(scenario, plan)).toMatchObject({ valid: true, faults: [] });
  expect(check(scenario, { ...plan, switches: plan.switches.slice(1) }).valid).toBe(false);
});

test('a location problem gets the cheaper of its two answers, worked out by hand', async () => {
  const sites = [10, 3].map((cost) => ({ capacity: 2, cost }));
  const users = [1, 2].map((cost) => ({ size: 1, costs: [cost, 4] }));
  expect((await locate({ sites, users }, { method: 'add' })).result).toMatchObject({ assignment: [1, 1], cost: 11 });
});

test('a signal ends a design with its best plan, and an analysis with its reason', async () => {
  const stop = new AbortController();
  const onProgress = ({ cost }) => cost && stop.abort();
  const outcome = await design(scenario, { seconds: 600, threads: 1, signal: stop.signal, onProgress });
  expect(check(scenario, outcome.plan).valid).toBe(true);
  await expect(evaluate(scenario, plan, stop)).rejects.toBe(stop.signal.reason);
  const later = new AbortController();
  const evaluation = evaluate(scenario, plan, later);
  later.abort('enough');
  await expect(evaluation).rejects.toBe('enough');
});

test('prove raises the bound towards the published optimum until its signal, and leaves the plan alone', async () => {
  const stop = new AbortController();
  const onProgress = ({ lowerBound }) => lowerBound > 0.9 * 755_440 && stop.abort();
  const { plan: proven } = await trunkline.prove(scenario, plan, { signal: stop.signal, onProgress });
  expect(proven.lowerBound).toBeGreaterThan(Math.max(plan.lowerBound, 0.9 * 755_440));
  expect(proven.lowerBound).toBeLessThanOrEqual(755_440);
  expect({ ...proven, lowerBound: plan.lowerBound }).toEqual(plan);
  await expect(trunkline.prove(scenario, { ...plan, pvcs: [] })).rejects.toThrow(InputError);
});

test.each([
  [() => readScenario('missing.json'), /missing\.json/],
  [() => design({ ...scenario, nodes: 3 }), /nodes must be a list/],
  [() => design(scenario, { seconds: -1 }), /seconds must be more than 0/],
  [() => evaluate(scenario, scenario), /plan/i],
  [() => compare([]), /1 to 20 plans/],
  [() => report([{ name: 'A', scenario, plan }], { format: 'doc' }), /format must be/],
  [() => locate({ sites: [], users: [] }), /sites must not be empty/],
  [() => solveQueue({ ...queue, buffer: -1 }), /buffer/],
  [() => solveQueue(queue, { method: 'guess' }), /method must be/],
])('bad input rejects with an InputError: %#', async (call, message) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
