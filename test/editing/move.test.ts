/** Expected values are read off the scenario below. */
import { expect, test } from 'vitest';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { deletedText, deleteItems, dependantsOf } from '../../src-main/editing/delete.ts';
import { moveDependants, planMoves, usesOf } from '../../src-main/editing/move.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { smallScenario } from '../support/library.ts';

const rate = (id, payloadMbps) => ({ id, lineMbps: payloadMbps, payloadMbps, vc4: 1, g1: 1, g2: 1 });
const scenario = parseScenario({
  ...smallScenario(),
  nodes: [...'ABC'].map((id) => ({ id })),
  links: [
    { id: 'AB', a: 'A', b: 'B', km: 9 },
    { id: 'AC', a: 'A', b: 'C', km: 4 },
  ],
  rates: [rate('slow', 2), rate('fastest', 600), rate('middle', 30), rate('fast', 100)],
  switchTypes: ['S', 'T'].map((id) => ({ id, capacityMbps: 2500, cost: 1 })),
  users: [
    { id: 'a', node: 'A', rate: 'middle', ports: 4 },
    { id: 'b', node: 'B', rate: 'middle', switchAt: 'A' },
    { id: 'c', node: 'C', rate: 'slow' },
  ],
  demands: ['ab', 'bc', 'ca'].map(([from, to]) => ({ from, to, mbps: 1 })),
  locked: { switches: [...'BC'].map((node) => ({ node, type: 'S' })), trunks: [{ a: 'B', b: 'C', rate: 'middle' }] },
});
const plan = {
  switches: [...'BC'].map((node) => ({ id: `s${node}`, node, type: 'S' })),
  trunks: [{ id: 't', a: 'sB', b: 'sC', rate: 'middle' }],
};

function deletion(kind, id, to) {
  const [subjects, replacements] = [[{ kind, id }], { [kind]: to }];
  const moved = applyEdit(scenario, (draft) => {
    moveDependants(draft, subjects, replacements);
    deleteItems(draft, subjects);
  });
  const lost = [undefined, replacements].map((it) => deletedText(dependantsOf(scenario, subjects, it)));
  return { ...moved, lost, use: usesOf(scenario, plan, subjects)[0], edits: planMoves(plan, subjects, replacements) };
}

test("a rate's users keep their capacity, and its trunks and locks follow", () => {
  const { use, lost, users, demands, locked, edits } = deletion('rate', 'middle', 'fast');
  expect(use).toMatchObject({ counts: { users: 2, trunks: 1 }, candidates: ['fast', 'fastest', 'slow'] });
  expect(lost).toEqual(['2 users, 3 demands and 1 lock', '']);
  expect(users.map(({ rate, ports = 1 }) => `${ports} ${rate}`)).toEqual(['2 fast', '1 fast', '1 slow']);
  expect([demands, locked.trunks[0].rate]).toEqual([scenario.demands, 'fast']);
  expect(edits).toEqual([{ op: 'add-trunk', a: 'sB', b: 'sC', rate: 'fast' }]);
  expect(deletion('rate', 'middle', 'slow').users.map(({ ports }) => ports)).toEqual([60, 15, undefined]);
});

test("a switch type's switches and locks take another", () => {
  const { use, lost, locked, edits } = deletion('switchType', 'S', 'T');
  expect([use.counts, lost]).toEqual([{ switches: 2 }, ['3 locks', '']]);
  expect([...locked.switches, ...edits].map(({ type }) => type)).toEqual([...'TTTT']);
});

test("a node's users and pins go to another, the nearest first", () => {
  const { use, lost, users } = deletion('node', 'A', 'C');
  expect([use.candidates, lost]).toEqual([[...'CB'], ['2 links, 1 user and 2 demands', '2 links']]);
  expect(users).toMatchObject([{ node: 'C' }, { node: 'B', switchAt: 'C' }, { node: 'C' }]);
});

test("a user's demands go to another, but for those between the two", () => {
  const { lost, demands } = deletion('user', 'a', 'c');
  expect([lost, demands.map(({ from, to }) => from + to)]).toEqual([
    ['2 demands', '1 demand'],
    ['cb', 'bc'],
  ]);
  expect(() => deletion('user', 'a', 'a')).toThrow('itself to be deleted');
});

test('what nothing uses raises no question', () => {
  expect(deletion('rate', 'fastest', 'fast')).toMatchObject({ use: undefined, lost: ['', ''] });
});
