import { expect, test } from 'vitest';
import { scenarioAt } from '../../../src-main/comparison/sweep/grid.ts';
import { sweepSetup } from '../../../src-main/comparison/sweep/setup.ts';
import { findInput } from '../../../src-main/model/sweeps/inputs.ts';
import { SWEEP_PRESETS } from '../../../src-main/model/sweeps/presets.ts';
import { readSweepValues } from '../../../src-main/model/sweeps/values.ts';
import { sweepWarnings } from '../../../src-main/wording/sweep.ts';
import { smallScenario } from '../../support/library.ts';
import { readScenario } from '../../support/planning.ts';

const small = smallScenario();
const vary = (path, ...values) => ({ path, values });

test.each([
  ['cost.perKm', ['lambda', 'λ', '$.cost.perKm', '.cost.perkm', 'cost["perKm"]']],
  ['cost.perHop', ['Gamma']],
  ['traffic', ['growth']],
  ['design.maxUtilisation', ['utilization']],
  ['switchTypes.2.5G.cost', ['switchTypes.1.cost', 'switchTypes[1].cost', 'switchTypes[2.5G].cost']],
  ['switchTypes.1.2G.cost', ['switchTypes.0.cost', "switchTypes['1.2G']['cost']"]],
  ['rates.STM-1.g2', ['rates[0].g2']],
  ['demands.3.mbps', ['demands[3].mbps']],
])('%s is found by all its spellings', (path, spellings) => {
  for (const spelling of [path, ...spellings]) expect(findInput(small, spelling).path).toBe(path);
});

test('a number is a place in the list, and an id that is a number is quoted', () => {
  const scenario = { ...small, switchTypes: ['1', '0'].map((id) => ({ id, capacityMbps: 1, cost: 1 })) };
  const { path, keys } = findInput(scenario, 'switchTypes.0.cost');
  expect([path, keys]).toEqual(['switchTypes["1"].cost', ['switchTypes', 0, 'cost']]);
  expect(findInput(scenario, path).keys).toEqual(keys);
});

test('fields that are not yet set, and every item of a list, are set on a copy', () => {
  const base = { ...smallScenario(), design: undefined };
  const changed = scenarioAt(base, { 'design.maxHops': 2, 'links.*.vc4': null });
  expect(changed).toEqual({
    ...small,
    design: { maxHops: 2 },
    links: small.links.map((link) => ({ ...link, vc4: null })),
  });
  expect(base).toEqual({ ...small, design: undefined });
});

test('values are read by the kind of their field', () => {
  const read = (path, text) => readSweepValues(findInput(small, path), text);
  expect(read('protection', 'None, all')).toEqual(['none', 'all']);
  expect(read('design.maxHops', '2;none')).toEqual([2, null]);
  expect(read('utilisation', '80% 1')).toEqual([0.8, 1]);
  expect(read('nodes.0.candidate', 'true,false')).toEqual([true, false]);
  expect(read('design.levels', '1,2')).toEqual([1, 2]);
});

test.each([
  [[vary('cost.km', 1)], 'the fields of cost are perHop, perKm'],
  [[vary('price', 1)], 'Vary lambda (cost.perKm), gamma'],
  [[vary('name', 'A')], 'there is no such input'],
  [[vary('cost.perKm.x', 1)], 'has no fields'],
  [[vary('switchTypes.9G.cost', 1)], 'by id (1.2G, 2.5G), by place (0 to 1)'],
  [[vary('allocation', 'mean')], 'must be "peak" or "effective", not "mean"'],
  [[vary('utilisation', 80)], 'must be at most 1, not 80'],
  [[vary('traffic', 0)], 'must be more than 0'],
  [[vary('lambda')], 'List the values'],
  [[vary('lambda', '1', '000')], 'without thousands separators'],
  [[vary('lambda', 5, '5')], 'the value 5 twice'],
  [[vary('lambda', 1), vary('cost.perKm', 2)], 'varied twice'],
  [['lambda', 'gamma', 'traffic'].map((path) => vary(path, 1)), 'one or two inputs, not 3'],
  [['lambda', 'gamma'].map((path) => vary(path, ...Array(21).keys())), '441 cells; the limit is 400'],
  [
    [vary('rates.STM-1.payloadMbps', 100, 200)],
    'payloadMbps = 200: Rate "STM-1": payloadMbps must not exceed lineMbps',
  ],
  [[vary('users.U1.node', 'nowhere')], 'no node has that id'],
])('a bad request is refused before any work: %#', (inputs, message) => {
  expect(() => sweepSetup(small, { vary: inputs })).toThrow(message);
});

test('a scenario without on-off traffic is told so', () => {
  expect(() => sweepSetup(small, SWEEP_PRESETS['table-2.2'].request(small))).toThrow('no on-off traffic');
  const request = { vary: [vary('design.allocation', 'peak', 'effective')] };
  expect(sweepWarnings(small, request)).toEqual([expect.stringContaining('no on-off traffic')]);
});

test("presets hold the scenario's own prices, and spread a price that is 0", () => {
  const hungary = readScenario('examples/hungary-42.json');
  const [lambda, gamma] = sweepSetup(hungary, SWEEP_PRESETS['table-2.1'].request(hungary)).axes;
  expect(hungary.cost.perHop).toBe(0);
  expect(lambda.values).toContain(hungary.cost.perKm);
  expect(gamma.values.filter((value) => value > 0)).toHaveLength(5);
});
