import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addLink, addNode, addRate, addRing, addSwitchType, addUser } from '../../src-main/editing/add.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { deletedText, deleteItems } from '../../src-main/editing/delete.ts';
import { fitPlan } from '../../src-main/editing/fit-plan.ts';
import { copyFragment, pasteFragment } from '../../src-main/editing/fragment.ts';
import { LIST_OF, renameItem } from '../../src-main/editing/lists.ts';
import { applyPatch, patchBetween } from '../../src-main/editing/patch.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { planUsage } from '../../src-main/model/usage.ts';
import { smallScenario } from '../support/library.ts';

/** A 3-4-5 triangle with a user at each corner. Expected values are read off this. */
function triangle() {
  return parseScenario({
    ...smallScenario(),
    switchTypes: [{ id: 'T', capacityMbps: 2500, cost: 1 }],
    nodes: [
      { id: 'A', x: 0, y: 0 },
      { id: 'B', x: 3, y: 0 },
      { id: 'C', x: 3, y: 4 },
    ],
    links: [
      { id: 'AB', a: 'A', b: 'B', km: 7 },
      { id: 'BC', a: 'B', b: 'C', km: 4, autoKm: true },
    ],
    users: [...'ABC'].map((node) => ({ id: `u${node}`, node, rate: 'STM-1', switchAt: 'A' })),
    demands: ['AB', 'BC', 'CA'].map(([a, b]) => ({ from: `u${a}`, to: `u${b}`, mbps: 1 })),
    design: {},
    locked: { switches: [...'AC'].map((node) => ({ node, type: 'T' })), trunks: [{ a: 'A', b: 'C', rate: 'STM-1' }] },
  });
}

const PLAN = {
  switches: [...'AC'].map((node) => ({ id: `S${node}`, node, type: 'T', role: 'access' })),
  access: [
    { user: 'uA', switch: 'SA', route: [] },
    { user: 'uB', switch: 'SA', route: ['AB'] },
    { user: 'uC', switch: 'SC', route: [] },
  ],
  trunks: [{ id: 'T1', a: 'SA', b: 'SC', rate: 'STM-1', route: ['AB', 'BC'] }],
  pvcs: [[], ['T1'], ['T1']].map((trunks, demand) => ({ demand, count: 1, trunks })),
};

describe('an edit', () => {
  test.each([
    [(draft) => (draft.links[1].km = -1), 'Link "BC": km must be at least 0, not -1.'],
    [(draft) => (draft.demands[2].mbps = NaN), 'Demand 3 (uC → uA): mbps must be a number'],
    [(draft) => (draft.users[0].node = 'Z'), 'User "uA": node is "Z", but no node has that id.'],
    [(draft) => draft.users.pop(), 'no user has that id'],
    [(draft) => (draft.cost.perKm = -1), 'cost.perKm must be at least 0'],
    [(draft) => (draft.nodes[0].candidate = false), 'The locked switch at "A"'],
    [(draft) => renameItem(draft, 'node', 'A', 'B'), 'another node has the id "B"'],
  ])('that breaks the scenario is refused, by object and field (%#)', (recipe, message) => {
    const scenario = triangle();
    expect(() => applyEdit(scenario, recipe)).toThrow(message);
    expect(scenario).toEqual(triangle());
  });

  test('lets lengths follow coordinates until they are typed', () => {
    const lengths = ({ links }) => links.map(({ km }) => km);
    const closed = applyEdit(triangle(), (draft) => addLink(draft, { a: 'C', b: 'A' }));
    expect(lengths(closed)).toEqual([7, 4, 5]);
    const typed = applyEdit(closed, (draft) => (draft.links[1].km = 9));
    const moved = applyEdit(typed, (draft) => Object.assign(draft.nodes[2], { x: 5, y: 12 }));
    expect(lengths(moved)).toEqual([7, 9, 13]);
    expect(lengths(applyEdit(moved, (draft) => (draft.links[0].autoKm = true)))).toEqual([3, 9, 13]);
  });

  test('deletes what depends on a node, and frees the users tied to it', () => {
    let deleted;
    const left = applyEdit(triangle(), (draft) => (deleted = deleteItems(draft, [{ kind: 'node', id: 'A' }])));
    expect(deletedText(deleted)).toBe('1 node, 1 link, 1 user, 2 demands and 2 locks');
    expect(left.users).toEqual([...'BC'].map((node) => ({ id: `u${node}`, node, rate: 'STM-1' })));
    expect(left.locked).toEqual({ switches: [{ node: 'C', type: 'T' }], trunks: [] });
  });

  test('pastes a copy with ids and traffic of its own', () => {
    const fragment = copyFragment(triangle(), [{ kind: 'link', id: 'BC' }]);
    const pasted = applyEdit(triangle(), (draft) =>
      pasteFragment(draft, parseScenario(JSON.parse(JSON.stringify(fragment)))),
    );
    expect(pasted.links.slice(2)).toEqual([{ id: 'BC 2', a: 'B 2', b: 'C 2', km: 4, autoKm: true }]);
    expect(pasted.demands.slice(3)).toEqual([{ from: 'uB 2', to: 'uC 2', mbps: 1 }]);
  });

  test('of one demand among many is sent as that demand', () => {
    const before = {
      ...triangle(),
      demands: Array.from({ length: 1000 }, (_, mbps) => ({ from: 'uA', to: 'uB', mbps })),
    };
    const after = applyEdit(before, (draft) => {
      draft.demands[900].mbps = 1;
      deleteItems(draft, [{ kind: 'demand', id: '3' }]);
    });
    const splices = [
      { at: 3, remove: 1, insert: [] },
      { at: 900, remove: 1, insert: [{ from: 'uA', to: 'uB', mbps: 1 }] },
    ];
    expect(patchBetween(before, after)).toEqual([{ list: 'demands', splices }]);
  });
});

test('a stale plan keeps what still fits, and its connections follow their demands', () => {
  const designed = triangle();
  const without = (kind, id) =>
    fitPlan(
      PLAN,
      designed,
      applyEdit(designed, (draft) => deleteItems(draft, [{ kind, id }])),
    );
  expect(
    fitPlan(
      PLAN,
      designed,
      applyEdit(designed, (draft) => addNode(draft)),
    ),
  ).toBe(PLAN);
  expect(without('link', 'BC')).toEqual({ ...PLAN, trunks: [], pvcs: PLAN.pvcs.slice(0, 1) });
  expect(without('demand', '0').pvcs).toEqual([0, 1].map((demand) => ({ demand, count: 1, trunks: ['T1'] })));
});

test('any run of operations stays valid by the full check, travels as patches, and leaves a plan that adds up', () => {
  const kind = fc.constantFrom(...Object.keys(LIST_OF));
  const operation = fc.tuple(fc.nat(7), kind, fc.nat(9));
  const valid = fc.property(fc.array(operation, { maxLength: 15 }), (operations) => {
    const designed = triangle();
    let [scenario, remote] = [designed, triangle()];
    operations.forEach(([choice, kind, n], turn) => {
      const { nodes, rates } = scenario;
      const id = scenario[LIST_OF[kind]][n % scenario[LIST_OF[kind]].length]?.id;
      const next = applyEdit(scenario, (draft) => {
        if (choice === 0) [addRate, addSwitchType, addNode][n % 3](draft);
        if (choice === 1 && nodes.length > 2)
          addRing(
            draft,
            nodes.map((node) => node.id),
          );
        if (choice === 2 && nodes.length && rates.length) addUser(draft, { node: nodes[n % nodes.length].id });
        if (choice === 3 && id) deleteItems(draft, [{ kind, id }]);
        if (choice === 4 && id) pasteFragment(draft, copyFragment(scenario, [{ kind, id }]));
        if (choice === 5) draft[LIST_OF[kind]].reverse();
        if (choice > 5 && id) renameItem(draft, kind, id, `renamed at ${turn}`);
      });
      remote = applyPatch(remote, JSON.parse(JSON.stringify(patchBetween(scenario, next))));
      scenario = next;
    });
    expect(parseScenario(remote)).toEqual(scenario);
    expect(() => planUsage(scenario, fitPlan(PLAN, designed, scenario))).not.toThrow();
  });
  fc.assert(valid, { seed: 1, numRuns: 150 });
});
