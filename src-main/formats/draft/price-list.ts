/** The price list for a network that comes without one. Four times the speed costs about 2.8 times as much. */
import { E1, E3, TIME_SLOT_VC4 } from '../../model/capacity.ts';
import type { Rate, Scenario, SdhLink, SwitchType } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, listOf, sum } from '../../support/numbers.ts';
import { median } from './draft.ts';

export const DEFAULT_COST: Scenario['cost'] = { perHop: 2000, perKm: 300 };

const RATES: Rate[] = [
  { id: 'STM-1', lineMbps: 155.52, payloadMbps: 149.76, vc4: 1, g1: 1, g2: 8000 },
  { id: 'STM-4', lineMbps: 622.08, payloadMbps: 599.04, vc4: 4, g1: 2.8, g2: 22_000 },
  { id: 'STM-16', lineMbps: 2488.32, payloadMbps: 2396.16, vc4: 16, g1: 8, g2: 60_000 },
  { id: 'STM-64', lineMbps: 9953.28, payloadMbps: 9584.64, vc4: 64, g1: 22, g2: 165_000 },
];

export const PDH_RATES: Rate[] = [
  { ...E1, g1: 0.05, g2: 500 },
  { ...E3, g1: 0.4, g2: 3000 },
];

/** ATM on one time slot of an E1, for leased lines slower than that. */
const TIME_SLOT: Rate = { id: '64k', lineMbps: 0.064, payloadMbps: 0.064, vc4: TIME_SLOT_VC4, g1: 0.005, g2: 100 };

const SMALLEST_SWITCH = { capacityMbps: 2500, cost: 120_000 };
const SWITCH_COST_STEP = 2.8;
const MIN_PORTS_OF_A_SWITCH = 4;

/** Two rates or more: from the one that the median demand fills up to the one that holds all the traffic. */
export function defaultRates(demandsMbps: number[]): Rate[] {
  const typicalMbps = median(demandsMbps);
  if (typicalMbps === undefined) return structuredClone(RATES);
  const totalMbps = sum(demandsMbps, (mbps) => mbps);
  const filled = RATES.findLastIndex(({ payloadMbps }) => payloadMbps <= typicalMbps);
  const first = Math.min(Math.max(filled, 0), RATES.length - 2);
  const tooSmall = RATES.filter(({ payloadMbps }) => payloadMbps < totalMbps).length;
  return structuredClone(RATES.slice(first, Math.max(first + 2, tooSmall + 1)));
}

/**
 * A link that is thinner than every rate can carry nothing. A price list of placeholders gets the fastest rate that fits
 * each such link. The planner's own list is left as it is.
 */
export function offerFittingRates(scenario: Scenario, links: SdhLink[], notes: string[], warnings: string[]): void {
  const standard = [TIME_SLOT, ...PDH_RATES, ...RATES];
  const fits =
    ({ vc4 }: SdhLink) =>
    (rate: Rate): boolean =>
      rate.vc4 <= (vc4 ?? Infinity) + 1e-9;
  const thinLinks = (): SdhLink[] => links.filter((link) => !scenario.rates.some(fits(link)));
  const isPlaceholder = ({ id, g1, g2 }: Rate): boolean =>
    standard.some((rate) => rate.id === id && rate.g1 === g1 && rate.g2 === g2);
  if (scenario.rates.every(isPlaceholder)) {
    const wanted = new Set(thinLinks().map((link) => standard.findLast(fits(link))));
    const added = standard.filter((rate) => wanted.has(rate));
    const names = listOf(added.map(({ id }) => id));
    if (added.length)
      notes.push(
        `Some links are too thin for the other rates, so the price list gets ${names}, with placeholder prices.`,
      );
    scenario.rates.unshift(...structuredClone(added));
  }
  const useless = thinLinks().map(({ id }) => id);
  if (useless.length) {
    warnings.push(
      `${countOf(useless.length, 'link has', 'links have')} too little capacity for any rate, and can carry nothing: ${listOf(useless)}.`,
    );
  }
}

/** Sizes in steps of four, up to one that could take every user's ports and some trunks, so that a plan exists. */
export function defaultSwitchTypes({ rates, users }: Scenario): SwitchType[] {
  const rateOf = byId(rates);
  const speeds = rates.map(({ lineMbps }) => lineMbps);
  const portsMbps = sum(users, ({ rate, ports = 1 }) => ports * lookUp(rateOf, rate).lineMbps);
  const largestMbps = Math.max(portsMbps + 2 * Math.max(...speeds), MIN_PORTS_OF_A_SWITCH * Math.max(...speeds));
  const types: SwitchType[] = [];
  for (let step = 0; (types.at(-1)?.capacityMbps ?? 0) < largestMbps; step++) {
    const capacityMbps = SMALLEST_SWITCH.capacityMbps * 4 ** step;
    const cost = Number((SMALLEST_SWITCH.cost * SWITCH_COST_STEP ** step).toPrecision(2));
    if (capacityMbps >= MIN_PORTS_OF_A_SWITCH * Math.min(...speeds)) {
      types.push({ id: `${capacityMbps / 1000}G`, capacityMbps, cost });
    }
  }
  return types;
}
