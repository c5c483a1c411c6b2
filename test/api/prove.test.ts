import { expect, test } from 'vitest';
import { openStore } from '../../src-main/store/store.ts';
import { serve } from '../support/backend.ts';
import { tempDataDir } from '../support/library.ts';
import { classic, pinnedUsers, scenarioOn, STM1, STM4 } from '../support/planning.ts';

// By hand: two switches at 100, two access lines at 8, and a trunk at 18 as STM-1 or 50 as STM-4.
const OPTIMUM = 234;
const demands = [{ from: 'A', to: 'B', mbps: 100 }];
const scenario = scenarioOn('A-B:10', { rates: [STM1, STM4], users: pinnedUsers('AB'), demands });

test('a proof on an edited plan reaches the optimum, for that plan and the one it was edited from', async () => {
  const dataDir = tempDataDir();
  const store = openStore(dataDir);
  store.plans.add(store.scenarios.add(scenario).id, scenario, { ...(await classic(scenario)).plan, lowerBound: 9 }, []);
  store.close();
  const { call, get } = await serve(dataDir);
  const edit = (planId, change) => call('POST', 'scenarios/1/plan-edits', { revision: 1, planId, edits: [change] });
  await edit(1, { op: 'set-rate', trunk: 'T1', rate: 'STM-4' });

  expect((await call('POST', 'plans/2/prove', { seconds: 0 }))[0]).toBe(400);
  expect((await call('POST', 'plans/7/prove', {}))[0]).toBe(404);
  const [status, job] = await call('POST', 'plans/2/prove', {});
  expect([status, job.proves]).toEqual([202, 2]);
  await expect.poll(async () => (await get(`jobs/${job.id}`)).status, { timeout: 30_000 }).toBe('planned');
  expect((await get(`jobs/${job.id}`)).exhausted).toBe(true);
  for (const id of [1, 2]) expect((await get(`plans/${id}`)).plan.lowerBound).toBeCloseTo(OPTIMUM, 3);

  await edit(2, { op: 'remove-trunk', trunk: 'T1' });
  expect((await call('POST', 'plans/3/prove', {}))[0]).toBe(409);
});
