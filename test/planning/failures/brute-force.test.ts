/** Expected values come from enumeration: of the states of all elements, and of all routes. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connectionMbps } from '../../../src-main/model/bandwidth.ts';
import { designRules } from '../../../src-main/model/design-rules.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { checkPlan } from '../../../src-main/planning/check-plan.ts';
import { analyseFailures, failureDetail } from '../../../src-main/planning/failures/failures.ts';
import { sum } from '../../../src-main/support/numbers.ts';
import { classic, randomScenario } from '../../support/planning.ts';
import { built, circuitsOf, enumerated, isUp, POOR, walks } from './support.ts';

function forPlans(sizes, numRuns, check) {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
    const scenario = randomScenario(seed, sizes);
    scenario.design.protection = ['none', 'trunks', 'all'][seed % 3];
    for (const link of scenario.links) link.vc4 = null;
    scenario.design.levels = seed % 5 ? 1 : 2;
    scenario.switchTypes[0].capacityMbps = 40_000;
    // A switch for most users, and trunks for little traffic, make a mesh with detours.
    for (const node of scenario.nodes) node.candidate = true;
    for (const user of scenario.users.slice(2)) user.switchAt = user.node;
    const designed = await classic(scenario, { minUtilisation: 0.1 }).catch((error) =>
      expect(error).toBeInstanceOf(InputError),
    );
    fc.pre(!!designed?.plan);
    check(scenario, designed.plan);
  });
  return fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}

test('what is lost, saved and protectable agrees with a plain reading of the plan', () =>
  forPlans({ maxNodes: 6 }, 40, (scenario, plan) => {
    const { trunks, users, along } = circuitsOf(scenario, plan);
    const rules = designRules(scenario);
    const mbpsOf = (pvcs) => sum(pvcs, (pvc) => pvc.count * connectionMbps(scenario.demands[pvc.demand], rules));
    const couldSurvive = ({ ends, needs, routes }, down) => {
      const all = walks(scenario.links, ...ends);
      const paired = all.filter((one) => all.some((other) => !one.some((link) => other.includes(link))));
      return routes.length === 1 && isUp({ routes: paired.map(needs) }, down);
    };
    for (const failure of analyseFailures(scenario, plan).failures) {
      const down = [`${failure.kind} ${failure.id}`];
      const broken = (circuits) => [...circuits].filter(([, it]) => !isUp(it, down)).map(([id]) => id);
      const lost = plan.pvcs.filter((pvc) => along(pvc).some((it) => !isUp(it, down)));
      const saved = plan.pvcs.filter(
        (pvc) => !lost.includes(pvc) && along(pvc).some((it) => it.routes[0].includes(down[0])),
      );
      const protectable = lost.filter((pvc) => along(pvc).every((it) => isUp(it, down) || couldSurvive(it, down)));
      expect(failure).toMatchObject({
        lost: { mbps: expect.closeTo(mbpsOf(lost), 6), trunks: broken(trunks), users: broken(users) },
        saved: { mbps: expect.closeTo(mbpsOf(saved), 6) },
        protectable: { mbps: expect.closeTo(mbpsOf(protectable), 6) },
      });
    }
  }));

test('what survives and what is re-routed avoid the failure, and together pass the plan check', async () => {
  let moved = 0;
  await forPlans({ maxDemands: 90 }, 60, (scenario, plan) => {
    const { along } = circuitsOf(scenario, plan);
    for (const failure of analyseFailures(scenario, plan).failures.filter(({ rerouted }) => rerouted.connections)) {
      const survives = (pvc) => along(pvc).every((it) => isUp(it, [`${failure.kind} ${failure.id}`]));
      const { reroutes, demands } = failureDetail(scenario, plan, failure);
      expect(reroutes.every(survives)).toBe(true);
      expect(sum(reroutes, ({ count }) => count)).toBe(failure.rerouted.connections);
      const left = scenario.demands.map((demand) => ({ ...demand }));
      for (const { demand, lost, rerouted } of demands) left[demand].count -= lost - rerouted;
      const pvcs = [...plan.pvcs.filter(survives), ...reroutes];
      expect(checkPlan({ ...scenario, demands: left }, { ...plan, pvcs }).faults).toEqual([]);
      moved++;
    }
  });
  expect(moved).toBeGreaterThan(20);
});

test('availability equals the sum over all states', () =>
  forPlans({ maxNodes: 4, maxUsers: 5, maxDemands: 4 }, 25, (scenario, plan) => {
    const expected = enumerated(scenario, plan, POOR);
    const { demands } = analyseFailures(scenario, plan, { reliability: POOR });
    expect(demands).toHaveLength(expected.length);
    for (const { demand, availability } of demands) expect(availability).toBeCloseTo(expected[demand], 12);
  }));

/** One connection over `hops` trunks of a ring, each protected the other way round, so that all share links. */
function ringAvailability(hops) {
  const nodes = [...'ABCDEFGHI'];
  const links = nodes.map((node, i) => `${node}-${nodes[(i + 1) % nodes.length]}`);
  const trunks = links.slice(0, hops).map((link, i) => {
    return [link[0], link[2], link, [...links.slice(i + 1), ...links.slice(0, i)].reverse().join(' ')];
  });
  const reliability = { ...POOR, linkRepairHours: 10, nodeFailuresPerYear: 0, switchFailuresPerYear: 0 };
  const { scenario, plan } = built(links.map((link) => `${link}:30`).join(' '), {
    switches: nodes.join(' '),
    trunks,
    access: { a: ['A', 'A'], b: [nodes[hops], nodes[hops]] },
    demands: [{ from: 'a', to: 'b', mbps: 1, paths: [[1, trunks.map((_, i) => `T${i}`).join(' ')]] }],
    reliability,
  });
  return [analyseFailures(scenario, plan).availability, enumerated(scenario, plan, reliability)[0]];
}

test('six protected circuits that share links are exact, and more are understated', () => {
  const [six, sixExact] = ringAvailability(6);
  expect(six).toBeCloseTo(sixExact, 12);
  const [eight, eightExact] = ringAvailability(8);
  expect(eight).toBeLessThan(eightExact);
  expect(1 - eight).toBeLessThan(1.5 * (1 - eightExact));
});
