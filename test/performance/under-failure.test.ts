import { expect, test } from 'vitest';
import { evaluatePlan } from '../../src-main/performance/evaluate.ts';
import { portDetail } from '../../src-main/performance/port-detail.ts';
import { analyseFailures } from '../../src-main/planning/failures/failures.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { built, randomRestoredPlan, ringRestored } from '../planning/failures/support.ts';

const toUser = ({ ports }, user) =>
  Object.fromEntries(ports.filter((it) => it.user === user).map((it) => [it.switch, it.meanMbps]));

test('a standby port is idle until its line is used, and a port that is down is left out', () => {
  const { scenario, plan } = ringRestored();
  expect(toUser(evaluatePlan(scenario, plan), 'd')).toEqual({ A: 10, C: 0 });
  const failure = { kind: 'link', id: 'DA' };
  const evaluation = evaluatePlan(scenario, plan, { failure });
  expect(toUser(evaluation, 'd')).toEqual({ C: 10 });
  expect(evaluation).toMatchObject({ meetsTargets: true, failure: { trunks: ['T3'], users: ['d'], downDemands: 0 } });
  expect(portDetail(scenario, plan, { switch: 'C', user: 'd' }, failure).sources).toMatchObject([{ meanMbps: 10 }]);
});

test('a demand that is down misses its target, and an unknown element is refused', () => {
  const { scenario, plan } = ringRestored();
  const evaluation = evaluatePlan(scenario, plan, { failure: { kind: 'node', id: 'A' } });
  expect(evaluation).toMatchObject({ meetsTargets: false, failingDemands: 2, worstLoss: 0 });
  expect(evaluation.demands.map((it) => [it.downConnections, it.meetsTarget])).toEqual([
    [1, false],
    [0, true],
    [1, false],
    [0, true],
  ]);
  expect(() => evaluatePlan(scenario, plan, { failure: { kind: 'risk', id: 'x' } })).toThrow(
    'Risk group "x" does not exist.',
  );
});

test('a circuit on its protection route takes that route’s time', () => {
  const { scenario, plan } = built('A-B:100 B-C:300 C-A:300', {
    switches: 'A B',
    trunks: [['A', 'B', 'A-B', 'C-A B-C']],
    access: { a: ['A', 'A'], b: ['B', 'B'] },
    demands: [{ from: 'a', to: 'b', mbps: 1, paths: [[1, 'T0']] }],
  });
  const msOf = (id) => evaluatePlan(scenario, plan, { failure: { kind: 'link', id } }).demands[0].propagationMs;
  expect([msOf('A-B'), msOf('B-C')]).toEqual([3, 0.5]);
});

test('on random plans, what is down is what the failure analysis loses, and the rest reaches its users', () => {
  for (let seed = 0; seed < 8; seed++) {
    const { scenario, plan } = randomRestoredPlan(seed, { nodes: 5, maxMbps: 30 });
    for (const failure of analyseFailures(scenario, plan).failures) {
      const { demands, ports } = evaluatePlan(scenario, plan, { failure, buffers: false });
      expect(sum(demands, (it) => it.downConnections)).toBe(failure.lost.connections);
      expect(sum(ports, (it) => (it.user ? it.connections : 0))).toBe(
        sum(
          scenario.demands.entries(),
          ([d, { count, duplex }]) => (count - demands[d].downConnections) * (duplex ? 2 : 1),
        ),
      );
    }
  }
});
