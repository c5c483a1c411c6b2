import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { countOf, formatNumber } from '../../model/numbers.ts';
import type { Instance } from '../instance.ts';
import { coarsestDetail } from './relaxation.ts';

/** Beyond this, HiGHS spends a planner's time on the first linear program alone. */
const MOST_VARIABLES = 60_000;

/** An upper estimate for the coarsest program that needs no routes and builds nothing. */
function variableCount(instance: Instance): number {
  const { candidates, groups, demands, rates, rules } = instance;
  const sites = candidates.length * rules.levels;
  const crossing = demands.filter(({ from, to }) => from !== to);
  const sources = new Set(crossing.map(({ from, duplex, mbps }) => `${from} ${duplex} ${mbps > 0}`)).size;
  const layers = coarsestDetail(instance).hopLimit ? rules.maxHops : 1;
  const pairs = (sites * (sites - 1)) / 2;
  return groups.length * candidates.length + pairs * (rates.length + 2 + 2 * layers * sources);
}

/** Why the exact method will not start on this scenario, or null if it will. */
export function exactRefusal(instance: Instance): Diagnostic | null {
  const variables = variableCount(instance);
  if (variables <= MOST_VARIABLES) return null;
  const size = `${countOf(instance.candidates.length, 'candidate node')} and ${countOf(instance.users.length, 'user')}`;
  return fault(
    `The scenario is too large for the exact method: its ${size} need about ${formatNumber(variables)} variables, ` +
      `and the limit is ${formatNumber(MOST_VARIABLES)}.`,
    undefined,
    'Use the search method, which also proves a lower bound, or allow switches at fewer nodes.',
  );
}
