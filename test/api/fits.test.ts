import { afterAll, expect, test } from 'vitest';
import { fitRoutes } from '../../src-main/api/routes/studies.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { InputError } from '../../src-main/model/diagnostic.ts';

afterAll(closeWorkers);

const routes = fitRoutes().onError((error, c) => c.json(error.message, error instanceof InputError ? 400 : 500));

async function fit(content?, settings?) {
  const body = new FormData();
  if (content !== undefined) body.set('file', new File([content], 'calls.csv'));
  if (settings) body.set('settings', JSON.stringify(settings));
  const response = await routes.request('/fits', { method: 'POST', body });
  return [response.status, await response.json()];
}

test('a trace is fitted: gaps of 1, 2, 3 and 10 have a mean of 4', async () => {
  const [status, answer] = await fit('a,b\n7,1\n7,2\n7,3\n7,10\n', { column: 'b', gaps: true });
  expect([status, answer]).toMatchObject([200, { target: { mean: 4, samples: 4 }, notes: [] }]);
  expect(answer.mmpp.fitted.mean).toBeCloseTo(4);
});

test('what cannot be fitted is refused with its place', async () => {
  expect(await fit('1\n2\n3\n4\nlate\n6\n')).toEqual([400, expect.stringMatching(/calls\.csv.*5.*"late"/)]);
  expect(await fit('1\n2\n', { gaps: 'yes' })).toEqual([400, expect.stringContaining('gaps must be true or false')]);
  expect(await fit('1\n2\n')).toEqual([400, expect.stringMatching(/^calls\.csv: /)]);
  expect(await fit()).toEqual([400, expect.stringContaining('"file" part')]);
});
