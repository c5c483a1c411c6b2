/** Expected values come from HiGHS on the same linear program, and from the exact method. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pick, randomIndex, seededRandom } from '../../src-main/support/random.ts';
import { range } from '../../src-main/support/collections.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { loadSolver, Program } from '../../src-main/planning/highs.ts';
import { searchLoading } from '../../src-main/planning/loading/loading.ts';
import { loadingProblem } from '../../src-main/planning/loading/problem.ts';
import { RoutingLp } from '../../src-main/planning/loading/routing-lp.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { design } from '../support/design.ts';
import { classic, pinnedUsers, quietRun, scenarioOn, STM1, STM4 } from '../support/planning.ts';

function byHighs(solve, { usageCost, penalty, capacity, demands, paths }) {
  const program = new Program();
  const rows = [...penalty].map((cost) => [[program.variable({ cost }), -1]]);
  demands.forEach((mbps, k) => {
    const flows = paths[k].map((arcs) => {
      const flow = program.variable({ cost: arcs.reduce((total, arc) => total + usageCost[arc], 0) });
      for (const arc of arcs) rows[arc].push([flow, 1]);
      return [flow, 1];
    });
    program.equal(flows, mbps);
  });
  rows.forEach((terms, arc) => program.atMost(terms, capacity[arc]));
  return solve(program, { seconds: Infinity }).objective;
}

test('the routing program agrees with HiGHS through changes of capacity, and through those given up', async () => {
  const solve = await loadSolver();
  const property = fc.property(fc.nat(), (seed) => {
    const random = seededRandom(seed);
    const arcs = range(2 + randomIndex(random, 10));
    const draw = (max) => Float64Array.from(arcs, () => max * random());
    const demands = range(1 + randomIndex(random, 12)).map(() => 1 + randomIndex(random, 9));
    const paths = demands.map(() => range(1 + randomIndex(random, 5)).map(() => arcs.filter(() => random() < 0.35)));
    const program = { usageCost: draw(1), penalty: draw(9), capacity: draw(12).map(Math.floor), demands, paths };
    const lp = new RoutingLp(program);
    for (let change = 0; change < 4; change++) {
      expect(lp.solve(Infinity, 1000)).toBe(true);
      expect(lp.value).toBeCloseTo(byHighs(solve, program), 6);
      expect(Math.min(...lp.flows())).toBeGreaterThan(-1e-5);
      lp.save();
      lp.addCapacity(pick(random, arcs), -5);
      lp.solve(lp.value + 1, 1000);
      lp.restore();
      const [arc, capacity] = [pick(random, arcs), randomIndex(random, 15)];
      lp.addCapacity(arc, capacity - program.capacity[arc]);
      program.capacity[arc] = capacity;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test.each([1, 2, 3, 4])('the loading search reaches the proven optimum of a small mesh, seed %i', async (seed) => {
  const random = seededRandom(seed);
  const links = 'A-B B-C C-D D-E E-A A-C B-E'.split(' ').map((link) => `${link}:${20 + randomIndex(random, 20)}`);
  const pairs = [...'ABCDE'].flatMap((from) => [...'ABCDE'].flatMap((to) => (from < to ? { from, to } : [])));
  const demands = pairs.map((pair) => {
    return { ...pair, mbps: 4, count: 1 + randomIndex(random, 40), duplex: seed < 3 || (seed < 4 && random() < 0.5) };
  });
  const rates = [STM1, STM4].map((rate) => ({ ...rate, g2: 0 }));
  const scenario = scenarioOn(links.join(' '), { users: pinnedUsers('ABCDE'), demands, rates });
  const [instance, start] = [buildInstance(scenario), await classic(scenario)];
  const { plan } = await searchLoading(instance, loadingProblem(instance, start.layout), start, 20_000, quietRun());
  const exact = await design(scenario, 'exact');
  expect(checkPlan(scenario, plan).faults).toEqual([]);
  expect(exact.bound).toBeCloseTo(exact.cost, 3);
  expect(plan.cost.total).toBeCloseTo(exact.cost, 6);
});
