/** The scenario file: an SDH network, a price list, users, their traffic and the design rules. */
import type { z } from 'zod';
import type * as schemas from './scenario-schema.ts';

export const SCENARIO_FORMAT = 'trunkline-scenario';
export const SCENARIO_VERSION = 1;

export type Scenario = z.infer<typeof schemas.scenarioSchema>;
export type SdhNode = z.infer<typeof schemas.nodeSchema>;
export type SdhLink = z.infer<typeof schemas.linkSchema>;
export type Rate = z.infer<typeof schemas.rateSchema>;
export type SwitchType = z.infer<typeof schemas.switchTypeSchema>;
export type User = z.infer<typeof schemas.userSchema>;
export type Demand = z.infer<typeof schemas.demandSchema>;
export type LockedSwitch = z.infer<typeof schemas.lockedSwitchSchema>;
export type LockedTrunk = z.infer<typeof schemas.lockedTrunkSchema>;
export type Existing = z.infer<typeof schemas.existingSchema>;
export type TrafficForecast = z.infer<typeof schemas.forecastSchema>;
export type OnOffSource = z.infer<typeof schemas.onOffSchema>;

/** Cost units: whatever the price list is in. */
export const DEFAULT_CURRENCY = 'cu';

export const currencyOf = ({ currency }: { currency?: string | null }): string => currency?.trim() || DEFAULT_CURRENCY;
