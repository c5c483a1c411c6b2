import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { Changes } from '../../src-main/api/library-watch.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { allEquipment, lockEquipment } from '../../src-main/editing/locking.ts';
import { openStore } from '../../src-main/store/store.ts';
import { tempDataDir } from '../support/library.ts';
import { classic, pinnedUsers, scenarioOn, STM1, STM4 } from '../support/planning.ts';

afterAll(closeWorkers);

// By hand: two switches at 100, two access lines at 8, and a trunk at 18 as STM-1 or 50 as STM-4.
const scenario = scenarioOn('A-B:10', {
  rates: [STM1, STM4],
  users: pinnedUsers('AB'),
  demands: [{ from: 'A', to: 'B', mbps: 100 }],
});
const plan = { ...(await classic(scenario)).plan, lowerBound: 230 };
const allLocked = applyEdit(scenario, (draft) => lockEquipment(draft, plan, allEquipment(plan)));
const [FASTER, REMOVE] = [
  { op: 'set-rate', trunk: 'T1', rate: 'STM-4' },
  { op: 'remove-trunk', trunk: 'T1' },
];
const ADD = { op: 'add-trunk', a: 'A', b: 'B', rate: 'STM-1' };

/** A library whose scenario 1 has plan 1. */
function setUp(designed = scenario) {
  const store = openStore(tempDataDir());
  onTestFinished(() => store.close());
  const { scenarios, plans } = store;
  plans.add(scenarios.add(designed).id, designed, plan, []);
  const app = createApp({ store, changes: new Changes() }, { port: 8000, token: 'secret' });
  const headers = { host: '127.0.0.1:8000', authorization: 'Bearer secret' };
  const get = (path) => app.request(`/api/${path}`, { headers });
  const edit = async (edits, overrides = {}) => {
    const body = JSON.stringify({
      revision: scenarios.summary(1).revision,
      planId: plans.current(1).id,
      edits,
      ...overrides,
    });
    const response = await app.request('/api/scenarios/1/plan-edits', { method: 'POST', headers, body });
    return { status: response.status, ...(await response.json()) };
  };
  const save = (changed) => scenarios.save(1, scenarios.summary(1).revision, changed).currentPlan;
  return {
    scenarios,
    plans,
    get,
    edit,
    save,
    listed: () => plans.list(1).map(({ id }) => id),
    bound: () => plans.get(plans.current(1).id).plan.lowerBound,
  };
}

test('a run of edits is one entry beside the designed plan, and each step can be taken back', async () => {
  const { plans, edit, listed } = setUp();
  expect(await edit([FASTER])).toMatchObject({
    status: 201,
    currentPlan: { id: 2, cost: 266, method: 'manual', originId: 1 },
  });
  expect(await edit([ADD])).toMatchObject({
    made: [{ kind: 'trunk', id: 'T2' }],
    currentPlan: { id: 3, cost: 284, originId: 1 },
  });
  expect(listed()).toEqual([3, 1]);
  plans.withdraw(3);
  expect(listed()).toEqual([2, 1]);
  plans.choose(3);
  expect(listed()).toEqual([3, 1]);
  expect(plans.get(1).plan).toEqual(plan);
});

test('an invalid plan says so in the library, in a copy and in exports, and gets its bound back once mended', async () => {
  const { scenarios, edit, get, bound } = setUp();
  expect((await edit([REMOVE])).currentPlan.faultCount).toBe(1);
  expect(bound()).toBeNull();
  expect(scenarios.duplicate(1).currentPlan.faultCount).toBe(1);
  const download = await get('plans/2/export/plan.json');
  expect(download.headers.get('content-disposition')).toContain('Test.invalid.plan.json');
  expect(await download.json()).toMatchObject({ valid: false, brokenRules: [expect.stringContaining('0 of 1')] });
  expect((await get('plans/2/export/network.graphml')).status).toBe(409);
  expect((await edit([ADD])).currentPlan.faultCount).toBe(0);
  expect(bound()).toBe(230);
});

test('an edit after the scenario has changed gives a current plan without a bound', async () => {
  const { edit, save, bound } = setUp();
  expect(save({ ...scenario, cost: { perHop: 0, perKm: 2 } }).stale).toBe(true);
  expect((await edit([])).currentPlan).toMatchObject({ stale: false, cost: 244 });
  expect(bound()).toBeNull();
});

test('locks make a plan stale only if it lacks them, or if its bound rested on one that is lifted', async () => {
  const { edit, save, bound } = setUp();
  expect(
    save({ ...scenario, locked: { ...allLocked.locked, trunks: [{ a: 'A', b: 'B', rate: 'STM-4' }] } }).stale,
  ).toBe(true);
  expect(save(allLocked).stale).toBe(false);
  expect(await edit([REMOVE])).toMatchObject({
    status: 400,
    diagnostics: [{ subjects: [{ kind: 'trunk', id: 'T1' }] }],
  });
  await edit([ADD]);
  expect(bound()).toBe(230);
  expect(save(scenario).stale).toBe(false);

  const designedLocked = setUp(allLocked);
  expect(designedLocked.save(scenario).stale).toBe(true);
  await designedLocked.edit([FASTER]);
  expect(designedLocked.bound()).toBeNull();
});

test('bad and outdated requests change nothing', async () => {
  const { edit, listed } = setUp();
  expect(await edit([{ op: 'set-rate', trunk: 'T1' }])).toMatchObject({
    status: 400,
    error: expect.stringContaining('rate is missing'),
  });
  expect((await edit([FASTER, REMOVE, REMOVE])).error).toBe('The plan has no trunk "T1".');
  for (const old of [{ revision: 7 }, { planId: null }]) expect((await edit([FASTER], old)).status).toBe(409);
  expect(listed()).toEqual([1]);
  const racing = await Promise.all([edit([FASTER]), edit([ADD])]);
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 409]);
});

test('steps too old to be undone are pruned, and the designed plan is not', () => {
  const { plans, listed } = setUp();
  for (let step = 0; step < 253; step++)
    plans.addEdited(1, scenario, plans.current(1), { plan: { ...plan, method: 'manual' }, faults: [] });
  expect(listed()).toEqual([254, 1]);
  expect(() => plans.get(3)).toThrow('no plan 3');
  expect(plans.get(4).originId).toBe(1);
});
