// A degree of the equator is 111.195 km. GDAL wrote utm-layers.zip, in UTM zone 33 and code page 1250.
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { importScenario } from '../../src-main/formats/import.ts';
import { readRepoText } from '../support/documents.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { fileOf, importText } from './support.ts';
import { workbook } from './tables/support.ts';

const fixture = (name) => readRepoText(`test/fixtures/maps/${name}`);
const layers = () => unzipSync(readFileSync(new URL('../fixtures/maps/utm-layers.zip', import.meta.url)));

async function read(content) {
  const { scenario, notes } = await importText(content);
  return { ...scenario, rows: scenario.links.map(({ a, b, km, vc4 }) => [a, b, km, vc4]), told: notes.join('\n') };
}

test('KML gives placemarks of any folder, with their data, and a KMZ gives the same', async () => {
  const { name, rows, told } = await read(fixture('routes.kml'));
  expect([name, rows]).toEqual([
    'Equator',
    [
      ['East', 'R&D', 222.39, 4],
      ['São Tomé', 'R&D', 111.195, 4],
      ['East', 'N4', 130.5, null],
    ],
  ]);
  expect(told).toMatch(/1 network link is not followed[^]*1 feature is left out/);
  const kmz = zipSync({ 'doc.kml': Buffer.from(fixture('routes.kml')), '__MACOSX/._doc.kml': new Uint8Array(4) });
  expect((await read(kmz)).rows).toEqual(rows);
});

describe('a zipped shapefile', () => {
  test('has its layers joined, in their projection and code page', async () => {
    const { nodes, links } = await read(zipSync(layers()));
    expect(nodes.map(({ id }) => id)).toEqual(['Příbram', 'Žďár', 'Čáslav']);
    // The zone's false easting is its central meridian. The second line is two sides of 25 km on the grid.
    expect(nodes[0].lon).toBeCloseTo(15, 9);
    expect(links).toMatchObject([
      { km: 40.5, vc4: 16 },
      { km: expect.closeTo(50, 0), course: { length: 1 } },
    ]);
  });

  test('leaves out a record that is marked as deleted', async () => {
    const parts = layers();
    const dbf = Buffer.from(parts['routes.dbf']);
    dbf[dbf.readUInt16LE(8)] = 0x2a;
    expect((await read(zipSync({ ...parts, 'routes.dbf': dbf }))).links).toHaveLength(1);
  });

  test.each([
    ['routes.shp', (bytes) => bytes.subarray(0, -9), 'routes.shp: its shapes (.shp) are damaged'],
    ['sites.dbf', (bytes) => bytes.subarray(0, -9), 'sites.shp: its table (.dbf) is damaged'],
    ['routes.prj', () => Buffer.from('PROJCS["Mine"]'), 'the coordinate system "Mine" is not known'],
    ['routes.prj', () => Buffer.from(''), 'shape 1: 500000, 5500000 is not a longitude and a latitude'],
  ])('with a bad %s is refused (%#)', async (name, change, message) => {
    const parts = layers();
    await expect(read(zipSync({ ...parts, [name]: change(parts[name]) }, { level: 1 }))).rejects.toThrow(message);
  });

  test('is asked for where its shapes come alone', () =>
    expect(read(layers()['routes.shp'])).rejects.toThrow('Pack it'));
});

test('GeoJSON may name its coordinate system', async () => {
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
  // Web Mercator has 6,378,137 m to the radian.
  const geometry = { type: 'Point', coordinates: [(6378137 * Math.PI) / 18, 0] };
  expect((await read(JSON.stringify({ type: 'Feature', crs, geometry }))).nodes[0].lon).toBeCloseTo(10, 9);
});

describe('the Open Fibre Data Standard', () => {
  test('gives capacity in Gbit/s, names for UUIDs, and a place to a node that only a span locates', async () => {
    const { name, nodes, rows, told } = await read(fixture('ofds.json'));
    expect([name, nodes[2]]).toEqual(['Equator', { id: '3', name: 'East', lon: 9, lat: 0 }]);
    expect(rows).toEqual([
      ['São Tomé', '2', 120.5, 64],
      ['2', '3', 222.39, null],
    ]);
    expect(told).toContain('1 of the lines are not in service');
  });

  test('is read from a workbook, beside tables that are not used', async () => {
    const { rows } = await read(
      workbook({
        nodes: [
          ['id', 'nodes/0/id', 'nodes/0/location'],
          ['n', 'P', 'POINT (6 0)'],
          ['n', 'Q', 'POINT (7 0)'],
        ],
        spans: [
          ['id', 'spans/0/start', 'spans/0/end', 'spans/0/route/coordinates'],
          ['n', 'P', 'Q', '6,0;7,0'],
        ],
        phases: [
          ['id', 'phases/0/name'],
          ['n', 'First'],
        ],
      }),
    );
    expect(rows).toEqual([['P', 'Q', 111.195, null]]);
  });

  test.skipIf(!hasShared)("gives one network in all of an operator's forms, and from its spans alone", async () => {
    const [nodes, spans] = ['nodes', 'spans'].map((layer) => `ofds_BCS_Kenya_${layer}.geojson`);
    const results = [];
    for (const names of [[nodes, spans], [spans], ['ofds_bcs_kenya.json'], ['ofds_bcs_kenya.xlsx']]) {
      const files = names.map((name) => fileOf(readFileSync(sharedPath(`data/imports/public/${name}`)), name));
      results.push((await importScenario(files)).scenario.links);
    }
    expect(results[0]).toHaveLength(11);
    for (const links of results) expect(links).toEqual(results[0]);
  });
});

test("GNPy's chain of fibres and amplifiers is one link", async () => {
  const { name, nodes, rows } = await read(fixture('gnpy.json'));
  expect([name, nodes.length, rows]).toEqual(['Line', 2, [['Évora', 'B', 125.5, null]]]);
});

test('a table with well-known text is a map, also beside a sheet of remarks', async () => {
  const { nodes, rows } = await read(fixture('wkt.csv'));
  expect(nodes).toContainEqual({ id: 'East', lon: 9, lat: 0 });
  expect(rows).toEqual([
    ['São Tomé', 'Mid', 120.5, null],
    ['Mid', 'East', 222.39, null],
    ['East', 'São Tomé', 400, null],
  ]);
  const sheets = {
    Routes: [['Survey of May'], ['geom', 'Owner'], ['LINESTRING (6 0, 7 0)', 'us']],
    Remarks: [
      ['Ask', 'Ann'],
      ['or', 'Bob'],
    ],
  };
  expect((await read(workbook(sheets))).rows).toEqual([['N1', 'N2', 111.195, null]]);
});

test.each([
  ['routes.kml', '>9,0<', '>9,north<', /line 9: placemark 3: a coordinate must be a number, not "north"/],
  ['ofds.json', '"end": "2"', '"end": "7"', /line \d+: a link ends at "7", but no node has that id/],
  ['gnpy.json', '"to_node": "amp"', '"to_node": "x"', /line \d+: a connection's to_node is "x", but no element/],
  ['gnpy.json', '"to_node": "roadm B"', '"to_node": "f1"', /element "f1": lines branch or meet here/],
  ['gnpy.json', '"m"', '"yd"', /element "f2": length_units must be km or m/],
  ['gnpy.json', '"Edfa"', '"Mux"', /element "amp": the type "mux" is not known/],
  ['wkt.csv', '(7 0, 8 0))', '(7 0, 8', /row 3: column D: "MULTI.*" is not well-known text/],
])('%s with a fault is refused (%#)', async (name, from, to, message) => {
  await expect(read(fixture(name).replace(from, to))).rejects.toThrow(message);
});

test.each(['routes.kml', 'ofds.json', 'gnpy.json', 'wkt.csv'])(
  '%s reads the same however it is saved',
  async (name) => {
    const text = fixture(name).replaceAll('\n', '\r\n');
    const { nodes, links } = await read(fixture(name));
    for (const saved of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), iconv.encode(text, 'windows-1252')])
      expect(await read(saved)).toMatchObject({ nodes, links });
  },
);
