// Expected values are read off the tables by hand.
import { describe, expect, test } from 'vitest';
import { fileOf, sndlib } from '../support.ts';
import { previewImport } from '../../../src-main/formats/preview.ts';
import { content, read } from './support.ts';

const FILES = {
  'a.csv': 'Id,Name,Lat,Lon,Candidate\nGY,Győr,0,10,yes\nBP,Budapest,0,11,no\nPE,Pécs,0,12,',
  'b.csv': 'From,To,km\nGyőr,bp,\nBP,PE,200',
  'c.csv': 'Customer,Site,Rate,Ports\nBank,GY,oc-12,2\nShop,Budapest,2 Mbit/s,',
  'd.csv': 'From,To,Gbit/s,Count,Duplex\nBank,Pécs,0.1,3,yes\nshop,GY,0.003,1,',
};
const flows = ({ demands }) => demands.map(({ from, to, mbps, duplex }) => `${from}${duplex ? '=' : '>'}${to} ${mbps}`);

describe('several tables', () => {
  test('name each other by id or name, in any order', async () => {
    const scenario = await content(FILES);
    expect(await content(Object.fromEntries(Object.entries(FILES).reverse()))).toEqual(scenario);
    expect(scenario.nodes[1]).toEqual({ id: 'BP', name: 'Budapest', lon: 11, lat: 0, candidate: false });
    expect(scenario.links).toMatchObject([{ a: 'GY', b: 'BP', km: expect.closeTo(111.2, 1) }, { km: 200 }]);
    expect(scenario.users).toMatchObject([
      { id: 'Bank', node: 'GY', rate: 'STM-4', ports: 2 },
      { id: 'Shop', node: 'BP', rate: 'E1', ports: 2 },
      { id: 'PE', node: 'PE' },
    ]);
    expect(flows(scenario)).toEqual(['Bank=PE 100', 'Shop>Bank 3']);
  });

  test('may be stacked in one file', async () => {
    const stacked = await content(Object.values(FILES).join('\n\nNext table\n'));
    expect(stacked).toEqual({ ...(await content(FILES)), name: 't' });
  });

  test('do not make a node of a slip', async () => {
    await expect(read({ ...FILES, 'b.csv': 'From,To\nGyor,BP' })).rejects.toThrow(
      'b.csv, row 2, column A (From): no node is called "Gyor". Is "Győr" meant?',
    );
  });

  test('add to a scenario or to a network file', async () => {
    const traffic = 'From,To,Mbps\nb,C,5';
    const into = await content({ 'n.txt': sndlib() });
    expect(flows(await content(traffic, { into }))).toEqual(['A=C 10', 'B=C 5']);
    expect(flows(await content({ 't.csv': traffic, 'n.txt': sndlib() }))).toEqual(['A=C 10', 'B=C 5']);
    await expect(read('From,To,Mbps\nA,D,5', { into })).rejects.toThrow('no user or node is called "D"');
  });
});

test('parallel links are kept, and opposite ones paired', async () => {
  expect((await content('From,To\nP,Q\nP,Q')).links.map(({ id }) => id)).toEqual(['P-Q', 'P-Q-2']);
  expect((await content('From,To\nP,Q\nQ,P')).links).toHaveLength(1);
});

test('on-off demands take units and the demand scale', async () => {
  const text = 'From,To,PCR (kbit/s),Mean (kbit/s),Burst (s),CLR,Delay\nP,Q,64,32,0.35,1E-6,5';
  const onOff = { peakMbps: 0.128, meanMbps: 0.064, burstMs: 350, loss: 1e-6, delayMs: 5 };
  expect((await content(text, { demandScale: 2 })).demands).toEqual([{ from: 'P', to: 'Q', duplex: true, onOff }]);
});

test.each([
  [',A,B\nA,-,3\nB,4,-', ['A>B 3', 'B>A 4']],
  ['A,B\nA,0,3\nB,4,0', ['A>B 3', 'B>A 4']],
  ['Traffic in kbit/s\nFrom\\To,1,2,Total\n1,x,3000,3000\n2,4000,x,4000\nTotal,4000,3000,7000', ['1>2 3', '2>1 4']],
  ['Node,P,Q,R\nP,,1,2\nQ,,,3\nR,,,', ['P=Q 1', 'P=R 2', 'Q=R 3']],
  ['From/To,X,Y,Remark\nP,1,2,new', ['P>X 1', 'P>Y 2']],
])('the matrix %j', async (text, expected) => expect(flows(await content(text))).toEqual(expected));

test('numbered demands are no links, and named nodes no users', async () => {
  expect(flows(await content('id,from,to,mbps\nD1,P,Q,3'))).toEqual(['P=Q 3']);
  expect((await content('Node,Name\nGY,Győr')).nodes).toEqual([{ id: 'GY', name: 'Győr' }]);
});

test('a numbered list of links is no matrix', async () => {
  expect((await content(',source,target,km\n0,1,2,3\n1,2,3,1\n2,3,1,2')).links).toHaveLength(3);
});

describe('choices', () => {
  const BANDWIDTH = 'From,To,Bandwidth\nP,Q,622';

  test('and the name of a file settle what the headers leave open', async () => {
    expect((await read(BANDWIDTH)).notes[0]).toContain('taken as demands. If it lists links');
    expect((await content({ 'links.csv': 'From,To,Bandwidth (Mbit/s)\nP,Q,622' })).links[0].vc4).toBe(4);
    expect(
      (await content(BANDWIDTH, { choices: [{ kind: 'links', columns: { C: 'capacity:mbps' } }] })).links[0].vc4,
    ).toBe(4);
  });

  test('assign columns by header or letter', async () => {
    const columns = { Here: 'from', B: 'to', far: 'length:mi' };
    const expected = [{ a: 'P', b: 'Q', km: 16.09344 }];
    expect((await content('Survey\nHere,There,Far\nP,Q,10', { choices: [{ columns }] })).links).toMatchObject(expected);
    const byLetter = { A: 'from', B: 'to', C: 'km:mi' };
    expect((await content('P,Q,10', { choices: [{ kind: 'links', columns: byLetter }] })).links).toMatchObject(
      expected,
    );
  });

  test.each([
    [{ table: 'other' }, 'There is no table "other"'],
    [{ columns: { Width: 'km' } }, 'There is no column "Width"'],
    [{ columns: { C: 'colour' } }, 'has no field "colour"'],
    [{ columns: { C: 'length:rods' } }, '"rods" is no unit of Length'],
  ])('%j is refused', (choice, message) => expect(read(BANDWIDTH, { choices: [choice] })).rejects.toThrow(message));
});

test('a preview shows the row of an error, however far down', async () => {
  const text = `From,To,km\n${'P,Q,1\n'.repeat(50)}P,Q,far`;
  const { totals, errors, tables, files } = await previewImport([fileOf(text, 't.csv')], {});
  expect([totals, files[0].format]).toEqual([null, 'CSV']);
  expect(errors).toMatchObject([{ table: 't.csv', row: 52, column: 2 }]);
  expect(tables[0].rows.at(-1)).toEqual({ number: 52, cells: ['P', 'Q', 'far'] });
});
