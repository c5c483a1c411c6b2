import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { copiedText, pastedBlock } from '../../src-renderer/components/grid/clipboard.ts';
import { notationOf, readCapacity, readFigure } from '../../src-renderer/components/grid/figures.ts';
import { contentWidths, minWidths, surplusCount } from '../../src-renderer/components/grid/widths.ts';
import { CATALOGUE, priced } from '../../src-renderer/costs/catalogue.ts';
import { linkTable, nodeTable, userTable } from '../../src-renderer/network/tables/scenario-tables.ts';
import { networkTables } from '../../src-renderer/network/tables/tables.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';
import { demandTable } from '../../src-renderer/traffic/demand-table.ts';
import { frameAt, TrafficMatrix } from '../../src-renderer/traffic/matrix.ts';
import { readRepoText, triangle } from '../support/documents.ts';

const metro = () => JSON.parse(readRepoText('examples/metro-42.json'));
const rowsOf = (table) => [...Array(table.rowCount).keys()];

function pasted(make, text, { row = Infinity, column = 0, scenario = triangle().scenario } = {}) {
  const table = make(new NetworkView(scenario, null));
  const [rowsOn, columnsOn] = [rowsOf(table).slice(row), table.columns.filter((it) => !it.hidden).slice(column)];
  const target = { rows: rowsOn.slice(0, 1), columns: columnsOn.slice(0, 1), rowsOn, columnsOn };
  return applyEdit(scenario, table.write(pastedBlock(table, target, text)));
}

test('figures read back as any locale writes them', () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'hu-HU', 'sv-SE');
  const readsBack = fc.property(fc.integer(), locale, (cents, name) => {
    const text = (cents / 100).toLocaleString(name, { minimumFractionDigits: 2 });
    expect(readFigure(text, {}, '', notationOf([text]))).toBe(cents / 100);
  });
  fc.assert(readsBack, { seed: 1 });
  expect(readFigure('1,200 km', {}, 'km')).toBe(1200);
  expect(() => readFigure('2,048', {}, '', notationOf(['2,048', '7']))).toThrow('could be 2048 or 2.048');
  for (const text of ['1,2,3', '0x10', '-', 'e5', '1e999']) expect(() => readFigure(text, {})).toThrow('a number');
});

// An STM-n holds n VC-4, and an OC-n a third of n.
test('a capacity is a count or a label', () => {
  const texts = ['16', '1E3', '4 VC-4', 'stm16', '2 x OC-48', '2.5 Gbit/s', 'E3', 'Unlimited', ''];
  expect(texts.map((text) => readCapacity(text))).toEqual([16, 1000, 4, 16, 32, 16, 1 / 3, undefined, undefined]);
  expect(() => readCapacity('plenty')).toThrow('must be a number');
});

const textColumn = (title, text, more = {}) => ({ title, cell: () => text, ...more });

test('long text gets the room that short columns do not need, and is cut before any figure', () => {
  const columns = [
    textColumn('No.', '1'),
    textColumn('Path', 'STM-1 to Hannover → Stuttgart'.repeat(2)),
    textColumn('Cost', 1e12, { decimals: 0 }),
  ];
  const content = contentWidths(columns, 3);
  const fitted = (roomPx) => minWidths(columns, content, roomPx).px;
  expect(fitted(700).every((px, j) => px > content[j])).toBe(true);
  expect(fitted(300).map((px, j) => px > content[j])).toEqual([true, false, true]);
  expect(fitted(300).reduce((a, b) => a + b, 12)).toBe(300);
});

test('optional columns go only as the room runs out', () => {
  const columns = [
    textColumn('A', ''),
    textColumn('B', '', { optional: true }),
    textColumn('C', '', { optional: true }),
  ];
  const counts = [400, 300, 200, 50].map((roomPx) => surplusCount(columns, [100, 100, 100], roomPx));
  expect(counts).toEqual([0, 1, 2, 2]);
});

test('the widths of 100,000 rows come from a few hundred of them, the last included', () => {
  let read = 0;
  const columns = [{ title: 'No.', cell: (row) => (read++, String(row + 1)) }];
  expect(contentWidths(columns, 100_000)).toEqual(contentWidths([textColumn('No.', '100000')], 1));
  expect(read).toBeLessThan(500);
});

test('the columns of on-off demands tighten to fit a window of 1,280 pixels', () => {
  const { rowCount, ...table } = demandTable(new NetworkView(metro(), null));
  const columns = table.columns.filter(({ hidden }) => !hidden);
  const { px, tight } = minWidths(columns, contentWidths(columns, rowCount), 709);
  expect(tight).toBe(true);
  expect(px.reduce((a, b) => a + b, 12)).toBeLessThanOrEqual(709);
  expect(minWidths(columns, contentWidths(columns, rowCount), 1400).tight).toBe(false);
});

test('typing into the table of trunks asks for plan edits, of the trunks that change', () => {
  const { scenario, plan } = triangle();
  const asked = [];
  const table = networkTables(new NetworkView(scenario, plan), { edit: (_, edits) => asked.push(...edits) }).at(-1);
  const type = (text, rows = rowsOf(table)) =>
    table.actions.change({ rows, columns: table.columns.filter(({ text }) => text), text: () => text });
  const [{ id, rate }] = plan.trunks;
  const other = scenario.rates.find((each) => each.id !== rate).id;
  type(rate, [0]);
  type(other.toLowerCase(), [0]);
  expect(() => type('STM-3')).toThrow('must name a rate');
  expect(() => type(other, [table.rowCount])).toThrow('more rows');
  expect(asked).toEqual([{ op: 'set-rate', trunk: id, rate: other }]);
});

test('a paste runs down from its cell and adds rows past the end', () => {
  const { links } = pasted(linkTable, 'a\tB\t1,5\tSTM-16\nB\tC\t2\t\n', { row: 2, column: 1 });
  expect(links.slice(2)).toEqual([
    { id: 'CA', a: 'A', b: 'B', km: 1.5, vc4: 16 },
    { id: 'L1', a: 'B', b: 'C', km: 2 },
  ]);
});

test('under a header, ids find their rows and new ones are added', () => {
  const { users } = pasted(userTable, 'PORTS;Node;Id;Remark\n\n4;C;c;x\n;B;b;y');
  expect(users.slice(1)).toEqual([
    { id: 'c', node: 'C', rate: 'STM-4', ports: 4 },
    { id: 'b', node: 'B', rate: 'STM-4' },
  ]);
});

test('ids pasted over others rename them, and references follow even a swap', () => {
  const { links, users } = pasted(nodeTable, 'B\nA', { row: 0 });
  expect([links[1], users[0]]).toMatchObject([{ a: 'A', b: 'C' }, { node: 'B' }]);
});

test.each([
  [demandTable, 'From\tTo\tMbps\na\tc\t1\na\tq\t1', 'Row 3 of the clipboard, column To: must name a user'],
  [demandTable, 'From\tTo\tPeak\tMean\na\tc\t1\t2', 'Row 2 of the clipboard, column Mean: must not exceed'],
  [demandTable, 'From\tTo\tTraffic (Gbit/s)\na\tc\t1', 'must be in Mbit/s'],
  [demandTable, 'From\tTo\na\tc', 'needs Bandwidth'],
  [nodeTable, 'D\nA', 'Row 2 of the clipboard, column Node: must be unique'],
  [nodeTable, 'Node\tlon\nD\t19', 'column Latitude: must be given with Longitude'],
  [linkTable, 'L\tA\tB\t-1', 'column Length: must be at least 0'],
  [linkTable, 'L\tA\tB\t1\t1\tR\tduct\t8', 'has 8 columns'],
])('a bad paste says where and why (%#)', (make, text, message) => {
  expect(() => pasted(make, text)).toThrow(message);
});

test('copied tables paste into an empty scenario as they were, and no name becomes a formula', () => {
  const original = metro();
  original.nodes[0].name = '=1+1\t"x"';
  let scenario = { ...original, nodes: [], links: [], users: [], demands: [] };
  for (const make of [nodeTable, linkTable, userTable, demandTable]) {
    const table = make(new NetworkView(original, null));
    const text = copiedText(
      rowsOf(table),
      table.columns.filter((it) => !it.hidden),
      true,
    );
    expect(text).not.toMatch(/\t"?=/);
    scenario = pasted(make, text, { scenario });
    const [before, after] = [table, make(new NetworkView(scenario, null))].map((it) =>
      rowsOf(it).map((row) => it.columns.map((column) => column.text?.(row))),
    );
    expect(after).toEqual(before);
  }
});

test('the heat map holds all the traffic, however it is grouped', () => {
  const view = new NetworkView(metro(), null);
  const sent = view.scenario.users.reduce((all, { id }) => all + view.traffic(id).sendsMbps, 0);
  for (const matrix of ['user', 'node'].map((grouping) => new TrafficMatrix(view, grouping))) {
    for (const maxCells of [6, 11, 100]) {
      const sums = matrix.mbps(frameAt(matrix.names.length, Infinity, [0, 0], maxCells));
      expect(sums.reduce((a, b) => a + b)).toBeCloseTo(sent, 6);
    }
  }
});

test('the catalogue follows from the frames: 8,000 a second, of so many payload octets', () => {
  const octets = [30, 530, ...[1, 4, 16, 64].map((n) => n * 9 * 260)];
  expect(CATALOGUE.map(({ payloadMbps }) => payloadMbps)).toEqual(octets.map((count) => (count * 64) / 1000));
  expect(priced(CATALOGUE[3], [])).toMatchObject({ id: 'STM-4', g1: 2.8, g2: 22_000 });
});
