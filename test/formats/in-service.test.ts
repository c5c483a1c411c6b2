import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { csvExport, EXPORT_FORMATS, xlsxExport } from '../../src-main/formats/export.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const ring = parseScenario(json('test/fixtures/ring-in-service.json'));
const plan = json('test/fixtures/ring-in-service.plan.json');
const { existing, ...bare } = ring;
const files = (texts) => Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
const add = (texts, into = bare, options = {}) => importScenario(files(texts), { into, ...options });
const SWITCHES = { 'switches.csv': 'Site,Model,Capacity (Gbit/s)\nA,BPX 8620,2.5\nb,2.5G,\nC,,2.5' };
const trunks = async (text, into) => (await add({ ...SWITCHES, 'trunks.csv': text }, into)).scenario.existing.trunks;

describe('the network in service', () => {
  test("is read from an operator's lists", async () => {
    const { scenario, notes } = await add({
      'switches.csv': 'Site,Type\nA,2.5G\nB,2.5 Gbit/s',
      'trunks.csv': 'Trunk,A end,Z end,Speed\nT1,A,B,155 Mbit/s',
      'access lines.csv': 'Customer,Switch,Ports\na,A,1\nb,B,\nc,B,',
    });
    const access = existing.access.map((line) => ({ ...line, rate: 'STM-1', ports: 1 }));
    expect(scenario.existing).toEqual({ ...existing, access });
    expect(scenario.links).toEqual(bare.links);
    expect(notes).toContain(
      'Where no route is given, the shortest that the rules allow is taken: trunk T1 and the line of c.',
    );
  });

  test.each(['A-B-C', 'C > B > A', 'B', 'BC, AB', 'ab bc', 'A – B – C'])('takes the route "%s"', async (route) => {
    expect(await trunks(`From;To;Rate;Route\nA;C;STM-1;${route}`)).toMatchObject([{ route: ['AB', 'BC'] }]);
  });

  test('routes parallel trunks where there is room, and protects them as the rules ask', async () => {
    const roomy = { ...bare, links: bare.links.map((link) => ({ ...link, vc4: 4 })) };
    const parallel = await trunks('From,To,Rate,Qty\nA,B,STM-4,2', roomy);
    expect(parallel.map(({ route }) => route)).toEqual([['AB'], ['DA', 'CD', 'BC']]);
    const pair = { route: ['AB'], protectionRoute: ['DA', 'CD', 'BC'] };
    expect(await trunks('From,To,Rate\nA,B,OC-3', { ...roomy, design: { protection: 'trunks' } })).toMatchObject([
      pair,
    ]);
    expect(await trunks('From,To,Rate,Route,Protection\nA,B,STM-1,AB,1+1')).toMatchObject([pair]);
  });

  test('notes a count of trunks that is not given', async () => {
    const { notes } = await add({
      ...SWITCHES,
      'trunks.csv': 'From,To,Rate,Qty\nA,B,STM-1,1\nA,C,STM-1,\nB,C,STM-1,n/a',
    });
    expect(notes).toContain('Where the count of trunks is not given, it is taken as 1: rows 3 and 4.');
  });

  test('gives a standby line a route apart from the first', async () => {
    const { scenario } = await add({ ...SWITCHES, 'access.csv': 'Site,Switch,Standby switch,Rate\nA,B,C,2 x STM-1' });
    expect(scenario.existing.access).toEqual([
      { user: 'a', switch: 'B', route: ['AB'], rate: 'STM-1', ports: 2, standby: { switch: 'C', route: ['DA', 'CD'] } },
    ]);
  });

  test.each([
    ['A,D,STM-1,', 'column B (To): no switch is in service at "D"'],
    ['A,C,STM-1,A-C', 'column D (Route): no SDH link joins "A" and "C"'],
    ['A,C,STM-1,A-X-C', 'column D (Route): "X" names no single node or link'],
    ['A,C,STM-1,AB', 'column D (Route): these links are no route from "A" to "C"'],
    ['A,C,fast,', 'column C (Rate): "fast" is none of the rates'],
  ])('refuses the trunk %s', async (row, cause) => {
    await expect(trunks(`From,To,Rate,Route\n${row}`)).rejects.toThrow(`trunks.csv, row 2, ${cause}`);
  });

  test('needs switches, without which a list of trunks means what any such list does', async () => {
    const { scenario } = await add({ 'existing trunks.csv': 'From,To,km,Rate\nA,C,14,STM-4' });
    expect([scenario.existing, scenario.links.length]).toEqual([undefined, 5]);
  });

  test('stops no import of other tables unless it was asked for', async () => {
    const texts = { 'links.csv': 'From,To,km\nA,C,14', 'switches.csv': 'Site,Type\nA,BPX' };
    const { scenario, warnings } = await add(texts);
    expect([scenario.existing, scenario.links.length]).toEqual([undefined, 5]);
    expect(warnings).toEqual([
      expect.stringMatching(/left out. switches.csv, row 2.*"BPX" is none of the switch types/),
    ]);
    await expect(add(texts, bare, { inService: true })).rejects.toThrow('"BPX" is none');
  });

  test.each([csvExport, xlsxExport])('is taken on request from the plan in an export as $name', async (format) => {
    const file = { [`plan${format.ending}`]: await format.write(ring, plan) };
    const { scenario } = await add(
      file,
      { ...ring, users: ring.users.map((user) => ({ ...user, ports: 9 })) },
      { inService: true },
    );
    expect(scenario.existing.access.map(({ ports }) => ports)).toEqual([2, 1, 1]);
    expect(scenario.existing).toMatchObject({ switches: plan.switches, access: plan.access, trunks: plan.trunks });
    expect(scenario.existing.expansions).toEqual(plan.expansions);
    expect(scenario.demands).toEqual(ring.demands);
  });

  test.each(EXPORT_FORMATS)('survives an export as $name, with every price', async (format) => {
    const full = structuredClone(ring);
    Object.assign(full.existing.trunks[0], { protectionRoute: ['DA', 'CD', 'BC'] });
    Object.assign(full.existing.access[2], { standby: { switch: 'A', route: ['CD', 'DA'] }, protectionRoute: null });
    full.existing.expansions = [{ link: 'CD', count: 2 }];
    [full.nodes[0].siteCostPerYear, full.links[0].cost, full.rates[0].g2PerYear] = [1 / 3, 0, 70];
    [full.links[2].expansion.costPerYear, full.cost.perHopPerYear] = [5, 6];
    const { scenario } = await importScenario(files({ [`all${format.ending}`]: await format.write(full) }));
    expect(scenario).toEqual(full);
  });
});

describe('prices', () => {
  const link = async (header, cell, options) => {
    const { scenario } = await importScenario(files({ 'links.csv': `From,To,km,${header}\nA,B,10,${cell}` }), options);
    const { cost, costPerYear } = scenario.links[0];
    return [cost, costPerYear];
  };

  test.each([
    ['Monthly lease', '100', undefined, 1200],
    ['Cost (EUR/month)', '100', undefined, 1200],
    ['MRC', '€100', undefined, 1200],
    ['Annual cost', '100 EUR', undefined, 100],
    ['Opex (k€)', '2', undefined, 2000],
    ['Non-recurring charge', '100', 100, undefined],
    ['capex', '0', 0, undefined],
    ['Cost', '100', undefined, undefined],
    ['Link cost', '100', undefined, undefined],
    ['Annual cost per km', '100', undefined, undefined],
    ['Lease', 'until 2031', undefined, undefined],
    ['Lease end', '2031', undefined, undefined],
    ['Install year', '1998', undefined, undefined],
  ])('of a link under "%s"', async (header, cell, ...expected) => {
    expect(await link(header, cell)).toEqual(expected);
  });

  test('under "Cost" are taken on request', async () => {
    expect(await link('Cost', '7', { choices: [{ columns: { Cost: 'linkprice' } }] })).toEqual([7, undefined]);
  });

  test('are added to the nodes and links that a scenario has', async () => {
    const { scenario } = await add({
      'sites.csv': 'Site,Site cost,Rent per month\nB,500,10\nA,1,',
      'links.csv': 'From,To,Lease per year,Upgrade step,Upgrade cost\nB,A,300,STM-16,9000',
    });
    expect(scenario.nodes.slice(0, 2)).toEqual([
      bare.nodes[0],
      { ...bare.nodes[1], siteCost: 500, siteCostPerYear: 120 },
    ]);
    const priced = { ...bare.links[0], costPerYear: 300, expansion: { vc4: 16, cost: 9000 } };
    expect(scenario.links).toEqual([priced, ...bare.links.slice(1)]);
  });

  test('with lengths and capacities do not double the links', async () => {
    const open = { ...bare, links: bare.links.map((link) => ({ ...link, vc4: null })) };
    const { scenario } = await add({ 'links.csv': 'From,To,km,Capacity,MRC\nB,A,99,STM-16,25' }, open);
    expect(scenario.links).toEqual([{ ...open.links[0], vc4: 16, costPerYear: 300 }, ...open.links.slice(1)]);
    const { warnings } = await add({ 'links.csv': 'Id,From,To,MRC\nDT-17,B,A,25' }, open);
    expect(warnings).toContainEqual(expect.stringMatching(/added beside links.*: DT-17/));
  });

  test('are added to the price list and the settings that a scenario has', async () => {
    const [{ id, capacityMbps, cost }] = bare.switchTypes;
    const plain = { ...bare, switchTypes: [{ id, capacityMbps, cost }], horizon: undefined };
    const tables = {
      'switch types.csv': `Model,Capacity,Price,Annual maintenance\n${id},${capacityMbps},1,700`,
      'settings.csv': 'Setting,Value\nHorizon,5\nWACC,8 %\nCost per move,1\nCost per hop,1',
    };
    const { scenario } = await add(tables, plain);
    expect(scenario.switchTypes).toEqual([{ id, capacityMbps, cost, costPerYear: 700 }]);
    expect([scenario.horizon, scenario.cost]).toEqual([{ years: 5, discountRate: 0.08 }, bare.cost]);
  });

  test("of SNDlib's smallest modules become link prices on request", async () => {
    const text = 'NODES (\n A ( 1 50 )\n B ( 2 51 )\n)\nLINKS (\n L ( A B ) 0 0 0 0 ( 622 468 155 156 )\n)\n';
    const cost = async (linkPrices) =>
      (await importScenario(files({ 'n.txt': text }), { linkPrices })).scenario.links[0].cost;
    expect([await cost(false), await cost(true)]).toEqual([undefined, 156]);
  });
});
