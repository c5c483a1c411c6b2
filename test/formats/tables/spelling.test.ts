// Each file says what the clean one says, so the clean one's result is the expected value.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { parseNumber } from '../../../src-main/model/written-numbers.ts';
import { content, read } from './support.ts';

const CLEAN = 'From,To,km,Capacity\nGyőr,Pécs,1204.5,16\nPécs,Eger,80,4\n';
const body = (from, to) => CLEAN.replaceAll(from, to);
const kms = async (text, options) => (await content(text, options)).links.map(({ km }) => km);

describe('a table reads like the clean one', () => {
  test.each(
    Object.entries({
      'byte-order mark and CRLF': `\ufeff${body('\n', '\r\n')}`,
      'UTF-16 with tabs': iconv.encode(body(',', '\t'), 'utf-16le', { addBOM: true }),
      'windows-1250': iconv.encode(CLEAN, 'windows-1250'),
      'semicolons and decimal commas': body(',', ';').replace('1204.5', '1.204,5'),
      'sep= line': `sep=!\n${body(',', '!')}`,
      'thousands separators': body('1204.5', '"1,204.5"'),
      'spaces and quotes': 'From , "To" ,km,Capacity\n Győr\u00a0, "Pécs",1 204.5 ,16\nPÉCS,Eger,80,4\n',
      'titles, gaps and a total': `Survey, 2003\nBy: NOC\n\n,${body('\n', '\n,,,\n,')}Total,,1284.5,20\nSource: field survey`,
      'an unlabelled total': `${CLEAN},,1284.5,20`,
      'a total of all': `${CLEAN}Total,all links,1284.5,20`,
      'speeds without a unit': 'From,To,km,Bandwidth\nGyőr,Pécs,1204.5,2488\nPécs,Eger,80,622',
      'a repeated header': body('Pécs,Eger', 'From,To,km,Capacity\nPécs,Eger'),
      synonyms: 'VC-4 count,NODE_A,Z-End,fibreLengthKm\n16,Győr,Pécs,1204.5\n4,Pécs,Eger,80',
      'units in headers': 'Source,Target,Length [m],Capacity (Gbit/s)\nGyőr,Pécs,1204500,2.5\nPécs,Eger,80000,0.622',
      'a row of units': 'From,To,Length,Capacity\n,,m,STM-4\nGyőr,Pécs,1204500,4\nPécs,Eger,80000,1',
      'units in cells': 'From,To,Distance,Capacity\nGyőr,Pécs,1204.5 km,OC-48\nPécs,Eger,80000 m,4 x STM-1',
      'rate labels': 'From,To,km,Capacity (Mbit/s)\nGyőr,Pécs,1204.5,stm16\nPécs,Eger,80,622.08',
    }),
  )('%s', async (_, file) => expect(await content(file)).toEqual(await content(CLEAN)));

  test('and the clean one as it stands', async () => {
    const { nodes, links } = await content(CLEAN);
    expect(nodes).toEqual([{ id: 'Győr' }, { id: 'Pécs' }, { id: 'Eger' }]);
    expect(links).toEqual([
      { id: 'Győr-Pécs', a: 'Győr', b: 'Pécs', km: 1204.5, vc4: 16 },
      { id: 'Pécs-Eger', a: 'Pécs', b: 'Eger', km: 80, vc4: 4 },
    ]);
  });

  test('with what is left out reported', async () => {
    const { notes } = await read('Survey\nFrom,To,km,Owner\nA1,b,1,x\nB,C,2,y\nTotal,,3,');
    expect(notes.join('\n')).toMatch(
      /1 row above the header.*row 5 \("Total"\) is left out.*D \(Owner\) is not used.*"B" as "b"/s,
    );
  });

  test('in the encoding that is given', async () => {
    const file = iconv.encode(CLEAN, 'cp852');
    expect(await content(file, { encoding: 'cp852' })).toEqual(await content(CLEAN));
    await expect(read(file, { encoding: 'klingon' })).rejects.toThrow('no known encoding');
  });
});

describe('numbers', () => {
  test('read back as Intl writes them', () => {
    const locales = fc.constantFrom(
      ['en-US', '.'],
      ['en-IN', '.'],
      ['de-CH', '.'],
      ['de-DE', ','],
      ['fr-FR', ','],
      ['sv-SE', ','],
    );
    fc.assert(
      fc.property(fc.integer(), locales, (thousandths, [locale, mark]) => {
        expect(parseNumber((thousandths / 1000).toLocaleString(locale), mark)).toBe(thousandths / 1000);
      }),
      { seed: 1 },
    );
  });

  test('such as 1.234 follow their neighbours or the choice, or else are refused', async () => {
    expect(await kms('From;To;km\nA;B;1.234\nB;C;2,5')).toEqual([1234, 2.5]);
    expect(await kms('From;To;km\nA;B;1.234\nB;C;2.5')).toEqual([1.234, 2.5]);
    expect(await kms('From,To,km\nA,B,1.234')).toEqual([1.234]);
    expect(await kms('From;To;km\nA;B;1.234', { decimal: 'comma' })).toEqual([1234]);
    await expect(read('From;To;km\nA;B;1.234')).rejects.toThrow(
      't.csv, row 2, column C (km): "1.234" could be 1.234 or 1234',
    );
    await expect(read('From,To,km\nA,B,"1,234"')).rejects.toThrow('--decimal');
  });

  test('of degrees may have minutes and compass letters', async () => {
    const { nodes } = await content('City;Lat;Long\nQuito;0°15′S;78,500 W');
    expect(nodes).toEqual([{ id: 'Quito', lat: -0.25, lon: -78.5 }]);
  });
});

test.each([
  ['From,To,km\nA,B,12,5', 'row 2, column D: the row has more cells than the header'],
  ['From,To,km\n\nA,B,far', 'row 3, column C (km): "far" is not a number'],
  ['From,To,km\nA,B,-1', 'must not be negative'],
  ['From,To,km\nA,,1\nB,C,2', 'row 2, column B (To): To is missing'],
  ['From,To,Capacity\nA,B,STM-16 planned', 'column C (Capacity)'],
  ['From,To,km,Length\nA,B,1,2', 'column D (Length): this column and column C (km) could both be Length'],
  ['From,To,km\n"A,B,1\nB,C,2', 'row 2: a cell opens with a quote'],
  ['From,To,Length (rods)\nA,B,1', '"rods" is no unit that Trunkline knows'],
  ['From,To,Length (1000 km)\nA,B,1', '"1000" is no unit'],
  ['From,To,Capacity\nA,B,2488', '2488 could be a count of VC-4 or a speed in Mbit/s'],
  ['From,To,km\n', 'no data'],
  ['A,B,12\nB,C,5', 'cannot be told from rows without a header'],
  ['Node,Lat,Lon\nP,47,\n', 'row 2, column C (Lon): a position needs both'],
  ['Node,Lat,Lon\nP,147,19', 'is not a latitude'],
  ['Node\nP\nQ\nP', 'row 4, column A (Node): node "P" is in row 2 too'],
  ['From,To,Peak,Mean\nA,B,2,1', 'an on-off demand needs'],
  ['Distance (km),P,Q\nP,0,5\nQ,5,0', 'only one of traffic can be read'],
])('%j is refused: %s', (text, message) => expect(read(text)).rejects.toThrow(message));
