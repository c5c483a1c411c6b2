/** Expected costs are worked by hand from g1 · km + g2, with 100 for a switch and 8 for a local access line. */
import { expect, test } from 'vitest';
import { editPlan } from '../../../src-main/planning/edit/edit-plan.ts';
import { pinnedUsers, scenarioOn, STM1, STM4 } from '../../support/planning.ts';

const trunk = (a, b, rate = 'STM-1') => ({ op: 'add-trunk', a, b, rate });
const switches = (nodes) => [...nodes].map((node) => ({ op: 'add-switch', node }));
const edit = (scenario, plan, ...edits) => editPlan({ scenario, plan, edits });
const built = async (scenario, ...edits) => (await edit(scenario, null, ...edits)).plan;
const messages = ({ faults }) => faults.map(({ message }) => message);

const triangle = (demands, rest = {}, links = 'A-B:10 B-C:20 A-C:25 C-D:5') =>
  scenarioOn(links, { rates: [STM1, STM4], users: pinnedUsers('ABC'), demands, ...rest });
const MESH = [...switches('ABC'), trunk('A', 'B'), trunk('B', 'C'), trunk('A', 'C')];

test("a removed trunk's traffic goes round, and other paths stay", async () => {
  const scenario = triangle([
    { from: 'A', to: 'C', mbps: 50 },
    { from: 'A', to: 'B', mbps: 50 },
  ]);
  const before = await built(scenario, ...MESH);
  expect(before.cost).toEqual({ total: 403, switches: 300, access: 24, trunks: 18 + 28 + 33 });
  const copy = structuredClone(before);
  const { plan, faults } = await edit(scenario, before, { op: 'remove-trunk', trunk: 'T3' });
  expect(faults).toEqual([]);
  expect(plan.pvcs.map(({ trunks }) => trunks)).toEqual([['T1', 'T2'], ['T1']]);
  expect(plan.edited).toMatchObject({ last: 'Removed trunk T3', costChange: -33 });
  expect(before).toEqual(copy);
});

test('an overload is kept and measured, has no bound, and a faster trunk mends it', async () => {
  const scenario = triangle([{ from: 'A', to: 'B', mbps: 100, count: 2 }]);
  const edits = [{ op: 'remove-trunk', trunk: 'T3' }];
  const broken = await editPlan({ scenario, plan: await built(scenario, ...MESH), edits, lowerBound: 300 });
  expect(messages(broken)).toEqual([
    'Trunk "T1", from "A", needs 200 Mbit/s and has 149.76 Mbit/s: 50.24 Mbit/s short.',
  ]);
  expect(broken.plan).toMatchObject({ valid: false, brokenRules: messages(broken), lowerBound: null });

  const faster = [{ op: 'set-rate', trunk: 'T1', rate: 'STM-4' }];
  const { plan } = await editPlan({ scenario, plan: broken.plan, edits: faster, lowerBound: 300 });
  expect(plan).toMatchObject({ lowerBound: 300, edited: { costChange: 2.8 * 10 + 22 - 18 } });
  expect(plan).not.toHaveProperty('valid');
});

test('a connection with no path within the hop limit stays unrouted', async () => {
  const scenario = triangle([{ from: 'A', to: 'C', mbps: 5 }], { design: { maxHops: 1 } });
  const result = await edit(scenario, await built(scenario, ...MESH), { op: 'remove-trunk', trunk: 'T3' });
  expect(messages(result)).toEqual(['Demand 1 (A → C): 0 of 1 connection routed.']);
});

test('other connections move to make room', async () => {
  // 100 fits beside neither 60; the two of 60 must share a trunk.
  const scenario = triangle([60, 60, 100].map((mbps) => ({ from: 'A', to: 'B', mbps })));
  const before = await built(scenario, ...switches('ABC'), trunk('A', 'B'), trunk('A', 'B'), trunk('A', 'B'));
  before.pvcs = [0, 1, 2].map((demand) => ({ demand, count: 1, trunks: [`T${demand + 1}`] }));
  const { plan, faults } = await edit(scenario, before, { op: 'remove-trunk', trunk: 'T3' });
  expect(faults).toEqual([]);
  expect(plan.pvcs[0].trunks).toEqual(plan.pvcs[1].trunks);
});

test('a circuit goes round a full link, comes back when there is room, and reports a shortage', async () => {
  const scenario = triangle([], {}, 'A-B:10:1 B-C:20:1 A-C:25:1');
  const two = await built(scenario, ...switches('ABC'), trunk('A', 'B'), trunk('A', 'B'));
  expect(two.cost.trunks).toBe(18 + 53);
  const direct = two.trunks.find(({ route }) => route.length === 1);
  expect((await edit(scenario, two, { op: 'remove-trunk', trunk: direct.id })).plan.cost.trunks).toBe(18);
  expect(messages(await edit(scenario, two, trunk('A', 'B')))).toEqual([
    'SDH link "A-B" needs 2 VC-4 and has 1 VC-4: 1 VC-4 short.',
  ]);
});

test('trunks are protected where the fibre allows', async () => {
  const scenario = triangle([], { design: { protection: 'trunks' } });
  const result = await edit(scenario, null, ...switches('ABCD'), trunk('A', 'B'), trunk('C', 'D'));
  expect(result.plan.trunks[0]).toMatchObject({ route: ['A-B'], protectionRoute: ['A-C', 'B-C'] });
  expect(messages(result)).toEqual(['Trunk "T2": it has no protection route.']);
});

test('a switch moves with its users and trunks; removed, it leaves them to the nearest', async () => {
  const users = [...pinnedUsers('AB'), { id: 'U', node: 'C', rate: 'STM-1' }];
  const scenario = triangle([{ from: 'A', to: 'U', mbps: 5 }], { users });
  const before = await built(scenario, ...MESH);
  const moved = await edit(scenario, before, { op: 'move-switch', switch: 'C', node: 'D' });
  expect(moved).toMatchObject({
    faults: [],
    made: [{ kind: 'switch', id: 'D' }],
    plan: { edited: { costChange: 15 } },
  });
  const { plan } = await edit(scenario, before, { op: 'remove-switch', switch: 'C' });
  expect(plan.access[2]).toEqual({ user: 'U', switch: 'B', route: ['B-C'] });
  const rehomed = await edit(scenario, plan, { op: 'rehome', user: 'U', switch: 'A' });
  expect(rehomed.plan).toMatchObject({ edited: { costChange: 5 }, pvcs: [{ trunks: [] }] });
});

test('a type follows the ports unless it is set or locked', async () => {
  const switchTypes = [
    { id: 'small', capacityMbps: 500, cost: 40 },
    { id: 'large', capacityMbps: 5000, cost: 100 },
  ];
  const scenario = triangle([], { switchTypes });
  const before = await built(scenario, ...MESH);
  const faster = { op: 'set-rate', trunk: 'T1', rate: 'STM-4' };
  const types = ({ plan }) => plan.switches.map(({ type }) => type);
  expect(types(await edit(scenario, before, faster))).toEqual(['large', 'large', 'small']);

  const fixed = await edit(scenario, before, { op: 'set-type', switch: 'A', type: 'small' }, faster);
  expect(messages(fixed)).toEqual([
    'Switch "A", for its ports, needs 933.12 Mbit/s and has 500 Mbit/s: 433.12 Mbit/s short.',
  ]);
  expect((await edit(scenario, fixed.plan, { op: 'set-type', switch: 'A', type: null })).faults).toEqual([]);

  const locked = { ...scenario, locked: { switches: [{ node: 'B', type: 'small' }], trunks: [] } };
  expect(types(await edit(locked, before, faster))).toEqual(['large', 'small', 'small']);
  await expect(edit(locked, before, { op: 'remove-switch', switch: 'B' })).rejects.toThrow('"B" is locked');
});

test('a plan follows its scenario when a link goes and a user comes', async () => {
  const designed = triangle([{ from: 'A', to: 'C', mbps: 5 }]);
  const users = [...pinnedUsers('ABC'), { id: 'U', node: 'D', rate: 'STM-1' }];
  const scenario = triangle([{ from: 'U', to: 'B', mbps: 5 }, ...designed.demands], { users }, 'A-B:10 B-C:20 C-D:5');
  const { plan, faults } = await editPlan({ scenario, designed, plan: await built(designed, ...MESH), edits: [] });
  expect(faults).toEqual([]);
  expect(plan.edited.costChange).toBe(30 - 25 + 13);
  expect(plan.pvcs.map(({ trunks }) => trunks)).toEqual([['T2'], ['T3']]);
});

test.each([
  [trunk('A', 'A'), 'both ends are "A"'],
  [trunk('A', 'D'), 'no switch "D"'],
  [trunk('A', 'B', 'STM-2'), 'No rate has the id "STM-2"'],
  [{ op: 'move-switch', switch: 'A', node: 'B' }, 'already has an access switch'],
  [{ op: 'add-switch', node: 'A', role: 'transit' }, 'no transit switches'],
  [{ op: 'set-parent', switch: 'A', parent: 'B' }, 'not a transit switch'],
])('%j is refused', async (bad, cause) => {
  await expect(edit(triangle([]), null, ...MESH, bad)).rejects.toThrow(cause);
});
