// workbook.xls was written by xlwt. Expected values are those it was given.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Source } from '../../../src-main/formats/source.ts';
import { readXls } from '../../../src-main/formats/tables/xls.ts';
import { fileOf } from '../support.ts';
import { content, HTML_TABLE, read, workbook, XML_WORKBOOK } from './support.ts';

const XLS = readFileSync(new URL('../../fixtures/workbook.xls', import.meta.url));
const CSV = 'From,To,km,Capacity\nGyőr,Pécs,204.125,16\nGyőr,007,121,STM-4\n007,Eger,130.25,4';

test('an .xls workbook reads like the same tables in CSV', async () => {
  const sites = 'Site,Lat,Lon\nGyőr,47.68,17.63\nPécs,46.07,18.23\nEger,47.9,20.37\n007,47.5,19\n\n';
  expect(await content(XLS)).toEqual(await content(sites + CSV));
  expect((await read(XLS)).notes.join()).toMatch(
    /hidden rows are read too \(1\).*may never have been calculated.*Old: the sheet is hidden/,
  );
});

test('a text may run on over several records, and dates and errors are no numbers', () => {
  const [, links, old] = readXls(new Source(fileOf(XLS)));
  expect(old.rows.map(({ cells }) => cells)).toEqual([['x'.repeat(4000) + 'ő'.repeat(4500)], ['end']]);
  expect(links.rows.slice(1, 3).map(({ cells }) => cells[4].shown)).toEqual(['(date)', '#REF!']);
});

test('a file that is cut short, or whose sectors run in a circle, is refused', async () => {
  await expect(read(XLS.subarray(0, 3000))).rejects.toThrow('damaged or incomplete');
  const looped = Buffer.from(XLS);
  // The header's first entry names the sector of the allocation table, in which sector 1 now leads back to 0.
  looped.writeUInt32LE(0, 512 * (1 + looped.readUInt32LE(76)) + 4);
  await expect(read(looped)).rejects.toThrow('damaged or incomplete');
});

test.each([XML_WORKBOOK, HTML_TABLE])('text that is saved as .xls reads like CSV (%#)', async (text) => {
  expect(await content(text)).toEqual(await content(CSV));
});

test('text that is saved as .xls keeps to the limits', async () => {
  await expect(read('<table>'.repeat(1001))).rejects.toThrow('more sheets than the limit');
  await expect(read(`<table>${'<tr><td colspan=20000><td>a'.repeat(2000)}`)).rejects.toThrow(
    'more cells than the limit',
  );
});

test('formulas that all give zero get a warning, and one zero among other results gets none', async () => {
  const formula = (result) => ({ xml: `><f>1*D2</f><v>${result}</v>` });
  const warnings = async (result) =>
    (
      await read(
        workbook({
          S: [
            ['From', 'To', 'km'],
            ['P', 'Q', formula(0)],
            ['Q', 'R', formula(result)],
          ],
        }),
      )
    ).warnings;
  expect([await warnings(0), await warnings(3)]).toEqual([[expect.stringContaining('never have been calculated')], []]);
});
