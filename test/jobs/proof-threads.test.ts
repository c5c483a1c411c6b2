import { afterAll, expect, test } from 'vitest';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { ProofThreads } from '../../src-main/jobs/proof-threads.ts';
import { classic, readScenario } from '../support/planning.ts';

const scenario = readScenario('examples/metro-42.json');
const { plan } = await classic(scenario);
const threads = new ProofThreads();
afterAll(() => {
  threads.release();
  return closeWorkers();
});

/** The bounds that a proof reports until it has risen so many times. */
async function prove(input, rises) {
  const bounds = [];
  const task = threads.start({ ...input, deadline: Infinity }, (bound) => bound && bounds.push(bound));
  await expect.poll(() => new Set(bounds).size, { timeout: 30_000 }).toBeGreaterThan(rises);
  task.stop(0);
  expect(await task.result).toBe(false);
  return bounds;
}

test('a second proof carries on from the first, unless the scenario has changed', async () => {
  const first = await prove({ scenario, plan }, 3);
  const second = await prove({ scenario, plan }, 1);
  expect(Math.min(...second)).toBeGreaterThanOrEqual(first.at(-1));
  // The best known plan.
  expect(second.at(-1)).toBeLessThan(1_283_700);

  const changed = { ...scenario, design: { ...scenario.design, maxHops: 50 } };
  expect((await prove({ scenario: changed, plan }, 0))[0]).toBeLessThan(first.at(-1));
});

test('a proof pauses at its deadline', async () => {
  expect(await threads.start({ scenario, plan, deadline: Date.now() + 50 }, () => {}).result).toBe(false);
});
