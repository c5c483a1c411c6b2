import { expect, test } from 'vitest';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { ChangeMap } from '../../src-renderer/compare/change-map.ts';
import { currentPicks } from '../../src-renderer/compare/picks.ts';
import { networkElements } from '../../src-renderer/network/map/elements.ts';
import { ringRestored } from '../planning/failures/support.ts';
import { smallPlan, smallScenario, triangle } from '../support/documents.ts';

const library = [
  ['Ring', 10],
  ['Mesh', 20],
  ['Ring copy (2)', 11],
  ['Dear fibre', 10],
].map(([name, nodeCount], n) => ({ id: n + 1, name, nodeCount, userCount: 5, currentPlan: { id: 10 * (n + 1) } }));
const picksOf = (...ids) => ids.map((scenarioId) => ({ scenarioId }));

test('a scenario is shown with its variants, or else with its other plan', () => {
  expect(currentPicks(null, library, library[0], [])).toEqual(picksOf(1, 3, 4));
  const plans = [20, 19, 18].map((id) => ({ id, scenarioId: 2 }));
  expect(currentPicks(null, library, library[1], plans)).toEqual([{ scenarioId: 2, planId: 19 }, ...picksOf(2)]);
});

test('a choice stays, loses deleted scenarios and takes in a new variant', () => {
  const choice = { picks: picksOf(2, 9, 1), newestId: 3 };
  expect(currentPicks(choice, library, library[2], [])).toEqual(picksOf(2, 1));
  expect(currentPicks(choice, library, library[3], [])).toEqual(picksOf(2, 1, 4));
});

test('the map draws what was removed, even where its nodes are gone', () => {
  const now = { name: 'Now', scenario: smallScenario(), plan: smallPlan() };
  const { plans } = comparePlans([{ name: 'Before', ...triangle() }, now], { loss: false });
  const map = new ChangeMap(now, plans[1]);
  const removed = `key-${map.overlay.keys.findIndex(({ label }) => label === 'Removed')}`;
  const drawn = networkElements(map.view, { overlay: map.overlay }).filter(({ classes }) => classes.includes(removed));
  // The triangle's two switches, its trunk, and the one access line that leaves its node.
  const rows = map.rowsOf(drawn.map(({ data }) => data.subject));
  expect(rows.map((row) => map.changes[row].place)).toEqual(['B', 'C', 'a', 'B – C']);
  expect(map.lighting([rows[3]]).has({ kind: 'node', id: 'B' })).toBe(true);
  expect(now.plan).toEqual(smallPlan());
});

test('a standby line that moves is marked on the map, and the first line is not', () => {
  const [before, now] = ['Before', 'Now'].map((name) => ({ name, ...ringRestored() }));
  now.plan.access[3].standby = { switch: 'B', route: ['CD', 'BC'] };
  const { plans } = comparePlans([before, now], { loss: false });
  const map = new ChangeMap(now, plans[1]);
  const lines = networkElements(map.view, { overlay: map.overlay })
    .filter(({ classes }) => classes.includes('access-line'))
    .map(({ data, classes }) => [data.standby, map.overlay.keys[/key-(\d)/.exec(String(classes))[1]].label]);
  expect(lines).toEqual([
    [false, 'Unchanged'],
    [true, 'Changed'],
    [true, 'Removed'],
  ]);
  expect(map.rowsOf([{ kind: 'user', id: 'd' }])).toEqual([0]);
});
