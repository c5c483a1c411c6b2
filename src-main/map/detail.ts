/**
 * Level of detail: which trunks and switches the map of a large plan draws. Level 0 is the whole network on a screen or
 * a page, and each level above it draws half as many again.
 */

/** Parallel trunks, drawn as one line. */
export interface Bundle {
  a: string;
  b: string;
  /** Their line rates together. */
  mbps: number;
  /** In any unit. Of bundles that weigh the same the shorter comes first, since it crosses fewer. */
  length: number;
}

/** A plan with no more trunks than this is always drawn in full. */
export const MAX_TRUNKS_IN_FULL = 120;
/** A map of changes draws all those to switches, to trunks or to access lines while they are no more than this. */
export const MAX_CHANGES_IN_FULL = 90;
const OVERVIEW = { bundles: 60, switches: 24 };
/** One level is one press of Zoom in. The number of lines grows by as much, so that they stay equally dense. */
const ZOOM_PER_LEVEL = 1.5;

/** `zoom` is 1 where the whole network just fits. */
export function detailLevel(zoom: number): number {
  return Math.max(0, Math.floor(Math.log(zoom) / Math.log(ZOOM_PER_LEVEL) + 0.1) || 0);
}

/** The level from which all is drawn, and parallel trunks apart. */
export function fullLevel(trunkCount: number): number {
  return trunkCount <= MAX_TRUNKS_IN_FULL
    ? 0
    : Math.ceil(Math.log(trunkCount / OVERVIEW.bundles) / Math.log(ZOOM_PER_LEVEL));
}

/** The heaviest bundles, and the switches that are largest or end one of those. `switchMbps` is the rate of each one's ports. */
export function detailAt<B extends Bundle>(
  level: number,
  bundles: B[],
  switchMbps: Map<string, number>,
): { bundles: B[]; switches: Set<string> } {
  const heaviest = bundles
    .toSorted((p, q) => q.mbps - p.mbps || p.length - q.length)
    .slice(0, OVERVIEW.bundles * ZOOM_PER_LEVEL ** level);
  const largest = [...switchMbps].sort(([, p], [, q]) => q - p).slice(0, OVERVIEW.switches * ZOOM_PER_LEVEL ** level);
  return {
    bundles: heaviest,
    switches: new Set([...largest.map(([id]) => id), ...heaviest.flatMap(({ a, b }) => [a, b])]),
  };
}
