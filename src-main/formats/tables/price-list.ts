/** Finds the rates that a table of users names. */
import { countOf, listOf } from '../../model/numbers.ts';
import type { Rate, Scenario } from '../../model/scenario.ts';
import { E1, E3 } from '../../model/standard-rates.ts';
import { defaultRates } from '../draft/price-list.ts';
import { fold } from './sheet.ts';
import { findUnit, unitsOf } from './units.ts';
import { digitsIn } from './values.ts';

/** Placeholder prices, like those of the SDH rates. */
const PDH_RATES: Rate[] = [
  { ...E1, g1: 0.05, g2: 500 },
  { ...E3, g1: 0.4, g2: 3000 },
];
/** Planners call STM-1 155 Mbit/s, STM-16 2.5 Gbit/s and E1 2 Mbit/s. */
const SPEED_TOLERANCE = 0.03;

/** By its id, by its SONET name or by its speed. */
function findRate(rates: Rate[], text: string): Rate | undefined {
  const digits = digitsIn(text);
  const unit = findUnit(text.slice(digits.length).replace(/^ ?[MG]$/i, '$&bps'), unitsOf('traffic'));
  const mbps = (digits ? Number(digits.replace(',', '.')) : 1) * (unit?.size.traffic ?? (digits === text ? 1 : NaN));
  const isNear = (speed: number): boolean => Math.abs(speed / mbps - 1) < SPEED_TOLERANCE;
  return (
    rates.find(({ id }) => id === text) ??
    rates.find(({ id }) => fold(id) === fold(text)) ??
    rates.find(({ lineMbps, payloadMbps }) => isNear(lineMbps) || isNear(payloadMbps))
  );
}

/** Gives the rate's id for each of `named`. Standard rates that the scenario lacks are added to it. */
export function accessRates(
  scenario: Scenario,
  named: (string | undefined)[],
  notes: string[],
): Map<string | undefined, string> {
  const standard = [...structuredClone(PDH_RATES), ...defaultRates([])];
  const added = scenario.rates.length ? [] : standard.slice(PDH_RATES.length);
  const ids = new Map<string | undefined, string>();
  for (const text of new Set(named)) {
    const rates = [...scenario.rates, ...added];
    const slowest = rates.toSorted((a, b) => a.lineMbps - b.lineMbps);
    const rate = text
      ? (findRate(rates, text) ?? findRate(standard, text))
      : (slowest.find(({ vc4 }) => vc4 >= 1) ?? slowest[0]);
    if (!rate) continue;
    if (!rates.includes(rate)) added.push(rate);
    ids.set(text, rate.id);
  }
  added.sort((a, b) => a.lineMbps - b.lineMbps);
  scenario.rates.push(...added);
  if (added.length) notes.push(`The rates ${listOf(added.map(({ id }) => id))} are added, with placeholder prices.`);
  const unstated = named.filter((text) => !text).length;
  if (unstated)
    notes.push(
      `${countOf(unstated, 'user has no rate, and gets', 'users have no rate, and get')} ${ids.get(undefined)}.`,
    );
  return ids;
}
