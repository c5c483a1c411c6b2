import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildInstance } from '../../../src-main/planning/network/instance.ts';
import { minOf, range } from '../../../src-main/support/collections.ts';
import { randomIndex, seededRandom } from '../../../src-main/support/random.ts';
import { randomLinks, scenarioOn } from '../../support/planning.ts';
import { allDisjointPairs, allPaths, kmOf } from './brute-force.ts';

function pairsIn(scenario, vc4, diversity = 'link') {
  const { router, thinnestTrunk } = buildInstance({ ...scenario, design: { protection: 'all', diversity } });
  return router.for({ ...thinnestTrunk, vc4 });
}

test('finds the pair in a trap topology, where the shortest path leaves no second one', () => {
  const scenario = scenarioOn('S-A:1 A-B:1 B-T:1 S-B:4 A-T:5');
  const { working, protection } = pairsIn(scenario, 1).routes(0, 3);
  const names = (route) => route.map((l) => scenario.links[l].id);
  expect(names(working)).toEqual(['S-B', 'B-T']);
  expect(names(protection)).toEqual(['S-A', 'A-T']);
});

test('pairs and their distances equal brute force, with parallel, zero-length and too small links', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = seededRandom(seed);
    const nodes = range(2 + randomIndex(random, 8)).map((i) => ({ id: `N${i}` }));
    const links = randomLinks(random, nodes.length, [null, null, null, null, 1]);
    const usable = links.map((link) => (link.vc4 === null ? link : {}));
    const reach = pairsIn(scenarioOn('', { nodes, links }), 4);
    for (let target = 1; target < nodes.length; target++) {
      const least = minOf(allDisjointPairs(usable, 'N0', `N${target}`), (pair) => kmOf(links, pair));
      expect(reach.from(0)[target]).toBe(least);
      const routes = reach.routes(0, target);
      expect(routes === null).toBe(least === Infinity);
      if (!routes) continue;
      const both = [...routes.working, ...routes.protection];
      expect(kmOf(links, both)).toBe(least);
      expect(new Set(both).size).toBe(both.length);
      expect(allPaths(usable, 'N0', `N${target}`)).toEqual(expect.arrayContaining([routes.working, routes.protection]));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test('pairs that share no risk, and perhaps no node, equal brute force', () => {
  const property = fc.property(fc.nat(), fc.constantFrom('link', 'node'), (seed, diversity) => {
    const random = seededRandom(seed);
    const nodes = range(2 + randomIndex(random, 7)).map((i) => ({ id: `N${i}` }));
    const riskShare = (seed % 3) / 4;
    const links = randomLinks(random, nodes.length).map((link) => ({
      ...link,
      risks: ['a', 'b', 'c'].filter(() => random() < riskShare / 2),
    }));
    const reach = pairsIn(scenarioOn('', { nodes, links }), 1, diversity);
    for (let target = 1; target < nodes.length; target++) {
      const passed = (route) =>
        route.flatMap((l) => [...links[l].risks, ...(diversity === 'node' ? [links[l].a, links[l].b] : [])]);
      const apart = (one, other) =>
        !one.some((l) => other.includes(l)) &&
        passed(one).every((it) => ['N0', `N${target}`].includes(it) || !passed(other).includes(it));
      const paths = allPaths(links, 'N0', `N${target}`);
      const least = minOf(paths, (one) =>
        minOf(paths, (other) => (apart(one, other) ? kmOf(links, [...one, ...other]) : Infinity)),
      );
      expect(reach.from(0)[target]).toBe(least);
      const routes = reach.routes(0, target);
      expect(routes ? kmOf(links, [...routes.working, ...routes.protection]) : Infinity).toBe(least);
      if (routes) expect(apart(routes.working, routes.protection)).toBe(true);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
