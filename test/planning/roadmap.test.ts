import { afterAll, expect, test } from 'vitest';
import { renameItem } from '../../src-main/editing/lists.ts';
import { totalMbps } from '../../src-main/editing/traffic/connections.ts';
import { Forecast } from '../../src-main/editing/traffic/forecast.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { startRoadmap } from '../../src-main/jobs/roadmap-job.ts';
import { fingerprintOf } from '../../src-main/model/bound.ts';
import { fillingOf } from '../../src-main/model/filling.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { roadmapReport } from '../../src-main/reports/roadmap-report.ts';
import { fillingNote } from '../../src-main/wording/roadmap.ts';
import { pinnedUsers, readScenario, scenarioOn, STM1, STM4 } from '../support/planning.ts';
import { choices, total } from './exact/brute-force.ts';

afterAll(closeWorkers);

const TYPES = [
  { id: 'small', capacityMbps: 700, cost: 300, costPerYear: 10 },
  { id: 'large', capacityMbps: 2500, cost: 450, costPerYear: 30 },
];

/** Two pinned users 100 km apart, with 20 connections between them. */
const pair = (mbps, rest = {}) =>
  scenarioOn('A-B:100', {
    rates: [STM1, STM4],
    switchTypes: TYPES,
    cost: { perHop: 0, perKm: 1, perKmPerYear: 0.1 },
    horizon: { discountRate: 0.1 },
    users: pinnedUsers('AB'),
    demands: [{ from: 'A', to: 'B', mbps, count: 20 }],
    ...rest,
  });

/** Every sequence of networks for `pair`, priced from the definitions. `sizes` are each year's connections in Mbit/s. */
function enumerate(sizes, perKmPerYear = 0.1) {
  const networks = sizes.map((mbps) => {
    const ports = Math.ceil((20 * mbps) / STM1.payloadMbps);
    return [...choices([[0, 1, 2, 3, 4], [0, 1], TYPES])]
      .map(([slow, fast, type]) => ({ slow, fast, type, ports }))
      .filter(({ slow, fast }) => slow * Math.floor(149.76 / mbps) + fast * Math.floor(599.04 / mbps) >= 20)
      .filter(({ slow, fast, type }) => (ports + slow) * 155.52 + fast * 622.08 <= type.capacityMbps);
  });
  const more = (now, before, key) => Math.max(0, now[key] - (before?.[key] ?? 0));
  const oneOff = (now, before) =>
    108 * more(now, before, 'slow') +
    302 * more(now, before, 'fast') +
    2 * 8 * more(now, before, 'ports') +
    (now.type === before?.type ? 0 : 2 * now.type.cost);
  const running = ({ slow, fast, type }) => 100 * perKmPerYear * (slow + 2.8 * fast) + 2 * type.costPerYear;
  const value = (steps) =>
    total([...steps.keys()], (t) => (oneOff(steps[t], steps[t - 1]) + running(steps[t])) / 1.1 ** t);
  const myopic = [];
  for (const [t, options] of networks.entries()) {
    const annuity = total([...sizes.slice(t).keys()], (k) => 1.1 ** -k);
    const cost = (now) => oneOff(now, myopic[t - 1]) + annuity * running(now);
    myopic.push(options.toSorted((a, b) => cost(a) - cost(b))[0]);
  }
  const all = [...choices(networks)];
  const same = (steps) => steps.every((it) => ['slow', 'fast', 'type'].every((key) => it[key] === steps[0][key]));
  return {
    best: Math.min(...all.map(value)),
    yearByYear: value(myopic),
    atOnce: Math.min(...all.filter(same).map(value)),
  };
}

/** Also holds the roadmap to its format. */
async function planned(scenario, options) {
  const outcome = await startRoadmap(scenario, { iterations: 400, ...options }).outcome;
  expect(outcome).toMatchObject({ status: 'planned', diagnostics: [] });
  const { years, presentValue, baselines } = outcome.roadmap;
  let value = 0;
  for (const [t, { scenario: own, plan }] of years.entries()) {
    const { faults, cost } = checkPlan(parseScenario(JSON.parse(JSON.stringify(own))), plan);
    expect([faults, plan.lowerBound, own.horizon.years]).toEqual([[], null, years.length - t]);
    if (t) expect(own.existing).toMatchObject({ trunks: years[t - 1].plan.trunks, access: years[t - 1].plan.access });
    value += (cost.oneOff + cost.perYear) / (1 + (scenario.horizon?.discountRate ?? 0)) ** t;
  }
  expect(presentValue).toBeCloseTo(value, 6);
  expect(presentValue).toBeLessThanOrEqual(Math.min(baselines.yearByYear, baselines.atOnce ?? Infinity));
  return outcome.roadmap;
}

test('looking ahead buys the larger switch once, and finds the optimum of an enumeration', async () => {
  const expected = enumerate([5, 10, 20]);
  const { presentValue, baselines, years } = await planned(pair(5), { years: 3, growthPercent: 100 });
  expect(expected.best).toBeLessThan(0.99 * Math.min(expected.yearByYear, expected.atOnce));
  expect(presentValue).toBeCloseTo(expected.best, 6);
  expect(baselines.yearByYear).toBeCloseTo(expected.yearByYear, 6);
  expect(baselines.atOnce).toBeCloseTo(expected.atOnce, 6);
  expect(years.map(({ plan }) => plan.switches[0].type)).toEqual(['large', 'large', 'large']);

  // In year 0 one STM-1 carries 100 Mbit/s. It would have to carry 200, and then 400.
  const [trunk, ...switches] = fillingOf(years, 0);
  expect(trunk).toMatchObject({ kind: 'trunk', year: 1, load: 100 / 149.76, lastLoad: 400 / 149.76 });
  // 400 Mbit/s take three STM-1 ports and three STM-1 trunks, at 155.52 Mbit/s each.
  expect(switches.map(({ year, lastLoad }) => [year, Math.round(2500 * lastLoad)])).toEqual(Array(2).fill([null, 933]));

  // The link carries only trunks: one in year 0, two in year 1 and three in year 2.
  const linkOf = (vc4) =>
    fillingOf(
      years.map(({ scenario, plan }) => ({ plan, scenario: { ...scenario, links: [{ ...scenario.links[0], vc4 }] } })),
      0,
    ).find(({ kind }) => kind === 'link');
  expect([1, 2, 3].map(linkOf)).toMatchObject([
    { year: 1, load: 1, lastLoad: 3 },
    { year: 2, load: 0.5, lastLoad: 1.5 },
    { year: null, lastLoad: 1 },
  ]);
  expect(fillingNote(years, 0)).not.toContain('leaves out');
}, 60_000);

test('under decline it switches off what the enumeration does', async () => {
  const cost = { perHop: 0, perKm: 1, perKmPerYear: 1 };
  const { presentValue, years } = await planned(pair(20, { cost }), { years: 3, growthPercent: -50 });
  expect(presentValue).toBeCloseTo(enumerate([20, 10, 5], cost.perKmPerYear).best, 6);
  expect(years[2].plan.cost.perYear).toBeLessThan(years[0].plan.cost.perYear);
}, 60_000);

test('survivability rules hold in every year as users come and go, and a seed reproduces the roadmap', async () => {
  const ring = readScenario('test/fixtures/ring-restored.json');
  const [first, second] = ring.users.map(({ id }) => id);
  const users = [
    { user: first, joins: 1 },
    { user: second, leaves: 2 },
  ];
  const scenario = { ...ring, forecast: { growthPercent: 10, users } };
  const [one, other] = [
    await planned(scenario, { years: 3, iterations: 100 }),
    await planned(scenario, { years: 3, iterations: 100 }),
  ];
  expect(one.years.map((year) => ring.users.length - year.scenario.users.length)).toEqual([1, 0, 1]);
  expect(one.years[1].scenario.design).toEqual(ring.design);
  expect(other.years).toEqual(one.years);
  expect(fillingNote(one.years, 0)).toMatch(/leaves out the 1 user still to join and the spare capacity/);
  expect(fillingNote(one.years, 1)).toMatch(/leaves out the spare capacity/);
}, 60_000);

test('growth that no plan can carry names its year', async () => {
  const scenario = pair(5, { links: [{ id: 'A-B', a: 'A', b: 'B', km: 100, vc4: 2 }] });
  const outcome = await startRoadmap(scenario, { years: 4, growthPercent: 100, iterations: 100 }).outcome;
  expect(outcome).toMatchObject({ status: 'impossible', year: 2 });
}, 60_000);

test('a forecast gives each year its traffic and ports, and changes no fingerprint', () => {
  const base = scenarioOn('A-B:1 B-C:1', {
    users: pinnedUsers('ABC').map((user) => ({ ...user, ports: 4 })),
    demands: [
      { from: 'A', to: 'B', mbps: 10, count: 20, duplex: true },
      { from: 'C', to: 'B', mbps: 10, count: 10 },
    ],
  });
  const forecast = { growthPercent: -50, demands: [{ to: 'A', growthPercent: 100 }] };
  const scenario = parseScenario({ ...base, forecast });
  const { years } = new Forecast(scenario, 3);
  expect(years.map((year) => year.demands.map((demand) => totalMbps(year, [demand])))).toEqual([
    [200, 100],
    [400, 50],
    [800, 25],
  ]);
  expect(years.map(({ users }) => users.map(({ ports }) => ports).join())).toEqual(['4,4,4', '4,4,2', '6,6,1']);
  expect(fingerprintOf(scenario)).toBe(fingerprintOf(base));
  renameItem(scenario, 'user', 'A', 'Z');
  expect(scenario.forecast.demands[0].to).toBe('Z');
  expect(() => parseScenario({ ...base, forecast: { users: [{ user: 'A', joins: 2, leaves: 2 }] } })).toThrow(/leaves/);
});

test('single on-off connections grow and shrink by the exact share, and a user that leaves takes its load along', async () => {
  const onOff = { peakMbps: 20, meanMbps: 5, burstMs: 10, loss: 1e-6, delayMs: 1 };
  const scenario = pair(1, { demands: [{ from: 'A', to: 'B', onOff }], design: { allocation: 'effective' } });
  for (const percent of [-35, 15, 80]) {
    for (const [t, year] of new Forecast(scenario, 5, percent).years.entries())
      expect(totalMbps(year) / totalMbps(scenario)).toBeCloseTo((1 + percent / 100) ** t, 6);
  }
  const { years } = await planned({ ...scenario, forecast: { users: [{ user: 'B', leaves: 1 }] } }, { years: 2 });
  expect(fillingOf(years, 0).find(({ kind }) => kind === 'trunk')).toMatchObject({ lastLoad: 0, year: null });
}, 60_000);

test('a run that had no time to look ahead says so, and so does its report', async () => {
  const warnings = async (limit) => {
    const { diagnostics, roadmap } = await startRoadmap(pair(5), { years: 2, ...limit }).outcome;
    const [{ blocks }] = roadmapReport(roadmap, { version: '1', date: 'today' }).sections;
    return [...diagnostics.map(({ message }) => message), ...blocks.flatMap(({ text }) => text ?? [])];
  };
  const draft = expect.stringMatching(/before the search had looked ahead/);
  expect(await warnings({ seconds: 0.001 })).toEqual([draft, draft]);
  expect(await warnings({ iterations: 20 })).toEqual([]);
});
