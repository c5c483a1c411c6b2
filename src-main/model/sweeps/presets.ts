/** Tables 2.1 and 2.2 of Tran's thesis (section 2.5.1), with λ and γ scaled around a scenario's own prices. */
import { sum } from '../../support/numbers.ts';
import type { Scenario } from '../scenario.ts';
import type { SweepRequest } from './sweep.ts';

/** A multiple of a price, without the noise of floating point. */
export const scaled = (price: number, factor: number): number =>
  Math.min(1e15, Number((price * factor).toPrecision(12)));

/**
 * The scenario's λ and γ. One that is 0 gives way to the price at which it matters as much as the other on a mean link;
 * if both are, a link costs a hundredth of the dearest switch.
 */
export function transportPrices({ cost, links, switchTypes }: Scenario): Scenario['cost'] {
  const meanKm = sum(links, ({ km }) => km) / links.length || 1;
  const perLink = cost.perHop || cost.perKm * meanKm || Math.max(0, ...switchTypes.map(({ cost }) => cost)) / 100 || 1;
  const round = (price: number): number => Number(price.toPrecision(1));
  return { ...cost, perHop: cost.perHop || round(perLink), perKm: cost.perKm || round(perLink / meanKm) };
}

/** Where transport is paid only by the year, the yearly prices are varied. */
function transportGrid(scenario: Scenario, factors: number[]): SweepRequest['vary'] {
  const { perHop, perKm, perHopPerYear = 0, perKmPerYear = 0 } = scenario.cost;
  const leased = !perHop && !perKm && perHopPerYear + perKmPerYear > 0;
  const prices = transportPrices(
    leased ? { ...scenario, cost: { perHop: perHopPerYear, perKm: perKmPerYear } } : scenario,
  );
  return (['perKm', 'perHop'] as const).map((key) => ({
    path: `cost.${key}${leased ? 'PerYear' : ''}`,
    values: [...new Set(factors.map((factor) => scaled(prices[key], factor)))],
  }));
}

export const SWEEP_PRESETS = {
  'table-2.1': {
    title: 'Switches against transport prices',
    source: 'Thesis Table 2.1',
    request: (scenario: Scenario): SweepRequest => ({
      vary: transportGrid(scenario, [0.1, 1, 10, 30, 100]),
      measure: 'switches',
    }),
  },
  // The thesis's ratio starts at 1 and falls as transport gets dearer, which takes a switch large enough for all users.
  // With small switches, as in metro-42, peak allocation needs more of them even when transport is free. The ratio
  // then starts lower and mostly rises, as the access lines cost the same under either allocation.
  'table-2.2': {
    title: 'Effective over peak cost',
    source: 'Thesis Table 2.2',
    request: (scenario: Scenario): SweepRequest => ({
      vary: transportGrid(scenario, [0, 1, 10, 100]),
      againstPeak: true,
      measure: 'effectiveOverPeak',
    }),
  },
};

export type PresetName = keyof typeof SWEEP_PRESETS;
