/** Expected values are worked out by hand. */
import { expect, test } from 'vitest';
import { analyseFailures, failureDetail } from '../../../src-main/planning/failures/failures.ts';
import { built } from './support.ts';

const failing = ({ scenario, plan }, kind, id) => failureDetail(scenario, plan, { kind, id });
const local = (nodes) => Object.fromEntries([...nodes].map((node) => [node.toLowerCase(), [node, node]]));
const aToB = (count, mbps, path, rest) => ({ from: 'a', to: 'b', mbps, paths: [[count, path]], ...rest });

test('protection saves a circuit unless both routes pass the failure, or the circuit ends at it', () => {
  const network = built('A-W:1 W-M:1 M-B:1 A-M:1 M-P:1 P-B:1', {
    switches: 'A B',
    trunks: [['A', 'B', 'A-W W-M M-B', 'A-M M-P P-B']],
    access: local('AB'),
    demands: [aToB(3, 10, 'T0')],
  });
  const [all, none] = [{ mbps: 30, connections: 3, share: 1 }, { mbps: 0 }];
  for (const [kind, id] of [
    ['link', 'W-M'],
    ['node', 'W'],
  ])
    expect(failing(network, kind, id)).toMatchObject({ lost: none, saved: { ...all, trunks: ['T0'] } });
  for (const [kind, id] of [
    ['link', 'M-P'],
    ['node', 'P'],
  ])
    expect(failing(network, kind, id)).toMatchObject({ lost: none, saved: none, exposedCircuits: 1 });
  expect(failing(network, 'node', 'M')).toMatchObject({ lost: { ...all, users: [] }, saved: none, cutOff: none });
  expect(failing(network, 'node', 'B')).toMatchObject({ lost: { trunks: ['T0'], users: ['b'] }, cutOff: all });
});

test('a node takes both of its switches, and a switch leaves the other and the circuits that pass', () => {
  const network = built('A-B:1 B-C:1', {
    switches: 'A B Bt C',
    trunks: [
      ['B', 'Bt'],
      ['A', 'Bt', 'A-B'],
      ['A', 'C', 'A-B B-C'],
    ],
    access: local('ABC'),
    demands: [aToB(1, 10, 'T1 T0'), aToB(1, 30, 'T2', { to: 'c' })],
  });
  expect(failing(network, 'switch', 'Bt').lost).toMatchObject({ mbps: 10, trunks: ['T0', 'T1'], users: [] });
  expect(failing(network, 'switch', 'B').lost).toMatchObject({ mbps: 10, trunks: ['T0'], users: ['b'] });
  expect(failing(network, 'node', 'B').lost).toMatchObject({ mbps: 40, trunks: ['T0', 'T1', 'T2'], users: ['b'] });
  const { failures } = analyseFailures(network.scenario, network.plan);
  expect(failures.map(({ lost }) => lost.mbps)).toEqual([40, 40, 40, 40, 30, 30, 30, 10, 10]);
});

test('of parallel links one fails, and only the connections on it are lost and moved, whole', () => {
  const network = built('A-B:1 B-A:1', {
    switches: 'A B',
    trunks: [
      ['A', 'B', 'A-B'],
      ['B', 'A', 'B-A'],
    ],
    access: local('AB'),
    demands: [
      {
        from: 'a',
        to: 'b',
        mbps: 40,
        paths: [
          [3, 'T0'],
          [1, 'T1'],
        ],
      },
    ],
  });
  expect(failing(network, 'link', 'A-B')).toMatchObject({
    lost: { mbps: 120, share: 0.75, trunks: ['T0'] },
    protectable: { mbps: 120 },
    demands: [{ demand: 0, lost: 3, rerouted: 2 }],
    reroutes: [{ demand: 0, count: 2, trunks: ['T1'] }],
  });
});

// The detour is A–C–B, where 100 of 149.76 Mbit/s are taken from B to C.
test.each([
  ['one way', {}, {}, 7],
  ['duplex', { duplex: true }, {}, 2],
  ['maxUtilisation', {}, { maxUtilisation: 0.9 }, 6],
  ['maxHops', {}, { maxHops: 1 }, 0],
])('re-routing keeps the rules: %s', (_, demand, design, connections) => {
  const network = built('A-B:1 A-C:1 C-B:1', {
    switches: 'A B C',
    trunks: [
      ['A', 'B', 'A-B'],
      ['A', 'C', 'A-C'],
      ['C', 'B', 'C-B'],
    ],
    access: local('ABC'),
    demands: [aToB(7, 20, 'T0', demand), { from: 'b', to: 'c', mbps: 100, paths: [[1, 'T2']] }],
    design,
  });
  expect(failing(network, 'link', 'A-B').rerouted.connections).toBe(connections);
});

test('a user who is cut off is not re-routed, and leaves room for others', () => {
  const network = built('A-B:1 A-C:1 C-B:1', {
    switches: 'A B',
    trunks: [
      ['A', 'B', 'A-B'],
      ['A', 'B', 'A-C C-B'],
    ],
    access: { ...local('AB'), far: ['B', 'A', 'A-B'] },
    demands: [aToB(1, 100, 'T0'), aToB(1, 140, 'T1', { from: 'far' })],
  });
  const expected = { lost: { mbps: 240, users: ['far'] }, cutOff: { mbps: 140 }, rerouted: { mbps: 100 } };
  expect(failing(network, 'link', 'A-B')).toMatchObject(expected);
});

test('a broken route, a missing path and an unknown element are refused by name', () => {
  const parts = { switches: 'A B', trunks: [['A', 'B', 'A-B']], access: local('AB'), demands: [aToB(1, 1, 'T0')] };
  const trying = (changes, id) => () => failing(built('A-B:1', { ...parts, ...changes }), 'link', id);
  expect(trying({ trunks: [['A', 'B']] }, 'A-B')).toThrow('Trunk "T0" has no whole SDH route');
  expect(trying({ demands: [aToB(1, 1, '')] }, 'A-B')).toThrow('Demand 1, from "a" to "b", does not have');
  expect(trying({}, 'X')).toThrow('SDH link "X" does not exist.');
});
