import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { content, read, workbook } from './support.ts';

const HEADER = ['From', 'To', 'km'];

test('sheets are read with formulas, merged cells and formats, and the others are reported', async () => {
  const [padded, formula] = [{ xml: 's="2"><v>7</v>' }, { xml: 's="3"><f>2*6.25</f><v>12.5</v>' }];
  const sheets = {
    About: [
      ['Name', 'Survey'],
      ['Author', 'NOC'],
    ],
    Fibres: [HEADER, [padded, 'P', formula], [null, 'Q', '2,5']],
    Old: [HEADER, ['X', 'Y', 1]],
    Traffic: [
      ['Gbit/s', 'P', 'Q'],
      ['P', null, 0.01],
      ['Q', 0.02, null],
    ],
  };
  const file = workbook(sheets, { state: { Old: 'hidden' } });
  await expect(read(file)).rejects.toThrow('sheet Fibres, row 3, column A (From): From is missing');

  const merged = workbook({ Fibres: sheets.Fibres }, { extra: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' });
  const { scenario, notes } = await read(
    { 'a.xlsx': file, 'b.xlsx': merged },
    { choices: [{ table: 'a.xlsx, sheet Fibres', kind: 'ignore' }] },
  );
  expect(scenario.links).toMatchObject([
    { a: '007', b: 'P', km: 12.5 },
    { a: '007', b: 'Q', km: 2.5 },
  ]);
  expect(scenario.demands.map(({ mbps }) => mbps)).toEqual([10, 20]);
  expect(notes.join('\n')).toMatch(/sheet About: its kind cannot be told.*sheet Old: the sheet is hidden/s);
});

test.each([
  ['t="e"><v>#REF!</v>', 'holds the error #REF!'],
  ['><f>A1</f>', 'no stored result'],
  ['s="1"><v>45413</v>', 'holds a date'],
])('the cell %s is not taken for a number or a blank', async (xml, message) => {
  await expect(content(workbook({ S: [HEADER, ['P', 'Q', { xml }]] }))).rejects.toThrow(
    new RegExp(`sheet S, row 2, column C.*${message}`),
  );
});

test('the limit holds for the unpacked size, whatever the archive states', async () => {
  const packed = deflateRawSync(Buffer.alloc(65 * 2 ** 20), { level: 1 });
  const zip = Buffer.from(zipSync({ 'xl/workbook.xml': packed }, { level: 0 }));
  // The method and the size in the headers (PKWARE APPNOTE, 4.3.7 and 4.3.12). Method 8 is deflate.
  const directory = zip.lastIndexOf('PK\x01\x02');
  for (const at of [8, directory + 10]) zip.writeUInt16LE(8, at);
  await expect(read(zip)).rejects.toThrow('limit of 64 MB');
  zip.writeUInt32LE(65 * 2 ** 20, directory + 24);
  await expect(read(zip)).rejects.toThrow('limit of 64 MB');
}, 30_000);

test('what is no whole workbook is named for what it is', async () => {
  await expect(read(workbook({ S: [HEADER] }).subarray(0, 300))).rejects.toThrow('damaged or incomplete');
  await expect(read(zipSync({ 'a.csv': new Uint8Array(3) }))).rejects.toThrow('no xlsx workbook');
  await expect(read(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('Save it as xlsx');
});
