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
export type OnOffSource = z.infer<typeof schemas.onOffSchema>;

/** A scenario's design rules with the defaults filled in. A limit that is not set is Infinity. */
export interface DesignRules {
  allocation: 'peak' | 'effective';
  overhead: number;
  maxUtilisation: number;
  maxHops: number;
  levels: 1 | 2;
  maxRegionSize: number;
  protection: 'none' | 'trunks' | 'all';
}

export function designRules({ design = {} }: Pick<Scenario, 'design'>): DesignRules {
  return {
    allocation: design.allocation ?? 'peak',
    overhead: design.overhead ?? 1,
    maxUtilisation: design.maxUtilisation ?? 1,
    maxHops: design.maxHops ?? Infinity,
    levels: design.levels ?? 1,
    maxRegionSize: design.maxRegionSize ?? Infinity,
    protection: design.protection ?? 'none',
  };
}

/** Cost units: whatever the price list is in. */
export const DEFAULT_CURRENCY = 'cu';

export const currencyOf = ({ currency }: { currency?: string | null }): string => currency?.trim() || DEFAULT_CURRENCY;

export function byId<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}
