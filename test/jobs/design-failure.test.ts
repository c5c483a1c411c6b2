/** The threads are stand-ins here, as a real one cannot be made to fail on cue. */
import { expect, test } from 'vitest';
import { startDesign } from '../../src-main/jobs/design-job.ts';
import { scenarioOn } from '../support/planning.ts';

/** Each thread is a function that gets `report`. */
function designWith(...threads) {
  const start = (_worker, { thread }, report) => {
    return { result: Promise.resolve(report).then(threads[thread]), stop() {}, send() {} };
  };
  return startDesign(scenarioOn('A-B:1'), { threads: threads.length }, undefined, start).outcome;
}

const finding = (total, lowerBound) => (report) => {
  report({ plan: { method: 'search', cost: { total }, pvcs: [] } });
  report({ lowerBound });
  return null;
};
const failing = () => Promise.reject(new Error('The solver ran out of memory'));

test("a thread that fails leaves the other's plan, and a warning", async () => {
  const { plan, diagnostics } = await designWith(finding(100, 80), failing);
  expect(plan).toMatchObject({ cost: { total: 100 }, lowerBound: 80 });
  expect(diagnostics.at(-1)).toMatchObject({ severity: 'warning', message: expect.stringMatching(/out of memory/) });
});

test('a failure without a plan is reported as one', async () => {
  await expect(designWith(failing, failing)).rejects.toThrow(/out of memory/);
});

test("a bound above another thread's plan does not make that plan optimal", async () => {
  const { plan, diagnostics } = await designWith(finding(100, 90), finding(85, 0));
  expect([plan.lowerBound, diagnostics[0].message]).toEqual([null, expect.stringContaining('Internal error')]);
});
