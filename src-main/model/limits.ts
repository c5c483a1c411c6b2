/** Sizes beyond which input is refused, before memory is spent on it. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  nodes: 5_000,
  users: 20_000,
  demands: 500_000,
  /** The rest bound what a file within `fileBytes` can grow to in memory. */
  /** Of one file that is no scenario. */
  links: 500_000,
  /** Of the lines of all maps of one import. */
  mapPoints: 2_000_000,
  /** The tolerance within which the lines of a map are joined. */
  snapMetres: 50_000,
  nesting: 100,
  jsonObjects: 5_000_000,
  /** Of one object. */
  jsonFields: 100_000,
  tables: 1000,
  /** Of the tables of one import, counting the empty cells to the left of each filled one. */
  rows: 2_000_000,
  columns: 25_000,
  cells: 30_000_000,
  traceRows: 10_000_000,
  /** Users × sites of a location problem that goes to HiGHS. */
  exactLocationPairs: 250_000,
} as const;

export const MAX_HORIZON_YEARS = 100;
export const MAX_ROADMAP_YEARS = 30;
/** Of traffic, in a year. */
export const GROWTH_PERCENT = { min: -99, max: 1000 } as const;
