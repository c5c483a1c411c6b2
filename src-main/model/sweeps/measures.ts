/** What a sweep records of each plan. */
import { gapPercent } from '../bound.ts';
import type { PlanFigures } from '../comparison.ts';
import { diagnosticText, type Diagnostic } from '../diagnostic.ts';
import type { DesignResult } from './sweep.ts';

export interface Measure {
  label: string;
  /** "cost" stands for the scenario's currency. A share is kept as a fraction, and shown in per cent. */
  unit?: 'cost' | 'share' | 'VC-4·km' | 'hops' | 'km';
  /** Of a cost, they depend on its size. */
  decimals?: number;
}

const OF_PLAN = {
  cost: { label: 'Total cost', unit: 'cost' },
  switchCost: { label: 'Cost of switches', unit: 'cost' },
  accessCost: { label: 'Cost of access lines', unit: 'cost' },
  trunkCost: { label: 'Cost of trunks', unit: 'cost' },
  lowerBound: { label: 'Lower bound', unit: 'cost' },
  provenGap: { label: 'Proven gap', unit: 'share', decimals: 1 },
  switches: { label: 'Switches', decimals: 0 },
  trunks: { label: 'Trunks', decimals: 0 },
  vc4Km: { label: 'SDH capacity taken', unit: 'VC-4·km', decimals: 0 },
  unusedShare: { label: 'Unused trunk capacity', unit: 'share', decimals: 1 },
  meanHops: { label: 'Mean path', unit: 'hops', decimals: 2 },
  longestHops: { label: 'Longest path', unit: 'hops', decimals: 0 },
  meanKm: { label: 'Mean path length', unit: 'km', decimals: 1 },
} satisfies Record<string, Measure>;

const AGAINST_PEAK = {
  effectiveOverPeak: { label: 'Effective over peak cost', decimals: 3 },
  peakCost: { label: 'Cost with peak allocation', unit: 'cost' },
} satisfies Record<string, Measure>;

export type MeasureKey = keyof typeof OF_PLAN | keyof typeof AGAINST_PEAK;
export type Measures = { cost: number } & Partial<Record<MeasureKey, number | null>>;

export const MEASURES: Record<MeasureKey, Measure> = { ...AGAINST_PEAK, ...OF_PLAN };

export const measureKeys = (againstPeak: boolean): MeasureKey[] =>
  Object.keys(againstPeak ? MEASURES : OF_PLAN) as MeasureKey[];

/** What a sweep records of a design with a plan. */
export function resultOf(figures: PlanFigures, errors: Diagnostic[]): DesignResult {
  const { shortcomings } = figures;
  const caveats = [
    ...(shortcomings.length ? [`Not ready. ${shortcomings.join(' ')}`] : []),
    ...errors.map(diagnosticText),
  ];
  return { status: 'planned', measures: measuresOf(figures), ...(caveats.length > 0 && { caveats }) };
}

function measuresOf(figures: PlanFigures): Measures {
  const { cost, lowerBound, provenGap, vc4Km, unusedShare, meanHops, longestHops, meanKm } = figures;
  return {
    cost: cost.total,
    switchCost: cost.switches,
    accessCost: cost.access,
    trunkCost: cost.trunks,
    lowerBound,
    provenGap,
    switches: figures.switchCount,
    trunks: figures.trunkCount,
    vc4Km,
    unusedShare,
    meanHops,
    longestHops,
    meanKm,
  };
}

/** In per cent if it is a share. A gap is rounded up, so that it stays true. */
export function shownValue(measures: Measures | undefined, key: MeasureKey): number | null {
  const value = measures?.[key] ?? null;
  if (value === null || MEASURES[key].unit !== 'share') return value;
  return key === 'provenGap' ? gapPercent(value) : 100 * value;
}
