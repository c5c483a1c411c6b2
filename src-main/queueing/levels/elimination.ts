/**
 * Block elimination of a Markov chain whose states are grouped into numbered nodes, such as levels. Eliminating a node
 * leaves the chain as seen on the other nodes only (Kim, "BMAP/M/N/0 queueing system in random environments",
 * Proposition 1, for any pattern of blocks). It is exact, and subtracts nothing.
 */
import { ReducibleError } from '../errors.ts';
import { sojournTimes, stationaryVector } from '../linear/gth.ts';
import {
  add,
  addInto,
  fromBlocks,
  isZero,
  largest,
  rowSums,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';

interface Node {
  size: number;
  local?: Matrix;
  targets: Map<number, Matrix>;
  sources: Set<number>;
}

/** π(node) = Σ π(sources[i]) · weights[i] */
interface Eliminated {
  node: number;
  size: number;
  sources: number[];
  weights: Matrix[];
}

/** `vector` · 2^`exponent`: the levels of a long queue differ by more than a double can hold. */
interface Scaled {
  vector: Float64Array;
  exponent: number;
}

/** A node that is never left holds a closed class. A few more may seem to, when the rates out of them underflow. */
const MAX_CLOSED = 4;

export class Elimination {
  readonly #nodes = new Map<number, Node>();
  readonly #eliminated: Eliminated[] = [];
  #closed = 0;

  /** Adds transitions. Those from a node to itself may have any diagonal. */
  connect(from: number, to: number, rates: Matrix): void {
    const source = this.#node(from, rates.rows);
    if (isZero(rates)) return;
    const before = this.rates(from, to);
    this.#set(from, source, to, before ? add(before, rates) : rates);
  }

  /** The rates between two remaining nodes, counting every detour through eliminated ones. */
  rates(from: number, to: number): Matrix | undefined {
    const node = this.#nodes.get(from);
    return from === to ? node?.local : node?.targets.get(to);
  }

  /** Eliminates a node whose transitions, in and out, are all connected. One that is never left stays: false. */
  eliminate(id: number): boolean {
    const { size, local = zeros(size), targets, sources } = this.#existing(id);
    const times = targets.size > 0 ? sojournTimes(local, rowSums(...targets.values())) : undefined;
    if (!times) {
      if (++this.#closed > MAX_CLOSED) throw new ReducibleError();
      return false;
    }
    const weights: Matrix[] = [];
    for (const from of sources) {
      const source = this.#existing(from);
      const weight = multiply(source.targets.get(id) as Matrix, times);
      source.targets.delete(id);
      weights.push(weight);
      for (const [to, onward] of targets)
        this.#set(from, source, to, multiplyAdd(this.rates(from, to), weight, onward));
    }
    for (const to of targets.keys()) this.#existing(to).sources.delete(id);
    this.#nodes.delete(id);
    this.#eliminated.push({ node: id, size, sources: [...sources], weights });
    return true;
  }

  /** The stationary vector of every node, up to a common factor. The remaining nodes are solved as one dense chain. */
  solve(): Map<number, Float64Array> {
    const nodes = [...this.#nodes];
    const grid = nodes.map(([from, source]) =>
      nodes.map(([to, target]) => this.rates(from, to) ?? zeros(source.size, target.size)),
    );
    const joint = stationaryVector(fromBlocks(grid));
    if (!joint) throw new ReducibleError();
    let end = 0;
    return this.extend(new Map(nodes.map(([id, { size }]) => [id, joint.slice(end, (end += size))])));
  }

  /** From the vectors of the remaining nodes, those of all nodes, scaled so that the largest entry is about 1. */
  extend(remaining: Map<number, Float64Array>): Map<number, Float64Array> {
    const known = new Map<number, Scaled>();
    for (const [id, vector] of remaining) known.set(id, scaled(vector.slice(), 0));
    for (const { node, size, sources, weights } of this.#eliminated.toReversed()) {
      const terms = sources.map((source) => known.get(source) as Scaled);
      const exponent = terms.reduce((most, term) => Math.max(most, term.exponent), -Infinity);
      const vector = new Float64Array(size);
      if (exponent > -Infinity)
        terms.forEach((term, i) =>
          addInto(vector, vectorTimes(term.vector, weights[i]), 2 ** (term.exponent - exponent)),
        );
      known.set(node, scaled(vector, exponent));
    }
    const highest = [...known.values()].reduce((most, { exponent }) => Math.max(most, exponent), -Infinity);
    const vectors = new Map<number, Float64Array>();
    for (const [id, { vector, exponent }] of known) vectors.set(id, scaleInPlace(vector, 2 ** (exponent - highest)));
    return vectors;
  }

  #existing(id: number): Node {
    return this.#nodes.get(id) as Node;
  }

  #node(id: number, size: number): Node {
    if (!this.#nodes.has(id)) this.#nodes.set(id, { size, targets: new Map(), sources: new Set() });
    return this.#existing(id);
  }

  #set(from: number, source: Node, to: number, rates: Matrix): void {
    if (from === to) source.local = rates;
    else {
      source.targets.set(to, rates);
      this.#node(to, rates.columns).sources.add(from);
    }
  }
}

function scaled(vector: Float64Array, exponent: number): Scaled {
  const most = largest(vector);
  if (most === 0) return { vector, exponent: -Infinity };
  const shift = Math.max(Math.round(Math.log2(most)), -1000);
  return { vector: scaleInPlace(vector, 2 ** -shift), exponent: exponent + shift };
}

function scaleInPlace(vector: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}
