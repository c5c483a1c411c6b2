import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { importScenario } from '../../src-main/formats/import.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { readRepoText, smallScenario, triangle } from '../support/documents.ts';
import { demand, fileOf, importText, link, sndlib, totalMbps } from './support.ts';

const scenarioOf = async (parts, options) => (await importText(sndlib(parts), options)).scenario;
const linkField = async (field, parts) => (await scenarioOf(parts)).links.map((item) => item[field]);

describe('files', () => {
  test('a scenario passes through unchanged, whatever its name and encoding', async () => {
    const bytes = iconv.encode(readRepoText('examples/small-1.json'), 'utf-16le', { addBOM: true });
    expect(await importScenario([{ name: 'a.txt', bytes }])).toEqual({
      scenario: smallScenario(),
      notes: [],
    });
  });

  test('a guessed code page is noted with an example', async () => {
    const { notes } = await importText(Buffer.from(readRepoText('test/fixtures/ring.sndlib.txt'), 'latin1'));
    expect(notes[0]).toContain('read as windows-1252, which gives "Köln"');
    await expect(importText(Buffer.from('NODES ( Köln', 'latin1'))).rejects.toThrow(/file ends.*read as windows-1252/s);
  });

  test.each([
    ['the file is empty.', ' \n'],
    ['the format is not known.', 'Dear planner'],
    ['this is not a text file.', Buffer.from([0x1f, 0x8b, 8, 0, 0, 3, 4, 5, 6, 7])],
    ['the file is larger than the limit of 64 MB.', new ArrayBuffer(64 * 2 ** 20 + 1)],
    ['the file is UTF-8, but line 2 has', Buffer.concat([Buffer.from('Łódź\n'), Buffer.from([0xe9])])],
    ['not valid JSON at line 1, column 1: JSON has no comments.', '// old\n{"format": "trunkline-scenario"}'],
    ['the file has no nodes, links or demands.', 'NODES ( )'],
    ['not valid JSON at line 3, column 2: a comma is missing.', '{\n "a": 1\n "b": 2}'],
    ['not valid JSON at line 1, column 7: NaN is not expected here.', '{"a": NaN}'],
    ['not valid JSON at line 1, column 9: the file ends too early.', '{"a": [1'],
    ['at line 1 there are more nested lists and objects than the limit of 100.', '{"a":'.repeat(100_000)],
    ['Scenario: name is missing.', JSON.stringify({ ...triangle().scenario, name: undefined })],
  ])('%s', async (message, content) => {
    await expect(importText(content)).rejects.toThrow(`net.txt: ${message}`);
  });
});

describe('lengths', () => {
  test('a degree of the equator is 2π · 6371 / 360 km', async () => {
    expect(await linkField('km')).toEqual([111.195, 111.195]);
  });

  test('pixels are planar', async () => {
    expect(await linkField('km', { nodes: ['A ( 0 0 )', 'B ( 300 400 )', 'C ( 300 500 )'] })).toEqual([500, 100]);
  });

  test('a small grid is a drawing too', async () => {
    expect(await linkField('km', { nodes: [...'ABCDEF'].map((id, i) => `${id} ( ${3 * i} ${4 * i} )`) })).toEqual([
      5, 5,
    ]);
  });

  test('a link without coordinates gets the median length, or 100 km', async () => {
    expect(await linkField('km', { nodes: ['A ( 10 0 )', 'B ( 11 0 )', 'C ( )'] })).toEqual([111.195, 111.195]);
    expect(await linkField('km', { nodes: ['A', 'B', 'C'] })).toEqual([100, 100]);
    expect(await linkField('km', { nodes: ['A ( 0 0 )', 'B ( 0 0 )', 'C ( 0 0 )'] })).toEqual([100, 100]);
  });
});

describe('links', () => {
  test('links listed both ways are paired, at the weaker capacity', async () => {
    const links = [link('1', 'A B', 622, ''), link('2', 'B A', 155, ''), link('3', 'B C'), link('4', 'C B')];
    expect((await scenarioOf({ links })).links).toMatchObject([
      { id: '1', vc4: 1 },
      { id: '3', vc4: null },
    ]);
  });

  test('parallel links are kept, either way round, and loops are not', async () => {
    const links = [link('1', 'A B'), link('2', 'B A'), link('3', 'B C'), link('4', 'B C'), link('5', 'C C')];
    expect(await linkField('id', { links })).toEqual(['1', '2', '3', '4']);
  });

  test('installed capacity is a limit only where no module can be bought', async () => {
    const links = [link('1', 'A B', 2480, ''), link('2', 'B C', 2480), link('3', 'A C', 0, '')];
    expect(await linkField('vc4', { links })).toEqual([16, null, null]);
  });
});

describe('traffic', () => {
  test('every demand is conserved exactly, fits every rate, and has ports to carry it', async () => {
    const values = fc.array(fc.double({ min: 1e-3, max: 1e5, noNaN: true }), { minLength: 1, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(values, fc.constantFrom(1, 0.001, 2.5), async (given, demandScale) => {
        const demands = given.map((value, i) => demand(['A B', 'B C', 'C A', 'B A'][i % 4], value));
        const scenario = await scenarioOf({ demands }, { demandScale });
        expect(scenario.demands.map(({ count = 1, mbps }) => count * mbps)).toEqual(
          given.map((value) => value * demandScale),
        );
        for (const { mbps } of scenario.demands) expect(mbps).toBeLessThanOrEqual(scenario.rates[0].payloadMbps);
        expect(scenario.demands[0].duplex).toBe(given.length < 4);
        expect(scenarioWarnings(scenario)).toEqual([]);
      }),
      { seed: 1 },
    );
  });

  test('each node gets an unpinned user on the rate that is cheapest to carry', async () => {
    expect((await scenarioOf({ demands: [demand('A B', 200), demand('A C', 300)] })).users).toEqual([
      { id: 'A', node: 'A', rate: 'STM-4', ports: 1 },
      { id: 'B', node: 'B', rate: 'STM-1', ports: 2 },
      { id: 'C', node: 'C', rate: 'STM-4', ports: 1 },
    ]);
  });

  test.each([
    [5_000_000, 0.001],
    [0.5, 10_000],
  ])('a demand of %d gets the suggested scale %d, which settles the matter', async (value, demandScale) => {
    const text = sndlib({ demands: [demand('A C', value)] });
    expect((await importText(text)).notes.join()).toContain(`Try a demand scale of ${demandScale}.`);
    expect((await importText(text, { demandScale })).notes.join()).not.toContain('Try a demand scale');
  });

  test("a scenario file's traffic is scaled too", async () => {
    const { scenario } = await importText(JSON.stringify(triangle().scenario), { demandScale: 10 });
    expect(scenario.demands).toMatchObject([{ count: 4, mbps: 500 }]);
  });
});

describe('merging', () => {
  test('traffic may come in a file of its own, in either order', async () => {
    const files = [fileOf(sndlib({ demands: [] })), fileOf(sndlib({ nodes: [], links: [] }))];
    const whole = { ...(await scenarioOf()), notes: expect.any(Array) };
    expect((await importScenario(files)).scenario).toEqual(whole);
    expect((await importScenario(files.toReversed())).scenario).toEqual(whole);
  });

  test('a scenario keeps its prices and users, and gains links, positions, traffic and ports', async () => {
    const { scenario: into } = triangle();
    const links = [link('AB', 'B A'), link('BC', 'A C')];
    const scenario = await scenarioOf({ links, demands: [demand('A B', 400)] }, { into });
    expect(into).toEqual(triangle().scenario);
    expect(scenario).toMatchObject({
      name: 'triangle',
      rates: into.rates,
      switchTypes: into.switchTypes,
      cost: into.cost,
    });
    expect(scenario.nodes[0]).toEqual({ id: 'A', lon: 10, lat: 0 });
    expect(scenario.links.map(({ id }) => id)).toEqual(['AB', 'BC', 'CA', 'BC-2']);
    expect(scenario.users).toMatchObject([{ id: 'a', ports: 5 }, { id: 'c' }, { id: 'B' }]);
    expect(totalMbps(scenario)).toBe(600);
  });

  test('two scenarios are joined, and repeated traffic is pointed out', async () => {
    const { scenario: into } = triangle();
    const other = { ...into, nodes: [...into.nodes, { id: 'D' }] };
    const { scenario, notes } = await importText(JSON.stringify(other), { into });
    expect([scenario.nodes.length, scenario.links.length, scenario.demands.length]).toEqual([4, 3, 2]);
    expect(notes).toContain('1 demand is added to traffic that the same users already had.');
    expect(scenario.notes).toEqual(notes);
  });
});
