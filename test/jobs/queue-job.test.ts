import { afterAll, expect, test } from 'vitest';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { startQueues } from '../../src-main/jobs/queue-job.ts';
import { exampleQueue } from '../support/queues.ts';

afterAll(closeWorkers);

test('a long solve reports progress and can be stopped, which keeps the results so far', async () => {
  const quick = exampleQueue('breakdown');
  const slow = { ...quick, name: 'slow', arrivalRate: 6.666666, capacity: null };
  const stages = [];
  const job = startQueues([quick, slow, quick], { method: 'substitution', maxIterations: 1e9 }, ({ stage }, index) => {
    if (index !== 1) return;
    stages.push(stage);
    job.stop();
  });
  expect(await job.outcomes).toMatchObject([
    { status: 'solved', meanJobs: expect.closeTo(5.19970358, 6) },
    { status: 'stopped', name: 'slow' },
    { status: 'stopped' },
  ]);
  expect(stages).toContain('iterations');
});

test('a simulation that is stopped keeps its estimate', async () => {
  const model = exampleQueue('breakdown');
  const job = startQueues([model, model], { method: 'simulate', events: 1e12 }, ({ done }) => {
    if (done > 200_000) job.stop();
  });
  expect(await job.outcomes).toMatchObject([
    { status: 'solved', meanJobs: expect.closeTo(5.2, 0), simulation: { stopped: true } },
    { status: 'stopped' },
  ]);
});
