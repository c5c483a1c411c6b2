import { countOf, listOf } from '../../model/numbers.ts';
import type { Scenario } from '../../model/scenario.ts';
import { networkPieces } from '../../model/verdict.ts';

/** Names the nodes that no path joins to the largest piece of the network. */
export function warnOfIslands(scenario: Scenario, warnings: string[]): void {
  const pieces = scenario.links.length ? networkPieces(scenario) : [];
  if (pieces.length < 2) return;
  const largest = new Set(pieces[0]);
  const apart = scenario.nodes.filter(({ id }) => !largest.has(id)).map(({ id, name }) => name || id);
  warnings.push(
    `The network is in ${countOf(pieces.length, 'piece')}, and no traffic can pass between them. ${countOf(apart.length, 'node has', 'nodes have')} no path to the rest: ${listOf(apart)}.`,
  );
}
