import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { geojsonWriter } from '../../src-main/formats/geojson-writer.ts';
import { EXPORT_FORMATS } from '../../src-main/formats/export.ts';
import { scenarioTables } from '../../src-main/formats/tables/scenario-tables.ts';
import { findInput } from '../../src-main/model/sweeps/inputs.ts';
import { readSweepValues } from '../../src-main/model/sweeps/values.ts';
import { read, workbook } from './tables/support.ts';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8'));
const risksIn = async (files, options?) =>
  Object.fromEntries((await read(files, options)).scenario.links.map(({ id, risks }) => [id, risks?.join('+')]));
const LINKS = 'Link,From,To,km\nL1,A,B,5\nL2,B,C,6\nL3,C,A,7\n';

describe('tables', () => {
  test.each(['SRLG', 'SRG', 'Risk', 'Duct', 'Shared risk group', 'SRLG IDs'])('a column headed %s', async (header) => {
    const text = `From,To,km,${header}\nA,B,5,"d1, d2"\nB,C,6,d2;7\nC,A,7,\n`;
    expect(await risksIn(text)).toEqual({ 'A-B': 'd1+d2', 'B-C': 'd2+7', 'C-A': undefined });
  });

  test('several columns add up, and ratings are no groups', async () => {
    const text = 'From,To,SRLG 1,SRLG 2,Duct,Risk\nA,B,1,2,north,High\nB,C,2,,yes,low\n';
    expect(await risksIn(text)).toEqual({ 'A-B': '1+2+north', 'B-C': '2' });
  });

  test('a group that holds most links is doubted', async () => {
    const rows = [...'ABCDEF'].map((node) => `${node},Z,5,HDPE`);
    expect((await read(['From,To,km,Duct', ...rows].join('\n'))).warnings.join()).toContain('group "HDPE"');
  });

  test.each([
    ['g.csv', 'SRLG,Link\nd,L1\nd,l2\ne,L2\n'],
    ['g.csv', 'Link,SRLGs\nL1,d\nL2,d;e\nL3,\n'],
    ['g.csv', 'SRLG,Links\nd,"L1\nL2"\n"d\ne",L2\n'],
    ['srlg.csv', 'Group,Links\nd,"L1, L2"\ne,L2\n'],
    [
      'g.xlsx',
      workbook({
        SRLG: [
          ['SRLG', 'From', 'To'],
          ['d', 'B', 'A'],
          ['d;e', 'B', 'C'],
        ],
      }),
    ],
  ])('a table of groups, %#', async (name, content) => {
    const expected = { L1: 'd', L2: 'd+e', L3: undefined };
    expect(await risksIn({ [name]: content, 'links.csv': LINKS })).toEqual(expected);
    expect(await risksIn({ [name]: content }, { into: (await read(LINKS)).scenario })).toEqual(expected);
  });

  test('a project’s register of risks is left out', async () => {
    const Links = [
      ['From', 'To', 'km'],
      ['A', 'B', 5],
    ];
    const { warnings } = await read(
      workbook({
        Links,
        Risks: [
          ['Risk', 'Owner'],
          ['Late permits', 'Legal'],
        ],
      }),
    );
    expect(warnings.join()).toContain('sheet Risks: the table is left out');
  });

  test('a group with an unknown link is refused', async () => {
    await expect(read({ 'l.csv': LINKS, 'g.csv': 'SRLG,Link\nd,L1\nd,L9\n' })).rejects.toThrow(
      /g.csv, row 3.*no link has the id "L9"/,
    );
  });

  test('joined spans and paired directions have the risks of all their parts', async () => {
    const files = {
      'nodes.csv': 'Node,Type\nA,ROADM\nM,ILA\nB,ROADM\n',
      'links.csv': 'Link,From,To,km,SRLG\ns1,A,M,5,d\ns2,M,B,6,e\n',
      'g.csv': 'SRLG,Link\nf,s2\n',
    };
    expect(await risksIn(files, { joinSpans: true })).toEqual({ 'A-B': 'd+e+f' });
    expect(await risksIn('From,To,SRLG\nA,B,d\nB,A,e\n')).toEqual({ 'A-B': 'd+e' });
  });

  test('dual homing and droppable traffic', async () => {
    const { scenario } = await read({
      'links.csv': LINKS,
      'users.csv': 'User,Node,Dual homed\nu,A,yes\nv,B,no\nw,C,\n',
      'demands.csv': 'From,To,Mbit/s,Restore\nu,v,100,no\nu,w,1,yes\n',
    });
    expect(scenario.users.map(({ dualHomed }) => dualHomed)).toEqual([true, false, undefined]);
    expect(scenario.demands.map(({ restore }) => restore)).toEqual([false, undefined]);
  });
});

describe('maps and graphs', () => {
  const feature = (type, coordinates, properties) => ({ type: 'Feature', properties, geometry: { type, coordinates } });

  test('each piece of a line that is cut keeps its risks', async () => {
    const features = [
      ...[0, 1, 2].map((x) => feature('Point', [x, 0], { name: 'ABC'[x], dual_homed: x === 1 || null })),
      feature(
        'LineString',
        [
          [0, 0],
          [2, 0],
        ],
        { id: 'p', SRLG: [7, 'd, e'] },
      ),
    ];
    const files = { 'm.geojson': JSON.stringify({ type: 'FeatureCollection', features }), 'g.csv': 'SRLG,Link\nf,p\n' };
    expect(await risksIn(files)).toEqual({ p: '7+d, e+f', 'p-2': '7+d, e+f' });
    expect((await read(files)).scenario.users.map(({ dualHomed }) => dualHomed)).toEqual([undefined, true, undefined]);
  });

  test('KML and GraphML', async () => {
    const kml = `<kml><Placemark><ExtendedData><Data name="Duct ID"><value>d;e</value></Data></ExtendedData><LineString><coordinates>0,0 1,0</coordinates></LineString></Placemark></kml>`;
    const graphml = `<graphml><key id="k" for="edge" attr.name="srlg"/><graph edgedefault="undirected"><node id="A"/><node id="B"/><edge source="A" target="B"><data key="k">['d', 'e']</data></edge></graph></graphml>`;
    for (const text of [kml, graphml]) expect(await risksIn(text)).toEqual({ L1: 'd+e' });
  });

  test('Net2Plan, with members as attributes and as elements', async () => {
    const links = ['12', '21', '23', '32', '13', '31'].map(
      (id) => `<link id="${id}" originNodeId="${id[0]}" destinationNodeId="${id[1]}" lengthInKm="5"/>`,
    );
    const text = `<network version="5"><node id="1"/><node id="2"/><node id="3"/><layer id="4">${links.join('')}</layer>
      <srg id="50" name="river" nodes="" links="12 21 32"/><srg id="51" links="13 31" nodes=""/>
      <srg id="52"><node id="3"/><link id="23"/><link id="13"/></srg></network>`;
    expect(await risksIn(text)).toEqual({ L12: 'river', L23: 'SRG 52+river', L13: 'SRG 52' });
    expect((await read(text)).warnings.join()).toContain('the nodes of SRG 52 are left out');
  });
});

describe('exports', () => {
  const scenario = fixture('ring-restored');
  const plan = fixture('ring-restored.plan');
  const full = structuredClone(scenario);
  [['a, b', '7'], ['7'], ['none'], [' odd\tname', '=1']].forEach((risks, i) => (full.links[i].risks = risks));
  full.users[0].dualHomed = false;
  full.users[1].dualHomed = true;
  full.demands[0].restore = false;
  full.design = {
    protection: 'access',
    diversity: 'node',
    dualHoming: true,
    restoration: 'nodes',
    maxUtilisationAfterFailure: 0.9,
  };
  const homed = structuredClone(plan);
  homed.access[0].standby = { switch: plan.switches[1].id, route: plan.trunks[0].route };
  homed.switches[0].standbyParent = plan.switches[1].id;

  test.each(EXPORT_FORMATS.map((format) => [format.name, format]))('%s imports again unchanged', async (_, format) => {
    for (const dualHoming of [true, false]) {
      const own = { ...full, design: { ...full.design, dualHoming } };
      expect((await read({ [`net${format.ending}`]: await format.write(own, homed) })).scenario).toEqual(own);
    }
  });

  test('a risk edited in another tool is taken', async () => {
    const text = String(await geojsonWriter.write(full)).replace('"risks":"7"', '"risks":"7, 8"');
    expect((await read(text)).scenario.links[1].risks).toEqual(['7', '8']);
  });

  test('tables show the fields in columns, and the plan’s standby lines and backups', () => {
    const tables = Object.fromEntries(scenarioTables(full, homed).map((table) => [table.title, table]));
    expect(tables.Links.rows[0][tables.Links.header.indexOf('Shared risks')]).toBe('"a, b"; 7');
    expect(tables.Settings.rows).toContainEqual(['Dual homing', 'yes']);
    expect(tables['Plan access'].header.slice(4)).toEqual(['Standby switch', 'Standby route', 'Rate', 'Ports']);
    expect(tables['Plan switches'].rows[0][5]).toBe(plan.switches[1].id);
    expect(tables['Plan backups'].rows).toHaveLength(plan.pvcs.flatMap(({ backups = [] }) => backups).length);
  });

  test('a sweep reads dual homing as the window names it too', () => {
    const input = findInput(scenario, 'design.dualHoming');
    for (const text of ['false, true', 'Off On', 'no, yes'])
      expect(readSweepValues(input, text)).toEqual([false, true]);
  });
});
