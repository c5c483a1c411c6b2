import { expect, test } from 'vitest';
import { distanceKm } from '../../src-main/model/distance.ts';

const DEGREE_KM = (6371 * Math.PI) / 180;

test.each([
  ['equator to pole', [30, 0], [-70, 90], 90],
  ['across the date line', [179, 0], [-179, 0], 2],
  ['over the pole', [0, 60], [180, 60], 60],
  ['antipodes', [10, 20], [-170, -20], 180],
])('%s spans the angle that geometry gives', (_name, [lonA, latA], [lonB, latB], degrees) => {
  expect(distanceKm({ lon: lonA, lat: latA }, { lon: lonB, lat: latB })).toBeCloseTo(degrees * DEGREE_KM, 3);
});

test('planar positions use Pythagoras, and unlike positions have no distance', () => {
  expect(distanceKm({ x: 1, y: 1 }, { x: 4, y: 5 })).toBe(5);
  expect(distanceKm({ x: 1, y: 1 }, { lon: 4, lat: 5 })).toBeUndefined();
});
