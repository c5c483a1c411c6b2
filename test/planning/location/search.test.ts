import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLocationFile } from '../../../src-main/model/location.ts';
import { locateByAdd } from '../../../src-main/planning/location/add.ts';
import { locationBound } from '../../../src-main/planning/location/bound.ts';
import { locateByDrop } from '../../../src-main/planning/location/drop.ts';
import { locateExactly } from '../../../src-main/planning/location/exact.ts';
import { Knapsack } from '../../../src-main/planning/location/knapsack.ts';
import { toLocationProblem } from '../../../src-main/planning/location/locate.ts';
import { nearestSites } from '../../../src-main/planning/location/nearest.ts';
import { locationCost } from '../../../src-main/planning/location/problem.ts';
import { searchLocation, searchWithBound } from '../../../src-main/planning/location/search.ts';
import { hasShared, readSharedJson } from '../../support/shared.ts';
import { bruteForce, counted, smallProblems } from './support.ts';

const never = () => false;

describe('against brute force', () => {
  test('the knapsack is exact, and with slack still a bound', () => {
    const items = fc.array(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.nat(9)), { maxLength: 9 });
    const property = fc.property(items, fc.nat(30), (list, capacity) => {
      const subsets = list.reduce(
        (all, [p, s]) =>
          all.flatMap(([q, t]) => [
            [q, t],
            [q + p, t + s],
          ]),
        [[0, 0]],
      );
      const most = Math.max(...subsets.filter(([, size]) => size <= capacity).map(([profit]) => profit));
      const knapsack = new Knapsack(list.length);
      list.forEach(([profit, size], id) => knapsack.add(id, profit, size));
      const packed = [];
      expect(knapsack.solve(capacity, packed)).toBeCloseTo(most, 9);
      expect(packed.reduce((total, id) => total + list[id][0], 0)).toBe(most);
      knapsack.slack = 0.2;
      expect(knapsack.solve(capacity, packed)).toBeGreaterThan(most - 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('the bound holds, with negative costs and a least number of sites too', () => {
    const problems = fc.oneof(smallProblems(), smallProblems({ minCost: -25 }));
    const property = fc.property(problems, fc.nat(4), fc.constantFrom(1, 150), (problem, least, maxIterations) => {
      const minSites = Math.min(least, problem.sites.length);
      const bound = locationBound(problem, { upperBound: Infinity, minSites, maxIterations, expired: never });
      expect(bound).toBeGreaterThan(-Infinity);
      expect(bound).toBeLessThanOrEqual(bruteForce(problem, minSites));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('the search finds the optimum', () => {
    const property = fc.property(smallProblems(), (problem) => {
      const optimum = bruteForce(problem);
      const { assignment, lowerBound } = searchWithBound(problem, locateByAdd(problem), counted(30));
      expect(locationCost(problem, assignment)).toBeCloseTo(optimum, 6);
      expect(lowerBound).toBeLessThanOrEqual(optimum);
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test('the integer program finds and proves the optimum, or that there is none', async () => {
    const property = fc.asyncProperty(smallProblems(), async (problem) => {
      let [cost, bound] = [Infinity, -Infinity];
      await locateExactly(problem, {
        secondsLeft: () => 60,
        stopped: never,
        improved: (assignment) => (cost = locationCost(problem, assignment)),
        bounded: (proven) => (bound = Math.max(bound, proven)),
      });
      expect(cost).toBeCloseTo(bruteForce(problem), 6);
      expect(bound).toBeCloseTo(cost, 4);
    });
    await fc.assert(property, { seed: 4, numRuns: 25 });
  });
});

/** Users and sites at the same points of a line; homing costs the distance. */
function onLine(count, capacity, cost) {
  const points = [...Array(count).keys()];
  return {
    sites: points.map(() => [{ capacity, cost }]),
    sizes: points.map(() => 155.52),
    costs: points.map((user) => Float64Array.from(points, (site) => Math.abs(user - site))),
  };
}

test('the list of nearest sites grows to all permitted sites, in order', () => {
  const row = Float64Array.from({ length: 400 }, (_, site) => (site % 10 ? (site * 37) % 11 : Infinity));
  const [near] = nearestSites({ costs: [row] });
  expect([near.has(359), near.has(360), new Set(near.sites).size]).toEqual([true, false, 360]);
  expect(near.costs).toEqual(row.toSorted().slice(0, 360));
});

test('DROP closes a site only when that saves', () => {
  expect(locateByDrop(onLine(2, 400, 0.9), counted(100))).toEqual([0, 1]);
  expect(new Set(locateByDrop(onLine(2, 400, 1.1), counted(100))).size).toBe(1);
  expect(locateByDrop(onLine(2, 300, 100), counted(100))).toEqual([0, 1]);
});

test('the bound counts whole lines per site', () => {
  // By hand: a site holds three lines, so 60 users need 20 sites, each with two neighbours at distance 1.
  expect(locationBound(onLine(60, 600, 50), { upperBound: 1200, expired: never })).toBe(20 * 52);
});

test('a seed and a counter reproduce a search, and no budget leaves the start no dearer', () => {
  const problem = onLine(100, 1100, 30);
  const start = locateByAdd(problem);
  expect(searchLocation(problem, start, counted(40, 7))).toEqual(searchLocation(problem, start, counted(40, 7)));
  const unspent = searchLocation(problem, start, { ...counted(1), progress: () => 1 });
  expect(locationCost(problem, unspent)).toBeLessThanOrEqual(locationCost(problem, start));
});

test.skipIf(!hasShared)(
  'comes within 1 % of the published optima, with a bound within 3 %',
  () => {
    for (const [name, optimum] of Object.entries(readSharedJson('data/location/optima.json'))) {
      const problem = toLocationProblem(parseLocationFile(readSharedJson(`data/location/${name}.json`)));
      const { assignment, lowerBound } = searchWithBound(problem, locateByAdd(problem), counted(400));
      expect(locationCost(problem, assignment), name).toBeGreaterThanOrEqual(optimum);
      expect(locationCost(problem, assignment), name).toBeLessThan(1.01 * optimum);
      expect(lowerBound, name).toBeLessThanOrEqual(optimum);
      expect(lowerBound, name).toBeGreaterThan(0.97 * optimum);
    }
  },
  30_000,
);
