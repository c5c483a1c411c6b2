import fc from 'fast-check';
import { expect, test } from 'vitest';
import { provenGap } from '../../src-main/model/bound.ts';
import { lowerBound } from '../../src-main/planning/bound/lower-bound.ts';
import { designSurvivable } from '../../src-main/planning/classic/survivable.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { searchPlan } from '../../src-main/planning/search/search.ts';
import { design } from '../support/design.ts';
import {
  classic,
  pinnedUsers,
  quietRun,
  randomScenario,
  readScenario,
  scenarioOn,
  STM1,
  STM4,
} from '../support/planning.ts';

/** Work on the bound ends at the known plan's cost, which would hide one that can go higher. */
function uncappedBound(scenario, plan) {
  return lowerBound(buildInstance(scenario), { ...plan, cost: { total: 3 * plan.cost.total } }, () => false);
}

test('on random scenarios every plan is valid, and bound ≤ exact ≤ search ≤ classic', async () => {
  let planned = 0;
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed, { maxNodes: 4, maxUsers: 5, maxDemands: 5 });
    const first = await design(scenario, 'classic');
    const [searched, exact] = [await design(scenario, 'search'), await design(scenario, 'exact')];
    expect(searched.cost).toBeLessThanOrEqual(first.cost);
    expect(exact.cost).toBeLessThanOrEqual(searched.cost * (1 + 1e-6));
    if (!exact.plan) return void expect(exact.status).toBe('impossible');
    expect(provenGap(exact.cost, exact.bound)).toBe(0);
    expect(uncappedBound(scenario, exact.plan)).toBeLessThanOrEqual(exact.cost * (1 + 1e-9));
    planned++;
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
  expect(planned).toBeGreaterThan(15);
});

test('on larger random scenarios the bound stays below the best plan found', async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed);
    fc.pre((await classic(scenario)).status === 'planned');
    const { plan } = await design(scenario, 'search', 1_500);
    expect(uncappedBound(scenario, plan)).toBeLessThanOrEqual(plan.cost.total * (1 + 1e-9));
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test('the bound charges traffic for whole connections over the shortest route', async () => {
  // By hand: 18 connections of 8 Mbit/s fill a trunk, so 36 need two, each 100 km + 8; two switches and two ports.
  const demands = [{ from: 'A', to: 'B', mbps: 8, count: 36, duplex: true }];
  const { bound, cost } = await design(scenarioOn('A-B:100', { users: pinnedUsers('AB'), demands }), 'classic');
  expect(cost).toBe(2 * 108 + 200 + 16);
  expect(bound).toBeCloseTo(cost, 3);
});

test('users with more traffic between them than a switch has trunk ports for share a switch', async () => {
  // By hand: one switch, one line in place and one over 500 km.
  const users = [...'AB'].map((id) => ({ id, node: id, rate: 'STM-1' }));
  const demands = [{ from: 'A', to: 'B', mbps: 8, count: 1e9 }];
  expect((await design(scenarioOn('A-B:500', { users, demands }), 'classic')).cost).toBe(100 + 8 + 508);
});

test('traffic for millions of trunks is refused', async () => {
  const demands = [{ from: 'A', to: 'B', mbps: 8, count: 1e9 }];
  const switchTypes = [{ id: 'endless', capacityMbps: 1e15, cost: 1 }];
  const scenario = scenarioOn('A-B:1', { users: pinnedUsers('AB'), demands, switchTypes });
  await expect(classic(scenario)).rejects.toThrow(/more than 100,000 trunks/);
});

test('search ends when a larger rate costs less than a smaller one', async () => {
  // By hand: one STM-4 trunk, two switches and two ports.
  const rates = [{ ...STM1, g1: 50 }, STM4];
  const demands = [{ from: 'A', to: 'B', mbps: 10, count: 59, duplex: true }];
  const scenario = scenarioOn('A-B:100', { users: pinnedUsers('AB'), demands, rates });
  const instance = buildInstance(scenario);
  const { plan } = await searchPlan(instance, await classic(scenario), { iterations: 50 }, quietRun());
  expect(plan.cost.total).toBe(280 + 22 + 200 + 16);
});

test('the classic plan of metro-42 is proven to be within 25 % of the optimum', async () => {
  const { cost, bound } = await design(readScenario('examples/metro-42.json'), 'classic');
  expect(provenGap(cost, bound)).toBeLessThan(0.25);
});

test('classic mends its nearest attempt when its rounds give no valid plan', async () => {
  const scenario = randomScenario(217);
  expect((await classic(scenario)).status).toBe('not-found');
  expect((await design(scenario, 'classic')).plan.method).toBe('classic');
});

test.each([
  { seconds: 0.5, endsAt: 2 },
  { seconds: 5, endsAt: 5 },
])('a repair that finds no plan in $seconds s ends after $endsAt s', async ({ seconds, endsAt }) => {
  const scenario = readScenario('examples/core-84.json');
  scenario.design = { ...scenario.design, maxHops: 1 };
  // The clock stands still until the repair, and then moves on at each look.
  let [now, tick] = [0, 0];
  const run = quietRun({
    secondsLeft: () => seconds - (now += tick),
    stage: (name) => name.startsWith('Repairing') && (tick = 0.02),
  });
  const options = { method: 'classic', alpha: 0.5, minUtilisation: 0.8, lead: true };
  const { status, diagnostics } = await designInThread(buildInstance(scenario), options, run);
  expect([status, diagnostics[0].message]).toEqual(['not-found', expect.stringContaining('nearest attempt')]);
  expect(now).toBeCloseTo(endsAt, 0);
});

test('long after the deadline, a survivable design that has failed is not begun again', async () => {
  // No switch type takes the trunks that backups need on top of a user's port.
  const scenario = scenarioOn('A-B:1 B-C:1 C-A:1', {
    switchTypes: [{ id: 'small', capacityMbps: 3 * STM1.lineMbps, cost: 1 }],
    users: pinnedUsers('ABC'),
    demands: [...'ABC'].map((from, i) => ({ from, to: 'BCA'[i], mbps: 74, duplex: true })),
    design: { restoration: 'links', maxUtilisation: 0.6, maxUtilisationAfterFailure: 0.6 },
  });
  const attemptsAt = async (secondsLeft) => {
    let attempts = 0;
    const run = quietRun({
      secondsLeft: () => secondsLeft,
      stage: (name) => (attempts += Number(name === 'Finding backups')),
    });
    const parameters = { alpha: 0.5, minUtilisation: 0.8 };
    expect((await designSurvivable(buildInstance(scenario), parameters, run)).status).toBe('not-found');
    return attempts;
  };
  expect(await attemptsAt(0)).toBeGreaterThan(1);
  expect(await attemptsAt(-3)).toBe(1);
});

test.each(['core-84', 'metro-42-protected'])('search beats classic on %s', async (name) => {
  const scenario = readScenario(`examples/${name}.json`);
  expect((await design(scenario, 'search', 15_000)).cost).toBeLessThan((await design(scenario, 'classic')).cost);
});
