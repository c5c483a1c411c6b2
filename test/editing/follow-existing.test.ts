import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scenarioAt } from '../../src-main/comparison/sweep/grid.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { deletedText, deleteItems, dependantsOf } from '../../src-main/editing/delete.ts';
import { LIST_OF, renameItem } from '../../src-main/editing/lists.ts';
import { moveDependants } from '../../src-main/editing/move.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';

const ring = parseScenario(JSON.parse(readFileSync('test/fixtures/ring-in-service.json', 'utf8')));
const subjects = Object.entries(LIST_OF).flatMap(([kind, list]) => ring[list].map(({ id }) => ({ kind, id })));
const messages = (scenario) => scenarioWarnings(scenario).map(({ message }) => message);
const line = (scenario, user) => scenario.existing.access.find((each) => each.user === user);

test.each(subjects)('the $kind $id can be renamed or deleted', (subject) => {
  const renamed = applyEdit(ring, (draft) => renameItem(draft, subject.kind, subject.id, 'new'));
  expect(messages(parseScenario(renamed))).toEqual([]);
  expect(renamed.existing.access.map(({ user }) => user)).toEqual(renamed.users.map(({ id }) => id));
  expect(() => parseScenario(applyEdit(ring, (draft) => deleteItems(draft, [subject])))).not.toThrow();
});

test('a deletion says what goes out of service', () => {
  expect(deletedText(dependantsOf(ring, [{ kind: 'link', id: 'AB' }]))).toBe('1 in-service trunk');
  expect(deletedText(dependantsOf(ring, [{ kind: 'switchType', id: '2.5G' }]))).toBe(
    '2 in-service switches, 1 in-service trunk and 3 in-service access lines',
  );
});

test('a circuit goes on with the route or the line that it has left', () => {
  const doubled = applyEdit(ring, ({ existing }) => {
    existing.trunks[0].protectionRoute = ['DA', 'CD', 'BC'];
    existing.access[2].standby = { switch: 'A', route: ['CD', 'DA'] };
  });
  const without = (id) => applyEdit(doubled, (draft) => deleteItems(draft, [{ kind: 'link', id }]));
  expect(without('AB').existing.trunks).toEqual([{ ...ring.existing.trunks[0], route: ['DA', 'CD', 'BC'] }]);
  expect(line(without('BC'), 'c')).toEqual({ user: 'c', switch: 'A', route: ['CD', 'DA'] });
});

test('a line keeps the ports and the rate that it has today', () => {
  const faster = applyEdit(ring, ({ rates }) => rates.push({ ...rates[0], id: 'half', payloadMbps: 74.88 }));
  const edited = applyEdit(faster, (draft) => {
    renameItem(draft, 'user', 'b', 'z');
    Object.assign(draft.users[1], { ports: 3, rate: 'half' });
  });
  expect(line(edited, 'z')).toMatchObject({ ports: 1, rate: 'STM-1' });
  expect(line(scenarioAt(ring, { 'users.*.ports': 4 }), 'c').ports).toBe(1);

  const gone = [{ kind: 'rate', id: 'STM-1' }];
  const moved = applyEdit(faster, (draft) => (moveDependants(draft, gone, { rate: 'half' }), deleteItems(draft, gone)));
  expect(line(moved, 'c')).toMatchObject({ ports: 2, rate: 'half' });
  expect(moved.existing.trunks[0].rate).toBe('half');
});

test('circuits that no plan can keep, and running costs without a horizon, are warned of', () => {
  const after = (recipe) => messages(applyEdit(ring, recipe));
  expect(after(({ users }) => (users[2].node = 'D'))).toEqual([expect.stringMatching(/join its ends: the line of c/)]);
  expect(after(({ design }) => (design.protection = 'trunks'))).toEqual([expect.stringMatching(/none: trunk T1/)]);
  expect(after(({ existing }) => (existing.trunks[0].protectionRoute = ['AB']))).toEqual([
    expect.stringMatching(/two routes share/),
  ]);
  expect(after(({ links }) => delete links[2].vc4)).toEqual([expect.stringMatching(/never bought.*: CD/)]);
  expect(after((draft) => delete draft.horizon)).toEqual([expect.stringMatching(/no horizon/)]);
});
