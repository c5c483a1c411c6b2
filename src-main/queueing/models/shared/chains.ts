/** Pieces for building a model's chain. */
import { InputError } from '../../../model/diagnostic.ts';
import { formatNumber } from '../../../support/numbers.ts';
import type { Acceptance } from '../../../model/queues/fields.ts';
import { levelAt, type Chain, type Level } from '../../chain.ts';
import { add, diagonal, type Matrix } from '../../linear/matrix.ts';

const MAX_BYTES = 1e9;

/** Refuses, before it is built, a chain of more matrices than memory can be expected to hold. */
export function refuseLargeChain(matrices: number, phases: number, remedy: string): void {
  const bytes = matrices * 8 * phases ** 2;
  if (bytes <= MAX_BYTES) return;
  throw new InputError(
    `The model needs ${formatNumber(matrices)} matrices of ${formatNumber(phases)} phases, or ${formatNumber(Math.ceil(bytes / 1e8) / 10)} GB; the limit is ${MAX_BYTES / 1e9} GB. ${remedy}`,
  );
}

/** Transitions that keep the phase. */
export function byPhase(phases: number, rate: (phase: number) => number): Matrix {
  return diagonal(Array.from({ length: phases }, (_, phase) => rate(phase)));
}

export function longestRise({ boundary, repeating, top = [] }: Chain): number {
  return [...boundary, ...top].reduce((most, { up }) => Math.max(most, up.length), repeating.up.length);
}

/** The chain with its last `count` levels changed. An unbounded chain has none. */
export function withLastLevels(chain: Chain, count: number, change: (own: Level, level: number) => Level): Chain {
  const { capacity, top = [] } = chain;
  if (capacity === null) return chain;
  const changed = (level: number): Level =>
    level > capacity - count ? change(levelAt(chain, level), level) : levelAt(chain, level);
  const boundary = chain.boundary.slice(0, capacity + 1).map((_, level) => changed(level));
  const length = Math.min(Math.max(count, top.length), capacity + 1 - boundary.length);
  return { ...chain, boundary, top: Array.from({ length }, (_, n) => changed(capacity + 1 - length + n)) };
}

/** Under whole acceptance, a jump that would pass the capacity changes the phase alone. */
export function withAcceptance(chain: Chain, acceptance: Acceptance): Chain {
  const { capacity } = chain;
  if (acceptance !== 'whole' || capacity === null) return chain;
  return withLastLevels(chain, longestRise(chain), ({ local, up, down }, level) => ({
    local: up.slice(capacity - level).reduce((sum, rates) => add(sum, rates), local),
    up: up.slice(0, capacity - level),
    down,
  }));
}
