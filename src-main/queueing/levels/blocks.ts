/**
 * Re-blocking (thesis 5.3.1): the repeating levels, taken as many at a time as the longest jump, form a plain QBD.
 * The levels below and above these blocks stay single, and are eliminated one by one.
 */
import { phaseCount, type Chain, type Level } from '../chain.ts';
import type { SolveControl } from '../control.ts';
import { SolverError } from '../errors.ts';
import { place, zeros, type Matrix } from '../linear/matrix.ts';
import { Elimination } from './elimination.ts';
import { overallReach, reachOf, transitionsFrom } from './transitions.ts';

/** Blocks beyond this size take minutes and gigabytes. */
export const MAX_BLOCK_STATES = 2500;

export interface Blocks {
  /** The first level of the first block. */
  first: number;
  /** Levels in a block. */
  span: number;
  /** The number of blocks: Infinity when unbounded, and below 2 when too few levels repeat. */
  count: number;
}

/** The rates between blocks: B, A and C of the thesis. The diagonal of `local` means nothing. */
export interface Qbd {
  up: Matrix;
  local: Matrix;
  down: Matrix;
}

export function blocksOf(chain: Chain): Blocks {
  const reach = reachOf([chain.repeating]);
  const overall = overallReach(chain);
  const span = Math.max(reach.up, reach.down);
  // No jump from outside may go deeper into the blocks than a repeating one does, and no block may hold an end level.
  const first = Math.max(1, chain.boundary.length + overall.up - reach.up);
  const above = Math.max(1, (chain.top?.length ?? 0) + overall.down - reach.down);
  return { first, span, count: Math.floor(((chain.capacity ?? Infinity) + 1 - above - first) / span) };
}

/** The blocks of a chain, for a method that cannot do without them. */
export function requireBlocks(chain: Chain): Blocks {
  const blocks = blocksOf(chain);
  const states = blocks.span * phaseCount(chain);
  if (blocks.count < 2)
    throw new SolverError(
      'not-applicable',
      `it needs at least ${2 * blocks.span} repeating levels between the boundaries`,
    );
  if (states > MAX_BLOCK_STATES)
    throw new SolverError(
      'not-applicable',
      `the phases times the longest jump come to ${states}, and it handles at most ${MAX_BLOCK_STATES}`,
    );
  return blocks;
}

export function reblocked(level: Level, span: number): Qbd {
  const phases = level.local.rows;
  const [down, local, up] = [0, 1, 2].map(() => zeros(span * phases));
  for (let from = 0; from < span; from++) {
    const jump = (rates: Matrix, levels: number): void => {
      const to = span + from + levels;
      place([down, local, up][Math.floor(to / span)], rates, from * phases, (to % span) * phases);
    };
    jump(level.local, 0);
    level.up.slice(0, span).forEach((rates, s) => jump(rates, s + 1));
    level.down.slice(0, span).forEach((rates, s) => jump(rates, -s - 1));
  }
  return { up, local, down };
}

/** The same QBD upside down. */
export function reversed({ up, local, down }: Qbd): Qbd {
  return { up: down, local, down: up };
}

/** What is left of a chain's ends. Nodes are named by their first level. */
export interface Ends {
  graph: Elimination;
  /** The first block's node. */
  low: number;
  /** The last block's node; Infinity when unbounded. */
  high: number;
  /** False if the chain can stay in a boundary for ever. */
  open: boolean;
}

/**
 * Eliminates the single levels into the first and the last block. These two are left with the rates within themselves,
 * detours included: the caller connects them through the blocks between.
 */
export function eliminateEnds(chain: Chain, blocks: Blocks, { onProgress }: SolveControl): Ends {
  const { first: low, span, count } = blocks;
  const phases = phaseCount(chain);
  const high = low + (count - 1) * span;
  const graph = new Elimination();
  const between = (from: number, end: number): number[] => Array.from({ length: end - from }, (_, i) => from + i);

  const connectEnd = (singles: number[], block: number): void => {
    const inBlock = (level: number): boolean => level >= block && level < block + span;
    const nodeOf = (level: number): number => (inBlock(level) ? block : level);
    const sizeOf = (level: number): number => (inBlock(level) ? span * phases : phases);
    const members = new Set([...singles, ...between(block, block + span)]);
    const gathered = new Map<string, [from: number, to: number, rates: Matrix]>();
    for (const level of members)
      for (const [target, rates] of transitionsFrom(chain, level)) {
        if (!members.has(target)) continue;
        if (!inBlock(level) && !inBlock(target)) {
          graph.connect(level, target, rates);
          continue;
        }
        const [from, to] = [nodeOf(level), nodeOf(target)];
        const edge = gathered.get(`${from} ${to}`) ?? [from, to, zeros(sizeOf(level), sizeOf(target))];
        place(edge[2], rates, (level - from) * phases, (target - to) * phases);
        gathered.set(`${from} ${to}`, edge);
      }
    for (const edge of gathered.values()) graph.connect(...edge);
  };

  const below = between(0, low);
  const above = chain.capacity === null ? [] : between(high + span, chain.capacity + 1).reverse();
  connectEnd(below, low);
  if (chain.capacity !== null) connectEnd(above, high);
  let open = true;
  [...below, ...above].forEach((level, done) => {
    onProgress?.({ stage: 'levels', done, total: below.length + above.length });
    if (!graph.eliminate(level)) open = false;
  });
  return { graph, low, high, open };
}
