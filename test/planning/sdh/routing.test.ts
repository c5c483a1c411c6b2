import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildInstance } from '../../../src-main/planning/network/instance.ts';
import { linksOf } from '../../../src-main/planning/sdh/graph.ts';
import { UNPROTECTED } from '../../../src-main/planning/sdh/router.ts';
import { routeCircuits } from '../../../src-main/planning/sdh/routing.ts';
import { range } from '../../../src-main/support/collections.ts';
import { sum } from '../../../src-main/support/numbers.ts';
import { pick, randomIndex, seededRandom } from '../../../src-main/support/random.ts';
import { randomLinks, scenarioOn } from '../../support/planning.ts';
import { cheapestRouting, kmOf } from './brute-force.ts';

async function route(scenario, circuits) {
  const { router, thinnestTrunk } = buildInstance({ ...scenario, design: { protection: 'all' } });
  const at = (id) => scenario.nodes.findIndex((node) => node.id === id);
  const indexed = circuits.map((circuit) => ({
    ...circuit,
    from: at(circuit.from),
    to: at(circuit.to),
    policy: circuit.protect ? thinnestTrunk.policy : UNPROTECTED,
  }));
  const routing = await routeCircuits(router, indexed);
  if (!routing) return { cost: Infinity };
  const cost = sum(circuits.entries(), ([i, { g1 }]) => g1 * kmOf(scenario.links, linksOf(routing.routes[i])));
  const names = routing.routes.map(({ working }) => working.map((l) => scenario.links[l].id).join(' '));
  return { cost: routing.overfull.length ? Infinity : cost, names, overfull: routing.overfull };
}

const stm1 = (from, to) => ({ from, to, vc4: 1, g1: 1, protect: false });

test('GLPK routes round a full link where shortest paths overflow, at the brute-force optimum', async () => {
  // Both shortest paths cross B-C, which holds one circuit. The first circuit's detour is the dearer one.
  const scenario = scenarioOn('A-B:1 B-C:1:1 C-D:1 A-D:20 E-B:1 C-F:1 E-F:5');
  const circuits = [stm1('E', 'F'), stm1('A', 'D')];
  const unlimited = scenario.links.map((link) => ({ ...link, vc4: null }));
  expect(cheapestRouting(unlimited, circuits)).toBe(6);

  const { cost, names } = await route(scenario, circuits);
  expect(names).toEqual(['E-F', 'A-B B-C C-D']);
  expect(cost).toBe(8);
  expect(cheapestRouting(scenario.links, circuits)).toBe(8);
});

test('a circuit is never split, although the linear program would split it', async () => {
  const scenario = scenarioOn('A-B:1:6 A-C:2:6 C-B:2:6 A-D:9 D-B:9');
  const stm4 = { from: 'A', to: 'B', vc4: 4, g1: 2.8, protect: false };
  const { cost } = await route(scenario, [stm4, stm4, stm4]);
  expect(cost).toBeCloseTo(2.8 * (1 + 4 + 18));
});

test('shows the link that overflows when nothing fits', async () => {
  const { overfull } = await route(scenarioOn('A-B:1 B-C:1:1'), [stm1('A', 'C'), stm1('B', 'C')]);
  expect(overfull).toEqual([1]);
});

test('equals brute force on random networks, with mixed sizes and protection', async () => {
  let detoured = 0;
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const random = seededRandom(seed);
    const nodes = range(4 + randomIndex(random, 3)).map((i) => ({ id: `N${i}` }));
    const links = randomLinks(random, nodes.length, [1, 2, 4, 5, 8]);
    const circuits = range(2 + randomIndex(random, 4)).map(() => {
      const from = randomIndex(random, nodes.length);
      const to = (from + 1 + randomIndex(random, nodes.length - 1)) % nodes.length;
      const [vc4, g1] = pick(random, [
        [1, 1],
        [1, 1],
        [2, 2],
        [4, 2.8],
        [1 / 3, 0.5],
      ]);
      return { from: `N${from}`, to: `N${to}`, vc4, g1, protect: random() < 0.2 };
    });
    const optimum = cheapestRouting(links, circuits);
    const { cost } = await route(scenarioOn('', { nodes, links }), circuits);
    if (optimum === Infinity) return void expect(cost).toBe(Infinity);
    expect(cost).toBeCloseTo(optimum, 6);
    if (optimum > sum(circuits, (circuit) => cheapestRouting(links, [circuit])) + 1e-9) detoured++;
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(detoured).toBeGreaterThan(30);
});
