/** MENTOR's tree (Kershenbaum, Kermani and Grover, "MENTOR: an algorithm for mesh network topological optimization and routing"). */
import { sum } from '../../support/numbers.ts';
import { minBy } from '../../support/collections.ts';

export type PairCost = (a: number, b: number) => number;

/** The member with the least traffic-weighted cost to the others. */
export function weightedMedian(members: number[], weights: ArrayLike<number>, cost: PairCost): number {
  const moment = (centre: number): number =>
    sum(members, (other) =>
      other === centre || cost(centre, other) === Infinity ? 0 : weights[other] * cost(centre, other),
    );
  return minBy(members, moment) ?? members[0];
}

/**
 * Attaches j to i in order of least `alpha · treeDistance(centre, i) + cost(i, j)` and writes `parents[j] = i`.
 * Returns the members that cannot be reached.
 */
export function growTree(
  members: number[],
  centre: number,
  alpha: number,
  cost: PairCost,
  parents: number[],
  maxDepth = Infinity,
): number[] {
  const outside = new Set(members.map((member) => ({ member, label: Infinity, distance: Infinity, depth: 0 })));
  let last = [...outside].find(({ member }) => member === centre);
  if (last) last.distance = 0;
  while (last) {
    outside.delete(last);
    for (const next of last.depth < maxDepth ? outside : []) {
      const step = cost(last.member, next.member);
      if (alpha * last.distance + step >= next.label) continue;
      next.label = alpha * last.distance + step;
      next.distance = last.distance + step;
      next.depth = last.depth + 1;
      parents[next.member] = last.member;
    }
    last = minBy(outside, ({ label }) => label);
  }
  return [...outside].map(({ member }) => member);
}

/** Paths in a forest given by parents, −1 at the roots. */
export class Forest {
  private readonly parents: number[];
  private readonly depths: number[];

  constructor(parents: number[]) {
    this.parents = parents;
    this.depths = parents.map((parent) => {
      let depth = 0;
      for (let above = parent; above >= 0; above = parents[above]) depth++;
      return depth;
    });
  }

  /** The number of tree hops, and each end's neighbour toward the other. Null across trees. */
  between(a: number, b: number): { hops: number; afterA: number; beforeB: number } | null {
    const { parents, depths } = this;
    let [x, y, belowX, belowY, hops] = [a, b, -1, -1, 0];
    for (; x !== y; hops++) {
      if (depths[x] >= depths[y]) x = parents[(belowX = x)];
      else y = parents[(belowY = y)];
      if (x < 0) return null;
    }
    return { hops, afterA: x === a ? belowY : parents[a], beforeB: y === b ? belowX : parents[b] };
  }
}
