/** The library's own work: checking its input, and stopping. scripts/try-package.js runs it installed. */
import { afterAll, expect, test } from 'vitest';
import * as trunkline from '../../src-main/hosts/library.ts';
import { closeWorkers } from '../../src-main/jobs/pool.ts';
import { readRepoText, repoPath } from '../support/documents.ts';

const { check, compare, design, evaluate, InputError, locate, readScenario, report, solveQueue } = trunkline;
const { edit, exportScenario, sweep, traffic } = trunkline;
const scenario = await readScenario(repoPath('examples/small-1.json'));
const { plan } = await design(scenario, { method: 'classic' });
const queue = JSON.parse(readRepoText('examples/queues/concentrator.json'));
afterAll(closeWorkers);

test('a plan that loses a switch is no longer valid', () => {
  expect(check(scenario, plan)).toMatchObject({ valid: true, faults: [] });
  expect(check(scenario, { ...plan, switches: plan.switches.slice(1) }).valid).toBe(false);
});

test('a location problem gets the cheaper of its two answers, worked out by hand', async () => {
  const sites = [10, 3].map((cost) => ({ capacity: 2, cost }));
  const users = [1, 2].map((cost) => ({ size: 1, costs: [cost, 4] }));
  expect((await locate({ sites, users }, { method: 'add' })).result).toMatchObject({ assignment: [1, 1], cost: 11 });
});

test('a signal ends a design with its best plan, and an analysis with its reason', async () => {
  const stop = new AbortController();
  const onProgress = ({ cost }) => cost && stop.abort();
  const outcome = await design(scenario, { seconds: 600, threads: 1, signal: stop.signal, onProgress });
  expect(check(scenario, outcome.plan).valid).toBe(true);
  await expect(evaluate(scenario, plan, stop)).rejects.toBe(stop.signal.reason);
  const later = new AbortController();
  const evaluation = evaluate(scenario, plan, later);
  later.abort('enough');
  await expect(evaluation).rejects.toBe('enough');
});

test('prove raises the bound towards the published optimum until its signal, and leaves the plan alone', async () => {
  const stop = new AbortController();
  const onProgress = ({ lowerBound }) => lowerBound > 0.9 * 755_440 && stop.abort();
  const { plan: proven } = await trunkline.prove(scenario, plan, { signal: stop.signal, onProgress });
  expect(proven.lowerBound).toBeGreaterThan(Math.max(plan.lowerBound, 0.9 * 755_440));
  expect(proven.lowerBound).toBeLessThanOrEqual(755_440);
  expect({ ...proven, lowerBound: plan.lowerBound }).toEqual(plan);
  await expect(trunkline.prove(scenario, { ...plan, pvcs: [] })).rejects.toThrow(InputError);
});

const totalMbps = ({ demands }) => demands.reduce((all, { mbps, count = 1 }) => all + mbps * count, 0);

test('traffic makes the amount asked for and grows it, in a copy', () => {
  const before = structuredClone(scenario);
  const made = traffic(scenario, { model: 'uniform', amount: { of: 'demand', value: 2 }, seed: undefined });
  const users = scenario.users.length;
  expect(totalMbps(made)).toBeCloseTo(users * (users - 1), 6);
  expect(totalMbps(traffic(made, { model: 'growth', percentPerYear: 50, years: 2 }))).toBeCloseTo(
    2.25 * totalMbps(made),
    3,
  );
  const heavy = { model: 'gravity', amount: { of: 'load', value: 300 } };
  const ports = (of) => JSON.stringify(of.users);
  expect(ports(traffic(scenario, heavy))).toBe(ports(scenario));
  expect(ports(traffic(scenario, { ...heavy, fitPorts: true }))).not.toBe(ports(scenario));
  made.nodes.pop();
  expect(scenario).toEqual(before);
});

test('a sweep gives a cell and a valid plan for each value, and stops at its signal', async () => {
  const vary = [{ path: 'cost.perKm', values: [100, 900] }];
  const { status, cells, plans } = await sweep(scenario, { vary, method: 'classic' });
  expect(status).toBe('done');
  expect(plans.map((each) => [each.cell, each.scenario.cost.perKm])).toEqual([
    [0, 100],
    [1, 900],
  ]);
  for (const each of plans)
    expect(check(each.scenario, each.plan)).toMatchObject({
      valid: true,
      cost: { total: cells[each.cell].measures.cost },
    });
  const stopped = await sweep(scenario, { preset: 'table-2.1', seconds: 600, signal: AbortSignal.abort() });
  expect(stopped).toMatchObject({ status: 'stopped', measure: 'switches', cells: { length: 25 } });
});

test('an edit adds a trunk and locks it, and one that breaks a rule says so', async () => {
  const { a, b, rate } = plan.trunks[0];
  const added = await edit(scenario, plan, [{ op: 'add-trunk', a, b, rate }], { lockAll: true });
  expect(added.plan.trunks).toHaveLength(plan.trunks.length + 1);
  expect(added.scenario.locked.trunks.length).toBeGreaterThan(0);
  expect(scenario.locked).toBeUndefined();
  expect(check(added.scenario, added.plan)).toMatchObject({ valid: added.valid, cost: added.plan.cost });
  const removals = plan.trunks.map(({ id }) => ({ op: 'remove-trunk', trunk: id }));
  const bare = await edit(scenario, plan, removals);
  expect(bare.valid).toBe(false);
  expect(bare.faults).not.toEqual([]);
});

test.each(['xlsx', 'csv', 'graphml', 'geojson', 'sndlib'])(
  'an export as %s imports as the same network',
  async (format) => {
    const bytes = await exportScenario(scenario, { format, plan });
    const { nodes, links, users } = await trunkline.importScenario([{ name: 'network', bytes }]);
    expect({ nodes, links, users }).toEqual({ nodes: scenario.nodes, links: scenario.links, users: scenario.users });
  },
);

test.each([
  [async () => traffic(scenario, { model: 'random' }), /model must be/],
  [async () => traffic(scenario, { model: 'uniform', years: 2 }), /years does not apply to uniform traffic/],
  [async () => traffic(scenario, { model: 'gravity', partners: 0 }), /partners must be at least 1/],
  [() => sweep(scenario, {}), /either vary or a preset/],
  [() => sweep(scenario, { preset: 'table-2.1', seconds: -1 }), /seconds must be more than 0/],
  [() => sweep(scenario, { vary: [{ path: 'colour', values: [1] }] }), /colour/],
  [() => edit(scenario, plan, [{ op: 'remove-trunk' }]), /edits\[0\]: trunk is missing/],
  [() => edit(scenario, plan, [], { lock: ['nothing'] }), /no switch or trunk "nothing"/],
  [() => exportScenario(scenario, { format: 'doc' }), /format must be/],
  [() => exportScenario(scenario, { format: 'csv', plan: { ...plan, pvcs: [] } }), /Demand/],
  [() => readScenario('missing.json'), /missing\.json/],
  [() => design({ ...scenario, nodes: 3 }), /nodes must be a list/],
  [() => design(scenario, { seconds: -1 }), /seconds must be more than 0/],
  [() => evaluate(scenario, scenario), /plan/i],
  [() => compare([]), /1 to 20 plans/],
  [() => report([{ name: 'A', scenario, plan }], { format: 'doc' }), /format must be/],
  [() => locate({ sites: [], users: [] }), /sites must not be empty/],
  [() => solveQueue({ ...queue, buffer: -1 }), /buffer/],
  [() => solveQueue(queue, { method: 'guess' }), /method must be/],
])('bad input rejects with an InputError: %#', async (call, message) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
