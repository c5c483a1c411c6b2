import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { csvExport, xlsxExport } from '../../../src-main/formats/export.ts';
import { read } from './support.ts';

const json = (path) => JSON.parse(readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8'));
const NAMES = [
  'Győr',
  '<b>&',
  '=1+1',
  '007',
  '1,5',
  '-2',
  '@x',
  "'=a",
  '="a"',
  '[Links]',
  'Total',
  '# a',
  'Id',
  ' a  b ',
  ' ',
  'a\r\nb',
  'a;b"',
  'e\u0301',
  '_x0041_',
  'n/a',
  '\0',
];

/** Uses every field, with a node, a user and so on for each name. */
function scenarioOf(names) {
  const [first, second] = names;
  const onOff = { peakMbps: 1.234, meanMbps: 0.1 + 0.2, burstMs: 100, loss: 1e-9, delayMs: 0 };
  return {
    ...json('examples/small-1.json'),
    name: first,
    notes: names,
    owner: { names },
    nodes: names.map(
      (id, i) =>
        [{ id }, { id, name: id, lon: -1.125, lat: 0, candidate: false }, { id, name: '', x: 1, y: -2e-7, z: 3 }][
          i % 3
        ],
    ),
    links: names.map((id, i) => ({
      id,
      a: id,
      b: first,
      km: i,
      ...[{ vc4: null, ring: null }, { vc4: 1 / 63, ring: id }, { autoKm: true }][i % 3],
    })),
    users: names.map((id) => ({ id, node: id, rate: 'STM-1', ports: 2, switchAt: first })),
    demands: names.map((to, i) => ({
      from: first,
      to,
      ...[{ mbps: 0 }, { onOff, count: 1000, duplex: false }, { mbps: 5000, duplex: true }][i % 3],
    })),
    switchTypes: [
      { id: second, capacityMbps: 1e5, cost: 0, bufferCells: 65_536 },
      { id: first, capacityMbps: 1, cost: 1 },
    ],
    design: { allocation: 'effective', maxUtilisation: 0.875, maxHops: null, levels: 1, protection: 'trunks' },
    locked: {
      switches: [first, names[2]].map((node) => ({ node, type: second, role: 'access' })),
      trunks: [{ a: first, b: names[2], rate: 'STM-1' }],
    },
  };
}

describe.each([csvExport, xlsxExport])('$name', ({ write }) => {
  const again = async (scenario, plan) => read(await write(scenario, plan));

  test('gives back every field and awkward name', async () => {
    expect(await again(scenarioOf(NAMES))).toEqual({ scenario: scenarioOf(NAMES), notes: [] });
  });

  test('gives back any text', async () => {
    const text = fc.oneof(
      fc.constantFrom(...NAMES),
      fc.string({ minLength: 1 }),
      fc.string({ minLength: 1, unit: 'binary' }),
    );
    const names = fc.uniqueArray(text, { minLength: 3, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        names,
        async (each) => void expect((await again(scenarioOf(each))).scenario).toEqual(scenarioOf(each)),
      ),
      { seed: 6, numRuns: 20 },
    );
  }, 60_000);

  test('gives back an empty scenario, and one written with its plan', async () => {
    const scenario = json('examples/small-1.json');
    const empty = { ...scenario, name: '', nodes: [], links: [], users: [], demands: [], design: {}, notes: [] };
    expect((await again(empty)).scenario).toEqual(empty);
    expect(await again(scenario, json('test/fixtures/small-1.plan.json'))).toEqual({ scenario, notes: [] });
  });
});

test('no cell becomes a formula', async () => {
  const cells = Papa.parse(strFromU8(await csvExport.write(scenarioOf(NAMES))), { delimiter: ',' }).data.flat();
  expect(cells).toEqual(expect.arrayContaining(["'=1+1", '007', '1,5', 'Győr']));
  expect(cells.filter((cell) => /^[=+@\t\r-]/.test(cell) && !['-1.125', '-2e-7'].includes(cell))).toEqual([]);
  const xml = Object.values(unzipSync(await xlsxExport.write(scenarioOf(NAMES))))
    .map((part) => strFromU8(part))
    .join('');
  expect(xml).toContain('>=1+1</t>');
  expect(xml).not.toMatch(/<f[ >]/);
});

test('a buffer typed into the empty column of an export is read', async () => {
  const text = strFromU8(await csvExport.write(json('examples/metro-42.json')));
  expect(text).toContain('Cost,Buffer cells');
  const { scenario } = await read(text.replace('2500,120000,', '2500,120000,512'));
  expect(scenario.switchTypes).toEqual([{ id: '2.5G', capacityMbps: 2500, cost: 120_000, bufferCells: 512 }]);
});

test("a plan's tables follow the scenario's", async () => {
  const plan = json('test/fixtures/small-1.plan.json');
  const text = strFromU8(await csvExport.write(json('examples/small-1.json'), plan));
  expect(text).toContain(`Total cost,${plan.cost.total}`);
  expect(text.split('[Plan PVCs]')[1].trim().split('\n')).toHaveLength(plan.pvcs.length + 1);
});

test('an error in an edited export names its row', async () => {
  const text = strFromU8(await csvExport.write(json('examples/small-1.json')));
  await expect(read(text.replace('U2,N5', 'U2,N9'))).rejects.toThrow(/table Users, row \d+: User "U2": node is "N9"/);
});
