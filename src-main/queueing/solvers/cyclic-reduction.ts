/**
 * Cyclic reduction (Bini and Meini, "On the solution of a nonlinear matrix equation arising in queueing problems") with
 * the pivots of Grassmann, Taksar and Heyman. Each step eliminates every other block of the repeating levels, so a
 * finite chain is solved exactly in log2(capacity) steps at any load, and an unbounded one converges quadratically.
 * The distribution is read back through the same steps. Nothing is subtracted.
 */
import type { Solved } from '../control.ts';
import { ReducibleError, SolverError } from '../errors.ts';
import { Bisection, type Segment, type Step } from '../levels/bisection.ts';
import { eliminateEnds, reblocked, requireBlocks, type Blocks, type Ends, type Qbd } from '../levels/blocks.ts';
import { distribution } from '../levels/distribution.ts';
import { confined } from '../levels/transitions.ts';
import { sojournTimes } from '../linear/gth.ts';
import {
  add,
  addInto,
  isZero,
  largest,
  rowOf,
  rowSums,
  timesVector,
  total,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { direct } from './direct.ts';
import type { Problem } from './solver.ts';

/** Beyond 2^52 levels, a double no longer tells one level from the next. */
const MAX_STEPS = 52;
const TOLERANCE = 1e-14;
/** A forgotten phase is looked for where steps are dear, and where the load does not magnify what is left of it. */
const MIN_FORGETTING_STATES = 16;
const MAX_FORGETTING_LOAD = 0.999;
/** The test for it takes the worst of all entries, so it must allow for their rounding. */
const FORGETTING_SLACK = 10;
/** Squaring ends once a segment takes this much off the probabilities, which leaves few segments before they underflow. */
const SMALL_RATE = 1e-10;

/** What the inside of a segment does to the blocks at its ends: it leads across, or back to where it was entered. */
interface Passage {
  up: Matrix;
  down: Matrix;
  backToLow: Matrix;
  backToHigh: Matrix;
}

function adjacent({ up, down }: Qbd): Passage {
  return { up, down, backToLow: zeros(up.rows), backToHigh: zeros(up.rows) };
}

/** The times spent in the block between two like segments. */
function middleTimes(local: Matrix, { up, down, backToLow, backToHigh }: Passage): Matrix {
  const within = add(local, backToLow);
  addInto(within.data, backToHigh.data);
  const times = sojournTimes(within, rowSums(up, down));
  if (!times) throw new ReducibleError();
  return times;
}

function stepOf({ up, down }: Passage, times: Matrix): Required<Step> {
  return { low: multiply(up, times), high: multiply(down, times) };
}

function doubled({ up, down, backToLow, backToHigh }: Passage, { low, high }: Required<Step>): Passage {
  return {
    up: multiply(low, up),
    down: multiply(high, down),
    backToLow: multiplyAdd(backToLow, low, down),
    backToHigh: multiplyAdd(backToHigh, high, up),
  };
}

export function cyclicReduction(problem: Problem): Solved {
  // A queue that stays in its boundary leaves nothing to halve, and the boundary is eliminated level by level anyway.
  if (confined(problem.chain) !== problem.chain) return direct(problem);
  const blocks = requireBlocks(problem.chain);
  const qbd = reblocked(problem.chain.repeating, blocks.span);
  return blocks.count === Infinity ? unbounded(problem, blocks, qbd) : finite(problem, blocks, qbd);
}

/** The way from the first block to the last is cut into one segment for each binary digit of its length. */
function finite({ chain, control, load }: Problem, blocks: Blocks, qbd: Qbd): Solved {
  const ends = eliminateEnds(chain, blocks, control);
  const { graph, low } = ends;
  const hollow = ends.open && hidesMass(ends, load > 1 ? low : ends.high, qbd.up.rows);
  const length = blocks.count - 1;
  const nodeOf = (block: number): number => low + block * blocks.span;
  const steps: Step[] = [];
  const pieces: { start: number; depth: number }[] = [];
  let passage = adjacent(qbd);
  let times: Matrix | undefined;
  let stuck = false;
  for (let depth = 0, start = 0; ; depth++) {
    if (Math.floor(length / 2 ** depth) % 2 === 1) {
      const [from, to] = [nodeOf(start), nodeOf(start + 2 ** depth)];
      graph.connect(from, to, passage.up);
      graph.connect(to, from, passage.down);
      graph.connect(from, from, start > 0 ? add(qbd.local, passage.backToLow) : passage.backToLow);
      graph.connect(to, to, passage.backToHigh);
      if (!graph.eliminate(from)) stuck = true;
      pieces.push({ start, depth });
      start += 2 ** depth;
    }
    if (start === length) break;
    control.onProgress?.({ stage: 'iterations', done: depth, total: Math.floor(Math.log2(length)) });
    times ??= middleTimes(qbd.local, passage);
    const step = stepOf(passage, times);
    // Once one way across has underflowed, the block in the middle no longer changes.
    if (!isZero(passage.up) && !isZero(passage.down)) times = undefined;
    steps.push(step);
    passage = doubled(passage, step);
  }
  if (hollow && largest((load > 1 ? passage.down : passage.up).data) < 1e-280)
    throw new SolverError(
      'accuracy-lost',
      'both ends hold the queue, and the chance of crossing is too small for a double',
    );
  // A block from which the way up has underflowed remains, and is quicker to solve without the last one.
  if (stuck) graph.eliminate(ends.high);
  const vectors = graph.solve();
  const at = (block: number): Float64Array => vectors.get(nodeOf(block)) as Float64Array;
  const segments = [...pieces, { start: length, depth: 0 }].map(({ start, depth }) => ({
    start,
    depth,
    low: at(start),
    high: at(Math.min(start + 2 ** depth, length)),
  }));
  const sequence = new Bisection(qbd.up.rows, steps, segments);
  return { stationary: distribution(chain, vectors, { ...blocks, sequence }), iterations: steps.length };
}

/** Whether a boundary is so much likelier than its block that it matters even when the way there underflows. */
function hidesMass({ graph, low, high }: Ends, block: number, states: number): boolean {
  const probe = new Map([low, high].map((node) => [node, new Float64Array(states).fill(node === block ? 1 : 0)]));
  return largest(graph.extend(probe).get(block) as Float64Array) < 1e-150;
}

/** The repeating blocks of an unbounded chain, in segments of 2^`steps.length`. */
interface Doubled {
  steps: Step[];
  iterations: number;
  /** The rates of leaving the first block upwards and coming back. */
  returns: Matrix;
  /** The vector at the end of a segment, from that at its start. */
  across(vector: Float64Array): Float64Array;
}

function unbounded(problem: Problem, blocks: Blocks, qbd: Qbd): Solved {
  const { chain, control } = problem;
  const { steps, iterations, returns, across } = doubleSegments(problem, qbd);
  const { graph, low } = eliminateEnds(chain, blocks, control);
  graph.connect(low, low, returns);
  const vectors = graph.solve();
  const depth = steps.length;
  const segments: Segment[] = [];
  for (let vector = vectors.get(low) as Float64Array; largest(vector) > 0;) {
    const high = across(vector).map((x) => (x < 1e-320 ? 0 : x));
    segments.push({ start: segments.length * 2 ** depth, depth, low: vector, high });
    vector = high;
  }
  const sequence = new Bisection(qbd.up.rows, steps, segments);
  return { stationary: distribution(chain, vectors, { ...blocks, sequence }), iterations };
}

/** Segments double until, from whatever phase, the chain all but never climbs across one, or forgets its phase in one. */
function doubleSegments({ control, load }: Problem, qbd: Qbd): Doubled {
  const { tolerance = TOLERANCE, maxIterations = MAX_STEPS } = control;
  const mayForget = qbd.up.rows >= MIN_FORGETTING_STATES && load <= MAX_FORGETTING_LOAD;
  const steps: Step[] = [];
  let passage = adjacent(qbd);
  let times = middleTimes(qbd.local, passage);
  let settled = isZero(qbd.up);
  while (!settled) {
    if (steps.length >= Math.min(maxIterations, MAX_STEPS))
      throw new SolverError('no-convergence', `${steps.length} steps were not enough`);
    control.onProgress?.({ stage: 'iterations', done: steps.length });
    const step = stepOf(passage, times);
    const next = doubled(passage, step);
    steps.push(step);
    const returns = mayForget && returnsIfForgotten(next, FORGETTING_SLACK * tolerance);
    if (returns) return bySquaring(qbd.local, next, returns, steps);
    times = middleTimes(qbd.local, next);
    // Small entries must have settled too. Each step squares the error, so their last change may be its root.
    settled =
      largest(timesVector(times, rowSums(next.up))) <= tolerance &&
      (isZero(next.up) || grewAtMost(passage.backToLow, next.backToLow, Math.sqrt(tolerance)));
    passage = next;
  }
  const { up, backToLow } = passage;
  return { steps, iterations: steps.length, returns: backToLow, across: (x) => vectorTimes(vectorTimes(x, up), times) };
}

/**
 * Every way down across a segment ends as some row of `down` does. If those rows are all but proportional, the phase in
 * which a climb comes back is known without following it (Ramaswami and Latouche, "A general class of Markov processes
 * with explicit matrix-geometric solutions"). Gives all returns to the low end, if each is right to a relative `tolerance`.
 */
function returnsIfForgotten({ up, down, backToLow }: Passage, tolerance: number): Matrix | undefined {
  const size = down.rows;
  const [rises, falls] = [rowSums(up), rowSums(down)];
  const landing = vectorTimes(new Float64Array(size).fill(1 / total(falls)), down);
  const spread = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    if (!(falls[i] > 0)) continue;
    for (let k = 0, at = i * size, factor = 1 / falls[i]; k < size; k++, at++) {
      const gap = Math.abs(down.data[at] * factor - landing[k]);
      if (gap > spread[k]) spread[k] = gap;
    }
  }
  for (let i = 0; i < size; i++)
    for (let k = 0, at = i * size; k < size; k++, at++)
      if (!(rises[i] * spread[k] <= tolerance * (backToLow.data[at] + rises[i] * landing[k]))) return undefined;
  const returns = { ...backToLow, data: backToLow.data.slice() };
  for (let i = 0; i < size; i++) addInto(rowOf(returns, i), landing, rises[i]);
  return returns;
}

/** With the returns known, so is the rate matrix across a segment, and a longer segment takes one product. */
function bySquaring(local: Matrix, passage: Passage, returns: Matrix, halvings: Step[]): Doubled {
  const within = add(local, returns);
  addInto(within.data, passage.backToHigh.data);
  const times = sojournTimes(within, rowSums(passage.down));
  if (!times) throw new ReducibleError();
  const steps = halvings.slice();
  let rate = multiply(passage.up, times);
  for (; largest(rowSums(rate)) > SMALL_RATE && steps.length < MAX_STEPS; rate = multiply(rate, rate))
    steps.push({ low: rate });
  return { steps, iterations: halvings.length, returns, across: (x) => vectorTimes(x, rate) };
}

function grewAtMost({ data: before }: Matrix, { data: after }: Matrix, share: number): boolean {
  for (let i = 0; i < after.length; i++) if (after[i] - before[i] > share * after[i]) return false;
  return true;
}
