/** Random plans with risk groups, standby lines and backups, against a plain reading of the plan file. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summariseFailures } from '../../../src-main/model/failures.ts';
import { analyseFailures, failureDetail, trunkLoads } from '../../../src-main/planning/failures/failures.ts';
import { sum } from '../../../src-main/support/numbers.ts';
import { circuitsOf, enumerated, isUp, POOR, randomRestoredPlan, ringRestored, walks } from './support.ts';

const forPlans = (options, numRuns, check) =>
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => void check(randomRestoredPlan(seed, options))),
    { seed: 1, numRuns, endOnFailure: true },
  );

test('every failure agrees with a plain reading of the plan', () => {
  const seen = new Set();
  forPlans({ nodes: 6, maxMbps: 40 }, 50, ({ scenario, plan }) => {
    const { pathsOf: read, linesOf } = circuitsOf(scenario, plan);
    const paths = new Map(plan.pvcs.map((pvc) => [pvc, read(pvc)]));
    const pathsOf = (pvc) => paths.get(pvc) ?? read(pvc);
    const analysis = analyseFailures(scenario, plan);
    const mbpsOf = (pvcs) => sum(pvcs, ({ demand, count }) => count * scenario.demands[demand].mbps);
    const pathIn = (pvc, down) => pathsOf(pvc).find(({ circuits }) => circuits.every((it) => isUp(it, down)));
    const loadsIn = (down, pvcs = plan.pvcs) => {
      const loads = {};
      for (const pvc of pvcs)
        for (const hop of pathIn(pvc, down)?.hops ?? []) loads[hop] = (loads[hop] ?? 0) + mbpsOf([pvc]);
      return plan.trunks.map(({ id, a, b }) => [a, b].map((end) => loads[`${id} from ${end}`] ?? 0));
    };
    const working = loadsIn([]);
    const [worst, spare] = [working.map((it) => Math.max(...it)), working.map(() => 0)];
    for (const failure of analysis.failures) {
      const down = [`${failure.kind} ${failure.id}`];
      const hit = plan.pvcs.filter((pvc) => !pathsOf(pvc)[0].circuits.every((it) => isUp(it, down)));
      const links = scenario.links
        .filter(({ id, risks }) => ![`link ${id}`, ...risks.map((it) => `risk ${it}`)].includes(down[0]))
        .filter(({ a, b }) => failure.kind !== 'node' || ![a, b].includes(failure.id));
      const causeOf = ({ demand }) => {
        const { from, to, restore } = scenario.demands[demand];
        const nodes = [from, to].map((user) => scenario.users.find(({ id }) => id === user).node);
        if (nodes.some((node) => down[0] === `node ${node}`)) return 'ownUsers';
        if (!walks(links, ...nodes).length) return 'parted';
        if ([from, to].some((user) => !linesOf(user).some((it) => isUp(it, down)))) return 'accessLine';
        return restore === false ? 'dropped' : 'noBackup';
      };
      const [asking, stranded] = [hit.filter((pvc) => pathIn(pvc, down)), hit.filter((pvc) => !pathIn(pvc, down))];
      const [loads, asked] = [loadsIn(down), loadsIn(down, asking)];
      const overloaded = plan.trunks.filter((_, t) => loads[t].some((mbps, way) => asked[t][way] && mbps > 149.76));
      expect(failure.overloadedTrunks).toEqual(overloaded.map(({ id }) => id));
      expect(failure.lost.mbps + failure.restored.mbps).toBe(mbpsOf(hit));
      expect(sum(Object.values(failure.causes), ({ mbps }) => mbps)).toBe(failure.lost.mbps);
      expect(failure.restored.mbps < mbpsOf(asking)).toBe(overloaded.length > 0);
      for (const cause of ['ownUsers', 'parted', 'accessLine', 'noBackup', ...(overloaded.length ? [] : ['dropped'])])
        expect(failure.causes[cause].mbps).toBe(mbpsOf(stranded.filter((pvc) => causeOf(pvc) === cause)));
      expect(failure.lost.users).toEqual(
        scenario.users.map(({ id }) => id).filter((id) => !linesOf(id).some((it) => isUp(it, down))),
      );
      expect(analysis.unsurvivable.some(({ kind, id }) => `${kind} ${id}` === down[0])).toBe(
        stranded.some((pvc) => causeOf(pvc) === 'parted'),
      );
      loads.forEach((ways, t) => {
        worst[t] = Math.max(worst[t], ...ways);
        spare[t] = Math.max(spare[t], ...ways.map((mbps, way) => mbps - working[t][way]));
      });
      if (overloaded.length) {
        const admitted = failureDetail(scenario, plan, failure).backups.map(({ demand, count, ...backup }) => ({
          ...asking.find((pvc) => pvc.demand === demand),
          count,
          backups: [backup],
        }));
        const carried = loadsIn(down, [...plan.pvcs.filter((pvc) => !hit.includes(pvc)), ...admitted]);
        loadsIn(down, admitted).forEach((ways, t) =>
          ways.forEach((mbps, way) => mbps && expect(carried[t][way]).toBeLessThan(149.76)),
        );
      }
      for (const [cause, { mbps }] of Object.entries(failure.causes)) if (mbps) seen.add(cause);
      if (failure.kind === 'risk' && failure.restored.users.length) seen.add('standby line after a risk');
    }
    expect(analysis.trunks.map((it) => [it.workingMbps, it.spareMbps, it.worstMbps])).toEqual(
      working.map((ways, t) => [Math.max(...ways), spare[t], worst[t]]),
    );
    analysis.trunks.forEach(({ worstFailure: it }, t) =>
      expect(Math.max(...loadsIn(it ? [`${it.kind} ${it.id}`] : [])[t])).toBe(worst[t]),
    );
    expect(trunkLoads(scenario, plan)).toEqual(analysis.trunks);
  });
  expect(seen.size).toBe(7);
}, 30_000);

test('availability equals the sum over all states', () => {
  forPlans({ nodes: 4, maxMbps: 1, demands: 3 }, 10, ({ scenario, plan }) => {
    const expected = enumerated(scenario, plan, POOR);
    for (const { demand, availability } of analyseFailures(scenario, plan, { reliability: POOR }).demands)
      expect(availability).toBeCloseTo(expected[demand], 8);
  });
}, 30_000);

test('the ring of four, by hand', () => {
  const { scenario, plan } = ringRestored();
  const analysis = analyseFailures(scenario, plan);
  // B's own user has 60 + 60 + 10 of the 190 Mbit/s.
  expect(summariseFailures(analysis)).toMatchObject({
    worstCut: null,
    worst: { name: 'B', share: 130 / 190, avoidableShare: 0 },
  });
  expect(analysis.trunks[1]).toMatchObject({
    workingMbps: 60,
    spareMbps: 70,
    worstMbps: 130,
    worstFailure: { id: 'AB' },
  });
  expect(failureDetail(scenario, plan, { kind: 'link', id: 'AB' }).restored).toMatchObject({
    mbps: 70,
    trunks: ['T2', 'T3'],
    users: ['d'],
  });
});

test('a backup without room is blocked, and its demand is down for as long as that failure lasts', () => {
  const { scenario, plan } = ringRestored();
  const reliability = { nodeFailuresPerYear: 0, switchFailuresPerYear: 0 };
  scenario.design.maxUtilisationAfterFailure = 0.85;
  // 127.3 Mbit/s hold two connections of 60, but not the one of 10 as well.
  const { failures, demands } = analyseFailures(scenario, plan, { reliability });
  const cut = failures.find(({ id }) => id === 'AB');
  expect(cut).toMatchObject({ lost: { mbps: 10 }, causes: { blocked: { mbps: 10 } }, overloadedTrunks: ['T2'] });
  expect(demands.find(({ demand }) => demand === 3).downMinutesPerYear).toBeGreaterThan(cut.downMinutesPerYear);
});

test('a duct that parts the ring is named, with the sites beyond it', () => {
  const { scenario, plan } = ringRestored();
  for (const link of scenario.links.slice(2)) link.risks = ['bridge'];
  expect(analyseFailures(scenario, plan).unsurvivable).toMatchObject([
    { kind: 'risk', id: 'bridge', parted: { mbps: 10 }, nodes: ['D'] },
  ]);
});
