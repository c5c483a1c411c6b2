import { expect, test } from 'vitest';
import { locateByBisection } from '../../../src-main/planning/location/bisection.ts';
import { locationCost } from '../../../src-main/planning/location/problem.ts';

const COUNT = 3200;
/** A user and a site at each of many points on a line, one apart. */
const costs = Array.from({ length: COUNT }, (_, user) => new Float64Array(COUNT).map((_, j) => Math.abs(j - user)));
const sizes = costs.map(() => 1);

test('a problem solved in parts ends near the optimum of the whole', () => {
  const problem = { sizes, costs, sites: costs.map(() => [{ capacity: 20, cost: 100 }]) };
  // A site with k users costs each 100 / k + k / 4, which is least, 10, at k = 20.
  const ratio = locationCost(problem, locateByBisection(problem)) / (10 * COUNT);
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.15);
});

test('users in a part with too little room go to sites beyond it, and pins hold', () => {
  const pinned = costs.with(
    2000,
    costs[2000].map((cost, site) => (site === 3000 ? cost : Infinity)),
  );
  const sites = costs.map((_, site) => [{ capacity: site < 450 ? 0.5 : 20, cost: 100 }]);
  const problem = { sizes, costs: pinned, sites };
  const assignment = locateByBisection(problem);
  expect(locationCost(problem, assignment)).toBeLessThan(Infinity);
  expect(assignment[2000]).toBe(3000);
});
