import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCoursesFollowing } from '../../src-main/editing/courses.ts';
import { exportFormatOf } from '../../src-main/formats/export.ts';
import { cutAtAntimeridian } from '../../src-main/formats/graph/geometry.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { nodePositions, placed } from '../../src-main/map/positions.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { fileOf } from '../formats/support.ts';
import { smallScenario } from '../support/documents.ts';

const chain = (lons, course?) => ({
  nodes: lons.map((lon, i) => ({ id: `N${i}`, lon, lat: -15 - i })),
  links: lons.slice(1).map((_, i) => ({ id: `L${i}`, a: `N${i}`, b: `N${i + 1}`, km: 9, ...(course && { course }) })),
});
const xs = (network, earlier?) => [...nodePositions(network, earlier).points.values()].map(({ x }) => x);
const line = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));

test.each([
  ['islands', [174, 179, -175], [174, 179, 185]],
  ['Europe to America by way of Asia', [10, 100, 140, -120, -75], [10, 100, 140, 240, 285]],
  ['America to Asia by way of Europe', [-120, -75, 10, 100, 140], [-120, -75, 10, 100, 140]],
])('a network is drawn in one piece: %s', (_, lons, expected) => {
  expect(xs(chain(lons))).toEqual(expected);
});

test('a node that is dragged across the meridian leaves the others where they were, and its course follows', () => {
  expect(placed({}, { x: -181, y: 0 }, true).lon).toBe(179);
  expect(xs(chain([179, -175, -170]), nodePositions(chain([-179, -175, -170])))).toEqual([-181, -175, -170]);
  const before = chain([177, 179], [[178.5, -15]]);
  const after = { ...before, nodes: chain([179, -179]).nodes };
  expect(withCoursesFollowing(before, after).links[0].course).toEqual([[-179.5, -15]]);
});

test.each([
  // The example of RFC 7946, 3.1.9.
  ['170 45, -170 45', ['170 45, 180 45', '-180 45, -170 45']],
  ['-175 0, 165 8', ['-175 0, -180 2', '180 2, 165 8']],
  ['170 0, 180 3, -170 0', ['170 0, 180 3', '-180 3, -170 0']],
  ['180 1, -170 2', ['-180 1, -170 2']],
  ['170 1, -180 2', ['170 1, 180 2']],
  ['180 1, -180 2', ['-180 1, -180 2']],
  ['-80 0, 80 0', ['-80 0, 80 0']],
])('the line %s is cut at the meridian', (whole, parts) => {
  expect(cutAtAntimeridian(line(whole))).toEqual(parts.map(line));
});

test('GeoJSON has no step across the meridian, and imports as the scenario that it came from', async () => {
  const lon = fc.constantFrom(170, 178.25, 180, -180, -179.5, -171);
  const course = fc.uniqueArray(fc.tuple(lon, fc.integer({ min: -40, max: -20 })), {
    maxLength: 4,
    selector: ([, lat]) => lat,
  });
  const property = fc.asyncProperty(fc.array(lon, { minLength: 2, maxLength: 4 }), course, async (lons, bends) => {
    const network = chain(lons, bends.length ? bends : undefined);
    const scenario = parseScenario({ ...smallScenario(), ...network, users: [], demands: [] });
    const text = Buffer.from(await exportFormatOf('.geojson').write(scenario)).toString();
    for (const { geometry } of JSON.parse(text).features.slice(lons.length)) {
      for (const part of geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates)
        part.slice(1).forEach(([x], i) => expect(Math.abs(x - part[i][0])).toBeLessThanOrEqual(20));
    }
    expect((await importScenario([fileOf(text, 'saved')])).scenario).toEqual(scenario);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
