/** The expected states are whole copies of the scenario, kept in plain lists beside the store. */
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { patchBetween } from '../../src-main/editing/patch.ts';
import { libraryFileIn, makeDurable } from '../../src-main/store/database.ts';
import { MAX_BYTES, MAX_STEPS } from '../../src-main/store/history.ts';
import { openStore } from '../../src-main/store/store.ts';
import { withDatabase } from '../support/backend.ts';
import { smallPlan, smallScenario, tempDataDir } from '../support/library.ts';

function setUp(folder = tempDataDir()) {
  const store = openStore(folder);
  onTestFinished(store.close);
  const { scenarios, plans } = store;
  const revision = (id) => scenarios.summary(id).revision;
  return {
    ...store,
    folder,
    revision,
    save: (id, changes) => scenarios.save(id, revision(id), { ...scenarios.get(id).scenario, ...changes }),
    travel: (id, direction) => scenarios.travel(id, revision(id), direction),
    design: (id, step = { label: 'Design' }) =>
      scenarios.changePlans(id, step, () => plans.add(id, scenarios.get(id).scenario, smallPlan(), [])),
  };
}

test('any mix of edits, designs, undo, redo and restoring keeps every state, as two stacks of copies do', () => {
  const { scenarios, plans, revision, save, travel, design } = setUp();
  const kinds = fc.constantFrom('price', 'drop', 'reverse', 'design', 'choose', 'undo', 'undo', 'redo', 'restore');
  const run = (actions) => {
    const { id } = scenarios.add(smallScenario());
    const now = () => ({
      scenario: scenarios.get(id).scenario,
      plans: plans.list(id).map((plan) => [plan.id, plan.chosen]),
    });
    const stacks = { undo: [], redo: [] };
    const states = new Map([[0, now().scenario]]);
    for (const [kind, n] of actions) {
      const [before, lastStep] = [now(), scenarios.summary(id).undo?.id];
      const { demands, cost } = before.scenario;
      if (kind === 'undo' || kind === 'redo') {
        const expected = stacks[kind].pop();
        expect(Boolean(travel(id, kind).step)).toBe(Boolean(expected));
        expect(now()).toEqual(expected ?? before);
        if (expected) stacks[kind === 'undo' ? 'redo' : 'undo'].push(before);
        continue;
      }
      if (kind === 'price') save(id, { cost: { ...cost, perKm: n } });
      if (kind === 'drop') save(id, { demands: demands.filter((_, i) => i % (n + 2)) });
      if (kind === 'reverse') save(id, { demands: demands.toReversed() });
      if (kind === 'design') design(id);
      if (kind === 'choose' && before.plans.length > 1 && !before.plans.at(-1)[1])
        scenarios.changePlans(id, { label: 'Choose' }, () => plans.choose(before.plans.at(-1)[0]));
      if (kind === 'restore') {
        const [stepId, state] = [...states][n % states.size];
        scenarios.restoreState(id, revision(id), stepId);
        expect(now().scenario).toEqual(state);
      }
      const step = scenarios.summary(id).undo?.id;
      if (step === lastStep) {
        expect(now()).toEqual(before);
        continue;
      }
      Object.assign(stacks, { undo: [...stacks.undo, before], redo: [] });
      states.set(step, now().scenario);
    }
    expect(scenarios.history(id).map((entry) => entry.id)).toEqual([...states.keys()].reverse());
    for (const [stepId, state] of states) expect(scenarios.stateAfter(id, stepId)).toEqual(state);
  };
  const actions = fc.array(fc.tuple(kinds, fc.nat(9)), { minLength: 10, maxLength: 25 });
  fc.assert(fc.property(actions, run), { seed: 1, numRuns: 15 });
});

test('a joined edit and plan are one step, in another process too', () => {
  const first = setUp();
  const { id } = first.scenarios.add(smallScenario());
  first.save(id, { demands: [] });
  first.design(id, { label: 'Second half', joined: true });
  const { scenarios, travel } = setUp(first.folder);
  const detail = `${smallScenario().demands.length} demands deleted`;
  expect(scenarios.history(id)).toMatchObject([{ label: 'Replace scenario', detail, present: true }, { id: 0 }]);
  expect(travel(id, 'undo')).toMatchObject({ currentPlan: null, undo: null });
  expect(scenarios.get(id).scenario).toEqual(smallScenario());
  expect(travel(id, 'redo')).toMatchObject({ currentPlan: { stale: false }, redo: null });
});

test("a window's own undo takes the stored step, or is a new one if a design has come between", () => {
  const { scenarios, revision, design } = setUp();
  const before = smallScenario();
  const [{ id }, after] = [scenarios.add(before), { ...before, links: before.links.slice(1) }];
  const edit = { label: 'Delete', patch: patchBetween(before, after) };
  const undo = { label: 'Undo: Delete', patch: patchBetween(after, before), direction: 'undo' };
  expect(scenarios.editInSteps(id, 1, [edit, undo])).toMatchObject({ undo: null, redo: { label: 'Delete' } });
  scenarios.editInSteps(id, revision(id), [{ ...edit, direction: 'redo' }]);
  design(id);
  expect(scenarios.editInSteps(id, revision(id), [undo]).currentPlan).not.toBeNull();
  expect(scenarios.history(id).map(({ label }) => label)).toEqual([undo.label, 'Design', 'Delete', expect.anything()]);
  expect(scenarios.get(id).scenario).toEqual(before);
  expect(() =>
    scenarios.editInSteps(id, revision(id), [edit, { label: 'Bad', patch: [{ field: 'nodes' }] }]),
  ).toThrow();
  expect(scenarios.history(id)).toHaveLength(4);
});

test('the oldest steps go, with the branches that hung on them, and the rest still lead to their states', () => {
  const { scenarios, revision, save, travel } = setUp();
  const { id } = scenarios.add(smallScenario());
  for (const currency of ['A', 'B']) save(id, { currency });
  for (let i = 0; i < 2; i++) travel(id, 'undo');
  const steps = Array.from({ length: MAX_STEPS + 5 }, (_, i) => ({
    label: 'Edit',
    patch: [{ field: 'currency', value: `${i + 1}` }],
  }));
  scenarios.editInSteps(id, revision(id), steps);
  const history = scenarios.history(id);
  expect([history.length, history.some(({ undone }) => undone)]).toEqual([MAX_STEPS + 1, false]);
  expect([0, history.at(-2).id].map((step) => scenarios.stateAfter(id, step).currency)).toEqual(['5', '6']);
});

test('large steps are bounded by their size', () => {
  const { scenarios, revision, folder } = setUp();
  const { id } = scenarios.add(smallScenario());
  const note = (i) => `${i}`.padEnd(MAX_BYTES / 12.5, '.');
  const steps = Array.from({ length: 16 }, (_, i) => ({
    label: 'Edit',
    patch: [{ field: 'notes', value: [note(i)] }],
  }));
  scenarios.editInSteps(id, revision(id), steps);
  const stored = (db) => db.prepare('SELECT count(*) FROM history_steps').pluck().get();
  expect(withDatabase(libraryFileIn(folder), stored)).toBe(12);
  expect(scenarios.stateAfter(id, 0).notes[0] === note(3)).toBe(true);
});

test('commits wait for the disk itself, on macOS too', () => {
  const settings = (db) => (makeDurable(db), ['fullfsync', 'synchronous'].map((it) => db.pragma(it, { simple: true })));
  expect(withDatabase(':memory:', settings)).toEqual([1, 2]);
});
