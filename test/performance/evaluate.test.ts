import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseQueueModel } from '../../src-main/model/queues/parse.ts';
import { evaluatePlan } from '../../src-main/performance/evaluate.ts';
import { portDetail } from '../../src-main/performance/port-detail.ts';
import { solveQueue } from '../../src-main/queueing/solve-queue.ts';
import { BURSTY, lineScenario, planned } from '../support/performance.ts';

const demands = [
  { from: 'A', to: 'C', count: 10, onOff: BURSTY },
  { from: 'B', to: 'A', mbps: 50, duplex: false },
];
const { scenario, plan } = await planned(lineScenario(demands, 300));
const evaluation = evaluatePlan(scenario, plan);
const portAt = (from, toward) => evaluation.ports.find((port) => port.switch === from && port.toward === toward);

test('each direction of a trunk and each user is a port, fed by the connections that cross it', () => {
  expect(evaluation.ports).toHaveLength(2 * 2 + 3);
  expect(portAt('A', 'B')).toMatchObject({ connections: 10, peakMbps: 340, sourceModel: 'exact', status: 'misses' });
  expect(portAt('A', 'B').load).toBeCloseTo(68 / 149.76, 12);
  expect(portAt('B', 'A')).toMatchObject({ connections: 1, lossProbability: 0, sourceModel: 'fits', status: 'meets' });
  expect(portAt('C', 'B')).toMatchObject({ connections: 0, lossProbability: 0 });
  expect(evaluation.ports.find(({ user }) => user === 'C')).toMatchObject({ connections: 10, lossProbability: 0 });
  expect(evaluation.ports.map(({ status }) => status).slice(0, 3)).toEqual(['misses', 'misses', 'meets']);
});

test('a demand adds up its ports and 5 µs a kilometre, and shares its target among the ports that queue', () => {
  const [bursty, steady] = evaluation.demands;
  const loss = portAt('A', 'B').lossProbability;
  expect(bursty.lossProbability).toBeCloseTo(1 - (1 - loss) ** 2, 14);
  expect(bursty).toMatchObject({ propagationMs: 2, meetsLoss: false, meetsDelay: true, meetsTarget: false });
  const inPorts = bursty.ports.reduce((total, p) => total + evaluation.ports[p].meanDelayMs, 0);
  expect(bursty.meanDelayMs).toBeCloseTo(2 + inPorts, 12);
  expect(portAt('A', 'B').lossTarget).toBe(5e-7);
  // One stream alone waits for nothing: it takes a cell time on the trunk and one toward the user.
  expect(steady.meanDelayMs).toBeCloseTo(0.5 + 0.424 / 149.76 + 0.424 / 599.04, 12);
  expect(steady).toMatchObject({ lossProbability: 0, lossTarget: null, meetsTarget: true });
});

test('the buffer that a port needs is the smallest that meets the targets', () => {
  const needed = portAt('A', 'B').bufferNeededCells;
  expect(evaluatePlan(lineScenario(demands, needed), plan).meetsTargets).toBe(true);
  expect(evaluatePlan(lineScenario(demands, Math.floor(0.98 * needed)), plan).meetsTargets).toBe(false);
});

test('a bursty source over constant-rate traffic has its own loss and delay, and misses', async () => {
  const onOff = { peakMbps: 100, meanMbps: 0.1, burstMs: 2, loss: 1e-6, delayMs: 100 };
  const both = [{ onOff }, { mbps: 100 }].map((demand) => ({ from: 'A', to: 'B', duplex: false, ...demand }));
  const { plan } = await planned(lineScenario(both, 2000, { design: { allocation: 'effective' } }));
  const shared = { ...plan, pvcs: plan.pvcs.map((pvc) => ({ ...pvc, trunks: plan.pvcs[0].trunks })) };
  const { ports, demands } = evaluatePlan(lineScenario(both, 2000), shared);
  // The closed form for one source gives 5.47e-5. The constant rate loses as many cells, of a thousand times more.
  expect(demands[0].lossProbability / 5.47e-5).toBeCloseTo(1, 1);
  expect(demands[1].lossProbability / 5.47e-8).toBeCloseTo(1, 1);
  expect(demands.map(({ meetsTarget }) => meetsTarget)).toEqual([false, true]);
  expect(demands[0].delay999Ms).toBeGreaterThan(demands[1].delay999Ms + 3);
  expect(ports[0]).toMatchObject({ status: 'misses', demandLoss: demands[0].lossProbability, demandLossTarget: 1e-6 });
  expect(ports[0].lossProbability).toBeLessThan(1e-6);
  expect(evaluatePlan(lineScenario(both, ports[0].bufferNeededCells), shared).meetsTargets).toBe(true);
});

const CASES = new URL('../../../shared/data/port-cases.json', import.meta.url);
test.skipIf(!existsSync(CASES))('the reference ports have the losses of the exact fluid queue', () => {
  for (const { scenario, plan, lossOfOnOffDemands } of JSON.parse(readFileSync(CASES, 'utf8'))) {
    const { demands } = evaluatePlan(scenario, plan);
    lossOfOnOffDemands.forEach((loss, d) =>
      expect(Math.abs(Math.log(demands[d].lossProbability / loss))).toBeLessThan(0.4),
    );
  }
});

test('a port meets its targets exactly when its buffer is at least the needed one', async () => {
  const unlike = [
    { from: 'A', to: 'C', count: 9, onOff: BURSTY },
    { from: 'B', to: 'C', count: 1, onOff: { ...BURSTY, peakMbps: 8, meanMbps: 2, loss: 1e-3 } },
    { from: 'C', to: 'B', count: 60, mbps: 2, duplex: false },
  ];
  const { plan } = await planned(lineScenario(unlike, 300));
  const seen = new Set();
  for (let cells = 4; cells < 4000; cells = Math.ceil(cells * (cells < 500 ? 2 : 1.02))) {
    const { ports, meetsTargets } = evaluatePlan(lineScenario(unlike, cells), plan);
    for (const { status, bufferNeededCells } of ports) expect(status === 'meets').toBe(bufferNeededCells <= cells);
    expect(ports.every(({ status }) => status === 'meets')).toBe(meetsTargets);
    if (meetsTargets && ports.some(({ demandLoss }) => demandLoss > BURSTY.loss / 2)) seen.add('over an even share');
    if (ports.some((port) => port.sourceModel === 'fits' && port.status === 'misses')) seen.add('jitter');
  }
  expect(seen.size).toBe(2);
});

test('cell overhead counts as that much more traffic', () => {
  const stated = [
    { ...demands[0], onOff: { ...BURSTY, peakMbps: 17, meanMbps: 3.4 } },
    { ...demands[1], mbps: 12.5, overhead: 4 },
  ];
  const inCells = lineScenario(stated, 300, { design: { allocation: 'effective', overhead: 2 } });
  expect(evaluatePlan(inCells, plan)).toEqual(evaluation);
  expect(portDetail(inCells, plan, portAt('A', 'B'))).toEqual(portDetail(scenario, plan, portAt('A', 'B')));
});

test('a demand that propagation makes late is named, and no port is blamed', async () => {
  const far = await planned(lineScenario([{ from: 'A', to: 'C', onOff: { ...BURSTY, delayMs: 1 } }]));
  const { failingPorts, failingDemands, warnings } = evaluatePlan(far.scenario, far.plan);
  expect([failingPorts, failingDemands]).toEqual([0, 1]);
  expect(warnings[0].message).toBe('1 demand is too late even with empty queues: A → C.');
});

test('an overloaded trunk loses the excess, and fails constant-rate demands too', async () => {
  const fitting = await planned(lineScenario([{ from: 'A', to: 'B', mbps: 100 }]));
  const { ports, demands } = evaluatePlan(lineScenario([{ from: 'A', to: 'B', mbps: 200 }]), fitting.plan);
  expect(ports[0]).toMatchObject({ status: 'overloaded', bufferNeededCells: null });
  expect(demands[0].lossProbability).toBeCloseTo(1 - 149.76 / 200, 9);
  expect(demands[0].meetsTarget).toBe(false);
});

test('a connection without a whole path is refused by name', () => {
  const cut = { ...plan, pvcs: plan.pvcs.map((pvc) => ({ ...pvc, trunks: pvc.trunks.slice(0, 1) })) };
  expect(() => evaluatePlan(scenario, cut)).toThrow('Demand 1, from "A" to "C", does not have one whole path');
});

test("a port's curve passes through its own loss, and its what-ifs can be solved", () => {
  const port = portAt('A', 'B');
  const { curve, whatIfs, sources } = portDetail(scenario, plan, port);
  expect(sources).toMatchObject([
    { count: 10, peakMbps: 34, meanMbps: 6.8, burstMs: 2, lossProbability: port.demandLoss },
  ]);
  expect(curve).toContainEqual({
    bufferCells: 300,
    lossProbability: port.lossProbability,
    sourceLosses: [port.demandLoss],
  });
  expect(curve.at(-1).lossProbability).toBeLessThan(port.lossTarget);
  const solved = (kind) => solveQueue(parseQueueModel(whatIfs[kind].model));
  const { lossProbability, meanDelayMs, delay999Ms } = port;
  expect(solved('port')).toMatchObject({ lossProbability, meanDelayMs, delay999Ms, warnings: [] });
  expect(solved('concentrator').load).toBeCloseTo(port.load, 3);
  expect(Math.abs(Math.log(solved('concentrator').lossProbability / port.lossProbability))).toBeLessThan(Math.log(3));
  expect(solved('priority').utilisation).toBeCloseTo(port.load, 2);
  expect(solved('multipath').load).toBeCloseTo(port.load / 2, 2);
  expect(solved('periodic').load).toBeCloseTo(port.load / 1.6, 3);
  expect(portDetail(scenario, plan, portAt('C', 'B'))).toEqual({ sources: [], curve: [], whatIfs: {} });
});
