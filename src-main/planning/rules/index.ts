/** The design rules as the methods keep them. A rule is a file of this folder and a line here. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { Instance } from '../network/instance.ts';
import { CONNECTIVITY } from './connectivity.ts';
import { DUAL_HOMING } from './dual-homing.ts';
import { HOP_LIMIT } from './hop-limit.ts';
import { LOCKS } from './locks.ts';
import { PROPAGATION } from './propagation.ts';
import { PROTECTION } from './protection.ts';
import { REGIONS } from './regions.ts';
import { RESTORATION } from './restoration.ts';
import type { DesignRule } from './rule.ts';
import { SITES } from './sites.ts';
import { SWITCH_CAPACITY } from './switch-capacity.ts';
import { TRUNK_CAPACITY } from './trunk-capacity.ts';

export const RULES: DesignRule[] = [
  SITES,
  LOCKS,
  REGIONS,
  TRUNK_CAPACITY,
  CONNECTIVITY,
  SWITCH_CAPACITY,
  HOP_LIMIT,
  PROPAGATION,
  PROTECTION,
  DUAL_HOMING,
  RESTORATION,
];

const MAX_REPORTED = 12;

/** Reasons why no valid plan can exist that show without designing. Each is a proof, never a guess. */
export function obstacles(instance: Instance): Diagnostic[] {
  for (const proof of RULES.flatMap((rule) => rule.obstacles ?? [])) {
    const found = proof(instance);
    const hidden = found.length - MAX_REPORTED;
    if (hidden > 1) return [...found.slice(0, MAX_REPORTED), fault(`There are ${hidden} more cases like these.`)];
    if (found.length) return found;
  }
  return [];
}
