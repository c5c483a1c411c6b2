// Lines run along the equator or a meridian, where a degree is 6371 · π / 180 = 111.195 km.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportFormatOf } from '../../src-main/formats/export.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { previewImport } from '../../src-main/formats/preview.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { nodePositions } from '../../src-main/map/positions.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { networkPieces } from '../../src-main/model/verdict.ts';
import { drawMap } from '../../src-main/reports/map/map.ts';
import { fileOf } from './support.ts';

const DEGREE = (6371 * Math.PI) / 180;
const feature = (type, coordinates, properties) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const pairs = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));
const site = (name, at, more) => feature('Point', pairs(at)[0], { name, ...more });
const line = (text, properties) => feature('LineString', pairs(text), properties);
const parts = (texts, properties) => feature('MultiLineString', texts.map(pairs), properties);
const layer = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const filesOf = (texts) => [texts].flat().map((text, i) => fileOf(text, `file${i}`));

async function join(texts, options?) {
  const { scenario, notes } = await importScenario(filesOf(texts), options);
  const spans = scenario.links.map(({ a, b, km }) => `${[a, b].sort().join('-')} ${(km / DEGREE).toFixed(2)}`).sort();
  return { ...scenario, scenario, spans, told: notes.join('\n') };
}

const [A, B, C] = [site('A', '1 0'), site('B', '2 0'), site('C', '4 0')];

describe('all files of an import meet', () => {
  test('sites from a layer, a table or the scenario, in any order', async () => {
    const lines = layer(line('1 0, 4 0'));
    const into = (await join(layer(A, B, C))).scenario;
    const table = 'Name,Longitude,Latitude\nA,1,0\nB,2,0\nC,4,0';
    for (const [texts, options] of [[[lines, layer(A, B, C)]], [[table, lines]], [lines, { into }]])
      expect((await join(texts, options)).spans).toEqual(['A-B 1.00', 'B-C 2.00']);
  });

  test('two maps keep their places apart, though both number them from 1', async () => {
    const map = (x) =>
      layer(
        site(null, `${x} 0`, { id: 1 }),
        site(null, `${x + 1} 0`, { id: 2 }),
        line(`${x} 0, ${x + 1} 0`, { from: 1, to: 2 }),
      );
    expect((await join([map(1), map(5)])).spans).toEqual(['1-2 1.00', '1-2-2-2 1.00']);
  });

  test('a second route between the same ends is added, and the same route is not', async () => {
    const [direct, detour] = [layer(line('1 0, 2 0')), layer(line('1 0, 1 1, 2 1, 2 0'))];
    const { nodes, spans, scenario } = await join([direct, detour, direct]);
    expect([nodes.length, spans]).toEqual([2, ['N1-N2 1.00', 'N1-N2 3.00']]);
    expect((await join(detour, { into: scenario })).links).toEqual(scenario.links);
  });

  test('graphs without ids of their own keep their nodes and links apart', async () => {
    const graph = (lon, km) =>
      JSON.stringify({
        nodes: [
          { lon, lat: 0 },
          { lon: lon + 1, lat: 0 },
        ],
        links: [{ source: 0, target: 1, km }],
      });
    expect(await join([graph(1, 120), graph(5, 120)])).toMatchObject({ nodes: { length: 4 }, links: { length: 2 } });
    expect(await join([graph(1, 120), graph(1, 150)])).toMatchObject({
      nodes: { length: 2 },
      links: [{ km: 120 }, { km: 150 }],
    });
  });

  test('traffic may name the ends that lines give', async () => {
    const { demands } = await join(['From,To,Traffic\nP,Q,5', layer(line('1 0, 2 0', { from: 'P', to: 'Q' }))]);
    expect(demands).toMatchObject([{ from: 'P', to: 'Q', mbps: 5 }]);
  });

  test("a traffic file's unnamed nodes are the network's in its order, if there are as many", async () => {
    const traffic = (count) =>
      `<network><physicalTopology>${'<node xCoord="0" yCoord="0"/>'.repeat(count)}</physicalTopology><demandSet><demandEntry ingressNodeId="2" egressNodeId="0" offeredTrafficInErlangs="9"/></demandSet></network>`;
    const network = layer(A, B, C, line('1 0, 4 0'));
    expect(await join([traffic(3), network])).toMatchObject({
      nodes: { length: 3 },
      demands: [{ from: 'C', to: 'A' }],
    });
    await expect(join([traffic(4), network])).rejects.toThrow('4 unnamed nodes, but the network has 3');
  });
});

describe('lines become links', () => {
  test('a branch cuts its line at a junction, and shares out a stated length', async () => {
    const { spans, nodes, users } = await join(
      layer(A, C, line('1 0, 4 0', { km: 6 * DEGREE }), line('2 0.0002, 2 1')),
    );
    expect(spans).toEqual(['A-N3 2.00', 'C-N3 4.00', 'N3-N4 1.00']);
    expect([nodes[2].candidate, users.map(({ node }) => node)]).toEqual([false, ['A', 'C', 'N4']]);
  });

  test('lines that only cross are not joined, and one with stated ends runs past a site', async () => {
    const { spans } = await join(layer(A, B, C, line('1 0, 4 0', { from: 'A', to: 'C' }), line('3 -1, 3 1')));
    expect(spans).toEqual(['A-C 3.00', 'N4-N5 2.00']);
  });

  test('a ring that starts between its sites has no node there', async () => {
    expect((await join(layer(A, B, line('1 1, 1 0, 2 0, 2 1, 1 1')))).spans).toEqual(['A-B 1.00', 'A-B 3.00']);
  });

  test('lines meet and are cut across the 180th meridian', async () => {
    const { spans } = await join(
      layer(site('M', '-179.5 0'), line('179 0, -179 0'), parts(['-180 5, -179 5', '179 5, 180 5'])),
    );
    expect(spans.map((span) => span.split(' ')[1]).sort()).toEqual(['0.50', '1.50', '1.99']);
  });

  test('names are believed only where their lines meet, whichever way each is drawn', async () => {
    const named = [line('2 0, 1 0', { from: 'P', to: 'Q' }), line('2 0, 4 0', { from: 'Q', to: 'R' })];
    expect((await join(layer(...named))).nodes).toContainEqual({ id: 'P', lon: 1, lat: 0 });
    const origin = { source: 'survey', target: '2020' };
    const { spans, told } = await join(
      layer(line('1 0, 2 0', origin), line('2 0, 4 0', origin), line('4 0, 7 0', origin)),
    );
    expect(spans).toEqual(['N1-N2 1.00', 'N2-N3 2.00', 'N3-N4 3.00']);
    expect(told).toContain('fits no site on the map, such as "survey"');
  });

  test('two names for one spot are one node', async () => {
    const { spans } = await join(
      layer(line('1 0, 2 0', { from: 'P', to: 'Q' }), line('2 0, 4 0', { from: 'Q Exchange', to: 'R' })),
    );
    expect(spans).toEqual(['P-Q 1.00', 'Q-R 2.00']);
  });

  test('a short gap within one line is closed, and a long one is not', async () => {
    const gapped = (from) => join(layer(A, C, parts([`4 0, ${from} 0`, '1 0, 2 0'])));
    expect([(await gapped(2.008)).spans, (await gapped(3)).spans]).toEqual([['A-C 3.00'], ['A-N4 1.00', 'C-N3 1.00']]);
  });

  test('what is not yet drawn is no site, and links without a line have their unit from the sites', async () => {
    const bare = (properties) => ({ type: 'Feature', properties, geometry: null });
    expect((await join(layer(A, B, line('1 0, 2 0'), bare({ name: 'Phase 2' })))).nodes).toHaveLength(2);
    expect((await join(layer(A, B, bare({ from: 'A', to: 'B', length: 130_000 })))).links[0].km).toBe(130);
  });

  test('a line that stops short of its stated end is no shorter than the way there', async () => {
    const { spans, told } = await join(layer(A, C, line('1 0, 2 0', { from: 'A', to: 'C' })));
    expect([spans, told]).toEqual([['A-C 3.00'], expect.stringContaining('well short')]);
  });

  test('the tolerance decides, and the preview has the loose ends', async () => {
    // 0.004° is 445 m.
    const files = filesOf(layer(line('1 0, 2 0'), line('2.004 0, 3 0')));
    const [narrow, wide] = [
      await previewImport(files, { snapMetres: 440 }),
      await previewImport(files, { snapMetres: 450 }),
    ];
    expect([narrow.map.looseEnds.length, wide.map.looseEnds]).toEqual([4, ['N1', 'N3']]);
    expect(narrow.notes.join()).toContain('N2 at 445 m from N3');
  });

  test.each([
    [{ length: 111_400 }, 111.4],
    [{ length: 365_000 }, 111.252],
    [{ length: 120 }, 120],
    [{ length: '75 mi' }, 120.7008],
    [{ length: 1 }, 111.195],
    [{ length: 0 }, 111.195],
    [{ length: 'unknown' }, 111.195],
  ])('a line of one degree with %j is %d km', async (properties, km) => {
    expect((await join(layer(line('1 0, 2 0', properties)))).links[0].km).toBeCloseTo(km, 6);
  });

  test('beyond the limit of nodes, lines that continue each other are one link', async () => {
    const pieces = Array.from({ length: 5100 }, (_, i) => line(`${i / 1000} 0, ${(i + 1) / 1000} 0`));
    expect((await join(layer(...pieces))).spans).toEqual(['N1-N2 5.10']);
  });

  test('a route is the same link however its parts are ordered, turned and missed', async () => {
    const part = fc.record({ turned: fc.boolean(), miss: fc.integer({ min: -3, max: 3 }), rank: fc.nat() });
    await fc.assert(
      fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 8 }), fc.boolean(), async (list, stated) => {
        const step = 3 / list.length;
        const texts = list
          .map(({ turned, miss, rank }, i) => {
            const ends = [`${1 + i * step} ${miss / 1e5}`, `${1 + (i + 1) * step} 0`];
            return { rank, text: (turned ? ends.reverse() : ends).join() };
          })
          .sort((p, q) => p.rank - q.rank)
          .map(({ text }) => text);
        const { spans, links } = await join(layer(A, C, parts(texts, stated ? { from: 'C', to: 'A' } : {})));
        expect(spans).toEqual(['A-C 3.00']);
        const east = (links[0].course ?? []).map(([lon]) => (links[0].a === 'A' ? lon : -lon));
        expect(east).toEqual(east.toSorted((p, q) => p - q));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('a comb keeps its length and stays in one part', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(fc.integer({ min: 1, max: 99 })), async (teeth) => {
        const { scenario, links } = await join(
          layer(...teeth.map((x) => line(`${x / 100} 0.1, ${x / 100} 0`)), line('0 0, 1 0')),
        );
        expect([links.length, networkPieces(scenario).length]).toEqual([2 * teeth.length + 1, 1]);
        expect(sum(links, ({ km }) => km) / DEGREE).toBeCloseTo(1 + teeth.length / 10, 3);
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

describe('a course', async () => {
  const course = pairs('1.2 0.3, 1.7 -0.2');
  const { scenario } = await join(layer(A, B, C, line('1 0, 1.2 0.3, 1.7 -0.2, 2 0')));
  const exported = async (ending, from = scenario) => Buffer.from(await exportFormatOf(`a${ending}`).write(from));

  test.each(['.geojson', '.graphml', '.txt', '.xlsx', '.csv'])('comes back from %s', async (ending) => {
    expect((await join(await exported(ending))).links).toEqual([{ ...scenario.links[0], course }]);
  });

  test('is the line of an exported map, and can be redrawn there', async () => {
    const map = JSON.parse(String(await exported('.geojson')));
    const { geometry } = map.features[3];
    expect(geometry.coordinates).toEqual([[1, 0], ...course, [2, 0]]);
    geometry.coordinates = pairs('2 0, 1.9 1, 1.1 1, 1 0');
    expect((await join(JSON.stringify(map))).links[0].course).toEqual(pairs('1.1 1, 1.9 1'));
  });

  test("is drawn on a report's map, within its frame", () => {
    const lines = [{ a: 'A', b: 'B', course, stroke: 'red' }];
    const { shapes } = drawMap(nodePositions(scenario), { description: '', lines, markers: [], legend: [] }, 400);
    const [start, north, south] = shapes.find(({ stroke }) => stroke === 'red').points;
    expect((start.y - north.y) / (south.y - start.y)).toBeCloseTo(0.3 / 0.2, 3);
    expect(north.y).toBeGreaterThan(0);
  });

  test('of very many bends still fits a workbook', async () => {
    const wave = Array.from({ length: 5000 }, (_, i) => `${-170 + i / 3001} ${-45 + Math.sin(i / 7) / 99}`);
    const { scenario: long } = await join(layer(line(wave.join())));
    expect((await join(await exported('.xlsx', long))).links).toEqual(long.links);
  });

  test.each([
    ['an end is nudged', ({ nodes }) => (nodes[0].lon = 1.01), course],
    ['an end is moved far', ({ nodes }) => (nodes[0].lon = -3), undefined],
    ['both ends are moved', ({ nodes }) => nodes.forEach((node) => (node.lon += 10)), pairs('11.2 0.3, 11.7 -0.2')],
    ['the ends are swapped', ({ links }) => Object.assign(links[0], { a: 'B', b: 'A' }), course.toReversed()],
    ['the link gets another end', ({ links }) => (links[0].b = 'C'), undefined],
  ])('follows when %s', (_, recipe, expected) => {
    expect(applyEdit(scenario, recipe).links[0].course).toEqual(expected);
  });
});

describe('layers as a GIS leaves them', () => {
  test.each(['SITE_NAME', 'Nom', 'site'])('a site is named by %s', async (key) => {
    const sites = ['A', 'B'].map((name, i) => site(null, `${i + 1} 0`, { [key]: name, candidate: 'J. Smith' }));
    expect((await join(layer(...sites, line('1 0, 2 0')))).spans).toEqual(['A-B 1.00']);
  });

  test('sections that all state the ends of their route follow the drawing', async () => {
    const sections = ['1 0, 2 0', '4 0, 2 0'].map((text) => line(text, { from: 'A', to: 'C' }));
    expect((await join(layer(A, B, C, ...sections))).spans).toEqual(['A-B 1.00', 'B-C 2.00']);
    expect((await join(layer(A, C, ...sections))).spans).toEqual(['A-N3 1.00', 'C-N3 2.00']);
  });

  test('a link shorter than the tolerance does not cut the next one', async () => {
    const { spans } = await join(layer(A, site('B', '1.0001 0'), C, line('1 0, 1.0001 0'), line('1.0001 0, 4 0')));
    expect(spans).toEqual(['A-B 0.00', 'B-C 3.00']);
  });

  test('lengths in km and in metres may be mixed', async () => {
    const lines = [115, 116_000, 117_000].map((length, i) => line(`${i} 0, ${i + 1} 0`, { length }));
    expect((await join(layer(...lines))).links.map(({ km }) => km)).toEqual([115, 116, 117]);
  });

  test('a table with well-known text keeps its capacities, and its customers are no fibre', async () => {
    const table = (header, cells) => `From,To,${header},WKT\nA,B,${cells},"LINESTRING (1 0, 2 0)"`;
    for (const [header, cell] of [
      ['Free capacity', 'STM-4'],
      ['Capacity', 4],
      ['Speed', 622],
    ])
      expect((await join(table(header, cell))).links[0].vc4).toBe(4);
    const { links, demands } = await join(table('Customer,Speed', 'Bakery,E1'));
    expect([links.length, demands.length]).toEqual([0, 1]);
  });
});

test('well-known text on an unnamed grid is warned of', async () => {
  const { warnings } = await importScenario(filesOf('From,To,WKT\nA,B,"LINESTRING (431200 5562100, 434200 5566100)"'));
  expect(warnings.join()).toMatch(/column C is drawn on a grid/);
});
