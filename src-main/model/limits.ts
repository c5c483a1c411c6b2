/** Sizes beyond which input is refused, before memory is spent on it. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  nodes: 5_000,
  users: 20_000,
  demands: 500_000,
  /** Users × sites of a location problem that goes to HiGHS. */
  exactLocationPairs: 250_000,
} as const;
