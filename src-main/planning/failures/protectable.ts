/**
 * Which failures an unprotected circuit would survive under 1+1 protection. By Menger's theorem it has two
 * link-disjoint routes unless one link parts its ends, and they can be chosen to share only the nodes that part them.
 * Exact for each circuit alone, on the links large enough for it; circuits do not compete for SDH capacity here.
 */
import { memo } from '../../support/collections.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { Exposure } from './exposure.ts';

/** For each node, the piece that it lies in once the element and all links below `vc4` are gone. */
export function piecesWithout({ network, elements }: Exposure, element: number, vc4 = 0): Int32Array {
  const [{ sdh }, { kind, links }] = [network.instance, elements[element]];
  const pieces = new Int32Array(sdh.nodeCount).fill(-1);
  const failedNode = element - sdh.linkCount;
  if (kind === 'node') pieces[failedNode] = failedNode;
  for (let root = 0; root < sdh.nodeCount; root++) {
    if (pieces[root] >= 0) continue;
    pieces[root] = root;
    const reached = [root];
    for (const node of reached) {
      for (const arc of sdh.arcsAt[node]) {
        const head = sdh.arcHead[arc];
        if (pieces[head] >= 0 || links.includes(arc >> 1) || sdh.vc4[arc >> 1] + TOLERANCE < vc4) continue;
        pieces[head] = root;
        reached.push(head);
      }
    }
  }
  return pieces;
}

/** By element: the circuits that it breaks, and would not if they were protected. */
export function protectableCircuits(exposure: Exposure): Set<number>[] {
  const { elements, circuits } = exposure;
  const bridged = new Set<number>();
  // Links come first among the elements, so every bridge is known before a node is looked at.
  const avoidable = elements.map(({ kind, breaks }, element) => {
    if (kind === 'switch') return [];
    const bySize = new Map<number, Int32Array>();
    return breaks.filter((c) => {
      const { circuit, protection } = circuits[c];
      const { from, to, vc4 } = circuit;
      if (protection.length || from === to || bridged.has(c)) return false;
      const pieces = memo(bySize, vc4, () => piecesWithout(exposure, element, vc4));
      const joined = pieces[from] === pieces[to];
      if (!joined && kind === 'link') bridged.add(c);
      return joined;
    });
  });
  return avoidable.map((list) => new Set(list.filter((c) => !bridged.has(c))));
}
