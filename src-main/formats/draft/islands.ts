import { lookUp } from '../../model/cost.ts';
import { countOf, listOf } from '../../model/numbers.ts';
import type { Scenario } from '../../model/scenario.ts';

/** Names the nodes that no path joins to the largest part of the network. */
export function noteIslands({ nodes, links }: Scenario, notes: string[]): void {
  if (!links.length) return;
  const neighbours = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { a, b } of links) {
    lookUp(neighbours, a).push(b);
    lookUp(neighbours, b).push(a);
  }
  const seen = new Set<string>();
  let largest = new Set<string>();
  for (const { id } of nodes) {
    if (seen.has(id)) continue;
    const part = new Set([id]);
    for (const reached of part) {
      seen.add(reached);
      for (const next of lookUp(neighbours, reached)) part.add(next);
    }
    if (part.size > largest.size) largest = part;
  }
  const apart = nodes.filter(({ id }) => !largest.has(id)).map(({ id, name }) => name || id);
  if (apart.length)
    notes.push(`${countOf(apart.length, 'node has', 'nodes have')} no path to the rest: ${listOf(apart)}.`);
}
