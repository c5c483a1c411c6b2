/** Finds the rates that a table of users names. */
import { mbpsOfLabel } from '../../model/capacity.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import type { Rate, Scenario } from '../../model/scenario.ts';
import { parseNumber } from '../../model/written-numbers.ts';
import { defaultRates, PDH_RATES } from '../draft/price-list.ts';
import { fold } from './sheet.ts';
import { findUnit, unitsOf } from './units.ts';
import { digitsIn } from './values.ts';

/** Planners call STM-1 155 Mbit/s, STM-16 2.5 Gbit/s and E1 2 Mbit/s. */
const SPEED_TOLERANCE = 0.03;

export const isNear = (mbps: number, other: number): boolean => Math.abs(mbps / other - 1) < SPEED_TOLERANCE;

/** NaN if the text names no speed. A plain number is in Mbit/s. */
export function speedMbps(text: string): number {
  const digits = digitsIn(text);
  const unit = findUnit(text.slice(digits.length).replace(/^ ?[kMG]$/i, '$&bps'), unitsOf('traffic'));
  const count = digits ? (parseNumber(digits, '.') ?? parseNumber(digits, ',') ?? NaN) : 1;
  if (unit || digits === text) return count * (unit?.size.traffic ?? 1);
  return /[x×*+]/i.test(text) ? NaN : (mbpsOfLabel(text) ?? NaN);
}

/** By its id, by its SONET name or by its speed. */
function findRate(rates: Rate[], text: string): Rate | undefined {
  const mbps = speedMbps(text);
  return (
    rates.find(({ id }) => id === text) ??
    rates.find(({ id }) => fold(id) === fold(text)) ??
    rates.find(({ lineMbps, payloadMbps }) => isNear(lineMbps, mbps) || isNear(payloadMbps, mbps))
  );
}

/** The slowest rate that carries a speed which is none of its own, such as 10 Mbit/s. */
function carryingRate(rates: Rate[], text: string): Rate | undefined {
  const mbps = speedMbps(text);
  return rates.toSorted((a, b) => a.lineMbps - b.lineMbps).find(({ payloadMbps }) => mbps > 0 && payloadMbps >= mbps);
}

/** "4 x E1" and "E1 x 4" are four ports. */
export function splitPorts(text: string | undefined): { rate?: string; times?: number } {
  const [, before, rate, after] = /^(?:(\d+) ?[x×*] ?)?(.{1,40}?)(?: ?[x×*] ?(\d+))?$/i.exec(text ?? '') ?? [];
  return (before ?? after) && speedMbps(rate) ? { rate, times: Number(before ?? after) } : { rate: text };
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
  const carried: string[] = [];
  for (const text of new Set(named)) {
    const rates = [...scenario.rates, ...added];
    const slowest = rates.toSorted((a, b) => a.lineMbps - b.lineMbps);
    const exact = text && (findRate(rates, text) ?? findRate(standard, text));
    const rate = text
      ? exact || carryingRate([...rates, ...standard], text)
      : (slowest.find(({ vc4 }) => vc4 >= 1) ?? slowest[0]);
    if (!rate) continue;
    if (text && !exact) carried.push(`${text} in ${rate.id}`);
    if (!rates.includes(rate)) added.push(rate);
    ids.set(text, rate.id);
  }
  added.sort((a, b) => a.lineMbps - b.lineMbps);
  scenario.rates.push(...added);
  if (added.length) notes.push(`The rates ${listOf(added.map(({ id }) => id))} are added, with placeholder prices.`);
  if (carried.length) notes.push(`An access speed that is no rate is carried in the next faster: ${listOf(carried)}.`);
  const unstated = named.filter((text) => !text).length;
  if (unstated)
    notes.push(
      `${countOf(unstated, 'user has no rate, and gets', 'users have no rate, and get')} ${ids.get(undefined)}.`,
    );
  return ids;
}
