import { expect, test } from 'vitest';
import { arcsAlong } from '../../../src-main/planning/sdh/graph.ts';
import { linksTo, shortestPaths } from '../../../src-main/planning/sdh/shortest-paths.ts';
import { seededRandom } from '../../../src-main/support/random.ts';

/** A ring with chords, some of them parallel links. Some links are free and some are barred. */
function ring(nodeCount, chords, random) {
  const draw = (count) => Math.floor(count * random());
  const ends = Array.from({ length: nodeCount }, (_, node) => [node, (node + 1) % nodeCount]);
  for (let i = 0; i < chords; i++) {
    const a = draw(nodeCount);
    ends.push([a, (a + 1 + (i % 5 && draw(nodeCount - 1))) % nodeCount]);
  }
  const arcsAt = Array.from({ length: nodeCount }, () => []);
  ends.forEach((pair, link) => pair.forEach((node, end) => arcsAt[node].push(2 * link + end)));
  const weights = Float64Array.from(ends, () => (chords && random() < 0.02 ? Infinity : draw(6)));
  return { graph: { nodeCount, arcsAt, arcHead: ends.flatMap(([a, b]) => [b, a]) }, weights };
}

function bellmanFord({ nodeCount, arcHead }, weights, source) {
  const distance = new Float64Array(nodeCount).fill(Infinity).with(source, 0);
  for (let changed = true; changed;) {
    changed = false;
    arcHead.forEach((head, arc) => {
      const length = distance[arcHead[arc ^ 1]] + weights[arc >> 1];
      if (length < distance[head]) [distance[head], changed] = [length, true];
    });
  }
  return distance;
}

test.each([
  [60, 15],
  [1200, 0],
  [1200, 150],
])('paths on a ring of %i nodes with %i chords are as short as Bellman and Ford find', (nodeCount, chords) => {
  const random = seededRandom(chords);
  const { graph, weights } = ring(nodeCount, chords, random);
  for (let trial = 0; trial < 20; trial++) {
    const [source, target] = [random(), random()].map((share) => Math.floor(share * nodeCount));
    const expected = bellmanFord(graph, weights, source);
    const whole = shortestPaths(graph, weights, source);
    expect(whole.distance).toEqual(expected);
    if (expected[target] === Infinity) continue;
    for (const tree of [whole, shortestPaths(graph, weights, source, target)]) {
      const links = linksTo(graph, tree, target);
      expect(arcsAlong(graph, links, source, target)).not.toBeNull();
      expect(links.reduce((length, link) => length + weights[link], 0)).toBe(expected[target]);
    }
  }
});
