// Tables as operators keep them. Expected values are read off the tables by hand.
import { describe, expect, test } from 'vitest';
import { exportFormatOf } from '../../../src-main/formats/export.ts';
import { previewImport } from '../../../src-main/formats/preview.ts';
import { fileOf, totalMbps } from '../support.ts';
import { content, read, workbook } from './support.ts';

const FIBRE = 'From,To,km\nAsh,Birch,41\nBirch,Cedar,52\n';
const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const book = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, rowsOf(text)])));
const counts = ({ links, demands }) => [links.length, demands.length];
const column = (items, field) => items.map((item) => item[field]);
const warned = async (files, options) => (await read(files, options)).warnings.join('\n');

test.each([
  ['A-End Site Name,Z-End Site Name'],
  ['Termination A,Termination Z'],
  ['A Loc,Z Loc'],
  ['Near end,Far end'],
  ['Local Device,Remote Device'],
  ['Source NE,Sink NE'],
  ['hostname,neighbor'],
  ['Standort A,Standort B'],
  ['Extrémité A,Extrémité B'],
  ['Origin,Termination'],
  ['Узел А,Узел Б'],
  ['Nodo origen,Nodo destino'],
  ['side_a_name,side_b_name,side_a_device,side_b_device', 'eth0,eth1,'],
  ['Device A,Device B,side_a_site,side_b_site', 'r1,r2,'],
  ['Termination A,Termination B,Device A,Device B', 'eth0,eth1,'],
])('the ends may be headed %s', async (header, before = '') => {
  const { links } = await content(`${header},km\n${before}Ash,Birch,7`);
  expect(links).toMatchObject([{ a: 'Ash', b: 'Birch', km: 7 }]);
});

describe('beside a list of fibre', () => {
  test.each([
    ['Amplifiers', 'Node A,Node Z,Rate\nAsh,Birch,10', 'equipment'],
    ['Sheet2', 'Node A,Node Z,Card,Slot\nAsh,Cedar,OA-1,3', 'equipment'],
    ['Sheet2', 'Site,Serial,Quantity\nAsh,X1,3\nAsh,X2,1', 'equipment'],
    ['LSPs', 'From,To,Distance\nAsh,Cedar,93', 'tunnels'],
    ['Sheet2', 'From,To,Owner\nAsh,Cedar,NOC', 'no length, capacity or traffic'],
    ['Link faults', 'From,To,Cuts\nBirch,Ash,2', 'repeats the links'],
    ['Services', 'Source,Destination,Mode\nAsh,Cedar,fast', 'needs a column for Traffic'],
    ['Distances', 'x,Ash,Birch\nAsh,0,5\nBirch,5,0', 'only one of traffic'],
    ['Staff', 'Name,Location,Type\nJo,Ash,Fitter', 'nothing shows that the table lists users'],
    ['Readme', 'Written by,Planning\nChecked by,NOC', 'kind cannot be told'],
  ])('the sheet %s, %j, is left out with a warning', async (name, text, warning) => {
    const { scenario, warnings } = await read(book({ [name]: text, Sheet1: FIBRE }));
    expect([...counts(scenario), scenario.users.length]).toEqual([2, 0, 3]);
    expect(warnings).toEqual([expect.stringMatching(`sheet ${name}: .*${warning}`)]);
  });

  test.each([
    ['Services', 'Source,Destination,Capacity (Mbit/s)\nAsh,Cedar,10'],
    ['Sheet2', 'From,To,Speed\nAsh,Cedar,10M'],
    ['Sheet2', 'Customer,A end,B end,Circuit type\nBank,Ash,Cedar,10M'],
    ['Sheet2', 'Order,Origin,Termination,Product\n7,Ash,Cedar,10M'],
    ['Tabelle2', 'Kunde,Von,Nach,Bandbreite,Einheit\nBäckerei,Ash,Cedar,10000,kbit/s'],
    ['Service', 'Source,Destination,TRX type,path bandwidth\nAsh,Cedar,any,0.01'],
  ])('the sheet %s, %j, is traffic', async (name, text) => {
    const scenario = await content(book({ Sheet1: FIBRE, [name]: text }));
    expect([...counts(scenario), totalMbps(scenario)]).toEqual([2, 1, 10]);
  });

  test('further fibre is read, and so is a table whose kind is chosen', async () => {
    expect(counts(await content(book({ North: FIBRE, South: 'From,To,km\nCedar,Dale,9' })))).toEqual([3, 0]);
    const file = book({ Links: FIBRE, Eqpt: 'From,To,Gain\nAsh,Cedar,17' });
    expect(await warned(file)).toContain('--kind "Eqpt::links"');
    expect(counts(await content(file, { choices: [{ table: 'Eqpt', kind: 'links' }] }))).toEqual([3, 0]);
  });
});

describe('the name of a file', () => {
  test('overrules no column', async () => {
    expect(counts(await content({ 'traffic.csv': FIBRE }))).toEqual([2, 0]);
    expect(counts(await content({ 'links.csv': 'From,To,Traffic\nAsh,Birch,5' }))).toEqual([0, 1]);
    expect(counts(await content({ 'fibre-1.csv': FIBRE, 'fibre-2.csv': 'From,To,Mbit/s\nAsh,Cedar,5' }))).toEqual([
      2, 1,
    ]);
  });

  test('breaks a tie, and the preview asks', async () => {
    const files = [fileOf('From,To,Mbit/s\nAsh,Birch,622', 'links.csv')];
    const asked = await previewImport(files, {});
    expect([asked.tables[0], asked.warnings]).toMatchObject([
      { kind: 'links', inDoubt: true },
      [expect.stringContaining('--kind demands')],
    ]);
    expect(await previewImport(files, { choices: [{ kind: 'links' }] })).toMatchObject({
      tables: [{ inDoubt: false }],
      warnings: [],
    });
  });
});

test('circuits that are sold are traffic, those that are leased are links, and ceased ones are neither', async () => {
  const circuits = (party) =>
    `${party},A end,Z end,Speed,Status\nX,Ash,Birch,2 x E1,Active\nY,Ash,Cedar,GE,Live\nZ,Birch,Cedar,E3,Ceased`;
  expect(totalMbps(await content(circuits('Client')))).toBeCloseTo(2 * 1.92 + 1000);
  expect(column((await content(circuits('Carrier'))).links, 'vc4')).toEqual([2 / 63, 6]);
  expect(await warned(circuits('Carrier'))).toContain('row 4 ("Ceased") is left out');
});

test.each([
  ['Access speed,Quantity', '155 Mbit/s,3', 'STM-1', 3],
  ['Speed (kbit/s),Qty', '2048,2', 'E1', 2],
  ['Bandwidth Gbps,Anzahl', '2.5,1', 'STM-16', 1],
  ['Port speed,Unit,Lines', '10,Mbps,2', 'E3', 2],
  ['Access', '4 x E1', 'E1', 4],
  ['Access,Quantity', 'T1,5', 'E1', 5],
])('users take their %s', async (header, cells, rate, ports) => {
  const { users } = await content({ 'a.csv': FIBRE, 'b.csv': `Customer,Site,${header}\nBank,Ash,${cells}` });
  expect(users).toEqual([{ id: 'Bank', node: 'Ash', rate, ports }]);
});

test('a customer at two sites is two users', async () => {
  const { users } = await content(`${FIBRE}\nCustomer,Site,Speed\nBank,Ash,E1\nBank,Cedar,E1`);
  expect(column(users, 'id')).toEqual(['Bank', 'Bank Cedar']);
});

test.each([
  ['a column of units', 'From,To,Length,UoM\nP,Q,5000,ft\nQ,R,2,mi', [1.524, 3.218688]],
  ['units before the numbers', 'From,To,length_unit,length\nP,Q,Meters,850', [0.85]],
  ['a length for each direction', 'From,To,Length A-Z (km),Length Z-A (km)\nP,Q,40,41\nQ,R,,9', [41, 9]],
  ['two columns under one header', 'From,To,km,km\nP,Q,42,41', [42]],
  ['metres that the coordinates give away', 'Site,Lat,Lon\nP,0,10\nQ,0,11\n\nFrom,To,Length\nP,Q,130000', [130]],
  ['the coordinates of the ends', 'From,To,from_lat,from_lon,to_lat,to_lon\nP,Q,0,10,0,11', [111.195]],
  ['coordinates after each end', 'From,Lat,Lon,To,Lat,Lon\nP,0,10,Q,0,11', [111.195]],
  ['ends that have only coordinates', 'lat1,lon1,lat2,lon2\n0,10,0,11\n0,11,0,13', [111.195, 222.39]],
  ['a grid in metres', 'Site,X (m),Y (m)\nP,0,0\nQ,300,400\n\nFrom,To\nP,Q', [0.5]],
  ['a national grid', 'Site,X,Y\nP,650000,240000\nQ,653000,244000\n\nFrom,To\nP,Q', [5]],
  ["GNPy's default", 'Node A,Node Z,Distance (km),lineic att\nP,Q,,0.2\nQ,R,9,', [80, 9]],
])('lengths follow %s', async (_, text, km) => expect(column((await content(text)).links, 'km')).toEqual(km));

test('amplifier sites are junctions, and their spans are joined on request', async () => {
  const sites = 'City,Lat,Lon,Type\nP,0,10,ROADM\nI1,0,10.5,ILA\nI2,0,11,fused\nQ,0,11.5,ROADM';
  const text = `${sites}\n\nNode A,Node Z,km,Capacity\nI2,I1,60,4\nP,I1,70,16\nQ,I2,65,\nP,Q,200,`;
  expect(column((await content(text)).users, 'id')).toEqual(['P', 'Q']);
  const { nodes, links } = await content(text, { joinSpans: true });
  expect(column(nodes, 'id')).toEqual(['P', 'Q']);
  expect(links).toMatchObject([
    {
      a: 'P',
      b: 'Q',
      km: 195,
      vc4: 4,
      course: [
        [10.5, 0],
        [11, 0],
      ],
    },
    { km: 200 },
  ]);
});

test('a unit that is missing or unknown is refused at its cell', async () => {
  await expect(read('From,To,Length,Length unit\nP,Q,5,m\nQ,R,7,')).rejects.toThrow(
    'row 3, column D (Length unit): the unit is missing',
  );
  await expect(read('From,To,Length,Length unit\nP,Q,5,rods')).rejects.toThrow('"rods" is no unit');
});

describe('traffic', () => {
  const SERIES = 'Date,Hour,From,To,Mbps\n1,9,P,Q,4\n1,9,Q,R,3\n1,10,P,Q,6\n1,10,Q,R,2\n2,9,P,Q,5';

  test('at several times gives each pair its peak, unless the times are left out', async () => {
    expect(column((await content(SERIES)).demands, 'mbps')).toEqual([3, 6]);
    expect(await warned(SERIES)).toContain('snapshots at 3 times');
    expect(totalMbps(await content(SERIES, { choices: [{ columns: { A: 'ignore', B: 'ignore' } }] }))).toBe(20);
  });

  test.each([
    ['Polled,From,To,Mbps\n2025-01-01 10:00,P,Q,4\n2025-01-01 10:05,P,Q,5', '--column A=time'],
    ['From,To,Mbps\nP,Q,4\nQ,R,1\nP,Q,5\nQ,R,2', 'If these are snapshots'],
    [{ 'mon.csv': 'Mbps,P,Q\nP,,1\nQ,2,', 'tue.csv': 'Mbps,P,Q\nP,,3\nQ,2,' }, 'has the pairs of mon.csv'],
    ['From,To,Mbps\nP,Q,4\nQ,R,n/a', 'row 3 ("n/a") is left out'],
    ['Mbps,P,Q\nP,-,n/a\nQ,2,-', 'P to Q ("n/a")'],
    [{ 'traffic.csv': ',P,Q,R\nP,,3,5\nQ,,,4\nR,,,' }, 'looks like distances'],
    [`${FIBRE}\n,Ash,Birch,Cedar\nAsh,0,41,0\nBirch,41,0,52\nCedar,0,52,0`, 'lengths of the links'],
  ])('%j gets a warning', async (files, warning) => expect(await warned(files)).toContain(warning));

  test('with a column for each year asks which', async () => {
    await expect(read('From,To,2025,2026\nAsh,Birch,4,5')).rejects.toThrow('needs a column for Traffic');
  });

  test('may have a column for each direction', async () => {
    const { demands } = await content('Site A,Site B,B->A Mbit/s,A->B Mbit/s\nP,Q,1,7');
    expect(demands).toMatchObject([
      { from: 'P', mbps: 7, duplex: false },
      { from: 'Q', mbps: 1 },
    ]);
  });

  test.each([
    ['0,1,2\n3,0,4\n5,6,0'],
    ['Peak hour\n-;1;2\n3;-;4\n5;6;-'],
    ['Ash,Birch,Cedar\n0,1,2\n3,0,4\n5,6,0'],
    ['Ash,0,1,2\nBirch,3,0,4\nCedar,5,6,0'],
  ])('in the matrix %j is between the nodes in their order', async (text) => {
    const { demands } = await content(
      { 'l.csv': FIBRE, 'm.csv': text },
      { choices: [{ table: 'm.csv', kind: 'matrix' }] },
    );
    expect(demands.map(({ from, to, mbps }) => from[0] + to[0] + mbps).join()).toBe('AB1,AC2,BA3,BC4,CA5,CB6');
  });
});

test.each(['Ash,Birch,n/a', 'Ash,Dale,', 'Ash,Dale,12 km'])(
  'without a header, the first row %s is a link',
  async (row) => {
    const choices = [{ kind: 'links', columns: { A: 'from', B: 'to', C: 'length' } }];
    expect((await content(`${row}\nBirch,Cedar,52`, { choices })).links).toHaveLength(2);
  },
);

describe('cell overhead', () => {
  const TRAFFIC = `${FIBRE}\nFrom,To,Mbps,Overhead\nAsh,Cedar,36,\nAsh,Birch,2,AAL1\nBirch,Cedar,1,1.25`;

  test('is the rule of a new scenario, and connections are split with it', async () => {
    const { design, demands } = await content(TRAFFIC, { overhead: 53 / 48 });
    expect([design, column(demands, 'overhead')]).toEqual([{ overhead: 53 / 48 }, [undefined, 53 / 47, 1.25]]);
    // 36 Mbit/s are 39.75 in cells, which is more than a quarter of an STM-1.
    expect(demands[0]).toMatchObject({ count: 2, mbps: 18 });
    expect((await content(TRAFFIC.replace('36', '33'), { overhead: 53 / 48 })).demands[0].mbps).toBe(33);
  });

  test('leaves the demands of the scenario that is added to as they are', async () => {
    const into = await content(`${FIBRE}\nFrom,To,Traffic\nAsh,Cedar,5`);
    const added = await content('From,To,Traffic\nAsh,Birch,5', { into, overhead: 1.2 });
    expect([added.design, column(added.demands, 'overhead')]).toEqual([undefined, [undefined, 1.2]]);
    const merged = await content(JSON.stringify({ ...into, design: { overhead: 1.3 } }), { into });
    expect(column(merged.demands, 'overhead')).toEqual([undefined, 1.3]);
  });

  test.each(['.csv', '.xlsx'])('has its own cells in a %s export, and comes back', async (ending) => {
    const { scenario } = await read(TRAFFIC, { overhead: 53 / 48 });
    const bytes = await exportFormatOf(`a${ending}`).write(scenario);
    expect((await read(bytes)).scenario).toEqual(scenario);
    const { tables } = await previewImport([fileOf(bytes)], {});
    expect(tables.flatMap(({ columns }) => column(columns, 'field'))).not.toContain('other');
  });
});

test.each([
  ['OTDR', 'From,To,Distance (km),Loss\nAsh,Birch,41.2,9', [2, 0], /repeats the links/],
  ['Wavelengths', 'Source,Destination,Rate,Length\nAsh,Cedar,10G,93', [2, 0], /left out/],
  ['Circuits', 'A end,B end,Speed,Length\nAsh,Cedar,E1,93', [2, 1], /^$/],
  ['Leased circuits', 'Carrier,A end,B end,Speed,km\nOne,Ash,Dale,E1,93', [3, 0], /further links/],
  ['Fibre tests', 'From,To,km,Loss\nAsh,Birch,41.2,9', [2, 0], /repeats the links/],
  ['Forecast', 'From,To,Capacity (Mbps)\nAsh,Cedar,9', [2, 1], /^$/],
  ['South', 'A end,B end,Length\nAsh,Dale,93', [3, 0], /further links/],
])('a sheet %s with lengths does not become fibre in silence', async (name, text, expected, warning) => {
  const { scenario, warnings } = await read(book({ Fibre: FIBRE, [name]: text }));
  expect(counts(scenario)).toEqual(expected);
  expect(warnings.join()).toMatch(warning);
});

test.each([
  ['From,To,Route km,Cost per km\nA,B,5,9', 5],
  ['From,To,Length unit,Measured length\nA,B,cm,500000', 5],
  ['Endstelle A;Endstelle B;Länge Hinweg;Länge Rückweg\nA;B;4;5', 5],
  ['Node,Easting,Northing\nA,1000,2000\nB,4000,6000\n\nFrom,To\nA,B', 5],
  ['Node,OSGB_E,OSGB_N\nA,530000,180000\nB,533000,184000\n\nFrom,To\nA,B', 5],
  ['From,To,Length,Measure,By\nA,B,5000,m,JK', 5],
  ['From,To,LengthAB,LengthBA\nA,B,4,5', 5],
  ['Site,GPS Lat,GPS Long\nA,48,9\nB,49,9\n\nFrom,To,Patch length\nA,B,3', 111.195],
  [{ 'a.csv': 'Site,GPS\nA,"48.5, 9.5"\nB,"49.5,9.5"', 'b.csv': 'From,To\nA,B' }, 111.195],
  ['From,To,From coordinates,To coordinates\nA,B,"48.5, 9.5","49.5, 9.5"', 111.195],
  ['Von;Nach;Breite von;Länge von;Breite nach;Länge nach\nA;B;48;9;49;9', 111.195],
  ['From,To,X1,Y1,X2,Y2\nA,B,9.5,48.5,9.5,49.5', 111.195],
])('%j is %d km long', async (text, km) => expect((await content(text)).links[0].km).toBeCloseTo(km, 2));

test('a matrix may be parted by spaces', async () => {
  const scenario = await content('# saved\n 0.0e+00  1.5e+01\n2.0e+01 0\n', { choices: [{ kind: 'matrix' }] });
  expect(column(scenario.demands, 'mbps')).toEqual([15, 20]);
});

test.each(['From,To,Mbps,Path length\nA,B,31,3', 'Day,Src,Dst,Mbps\nMon,A,B,1'])('%j is traffic', async (text) =>
  expect(counts(await content(text))).toEqual([0, 1]),
);

test('a row for each end of a circuit is warned of', async () =>
  expect(await warned('Circuit,Term side,Site,Port speed\nc1,A,Ash,E1\nc1,Z,Birch,E1')).toMatch(
    /both ends in one row/,
  ));
