// A degree of a great circle is 111.195 km.
import { expect, test } from 'vitest';
import { geographyWarnings } from '../../src-main/model/geography-warnings.ts';

const at = (id, lon, lat) => ({ id, lon, lat });
const NODES = [at('A', 17, 47), at('B', 17, 48), at('C', 18, 47), at('D', 18, 48)];
const told = (links, nodes = NODES) =>
  geographyWarnings({ nodes, links }).map(({ message, remedy }) => `${message} ${remedy}`);
const link = (km, more = {}) => ({ id: 'L', a: 'A', b: 'B', km, ...more });

test.each([100, 111, 150, 400])('%d km between places 111 km apart passes', (km) =>
  expect(told([link(km)])).toEqual([]),
);

test.each([
  [1420, '"L" (1,420 km, but 111 km on the map)'],
  [142_000, 'may be in metres'],
  [14.2, 'shorter than the coordinates allow'],
  [0, 'shorter than the coordinates allow'],
])('%d km does not', (km, warning) => expect(told([link(km)])).toEqual([expect.stringContaining(warning)]));

test('a drawn course counts, and a sketch that is not to scale does not', () => {
  expect(told([link(1500, { course: [[27, 47.5]] })])).toEqual([]);
  const plane = [0, 100, 200, 300].map((x, i) => ({ id: 'ABCD'[i], x, y: 0 }));
  const chain = (...lengths) => lengths.map((km, i) => ({ id: `L${i}`, a: 'ABC'[i], b: 'BCD'[i], km }));
  expect(told(chain(4, 9, 2000), plane)).toEqual([]);
  expect(told(chain(110, 120, 1150), plane)).toEqual([expect.stringContaining('"L2"')]);
});

test.each([
  [47.5, 17.5, 1],
  [-17.5, 47.5, 1],
  [0, 0, 1],
  [-74, 40.7, 0],
])('a node at %d, %d gets %d warning', (lon, lat, count) =>
  expect(told([], [...NODES, at('E', lon, lat)])).toHaveLength(count),
);

test('nodes on one spot, nodes without coordinates and a length beyond the earth are named', () => {
  expect(told([link(9)], [at('A', 5, 5), at('B', 5, 5)])).toEqual([expect.stringContaining('one spot')]);
  expect(told([link(9, { autoKm: true })], [NODES[0], { id: 'B' }])).toEqual([
    expect.stringContaining('placed by guess: "B". The length of 1 link is a guess too.'),
  ]);
  expect(told([link(45_000)], [{ id: 'A' }, { id: 'B' }])).toEqual([expect.stringContaining('half way round')]);
});
