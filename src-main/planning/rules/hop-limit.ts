/** `maxHops`: a connection crosses at most so many trunks. A direct trunk always keeps it, so the search never breaks it. */
import type { DesignRule } from './rule.ts';

export const HOP_LIMIT: DesignRule = {
  pathLimit: ({ demands }, { maxHops }) =>
    maxHops < Infinity ? { max: new Float64Array(demands.length).fill(maxHops), perTrunk: 1 } : undefined,
};
