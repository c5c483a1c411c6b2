/** The figures of ring-in-service are worked out by hand in its plan file. */
import { expect, test } from 'vitest';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { inServiceBaseline } from '../../src-main/comparison/in-service.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { deleteItems } from '../../src-main/editing/delete.ts';
import { withPlanInService } from '../../src-main/editing/in-service.ts';
import { renameItem } from '../../src-main/editing/lists.ts';
import { lockPlan, unlockAll, unlockEquipment } from '../../src-main/editing/locking.ts';
import { xlsxExport } from '../../src-main/formats/export.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { boundFor, fingerprintOf } from '../../src-main/model/bound.ts';
import { buyList, mergedLines } from '../../src-main/model/buy-list.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { planReport } from '../../src-main/reports/plan-report.ts';
import { contentHash, sameButForLocks } from '../../src-main/store/content.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { figureRows } from '../../src-main/wording/comparison.ts';
import { readRepoText } from '../support/documents.ts';
import { classic } from '../support/planning.ts';

const read = (path) => JSON.parse(readRepoText(`${path}.json`));
const [scenario, plan] = ['', '.plan'].map((ending) => read(`test/fixtures/ring-in-service${ending}`));

test('the lists name each item, and add up to the figures of the plan', () => {
  const list = buyList(scenario, plan);
  const brief = (lines) => lines.map(({ item, place, oneOff, perYear }) => [item, place, oneOff, perYear]);
  expect(brief(list.buy)).toEqual([
    ['switch', 'C', 120_000, 6000],
    ['site', 'C', 7000, 0],
    ['expansion', 'C – D', 20_000, 0],
    ['trunk', 'A – C', 9000, 1000],
    ['trunk', 'B – C', 9000, 100],
    ['access', 'a', 8000, 0],
    ['access', 'c', 8000, 0],
  ]);
  expect(brief(list.move)).toEqual([['move', 'c', 500, 0]]);
  expect(brief(list.retire)).toEqual([['access', 'c', 0, 100]]);
  expect(list).toMatchObject({ oneOff: plan.cost.oneOff, perYear: plan.cost.perYear, perYearInService: 12_200 });
  expect(list).toMatchObject({ yearlySaving: -7000, paybackYears: null });
});

test('equal trunks on one route share a line', () => {
  const [trunk] = plan.trunks.filter(({ id }) => buyList(scenario, plan).buy.some(({ subject }) => subject.id === id));
  const { buy } = buyList(scenario, { ...plan, trunks: [...plan.trunks, { ...trunk, id: 'Twin' }] });
  const merged = mergedLines(buy);
  expect(merged).toHaveLength(buy.length - 1);
  expect(merged.filter(({ subjects }) => subjects.length > 1)).toMatchObject([
    { item: 'trunk', count: 2, oneOff: 18_000, subjects: [{ id: trunk.id }, { id: 'Twin' }] },
  ]);
});

test('consolidating the shrinking example pays back within its horizon', async () => {
  const shrinking = read('examples/metro-shrinking');
  const designed = (await classic(shrinking)).plan;
  const { retire, oneOff, yearlySaving, paybackYears } = buyList(shrinking, designed);
  expect(retire.some(({ item }) => item === 'switch')).toBe(true);
  expect(oneOff).toBeCloseTo(checkPlan(shrinking, designed).cost.oneOff, 4);
  expect(paybackYears * yearlySaving).toBeCloseTo(oneOff, 4);
  expect(paybackYears).toBeLessThan(shrinking.horizon.years);
});

test('a plan put in service is valid, buys nothing, and costs as much to run', async () => {
  const next = withPlanInService(scenario, plan);
  expect(checkPlan(next.scenario, next.plan).faults).toEqual([]);
  expect(buyList(next.scenario, next.plan)).toMatchObject({ buy: [], move: [], retire: [], perYear: 19_200 });
  const repriced = await editPlan({ scenario: next.scenario, designed: scenario, plan, edits: [] });
  expect(repriced.plan.cost).toMatchObject({ oneOff: 0, perYear: 19_200 });
  // The line keeps the ports that it had, so that a port more is bought.
  next.scenario.users = scenario.users.map((user) => (user.id === 'c' ? { ...user, ports: 2 } : user));
  expect(buyList(next.scenario, next.plan).buy).toMatchObject([{ place: 'c', count: 1, oneOff: 8000 }]);
});

test('every total in the report is the sum of its column, and no link is overfull', () => {
  const { sections } = planReport(scenario, plan, { version: '1', date: 'today' });
  const tables = sections.flatMap(({ blocks }) => blocks.filter(({ kind }) => kind === 'table'));
  const totalled = tables.filter(({ total }) => total);
  expect(totalled.map(({ title }) => title)).toEqual(expect.arrayContaining(['To buy', 'Bill of materials', 'Trunks']));
  for (const { rows, total } of totalled) {
    for (const [column, value] of total.entries())
      if (typeof value === 'number') expect(sum(rows, (row) => row[column])).toBeCloseTo(value, 6);
  }
  const fills = tables.find(({ title }) => title === 'SDH link fill').rows.map((row) => row.at(-1));
  expect(Math.max(...fills)).toBeLessThanOrEqual(1);
});

test('against the network in service, the changes make up the difference', () => {
  const [before, after] = comparePlans([inServiceBaseline(scenario), { name: 'Plan', scenario, plan }]).plans;
  // Two years at 25 % weigh 1.8.
  expect(before.figures.cost).toMatchObject({ oneOff: 0, perYear: 12_200, total: 1.8 * 12_200 });
  expect(after.inputs).toEqual([]);
  expect(sum(after.changes, ({ costChange }) => costChange)).toBeCloseTo(plan.cost.total - 1.8 * 12_200, 6);
  const others = after.changes.filter(({ item }) => ['site', 'expansion', 'move'].includes(item));
  expect(others.map(({ item, kind, place, costChange }) => [item, kind, place, costChange])).toEqual([
    ['site', 'added', 'C', 7000],
    ['expansion', 'added', 'C – D', 20_000],
    ['move', 'added', 'c', 500],
  ]);
  const parts = figureRows({ plans: [before, after] }).filter(({ partOf }) => partOf === 'Total cost');
  expect(sum(parts, ({ values }) => values[1])).toBeCloseTo(plan.cost.total, 6);
  expect(parts.slice(3).map(({ label, values }) => [label, Math.round(values[1] - values[0])])).toEqual([
    ['Sites', 7000],
    ['SDH expansions', 20_000],
    ['Moves of users', 500],
  ]);
});

test('a workbook with a buy list imports as its scenario', async () => {
  const bytes = await xlsxExport.write(scenario, plan);
  expect((await importScenario([{ name: 'ring.xlsx', bytes }])).scenario).toMatchObject(scenario);
});

test("locking the whole plan pins the users, and unlocking leaves the planner's own pins", () => {
  const users = scenario.users.map(({ id, node, rate, ports }) => ({ id, node, rate, ports }));
  const own = { ...scenario, users: users.with(0, { ...users[0], switchAt: 'A' }) };
  const locked = applyEdit(own, (draft) => lockPlan(draft, plan));
  const pins = (it) => it.users.map(({ switchAt }) => switchAt);
  expect(pins(locked)).toEqual(['A', 'B', 'C']);
  expect(sameButForLocks(contentHash(own), contentHash(locked))).toBe(true);
  expect(boundFor(locked, { lowerBound: 1, provenFor: fingerprintOf(own) })).toBe(1);
  expect(boundFor({ ...locked, users: own.users }, { lowerBound: 1, provenFor: fingerprintOf(locked) })).toBeNull();
  expect(applyEdit(locked, unlockAll)).toEqual(own);

  const atC = { kind: 'switch', id: plan.switches.find(({ node }) => node === 'C').id };
  expect(pins(applyEdit(locked, (draft) => unlockEquipment(draft, plan, [atC])))).toEqual(['A', 'B', undefined]);
  const changed = applyEdit(locked, (draft) => {
    renameItem(draft, 'node', 'C', 'Z');
    draft.users[1].switchAt = 'A';
  });
  expect(pins(applyEdit(changed, unlockAll))).toEqual(['A', 'A', undefined]);
});

test('the line of a user that has left is retired and saved, and is no part of the plan’s cost', () => {
  const left = applyEdit(scenario, (draft) => deleteItems(draft, [{ kind: 'user', id: 'c' }]));
  const { switches, trunks, access } = left.existing;
  const rest = { ...plan, switches, trunks, access: access.slice(0, 2), pvcs: [], expansions: [] };
  const list = buyList(left, rest);
  expect(list.retire).toMatchObject([{ place: 'c', count: 1, perYear: 100, subject: { kind: 'node', id: 'C' } }]);
  expect(list).toMatchObject({ perYearInService: 12_200, perYear: 12_100, yearlySaving: 100 });
  expect(inServiceBaseline(left).plan.cost.perYear).toBe(12_200);

  const owners = (recipe) => applyEdit(left, recipe).existing.access.map(({ user }) => user);
  expect(owners(({ users }) => users.push({ id: 'c', node: 'C', rate: 'STM-1' }))).toEqual(['a', 'b', 'c']);
  expect(owners(({ users }) => users.push({ id: 'c', node: 'D', rate: 'STM-1' }))).toEqual(['a', 'b', 'c (former)']);
  expect(owners((draft) => renameItem(draft, 'user', 'b', 'c'))).toEqual(['a', 'c', 'c (former)']);
});
