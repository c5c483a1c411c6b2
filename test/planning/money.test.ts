import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withTraffic } from '../../src-main/editing/traffic/with-traffic.ts';
import { pricing } from '../../src-main/model/cost.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { extendInService } from '../../src-main/planning/classic/extension.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { layoutOf, snapshot, toPlan } from '../../src-main/planning/network/layout.ts';
import { Network } from '../../src-main/planning/network/network.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { movesFor } from '../../src-main/planning/search/moves/index.ts';
import { PenaltyManager } from '../../src-main/planning/search/penalty-manager.ts';
import { Trial } from '../../src-main/planning/search/trial.ts';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import {
  changedSince,
  classic,
  inServiceOn,
  pinnedUsers,
  quietRun,
  randomScenario,
  readScenario,
  scenarioOn,
  survivableScenario,
  withRandomPrices,
} from '../support/planning.ts';
import { failureFaults } from '../support/survival.ts';

const ring = () => readScenario('test/fixtures/ring-in-service.json');
const ringPlan = () => JSON.parse(readFileSync('test/fixtures/ring-in-service.plan.json', 'utf8'));

async function design(scenario, method = 'search', iterations = 4000) {
  let plan;
  const run = quietRun({ improved: (found) => (plan = found) });
  const options = { alpha: 0.5, minUtilisation: 0.8, method, iterations, lead: true };
  await designInThread(buildInstance(scenario), options, run);
  return plan;
}

/** A priced scenario with room on its switches, survivable for every third seed, and its classic plan. */
async function randomDesign(seed) {
  const sizes = { maxNodes: 7, maxUsers: 8, maxDemands: 12 };
  const base = seed % 3 ? randomScenario(seed, sizes) : survivableScenario(seed, sizes);
  base.switchTypes.push({ id: 'huge', capacityMbps: 40_000, cost: 500 });
  if (seed % 3 === 0) Object.assign(base.design, { maxHops: null, protection: 'none' });
  const scenario = withRandomPrices(base, seed);
  const plan = await design(scenario, 'classic');
  fc.pre(plan !== undefined);
  return { scenario, plan };
}

test('the worked ring costs what its plan says, by the model and by the check', () => {
  const [scenario, plan] = [ring(), ringPlan()];
  for (const cost of [pricing(scenario).plan(plan), checkPlan(scenario, plan).cost])
    for (const [part, value] of Object.entries(plan.cost)) expect(cost[part], part).toBeCloseTo(value, 6);
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  const { bought, retired, moves } = pricing(scenario).bill(plan);
  const listed = (list) =>
    list.map(
      ({ asset, count }) => `${count} ${asset.kind} ${asset.user ?? asset.item?.id ?? asset.node ?? asset.link}`,
    );
  expect(listed(bought)).toEqual([
    '1 switch C',
    '1 site C',
    '1 access a',
    '1 access c',
    '1 trunk T2',
    '1 trunk T3',
    '1 expansion CD',
  ]);
  expect(listed(retired)).toEqual(['1 access c']);
  expect(moves).toEqual([{ user: 'c', from: 'B', to: 'C', oneOff: 500 }]);
  expect(checkPlan(scenario, { ...plan, expansions: [] }).faults[0].message).toBe(
    'SDH link "CD" needs 1 VC-4 and has 0 VC-4: 1 VC-4 short.',
  );
});

test('a scenario without the newer prices has a cost of three parts, as it always had', async () => {
  const plan = await design(readScenario('examples/small-1.json'), 'classic');
  expect(Object.keys(plan.cost)).toEqual(['total', 'switches', 'access', 'trunks']);
  expect(plan).not.toHaveProperty('expansions');
});

test.each(['classic', 'search'])(
  '%s buys SDH capacity where that beats the way round, and only there',
  async (method) => {
    const bought = async (cost) => {
      const scenario = scenarioOn('A-B:10:1 A-C:40 C-B:40', {
        users: pinnedUsers('AB'),
        demands: [{ from: 'A', to: 'B', mbps: 140, count: 3 }],
      });
      scenario.links[0].expansion = { vc4: 2, cost };
      return (await design(scenario, method)).expansions;
    };
    // Two trunks by way of C cost 2 × 70 more than direct ones.
    expect(await bought(139)).toEqual([{ link: 'A-B', count: 1 }]);
    expect(await bought(141)).toEqual([]);
  },
);

test('a shrinking network is consolidated once the running costs saved outweigh the moves', async () => {
  const users = [...'AB'].map((node) => ({ id: node, node, rate: 'STM-1' }));
  const switches = [...'AB'].map((node) => ({ id: node, node, type: 'box', role: 'access' }));
  const today = {
    switches,
    access: users.map(({ id }) => ({ user: id, switch: id, route: [] })),
    trunks: [{ id: 'T', a: 'A', b: 'B', rate: 'STM-1', route: ['A-B'] }],
  };
  const over = (years) =>
    design(
      inServiceOn(
        scenarioOn('A-B:10', {
          users,
          demands: [{ from: 'A', to: 'B', mbps: 1 }],
          switchTypes: [{ id: 'box', capacityMbps: 1000, cost: 100, costPerYear: 10 }],
          cost: { perHop: 0, perKm: 1, perMove: 7 },
          horizon: { years },
        }),
        today,
      ),
    );
  // Switching one off takes a line of 18 and a move of 7, and saves 10 a year.
  expect((await over(2)).cost).toMatchObject({ oneOff: 0, perYear: 20 });
  expect((await over(3)).cost).toMatchObject({ oneOff: 25, perYear: 10, total: 55 });
});

test('whatever moves are kept or undone, the running cost agrees with the plan check', async () => {
  const weights = { usageShare: 0.5, trunkPenalty: 2, typePenalty: 2, portPenalty: 5, linkPenalty: 2, pathPenalty: 2 };
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const first = await randomDesign(seed);
    const scenario = changedSince(first.scenario, first.plan, seed);
    const start = await design(scenario, 'classic');
    fc.pre(start !== undefined);
    expect(failureFaults(scenario, start)).toEqual([]);
    const instance = buildInstance(scenario);
    const layout = layoutOf(instance, start);
    const network = new Network(instance, layout, new PenaltyManager(instance, layout, weights));
    const trial = new Trial(network, seededRandom(seed));
    trial.ceiling = Infinity;
    for (let step = 0; step < 60; step++) {
      const [move] = pick(trial.random, movesFor(network));
      if (move(trial) && trial.settle() && trial.random() < 0.7) network.keep();
      else network.undo();
      const plan = toPlan(instance, snapshot(network), 'search');
      const { faults } = checkPlan(scenario, plan);
      expect(faults.filter(({ message }) => !/ short\.$|has no backup/.test(message))).toEqual([]);
      // The search holds working loads to the limit after a failure, even where every failure would lighten them.
      if (network.valid || (scenario.design.maxUtilisationAfterFailure ?? 1) === 1)
        expect(network.valid).toBe(faults.length === 0);
      expect(network.cost, move.name).toBeCloseTo(plan.cost.total, 6);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});

test('with no running costs, an unchanged network in service costs nothing, and neither does an edit that changes nothing', async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const first = await randomDesign(seed);
    const text = JSON.stringify(first.scenario, (key, value) => (/PerYear$/.test(key) ? 0 : value));
    const scenario = inServiceOn(JSON.parse(text), first.plan);
    expect((await design(scenario)).cost.total).toBe(0);
    const edited = await editPlan({ scenario, plan: first.plan, edits: [] });
    expect([edited.faults, edited.plan.cost.total]).toEqual([[], 0]);
  });
  await fc.assert(property, { seed: 7, numRuns: 30 });
});

test('slow trunks in service are kept, though a fast new one would carry a Mbit/s for less', async () => {
  const scenario = readScenario('examples/backhaul-400.json');
  const { plan: built } = await classic(scenario);
  const grown = withTraffic(inServiceOn(scenario, built), { model: 'growth', percentPerYear: 50, fitPorts: true });
  const { plan } = extendInService(buildInstance(grown.scenario), quietRun());
  const slow = ({ trunks }) => trunks.filter(({ rate }) => rate === 'E1').length;
  expect(slow(built)).toBeGreaterThan(100);
  expect(slow(plan)).toBeGreaterThan(slow(built) / 2);
}, 60_000);
