import { expect, test } from 'vitest';
import { InputError } from '../../src-main/model/diagnostic.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { parsePlan } from '../../src-main/model/parse-plan.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { triangle } from '../support/documents.ts';

function errorAfter(change) {
  const { scenario } = triangle();
  change(scenario);
  try {
    parseScenario(scenario);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error('The scenario was accepted.');
}

const onOff = { peakMbps: 2, meanMbps: 3, burstMs: 1, loss: 1e-6, delayMs: 1 };

test.each([
  ['Link "AB": km must be at least 0, not -1.', (s) => (s.links[0].km = -1)],
  ['Link "AB": km must be a number, not "10".', (s) => (s.links[0].km = '10')],
  ['Link "BC": km is missing.', (s) => delete s.links[1].km],
  ['Link "AB": b is "Z", but no node has that id.', (s) => (s.links[0].b = 'Z')],
  ['nodes[3]: id is missing.', (s) => s.nodes.push({})],
  ['nodes[3] must be an object, not null.', (s) => s.nodes.push(null)],
  ['Node "A": id is used more than once.', (s) => s.nodes.push({ id: 'A' })],
  ['Node "A": lon and lat must be given together.', (s) => (s.nodes[0].lon = 3)],
  ['Node "A": lat must be at most 90, not 91.', (s) => Object.assign(s.nodes[0], { lon: 0, lat: 91 })],
  ['Rate "STM-1": payloadMbps must not exceed lineMbps.', (s) => (s.rates[0].payloadMbps = 200)],
  ['Switch type "small": capacityMbps must be more than 0, not 0.', (s) => (s.switchTypes[0].capacityMbps = 0)],
  ['User "a": ports must be a whole number, not 1.5.', (s) => (s.users[0].ports = 1.5)],
  ['User "a": switchAt is "Z", but no node has that id.', (s) => (s.users[0].switchAt = 'Z')],
  ['Demand 1 (a → z): to is "z", but no user has that id.', (s) => (s.demands[0].to = 'z')],
  ['Demand 1 (a → c) needs either mbps or onOff, and not both.', (s) => delete s.demands[0].mbps],
  ['Demand 1 (a → c): onOff.meanMbps must not exceed peakMbps.', (s) => (s.demands[0] = { from: 'a', to: 'c', onOff })],
  ['Scenario: design.allocation must be "peak" or "effective", not "mean".', (s) => (s.design.allocation = 'mean')],
  ['Scenario: cost.perKm is missing.', (s) => delete s.cost.perKm],
  ['The scenario has 5,001 nodes; the limit is 5,000.', (s) => (s.nodes = Array(5001).fill({}))],
  ['This is not a "trunkline-scenario" file: its format is "trunkline-plan".', (s) => (s.format = 'trunkline-plan')],
  [
    'This file has format version 2, and this release reads up to 1. Update Trunkline to open it.',
    (s) => (s.version = 2),
  ],
])('%s', (message, change) => {
  expect(errorAfter(change).message).toBe(message);
});

test('an error carries the object at fault, for the window to select', () => {
  expect(errorAfter((s) => (s.links[0].km = -1)).diagnostics[0].subjects).toEqual([{ kind: 'link', id: 'AB' }]);
});

test('a flood of errors is cut short', () => {
  const lines = errorAfter((s) => (s.links = Array(100).fill({ id: 'L', a: 'A', b: 'B' }))).message.split('\n');
  expect(lines).toHaveLength(21);
  expect(lines.at(-1)).toBe('80 more errors are not shown.');
});

test('an unknown field survives, with a warning', () => {
  const { scenario } = triangle();
  expect(scenarioWarnings(scenario)).toEqual([]);
  scenario.design.maxUtilization = 0.5;
  expect(parseScenario(scenario).design).toEqual({ maxUtilization: 0.5 });
  expect(scenarioWarnings(scenario)[0].message).toBe('In design, "maxUtilization" has no effect on the design.');
});

test('a user with more traffic than ports gets a warning and a remedy', () => {
  const { scenario } = triangle();
  scenario.demands[0].count = 4;
  expect(scenarioWarnings(parseScenario(scenario))).toMatchObject([
    { severity: 'warning', subjects: [{ kind: 'user', id: 'a' }], remedy: 'Give it 3 ports or a faster rate.' },
  ]);
});

test("a plan's errors name the object and the field too", () => {
  const { plan } = triangle();
  plan.trunks[0].route = 'BC';
  expect(() => parsePlan(plan)).toThrow('Trunk "T": route must be a list, not "BC".');
});
