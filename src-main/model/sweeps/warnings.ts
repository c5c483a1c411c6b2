/** What makes a sweep tell less than one might expect. */
import type { Scenario } from '../scenario.ts';
import { hasTargets } from '../verdict.ts';
import type { SweepRequest } from './sweep.ts';
import { ALLOCATION } from './inputs.ts';

export const NO_ON_OFF =
  'The scenario has no on-off traffic, so effective and peak allocation give the same plans. Give some demands an on-off profile first.';

/** Paths are as `findInput` spells them. */
export function sweepWarnings(scenario: Scenario, { vary, againstPeak, measure }: SweepRequest): string[] {
  const comparesAllocations = againstPeak || vary.some(({ path }) => path === ALLOCATION);
  const pinned = scenario.users.length > 0 && scenario.users.every(({ switchAt }) => switchAt);
  return [
    comparesAllocations && !hasTargets(scenario) && NO_ON_OFF,
    measure === 'switches' &&
      pinned &&
      'Every user is pinned to a switch, so prices can hardly change the number of switches.',
  ].filter((text) => text !== false);
}
