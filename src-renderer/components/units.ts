/** Figures as the window writes them. A no-break space keeps each with its unit. */
import { SvelteMap } from 'svelte/reactivity';
import { formatFixed, formatNumber } from '../../src-main/support/numbers.ts';
import type { PlanCost } from '../../src-main/model/plan.ts';
import { DEFAULT_CURRENCY } from '../../src-main/model/scenario.ts';
import { costParts, type CostPart } from '../../src-main/wording/costs.ts';

/** Fewer decimals as the figure grows; a small one never reads as zero. */
export function formatAmount(value: number): string {
  const size = Math.abs(value);
  return formatNumber(value, size >= 1000 ? 0 : size >= 100 ? 1 : size >= 0.1 ? 2 : 6);
}

/** A reactive cell that a plain module can hold. */
const label = new SvelteMap([['currency', DEFAULT_CURRENCY]]);

/** The open scenario's currency. */
export const costUnit = (): string => label.get('currency') as string;
export const setCostUnit = (currency: string): void => void label.set('currency', currency);

export const formatCostIn = (cost: number, currency: string): string => `${formatAmount(cost)}\u00a0${currency}`;
export const formatCost = (cost: number): string => formatCostIn(cost, costUnit());
export const formatCostChange = (change: number): string =>
  Math.abs(change) < 1e-6 ? 'Same cost' : `${change > 0 ? '+' : '−'}${formatCost(Math.abs(change))}`;
export const formatKm = (km: number): string => `${formatNumber(km, 1)}\u00a0km`;
export const formatMbps = (mbps: number): string => `${formatAmount(mbps)}\u00a0Mbit/s`;
export const formatVc4 = (vc4: number): string => `${formatNumber(vc4)}\u00a0VC-4`;
export const formatShare = (share: number): string => `${formatNumber(100 * share, 0)}\u00a0%`;
export const formatSeconds = (seconds: number): string => `${formatFixed(seconds, seconds < 1 ? 2 : 1)}\u00a0s`;

const shade = (percent: number): string => `color-mix(in srgb, var(--accent) ${percent}%, var(--surface))`;
const PART_COLOURS = { switches: shade(55), access: 'var(--series-2)', trunks: shade(100), other: 'var(--map-node)' };

/** The parts of a cost, with the colours that they have in every bar. */
export const colouredParts = (costs: PlanCost[]): { part: CostPart; title: string; colour: string }[] =>
  costParts(costs).map((each) => ({ ...each, colour: PART_COLOURS[each.part] }));

const moment = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO 8601 time in the local time zone: "5 Mar 2027, 14:20". */
export const formatMoment = (iso: string): string => moment.format(new Date(iso));
