import { extractText, getDocumentProxy } from 'unpdf';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { Source } from '../../src-main/formats/source.ts';
import { readWorkbook } from '../../src-main/formats/tables/workbook.ts';
import { overlaps } from '../../src-main/map/geometry.ts';
import { formatFixed } from '../../src-main/support/numbers.ts';
import { textWidth } from '../../src-main/reports/fonts.ts';
import { planReport } from '../../src-main/reports/plan-report.ts';
import { writeReport } from '../../src-main/reports/write-report.ts';
import { planned } from '../support/performance.ts';
import { classic, randomScenario, readScenario, scenarioOn } from '../support/planning.ts';

const STAMP = { version: '1.2.3', date: '5 March 2027' };
const NAMES = ['Győr', '<b>&', '=1+1', '東京', 'Αθήνα'];

const hostile = (perKm) =>
  scenarioOn('A-B:10.5 B-C:20 C-D:30 D-E:7 E-A:12', {
    name: `Plan ${NAMES.join(' ')}`,
    currency: '<€>',
    nodes: [...'ABCDE'].map((id, n) => ({ id, name: NAMES[n] })),
    users: [...'ABCDE'].map((node, n) => ({ id: NAMES[n], node, rate: 'STM-1', switchAt: node })),
    demands: NAMES.slice(1).map((to) => ({ from: NAMES[0], to, mbps: 20 })),
    cost: { perHop: 1000, perKm },
  });
const [first, second] = await Promise.all(
  [1.25, 7].map(async (perKm) => ({ name: `λ ${perKm}`, ...(await planned(hostile(perKm))) })),
);
const write = (format, plans = [first]) => writeReport({ plans, format, ...STAMP });
const totalText = ({ plan }) => formatFixed(plan.cost.total, 2);

function svgTexts(svg) {
  const [parser, texts, tags] = [new SaxesParser(), [], new Set()];
  parser.on('text', (text) => texts.push(text));
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.write(svg).close();
  return { texts, tags };
}

const pagesOf = async (bytes) => (await extractText(await getDocumentProxy(new Uint8Array(bytes)))).text;
const sheetsOf = (bytes) =>
  new Map(
    readWorkbook(new Source({ name: 'report.xlsx', bytes })).map((sheet) => [
      sheet.name,
      sheet.rows.map(({ cells }) => cells),
    ]),
  );

describe("every format has the plan's total, and names as typed", () => {
  test('PDF', async () => {
    const bytes = await write('pdf');
    const pages = await pagesOf(bytes);
    expect(pages[0]).toContain(totalText(first));
    expect(pages[0]).toContain('<€>');
    expect(pages[1]).toMatch(/^2\s+Maps/);
    for (const name of NAMES) expect(pages[1]).toContain(name);
    for (const name of NAMES) expect(pages.find((page) => page.includes('SDH route'))).toContain(name);
    pages.forEach((page, p) => expect(page).toContain(`Page ${p + 1} of ${pages.length}`));
    const attached = await (await getDocumentProxy(new Uint8Array(bytes))).getAttachmentContent('scenario.json');
    expect(JSON.parse(Buffer.from(attached))).toEqual(first.scenario);
  });

  test('HTML', async () => {
    const html = Buffer.from(await write('html')).toString();
    expect(html).toContain(`<b>${totalText(first)}</b> &lt;€&gt;`);
    for (const name of ['Győr', '&lt;b&gt;&amp;', '=1+1']) expect(html).toContain(`<td>${name}</td>`);
    expect(html).not.toMatch(/<b>&|<script|(src|href)="(?!#|data:)/);
  });

  test('workbook', async () => {
    const sheets = sheetsOf(await write('xlsx'));
    expect(Number(sheets.get('Summary').find(([label]) => label === 'Total cost')[1])).toBe(first.plan.cost.total);
    expect(Number(sheets.get('Bill of materials').at(-1)[4])).toBe(first.plan.cost.total);
    expect(
      sheets
        .get('Users')
        .slice(1)
        .map(([id]) => id),
    ).toEqual(NAMES);
  });

  test('SVG', async () => {
    const { texts, tags } = svgTexts(Buffer.from(await write('svg')).toString());
    expect(texts).toEqual(expect.arrayContaining([...NAMES, expect.stringContaining(`${totalText(first)} <€>`)]));
    expect(tags).not.toContain('b');
  });

  test('of a comparison', async () => {
    const [pdf, html, xlsx, svg] = await Promise.all(
      ['pdf', 'html', 'xlsx', 'svg'].map((format) => write(format, [first, second])),
    );
    for (const text of [(await pagesOf(pdf))[0], Buffer.from(html).toString(), Buffer.from(svg).toString()])
      for (const entry of [first, second]) expect(text).toContain(totalText(entry));
    expect(
      sheetsOf(xlsx)
        .get('Plans')
        .slice(1)
        .map((row) => Number(row[2])),
    ).toEqual([first.plan.cost.total, second.plan.cost.total]);
  });
});

test('a table that goes on over pages repeats its header, and loses no row', async () => {
  const entry = { name: '', ...(await planned(readScenario('examples/metro-42-protected.json'))) };
  const pages = (await pagesOf(await write('pdf', [entry]))).filter((page) => /^U\d\d H\d STM-1 1 /m.test(page));
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page).toContain('User Switch Rate Ports SDH route');
  expect(pages.join('\n').match(/^U\d\d H\d STM-1 1 /gm)).toHaveLength(42);
});

test('the rows of every table add up to its total, and no names on a map overlap or leave it', async () => {
  let reported = 0;
  for (let seed = 1; seed <= 15; seed++) {
    const scenario = randomScenario(seed);
    const { plan } = await classic(scenario);
    if (!plan) continue;
    reported++;
    const blocks = planReport(scenario, plan, STAMP).sections.flatMap((section) => section.blocks);
    const sums = Object.fromEntries(
      blocks
        .filter(({ total }) => total)
        .map(({ title, columns, rows }) => [
          title,
          rows.reduce((sum, row) => sum + row[columns.findIndex((column) => column.title === 'Cost')], 0),
        ]),
    );
    const { total, switches, access, trunks } = plan.cost;
    const expected = { 'Bill of materials': total, Switches: switches, 'Access lines': access, Trunks: trunks };
    for (const [title, cost] of Object.entries(expected)) expect(sums[title]).toBeCloseTo(cost, 6);
    for (const { drawing } of blocks.filter(({ kind }) => kind === 'figure')) {
      const boxes = drawing.shapes
        .filter(({ kind, alignEnd }) => kind === 'text' && !alignEnd)
        .map(({ at, text, size, bold }) => ({
          x1: at.x,
          x2: at.x + textWidth(text, size, bold),
          y1: at.y - 0.8 * size,
          y2: at.y,
        }));
      expect(boxes.filter((box, b) => boxes.slice(b + 1).some((other) => overlaps(box, other)))).toEqual([]);
      expect(
        boxes.filter(({ x1, x2, y1, y2 }) => x1 < 0 || y1 < 0 || x2 > drawing.width || y2 > drawing.height),
      ).toEqual([]);
    }
  }
  expect(reported).toBeGreaterThan(5);
});

test('a plan that breaks a rule gets no report', async () => {
  await expect(write('html', [{ ...first, scenario: second.scenario }])).rejects.toThrow('A plan that breaks a rule');
});

test('names of 10,000 characters leave the summary on one page', async () => {
  const nodes = first.scenario.nodes.map(({ id }, n) => ({ id, name: n % 2 ? 'W'.repeat(1e4) : 'word '.repeat(2e3) }));
  const pages = await pagesOf(await write('pdf', [{ ...first, scenario: { ...first.scenario, nodes } }]));
  expect(pages[0]).toContain('Availability is');
  expect(pages[1]).toMatch(/^2\s+Maps/);
}, 60_000);

test('a network across the 180th meridian keeps its order from west to east', () => {
  const lons = [166, 174, 179, -175, -171];
  const nodes = first.scenario.nodes.map(({ id }, n) => ({ id, lon: lons[n], lat: -20 - n }));
  const { shapes } = planReport({ ...first.scenario, nodes }, first.plan, STAMP).sections[1].blocks[0].drawing;
  const xs = nodes.map(({ id }) => shapes.find(({ text }) => text === id).at.x);
  expect(xs).toEqual(xs.toSorted((a, b) => a - b));
});

test('a currency label with a slash is still one currency', async () => {
  const plans = [first, second].map((entry) => ({ ...entry, scenario: { ...entry.scenario, currency: 'EUR/yr' } }));
  expect(Buffer.from(await write('html', plans)).toString()).not.toContain('different currency');
});

test('a workbook holds names that every object has as properties', async () => {
  const names = ['__proto__', 'constructor', 'toString', 'valueOf', 'hasOwnProperty'];
  const nodes = first.scenario.nodes.map(({ id }, n) => ({ id, name: names[n] }));
  const sheets = sheetsOf(await write('xlsx', [{ ...first, scenario: { ...first.scenario, nodes } }]));
  expect(
    sheets
      .get('Nodes')
      .slice(1)
      .map(([, name]) => name),
  ).toEqual(names);
});
