import { readFileSync, writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const scratch = scratchFolder();

test("flags settle a table's encoding, header, kind, columns and decimal mark", async () => {
  const file = scratch('bare.csv');
  writeFileSync(file, iconv.encode('Łódź;Kraków;1.500\n', 'cp852'));
  const refused = await trunkline('import', file);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('--kind links')]);

  const columns = ['A=from', 'B=to', 'bare.csv::C=length:m'].flatMap((column) => ['--column', column]);
  const flags = ['--encoding', 'cp852', '--header-row', '0', '--kind', 'links', '--decimal', 'comma', ...columns];
  const { stdout } = await trunkline('import', file, '--json', ...flags);
  expect(JSON.parse(stdout).links).toMatchObject([{ a: 'Łódź', b: 'Kraków', km: 1.5 }]);
});

test('a workbook exported with its plan imports as the same scenario', async () => {
  const [scenario, file] = ['examples/small-1.json', scratch('small.xlsx')];
  await trunkline('export', scenario, 'test/fixtures/small-1.plan.json', '--out', file);
  const { stdout } = await trunkline('import', file, '--json');
  expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(scenario, 'utf8')));
});

test('links that follow the same course become a risk group on request', async () => {
  const file = scratch('map.csv');
  writeFileSync(file, 'id,WKT\np,"LINESTRING (0 0, 0.1 0, 0.1 1)"\nq,"LINESTRING (0 0, 0.09 0.0003, 0.09 -1)"\n');
  const { stdout, stderr } = await trunkline('import', file, '--suggest-risks', '--snap', '1', '--json');
  expect(JSON.parse(stdout).links.map(({ risks }) => risks)).toEqual([['Corridor 1'], ['Corridor 1']]);
  expect(stderr).toMatch(/Corridor 1: p and q share 10(\.1)? km/);
});
