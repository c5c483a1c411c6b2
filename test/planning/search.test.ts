import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { snapshot, toPlan } from '../../src-main/planning/network/layout.ts';
import { Network } from '../../src-main/planning/network/network.ts';
import { meshBackbone } from '../../src-main/planning/search/mesh-backbone.ts';
import { movesFor } from '../../src-main/planning/search/moves/index.ts';
import { PenaltyManager } from '../../src-main/planning/search/penalty-manager.ts';
import { searchPlan } from '../../src-main/planning/search/search.ts';
import { routed, withFewerSwitches } from '../../src-main/planning/search/starts.ts';
import { Trial } from '../../src-main/planning/search/trial.ts';
import { classic, pinnedUsers, quietRun, randomScenario, readScenario, scenarioOn } from '../support/planning.ts';

async function search(scenario, iterations, run = {}) {
  const best = await searchPlan(buildInstance(scenario), await classic(scenario), { iterations }, quietRun(run));
  return best?.plan;
}

// The optima were proven by a separate integer program.
test.each([
  ['examples/small-1.json', 755_440],
  ['test/fixtures/small-2.json', 664_920],
  ['test/fixtures/small-3.json', 733_500],
  ['test/fixtures/small-4.json', 744_520],
])('reaches the optimum of %s', async (path, optimum) => {
  expect((await search(readScenario(path), 150_000)).cost.total).toBeCloseTo(optimum, 4);
});

test('closes most of the gap between MENTOR and the best of Table 2.3 on hungary-42 in a short run', async () => {
  expect((await search(readScenario('examples/hungary-42.json'), 60_000)).cost.total).toBeLessThan(9_800);
});

test('opens a switch without users where a junction pays', async () => {
  // By hand: a star round X is 3 × (100 + 8) and a switch at 10; any tree without X is 2 × (200 + 8).
  const demands = ['AB', 'BC', 'CA'].map(([from, to]) => ({ from, to, mbps: 1 }));
  const switchTypes = [{ id: 'cheap', capacityMbps: 10_000, cost: 10 }];
  const plan = await search(
    scenarioOn('A-X:100 B-X:100 C-X:100', { users: pinnedUsers('ABC'), demands, switchTypes }),
    3_000,
  );
  expect(plan.switches.map(({ node }) => node)).toContain('X');
  expect(plan.cost).toMatchObject({ switches: 40, trunks: 324 });
});

test('a start with fewer switches is taken where their trunks cost more than longer access lines', async () => {
  const nodes = [...'ABCD'];
  const rest = {
    users: nodes.map((node) => ({ id: node, node, rate: 'STM-1' })),
    demands: nodes.slice(1).map((to) => ({ from: 'A', to, mbps: 1 })),
    switchTypes: [{ id: 'cheap', capacityMbps: 10_000, cost: 0.1 }],
  };
  const scenario = scenarioOn('A-B:1 B-C:1 C-D:1', rest);
  const instance = buildInstance(scenario);
  const homes = {
    switches: [0, 1, 2, 3].map((node) => ({ node, transit: false, parent: -1 })),
    homeSwitch: [0, 1, 2, 3],
  };
  const start = routed(instance, meshBackbone(instance, homes));
  // By hand: four lines at 8 and 4 km in all to one switch in the middle. Each trunk would add another 8.
  expect(toPlan(instance, withFewerSwitches(instance, start), 'search').cost.total).toBeCloseTo(36.1);
});

test('a seed and an iteration budget reproduce the plan', async () => {
  const scenario = readScenario('examples/metro-42.json');
  const run = () => search(scenario, 3_000, { random: seededRandom(7) });
  expect(await run()).toEqual(await run());
});

test('when stopped in the middle of a run, it repairs what it holds into a better plan', async () => {
  let looks = 0;
  const scenario = readScenario('examples/hungary-42.json');
  const plan = await search(scenario, 1e7, { stopped: () => ++looks > 500 });
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  expect(plan.cost.total).toBeLessThan(0.95 * (await classic(scenario)).plan.cost.total);
});

test('whatever moves are kept or undone, the running cost and validity agree with the plan check', async () => {
  const weights = { usageShare: 0.5, trunkPenalty: 2, typePenalty: 2, portPenalty: 5, linkPenalty: 2, pathPenalty: 2 };
  const seen = { valid: 0, overloaded: 0 };
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed);
    const start = await classic(scenario);
    fc.pre(start.status === 'planned');
    if (seed % 2) scenario.design.maxPropagationMs = 0.6;
    const instance = buildInstance(scenario);
    const network = new Network(instance, start.layout, new PenaltyManager(instance, start.layout, weights));
    const trial = new Trial(network, seededRandom(seed));
    trial.ceiling = Infinity;
    for (let step = 0; step < 80; step++) {
      const [move] = pick(trial.random, movesFor(network));
      const { energy } = network;
      if (move(trial) && trial.random() < 0.7) network.keep();
      else {
        network.undo();
        expect(network.energy).toBe(energy);
      }
      const plan = toPlan(instance, snapshot(network), 'search');
      const { faults } = checkPlan(scenario, plan);
      expect(faults.filter(({ message }) => !/ (short|ms)\.$/.test(message))).toEqual([]);
      expect(network.valid).toBe(faults.length === 0);
      expect(network.cost).toBeCloseTo(plan.cost.total, 6);
      seen[network.valid ? 'valid' : 'overloaded']++;
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 80 });
  expect(Math.min(seen.valid, seen.overloaded)).toBeGreaterThan(500);
});
