/** What may be claimed of a plan's cost: against its proven lower bound, and against the classic method. */
import { RULE_LIST } from './design-rules.ts';
import { warning, type Diagnostic } from './diagnostic.ts';
import { formatNumber } from '../support/numbers.ts';
import { locksOf, withoutLocks } from './locks.ts';
import type { PlanFile } from './plan.ts';
import type { Scenario } from './scenario.ts';

/** A cost within this share of its bound counts as equal to it. The plan check allows as much. */
const ROUNDING = 1e-6;

/** Fields that no valid plan and no price depends on. */
const COSMETIC_FIELDS = new Set(
  'name notes currency reliability forecast lon lat x y guessed autoKm course ring bufferCells'.split(' '),
);
/** Leaving one of these out is the same as giving it. */
const DEFAULTS = new Map<string, unknown>(
  Object.entries({ count: 1, ports: 1, duplex: false, candidate: true, restore: true }),
);

/** Two 32-bit multiplicative hashes of the content, whatever the order of its fields and the last digits of its numbers. */
function hashOf(content: unknown): string {
  let [low, high] = [0x811c9dc5, 0x41c6ce57];
  const add = (text: string): void => {
    for (let i = 0; i <= text.length; i++) {
      const code = i < text.length ? text.charCodeAt(i) : 0;
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + code, 0x9e3779b1);
    }
  };
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null)
      return add(typeof value === 'number' && !Number.isInteger(value) ? value.toPrecision(12) : String(value));
    if (Array.isArray(value)) value.forEach(visit);
    else {
      for (const key of Object.keys(value).sort()) {
        const field = (value as Record<string, unknown>)[key];
        if (field == null || COSMETIC_FIELDS.has(key) || field === DEFAULTS.get(key)) continue;
        add(key);
        visit(field);
      }
    }
    add('');
  };
  visit(content);
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Names all that a lower bound rests on. Locks have a part of their own, after a plus sign. */
export function fingerprintOf(scenario: Scenario): string {
  const [locked, { design, ...content }] = [locksOf(scenario), withoutLocks(scenario)];
  const stated = RULE_LIST.map(([name, { absent }]) => [name, design?.[name] === absent ? null : design?.[name]]);
  const base = hashOf({ ...content, design: Object.fromEntries(stated) });
  return locked?.switches?.length || locked?.pins ? `${base}+${hashOf(locked)}` : base;
}

/**
 * The plan's bound, unless it was proven for another scenario. A bound proven without locks holds under any. A plan
 * that does not say what its bound was proven for is taken at its word.
 */
export function boundFor(scenario: Scenario, plan: Pick<PlanFile, 'lowerBound' | 'provenFor'>): number | null {
  const { lowerBound = null, provenFor } = plan;
  if (lowerBound === null || !provenFor) return lowerBound;
  return fingerprintOf(scenario).startsWith(provenFor) ? lowerBound : null;
}

/** As `boundFor`, but no plan is taken at its word. */
export function verifiedBound(scenario: Scenario, plan: Pick<PlanFile, 'lowerBound' | 'provenFor'>): number | null {
  return plan.provenFor ? boundFor(scenario, plan) : null;
}

const refutes = (cost: number, bound: number): boolean => !(bound <= cost * (1 + ROUNDING) + 1e-9);

/** Holds a bound against the cost of a valid plan. One that the plan refutes was no proof: it goes, and is reported. */
export function checkedBound(bound: number | null, cost: number): { lowerBound: number | null; errors: Diagnostic[] } {
  if (bound === null || !refutes(cost, bound)) return { lowerBound: bound && Math.min(bound, cost), errors: [] };
  const message = `Internal error: a valid plan costs ${formatNumber(cost)}, which is below the lower bound of ${formatNumber(bound)}.`;
  const remedy = 'The plan stands, and the bound is withdrawn. Please report this with the scenario.';
  return { lowerBound: null, errors: [{ ...warning(message, undefined, remedy), internal: true }] };
}

/** The most by which the cost can exceed the optimum, as a share of the optimum. Null without a sound bound above zero. */
export function provenGap(cost: number, lowerBound: number | null | undefined): number | null {
  if (lowerBound == null || refutes(cost, lowerBound)) return null;
  if (cost <= lowerBound * (1 + ROUNDING)) return 0;
  return lowerBound > 0 ? cost / lowerBound - 1 : null;
}

/** A gap in per cent, rounded up so that it stays true. */
export function gapPercent(gap: number, decimals = 1): number {
  return Math.max(0, Math.ceil(100 * 10 ** decimals * gap - 1e-9)) / 10 ** decimals;
}

/** Beyond this gap the bound says more as a sum of money. It is met where most of a network is already paid for. */
const MAX_STATED_GAP = 1;

export const isWideGap = (gap: number | null): boolean => gap !== null && gap > MAX_STATED_GAP;

/** "proven optimal", "at most 4.2 % above optimal", or with a wide gap "no plan costs under 52,000". */
export function gapText(cost: number, lowerBound: number | null | undefined, decimals = 1): string | null {
  const gap = provenGap(cost, lowerBound);
  if (gap === null) return null;
  if (isWideGap(gap)) return `no plan costs under ${formatNumber(Math.floor(lowerBound ?? 0))}`;
  return gap === 0 ? 'proven optimal' : `at most ${formatNumber(gapPercent(gap, decimals), decimals)} % above optimal`;
}

/** As `gapText`, with a reservation for a bound whose scenario is not known. */
export function claimText(cost: number, lowerBound: number | null, verified: boolean): string | null {
  const text = gapText(cost, lowerBound);
  return text && !verified ? `${text.replace('proven ', '')} by its file, not verified` : text;
}

/** What stands beside the bound's own figure: "the plan is proven optimal". Empty if the bound proves nothing. */
export function boundText(cost: number, lowerBound: number, verified = true): string {
  if (isWideGap(provenGap(cost, lowerBound)))
    return `no plan costs less${verified ? '' : ' by its file, not verified'}`;
  const claim = claimText(cost, lowerBound, verified);
  return claim ? `the plan is ${claim}` : '';
}

/** "16.4 % below classic". Null when the classic method has no plan to compare with. */
export function savingText(cost: number, classicCost: number | null | undefined): string | null {
  if (!classicCost) return null;
  const percent = 100 * (1 - cost / classicCost);
  if (percent < 1e-6) return 'no saving over classic';
  return `${percent < 0.1 ? 'under 0.1' : formatNumber(percent, 1)} % below classic`;
}
