import { describe, expect, test } from 'vitest';
import { networkElements } from '../../src-renderer/network/map/elements.ts';
import { advice, bufferSection } from '../../src-renderer/performance/advice.ts';
import { bufferPlot } from '../../src-renderer/performance/buffer-plot.ts';
import { Findings } from '../../src-renderer/performance/findings.ts';
import { gradeOf } from '../../src-renderer/performance/grades.ts';
import { differsOnlyInBuffers } from '../../src-renderer/performance/staleness.ts';
import { demandSummary, oddsText, portSummary, verdict } from '../../src-renderer/performance/wording.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';

// Switches S1 at A and S2 at B. U1 is at A; U2 and U3 are at C, on one access line of the map. Figures are made up.
const scenario = {
  name: 'Line',
  nodes: ['A', 'B', 'C'].map((id) => ({ id })),
  links: ['AB', 'BC'].map((id) => ({ id, a: id[0], b: id[1], km: 10 })),
  cost: { perHop: 1, perKm: 1 },
  rates: [{ id: 'R', lineMbps: 155, payloadMbps: 150, vc4: 1, g1: 1, g2: 1 }],
  switchTypes: [{ id: 'X', capacityMbps: 2500, cost: 1 }],
  users: ['A', 'C', 'C'].map((node, i) => ({ id: `U${i + 1}`, node, rate: 'R' })),
  demands: ['U2', 'U3'].map((to) => ({ from: 'U1', to, mbps: 1 })),
};
const view = new NetworkView(scenario, {
  switches: ['A', 'B'].map((node, i) => ({ id: `S${i + 1}`, node, type: 'X', role: 'access' })),
  access: [
    { user: 'U1', switch: 'S1', route: [] },
    ...['U2', 'U3'].map((user) => ({ user, switch: 'S2', route: ['BC'] })),
  ],
  trunks: [{ id: 'T1', a: 'S1', b: 'S2', rate: 'R', route: ['AB'] }],
  pvcs: [0, 1].map((demand) => ({ demand, count: 1, trunks: ['T1'] })),
});

const TARGETS = { lossTarget: 1e-6, delayTargetMs: 10, delay999Ms: 1 };
const port = (fields) => ({
  ...TARGETS,
  status: 'meets',
  lossProbability: 0,
  bufferCells: 100,
  bufferNeededCells: 50,
  lines: 1,
  demandLoss: fields.lossProbability ?? 0,
  demandLossTarget: 'lossTarget' in fields ? fields.lossTarget : TARGETS.lossTarget,
  demandDelay999Ms: 1,
  demandDelayTargetMs: 10,
  ...fields,
});
const demand = (fields) => ({
  ...TARGETS,
  from: 'U1',
  meetsLoss: true,
  meetsDelay: true,
  meetsTarget: true,
  propagationMs: 0.1,
  ...fields,
});
const ports = [
  port({ switch: 'S1', trunk: 'T1', toward: 'S2', status: 'misses', lossProbability: 1e-3, bufferNeededCells: 900 }),
  port({ switch: 'S2', user: 'U3', status: 'misses', lossProbability: 5e-6, bufferNeededCells: 200 }),
  port({ switch: 'S2', user: 'U2', lossProbability: 5e-7 }),
  port({ switch: 'S2', trunk: 'T1', toward: 'S1', lossTarget: null }),
  port({ switch: 'S1', user: 'U1' }),
];
const demands = [
  demand({ demand: 0, to: 'U2', lossProbability: 1e-3, lossTarget: 0.01, ports: [0, 2] }),
  demand({ demand: 1, to: 'U3', lossProbability: 1e-3, meetsLoss: false, meetsTarget: false, ports: [0, 1] }),
];
const evaluation = { meetsTargets: false, failingPorts: 2, failingDemands: 1, worstLoss: 1e-3, ports, demands };
const findings = new Findings(evaluation, view);

test('ports are graded by their loss against their target', () => {
  expect(ports.map(gradeOf)).toEqual(['far', 'misses', 'meets', 'none', 'ample']);
  expect(gradeOf(port({ status: 'overloaded', lossTarget: null }))).toBe('overloaded');
  expect(gradeOf(port({ status: 'misses', delay999Ms: 20 }))).toBe('misses');
});

describe('the map', () => {
  test('colours each object by its worst port, in place of load', () => {
    const { overlay } = findings;
    const keyed = networkElements(view, { overlay }).flatMap(({ data: { subject }, classes }) =>
      classes
        .filter((name) => /^(key|load)-/.test(name))
        .map((name) => [`${subject.kind} ${subject.id}`, overlay.keys[name.replace('key-', '')]?.label]),
    );
    expect(Object.fromEntries(keyed)).toEqual({
      'trunk T1': 'Misses 100×',
      'user U2': 'Misses',
      'node C': 'Misses',
      'switch S1': 'Well within',
    });
  });

  test('leads from an object to the port whose colour it has', () => {
    const at = (kind, ...ids) => findings.portAt(ids.map((id) => ({ kind, id })));
    expect([
      at('trunk', 'T1'),
      at('user', 'U2', 'U3'),
      at('switch', 'S1'),
      at('switch', 'S2'),
      at('link', 'AB'),
    ]).toEqual([0, 1, 4, 1, undefined]);
  });

  test("lights a demand's path, and nothing else", () => {
    const { has } = findings.lighting({ kind: 'demand', index: 0 });
    const names = ['user U1', 'switch S1', 'trunk T1', 'switch S2', 'user U2', 'node C', 'user U3', 'link AB'];
    expect(names.filter((name) => has({ kind: name.split(' ')[0], id: name.split(' ')[1] }))).toEqual(
      names.slice(0, 6),
    );
  });
});

test('demands come worst first, and are found from their ports', () => {
  expect(findings.demands.map((it) => it.demand)).toEqual([1, 0]);
  expect([findings.rowOfDemand(0), findings.demandsThrough(2)]).toEqual([1, [demands[0]]]);
  expect(findings.indexOf({ switch: 'S2', trunk: 'T1' })).toBe(3);
});

describe('the words', () => {
  test('give a loss as odds', () => {
    expect([0, 0.25, 1e-3, 4e-9, 1e-20].map(oddsText)).toEqual([
      'no cells',
      '25\u00a0% of its cells',
      '1 cell in 1,000',
      '1 cell in 250 million',
      'next to no cells',
    ]);
  });

  test('give the verdict', () => {
    expect(verdict(evaluation).title).toBe('1 of 2 demands misses its target, at 2 ports.');
    expect(verdict({ ...evaluation, meetsTargets: true }).title).toBe('All targets hold.');
    expect(verdict({ ...evaluation, meetsTargets: true, demands: [demand({ lossTarget: null })] }).title).toContain(
      'constant-rate',
    );
  });

  test('offer a buffer only where it helps', () => {
    expect(portSummary(ports[0])).toMatch(/1,000 times what its target allows\. A buffer of 900\scells/);
    expect(portSummary({ ...ports[0], demandDelay999Ms: 20 })).toContain('a larger buffer cannot cure');
    expect(portSummary({ ...ports[1], status: 'overloaded' })).toContain('No buffer helps: it needs a faster line');
    expect(demandSummary({ ...demands[1], meetsDelay: false, propagationMs: 12 })).toContain('The fibre alone');
    expect(advice(evaluation).at(-1)).toMatch(/at least 900\scells/);
    expect(advice({ ...evaluation, ports: [{ ...ports[0], bufferNeededCells: null }] })).toHaveLength(1);
    expect(bufferSection(findings).rows).toEqual([{ label: 'X', value: '100\u00a0cells, needs 900' }]);
  });

  test('offer no buffer for constant overload', () => {
    const overloaded = { ...ports[1], status: 'overloaded', lossTarget: null, bufferNeededCells: null };
    expect(advice({ ports: [overloaded] })).toEqual([expect.stringContaining('No buffer helps')]);
    expect(bufferSection({ ports: [overloaded], view }).rows[0].value).toContain('no size is enough');
  });

  test('give the buffer of one port, as Costs does, for a user with several', () => {
    const triple = { ...ports[1], lines: 3, bufferCells: 300, bufferNeededCells: 700 };
    expect(bufferSection({ ports: [triple], view }).rows[0].value).toBe('100\u00a0cells, needs 234');
    expect(portSummary(triple)).toMatch(/A buffer of 234\scells/);
    expect(advice({ ports: [triple] }).at(-1)).toMatch(/at least 234\scells/);
  });
});

test('the buffer plot holds the target and both buffers, and stops four decades under the target', () => {
  const curve = [
    [10, 0.05],
    [100, 1e-3],
    [1000, 1e-7],
    [5000, 1e-25],
    [9000, 0],
  ].map(([bufferCells, loss]) => ({ bufferCells, sourceLosses: [loss / 50, loss] }));
  const detail = (...losses) => ({ curve, sources: losses.map((lossProbability) => ({ lossProbability })) });
  const { y, series, target } = bufferPlot(ports[0], detail(2e-5, 1e-3));
  expect([y.domain, target.y]).toEqual([[1e-10, 0.1], 1e-6]);
  expect(series.slice(0, 2).map(({ points: [{ x, y }] }) => [x, y])).toEqual([
    [100, 1e-3],
    [900, 1e-6],
  ]);
  const lossless = bufferPlot({ ...ports[0], bufferCells: 20_000, demandLoss: 0 }, detail(0, 0));
  expect(lossless.y.format(lossless.series[0].points[0].y)).toBe('1e-10 or less');
  expect(lossless.x.domain[1]).toBeGreaterThan(20_000);
  expect(bufferPlot(ports[0], { sources: [], curve: [] })).toBeNull();
});

test('a change of buffers alone leaves the figures up to date', () => {
  const buffered = { ...scenario, name: 'Other', switchTypes: [{ ...scenario.switchTypes[0], bufferCells: 9 }] };
  expect(differsOnlyInBuffers(scenario, buffered)).toBe(true);
  expect(differsOnlyInBuffers(scenario, { ...buffered, demands: [] })).toBe(false);
});
