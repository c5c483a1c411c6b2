/** The maps of a plan's report. */
export const MAP_LAYERS = ['both', 'atm', 'sdh'] as const;
export type MapLayer = (typeof MAP_LAYERS)[number];

export const MAX_CURRENCY_CHARACTERS = 12;
