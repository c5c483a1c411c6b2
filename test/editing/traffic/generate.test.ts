/** Expected values are worked by hand from the models' definitions. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalMbps } from '../../../src-main/editing/traffic/connections.ts';
import { generateTraffic, pairCount, userPairs } from '../../../src-main/editing/traffic/generate.ts';
import { PROFILES, withProfile } from '../../../src-main/editing/traffic/profiles.ts';
import { parseScenario } from '../../../src-main/model/parse-scenario.ts';
import { portShortfalls, remediedUsers } from '../../../src-main/model/ports.ts';
import { scenarioWarnings, userTraffic } from '../../../src-main/model/scenario-warnings.ts';
import { triangle } from '../../support/documents.ts';

/** A user with that many STM-1 ports at each node of a line, 10 km apart. */
const line = (ports, demands = []) => ({
  ...triangle().scenario,
  nodes: ports.map((_, i) => ({ id: `N${i}`, x: 10 * i, y: 0 })),
  links: [],
  users: ports.map((count, i) => ({ id: `U${i}`, node: `N${i}`, rate: 'STM-1', ports: count })),
  demands,
});
const volumes = (demands) => demands.map(({ count = 1, mbps }) => Number((count * mbps).toFixed(4)));
const total = (value) => ({ of: 'total', value });

test('gravity shares the total by the product of sizes, over distance', () => {
  const gravity = (options) => volumes(generateTraffic(line([1, 2, 3]), { model: 'gravity', ...options }));
  expect(gravity({ amount: total(110) })).toEqual([20, 30, 60]);
  expect(gravity({ amount: total(95), distanceExponent: 1 })).toEqual([20, 15, 60]);
  expect(() => gravity({ size: 'traffic' })).toThrow('no traffic to size them by');
  expect(() => generateTraffic(triangle().scenario, { model: 'gravity', distanceExponent: 1 })).toThrow('"A" to "C"');
});

test('any matrix is valid, has the total or the port load asked for, and fits a trunk', () => {
  const options = fc.record({
    model: fc.constantFrom('uniform', 'gravity'),
    oneWay: fc.boolean(),
    partners: fc.integer({ min: 1, max: 9 }),
    distanceExponent: fc.nat(2),
  });
  const ports = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 9 });
  const holds = fc.property(ports, options, (counts, chosen) => {
    const made = (amount) => parseScenario(line(counts, generateTraffic(line(counts), { ...chosen, amount })));
    const byTotal = made(total(5000));
    expect(totalMbps(byTotal)).toBeCloseTo(5000, 3);
    expect(Math.max(...byTotal.demands.map(({ mbps }) => mbps))).toBeLessThanOrEqual(149.76 / 4);
    const full = made({ of: 'load', value: 100 });
    const loads = [...userTraffic(full).values()].map(({ sendsMbps }, i) => sendsMbps / counts[i] / 149.76);
    expect(Math.max(...loads)).toBeCloseTo(1, 6);
    expect(portShortfalls(full)).toEqual([]);
  });
  fc.assert(holds, { seed: 1 });
});

test('each user gets its number of partners, and no pair comes twice', () => {
  for (let users = 2; users < 12; users++) {
    for (let partners = 1; partners < users; partners++) {
      const pairs = userPairs(users, partners, 7);
      expect(new Set(pairs.filter(([a, b]) => a < b).map(String)).size).toBe(pairCount(users, partners));
      const degrees = [...Map.groupBy(pairs.flat(), (user) => user).values()].map(({ length }) => length);
      expect(Math.max(...degrees)).toBe(partners);
    }
  }
});

test('only the traffic among the users named is replaced, and none when adding', () => {
  const scenario = line(
    [1, 1, 1],
    [
      { from: 'U0', to: 'U1', mbps: 1 },
      { from: 'U0', to: 'U2', mbps: 2 },
    ],
  );
  const options = { users: ['U0', 'U1'], amount: { of: 'demand', value: 9 } };
  expect(volumes(generateTraffic(scenario, options))).toEqual([2, 9]);
  expect(volumes(generateTraffic(scenario, { ...options, add: true }))).toEqual([1, 2, 9]);
  expect(() => generateTraffic(line(Array(1001).fill(1)), {})).toThrow('500,500 demands; the limit is 500,000');
});

test('growth compounds, and on-off demands keep the total in whole connections', () => {
  const options = { model: 'growth', percentPerYear: 10, years: 2 };
  const grown = (demands) => generateTraffic(line([1, 1], demands), options);
  expect(grown([{ from: 'U0', to: 'U1', mbps: 100 }])).toMatchObject([{ count: 2, mbps: 60.5 }]);
  const bursty = grown(Array(100).fill({ from: 'U0', to: 'U1', onOff: PROFILES[0].source }));
  expect(bursty.reduce((all, { count }) => all + count, 0)).toBe(121);
});

test('a profile may keep the mean traffic, and either remedy ends the warning about ports', () => {
  const demands = withProfile([{ from: 'U0', to: 'U1', mbps: 20, count: 2 }], PROFILES[0].source, true);
  expect(demands).toEqual([{ from: 'U0', to: 'U1', count: 40, onOff: PROFILES[0].source }]);
  const scenario = line([1, 3], demands);
  const shortfalls = portShortfalls(scenario);
  expect(shortfalls).toMatchObject([{ trafficMbps: 400, ports: 3, rate: 'STM-4' }]);
  for (const remedy of ['ports', 'rate'])
    expect(scenarioWarnings({ ...scenario, users: remediedUsers(scenario, shortfalls, remedy) })).toEqual([]);
});

test('a faster rate comes with no more ports than the traffic needs', () => {
  // 330 Mbit/s is over the 299.52 of two STM-1 ports, and within the 599.04 of one STM-4 port.
  const scenario = line([2, 3], [{ from: 'U0', to: 'U1', mbps: 110, count: 3 }]);
  expect(remediedUsers(scenario, portShortfalls(scenario), 'rate')).toMatchObject([
    { rate: 'STM-4', ports: 1 },
    { rate: 'STM-1', ports: 3 },
  ]);
});
