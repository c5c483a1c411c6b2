/** Switch location alone (Model-B): its problem file, its options and its result. */
import { z } from 'zod';
import { fault, InputError, type Diagnostic } from './diagnostic.ts';
import type { NoPlanStatus } from './design.ts';
import { LIMITS } from './limits.ts';
import { countOf, formatNumber } from '../support/numbers.ts';
import { validate } from './validate.ts';

const amount = z.number().min(0).max(1e12);

const locationSchema = z.object({
  sites: z.array(z.object({ capacity: amount, cost: amount })).min(1),
  /** `costs` has one entry for each site; null bars the user from that site. */
  users: z.array(z.object({ size: amount, costs: z.array(amount.nullable()) })),
});

export type LocationFile = z.infer<typeof locationSchema>;

export const LOCATION_METHODS = ['add', 'drop', 'search', 'exact'] as const;
export type LocationMethod = (typeof LOCATION_METHODS)[number];

export interface LocationOptions {
  method: LocationMethod;
  seconds: number;
  seed: number;
}

export const LOCATION_DEFAULTS = { method: 'search', seconds: 10, seed: 1 } as const satisfies LocationOptions;

export interface Located {
  /** Per user, the index of its site. */
  assignment: number[];
  cost: number;
  /** Proven: no valid assignment costs less. */
  lowerBound: number;
  /** Only after an internal error. */
  warnings?: Diagnostic[];
}

export interface LocationResult extends Located {
  seconds: number;
}

export type LocationOutcome =
  { status: 'located'; result: LocationResult } | { status: NoPlanStatus; diagnostics: Diagnostic[] };

export const NO_ASSIGNMENT_HEADLINES: Record<NoPlanStatus, string> = {
  impossible: 'No valid assignment is possible.',
  'not-found': 'No valid assignment was found, though one may exist.',
  stopped: 'Stopped before a valid assignment was found.',
};

/** Checks parsed JSON as a location problem. Throws an InputError. */
export function parseLocationFile(input: unknown): LocationFile {
  const lists = (input ?? {}) as Record<string, unknown>;
  if (lists.sites === undefined && typeof lists.format === 'string') {
    throw new InputError('This is not a location problem, which has "sites" and "users".');
  }
  for (const [list, limit] of Object.entries({ sites: LIMITS.nodes, users: LIMITS.users })) {
    const items = lists[list];
    if (Array.isArray(items) && items.length > limit) {
      throw new InputError(
        `The problem has ${formatNumber(items.length)} ${list}; the limit is ${formatNumber(limit)}.`,
      );
    }
  }
  const file = validate(locationSchema, input, 'Location problem');
  const sites = countOf(file.sites.length, 'site');
  const faults = file.users.flatMap(({ costs: { length } }, user) =>
    length === file.sites.length
      ? []
      : [fault(`users[${user}]: costs has ${countOf(length, 'entry', 'entries')}, but the problem has ${sites}.`)],
  );
  if (faults.length) throw new InputError(faults);
  return file;
}

export function refuseTooLargeForExact({ sites, users }: LocationFile): void {
  const pairs = sites.length * users.length;
  if (pairs <= LIMITS.exactLocationPairs) return;
  throw new InputError(
    `The problem has ${formatNumber(pairs)} pairs of a user and a site; the limit of the exact method is ${formatNumber(LIMITS.exactLocationPairs)}. Use search, which also proves a bound.`,
  );
}
