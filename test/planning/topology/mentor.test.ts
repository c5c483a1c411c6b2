/** Expected trunks are worked by hand from the rules of Kershenbaum, Kermani and Grover. */
import { expect, test } from 'vitest';
import { growTree } from '../../../src-main/planning/topology/prim-dijkstra.ts';
import { classic, pinnedUsers, scenarioOn, STM1, STM4 } from '../../support/planning.ts';

async function trunksFor(demands, rest = {}, parameters = {}) {
  const scenario = scenarioOn('A-B:10 B-C:10', { users: pinnedUsers('ABC'), demands, ...rest });
  const { plan } = await classic(scenario, parameters);
  return plan.trunks.map(({ a, b, rate }) => `${a}${b} ${rate}`).sort();
}

const between = (from, to, count, mbps = 10) => ({ from, to, count, mbps, duplex: true });
const local = [between('A', 'B', 1), between('B', 'C', 1)];

test('alpha leads from the minimum spanning tree to the star', () => {
  const distance = [
    [0, 10, 12],
    [10, 0, 3],
    [12, 3, 0],
  ];
  const tree = (alpha) => {
    const parents = [-1, -1, -1];
    growTree([0, 1, 2], 0, alpha, (a, b) => distance[a][b], parents);
    return parents;
  };
  expect(tree(0)).toEqual([-1, 0, 1]);
  expect(tree(1)).toEqual([-1, 0, 0]);
});

test('a pair gets a direct trunk from minUtilisation up, and goes through its home below', async () => {
  expect(await trunksFor([...local, between('A', 'C', 11)])).toEqual(['AB STM-1', 'BC STM-1']);
  expect(await trunksFor([...local, between('A', 'C', 12)])).toEqual(['AB STM-1', 'AC STM-1', 'BC STM-1']);
  expect(await trunksFor([...local, between('A', 'C', 8)], {}, { minUtilisation: 0.5 })).toContain('AC STM-1');
});

test('full trunks go direct and the rest goes home', async () => {
  expect(await trunksFor([...local, between('A', 'C', 30)])).toEqual(['AB STM-1', 'AC STM-1', 'AC STM-1', 'BC STM-1']);
});

test('a connection is never split: three of 80 Mbit/s take three trunks, not two', async () => {
  expect(await trunksFor([between('A', 'B', 3, 80)])).toHaveLength(3);
});

test('one-way connections in opposite directions share a trunk', async () => {
  const demands = [
    { from: 'A', to: 'B', mbps: 140 },
    { from: 'B', to: 'A', mbps: 140 },
  ];
  expect(await trunksFor(demands)).toEqual(['AB STM-1']);
});

test('takes the cheapest mix of rates', async () => {
  const rates = [STM1, STM4];
  expect(await trunksFor([between('A', 'B', 20)], { rates })).toEqual(['AB STM-1', 'AB STM-1']);
  expect(await trunksFor([between('A', 'B', 70)], { rates })).toEqual(['AB STM-1', 'AB STM-4']);
});

test('maxUtilisation and maxHops force more trunks', async () => {
  expect(await trunksFor([between('A', 'B', 10)], { design: { maxUtilisation: 0.5 } })).toHaveLength(2);
  expect(await trunksFor([...local, between('A', 'C', 1)], { design: { maxHops: 1 } })).toContain('AC STM-1');
});
