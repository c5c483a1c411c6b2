/**
 * Raises a Lagrangian bound: by subgradient steps on the whole problem, and then by best-first branching on the number
 * of switches and on their sites. Each multiplier has its own step length, as in Kingma and Ba, "Adam: a method for
 * stochastic optimization", because they differ by orders of magnitude in size and in how often they are pushed.
 */
import { minBy, range } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import { sum } from '../../support/numbers.ts';
import type { FlowRelaxation } from './flow-relaxation.ts';
import type { Branch } from './site-problems.ts';

/** Yields a proven bound after every short piece of work. */
export type Proof = Generator<number, void, void>;

/** The steps shrink from `first` to `last`, in the multipliers' scales. */
interface Schedule {
  iterations: number;
  first: number;
  last: number;
}

/**
 * The rounds on the whole problem, and the iterations from one complete solution to the next. In a large network that
 * costs as much as twenty iterations, and a run has time for few.
 */
const PACES = {
  dense: {
    perProof: 10,
    firstRound: { iterations: 300, first: 0.1, last: 0.002 },
    laterRound: { iterations: 700, first: 0.03, last: 0.0005 },
  },
  sparse: {
    perProof: 25,
    firstRound: { iterations: 50, first: 0.1, last: 0.01 },
    laterRound: { iterations: 100, first: 0.03, last: 0.003 },
  },
};
const LAST_ROUND: Schedule = { iterations: 3000, first: 0.03, last: 0.0005 };
const IN_BRANCH: Schedule = { iterations: 150, first: 0.02, last: 0.001 };
/** Branching starts once a round gains less than this share. */
const MIN_ROUND_GAIN = 0.005;
/** With more switches than this, one more or less changes too little to branch on. */
const MAX_COUNTED_SITES = 12;
/** The weight of the newest subgradient in the running mean, in the running mean square, and in the step. */
const BLEND = { mean: 0.15, square: 0.01, step: 0.3 };
/** Beyond this many stored multipliers, a branch starts from those of the branch before it. */
const MAX_STORED = 4e7;
/** These shares of a relaxation's value and of its multipliers cover the rounding errors of its sums. */
const MARGIN = { value: 1e-9, multipliers: 1e-13 };

interface Node extends Branch {
  bound: number;
  /** Per site, how often it had a switch in the last solutions. */
  open: Float32Array;
  start?: Float32Array[];
}

export class BranchAndBound {
  private readonly relaxation: FlowRelaxation;
  private readonly means: Float64Array[];
  private readonly squares: Float64Array[];
  private readonly root: Node;
  private readonly pace: (typeof PACES)['dense'];

  constructor(relaxation: FlowRelaxation) {
    this.relaxation = relaxation;
    this.pace = PACES[relaxation.potentials.dense ? 'dense' : 'sparse'];
    this.means = relaxation.multipliers.map(({ values }) => new Float64Array(values.length));
    this.squares = this.means.map((means) => means.map(() => 0.1));
    this.root = { ...relaxation.sites.whole, bound: 0, open: new Float32Array(relaxation.sites.open.length) };
  }

  /** The first round on the whole problem. */
  begin(): Proof {
    return this.ascend(this.root, this.pace.firstRound, Infinity);
  }

  /** Carries on from `begin`, until the weakest branch has nothing left to branch on. */
  *deepen(): Proof {
    const { root, relaxation } = this;
    let { iterations } = this.pace.laterRound;
    for (let before = -1; root.bound > before * (1 + MIN_ROUND_GAIN); iterations *= 2) {
      before = root.bound;
      yield* this.ascend(root, { ...this.pace.laterRound, iterations }, Infinity);
    }
    const size = sum(relaxation.multipliers, ({ values }) => values.length);
    const nodes = new Map<number, Node>();
    const queue = new MinHeap();
    for (let parent = root, made = 0; parent.bound < Infinity;) {
      const children = childrenOf(parent);
      if (!children.length) return yield* this.refine(parent, queue.size ? queue.minKey : Infinity);
      const start = parent.start ?? this.copyMultipliers();
      for (const child of children) {
        relaxation.multipliers.forEach(({ values }, i) => values.set(start[i]));
        yield* this.ascend(child, IN_BRANCH, parent.bound);
        if (nodes.size * size < MAX_STORED) child.start = this.copyMultipliers();
        nodes.set(made, child);
        queue.push(made++, child.bound);
      }
      const next = queue.pop();
      parent = nodes.get(next) as Node;
      nodes.delete(next);
      if (parent.bound < Infinity) yield parent.bound;
    }
  }

  /** A last and longer round on a branch whose sites are settled. */
  private refine(node: Node, others: number): Proof {
    node.start?.forEach((start, i) => this.relaxation.multipliers[i].values.set(start));
    return this.ascend(node, LAST_ROUND, others);
  }

  private copyMultipliers(): Float32Array[] {
    return this.relaxation.multipliers.map(({ values }) => new Float32Array(values));
  }

  /** `others` is a bound on the plans outside the node. */
  private *ascend(node: Node, { iterations, first, last }: Schedule, others: number): Proof {
    const { relaxation } = this;
    for (let done = 0; done <= iterations; done++) {
      const complete = done % this.pace.perProof === 0 && done > 0;
      const solving = relaxation.solve(node, complete);
      let solved = solving.next();
      for (; !solved.done; solved = solving.next()) yield Math.min(node.bound, others);
      const proven = complete ? this.proven(solved.value) : 0;
      if (proven > node.bound) node.bound = proven;
      if (node.bound === Infinity) return;
      const weight = 1 / Math.max(1, done - iterations / 2);
      node.open.forEach((open, site) => (node.open[site] += weight * (relaxation.sites.open[site] - open)));
      this.step(first * (last / first) ** (done / iterations));
      yield Math.min(node.bound, others);
    }
  }

  private proven(value: number): number {
    const size = sum(this.relaxation.multipliers, ({ values }) => sum(values, Math.abs));
    return value * (1 - MARGIN.value) - MARGIN.multipliers * size;
  }

  private step(length: number): void {
    for (const [kind, { values, excess, scales, min }] of this.relaxation.multipliers.entries()) {
      const [means, squares] = [this.means[kind], this.squares[kind]];
      for (let i = 0; i < values.length; i++) {
        const push = excess[i];
        // The tiny terms keep the running means clear of denormal numbers, which are slow.
        const mean = (means[i] += BLEND.mean * (push - means[i]) + 1e-30);
        const square = (squares[i] += BLEND.square * (push * push - squares[i]) + 1e-30);
        values[i] += (length * scales[i] * (mean + BLEND.step * (push - mean))) / (Math.sqrt(square) + 0.01);
        if (values[i] >= min) continue;
        values[i] = min;
        means[i] = 0;
      }
    }
  }
}

/** Splits on the number of switches if that is fractional, and else on the site that is most in doubt. */
function childrenOf({ fixed, minSites, maxSites, bound, open }: Node): Node[] {
  const child = (change: Partial<Branch>): Node => ({
    fixed,
    minSites,
    maxSites,
    bound,
    open: open.slice(),
    ...change,
  });
  const count = sum(open, (share) => share);
  const fewer = Math.floor(count);
  if (Math.abs(count - Math.round(count)) > 0.05 && count < MAX_COUNTED_SITES && fewer >= minSites && fewer < maxSites)
    return [child({ maxSites: fewer }), child({ minSites: fewer + 1 })];
  const doubtful = range(open.length).filter((site) => !fixed[site] && Math.abs(open[site] - 0.5) < 0.49);
  const site = minBy(doubtful, (other) => Math.abs(open[other] - 0.5));
  return site === undefined ? [] : [-1, 1].map((state) => child({ fixed: fixed.with(site, state) }));
}
