/** What a sweep records of each plan. */
import { gapPercent } from '../bound.ts';
import type { PlanFigures } from '../comparison.ts';
import { diagnosticText, type Diagnostic } from '../diagnostic.ts';
import { lostPercent, type FailureSummary } from '../failures.ts';
import type { DesignResult } from './sweep.ts';

export interface Measure {
  label: string;
  /** "cost" stands for the scenario's currency. A share is kept as a fraction, and shown in per cent. */
  unit?: 'cost' | 'share' | 'VC-4·km' | 'hops' | 'km' | 'min/year';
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

const OF_FAILURES = {
  worstCutShare: { label: 'Lost in the worst cut', unit: 'share', decimals: 1 },
  worstFailureShare: { label: 'Lost in the worst failure', unit: 'share', decimals: 1 },
  downMinutesPerYear: { label: 'Downtime', unit: 'min/year', decimals: 1 },
} satisfies Record<string, Measure>;

export const isFailureMeasure = (key: MeasureKey): boolean => key in OF_FAILURES;

/** Only of scenarios with running costs, sites, expansions or a network in service. */
const ITEMISED = {
  otherCost: { label: 'Cost of sites, moves and expansions', unit: 'cost' },
  oneOffCost: { label: 'One-off cost', unit: 'cost' },
  yearlyCost: { label: 'Yearly cost', unit: 'cost' },
} satisfies Record<string, Measure>;

export const isItemisedMeasure = (key: MeasureKey): boolean => key in ITEMISED;

const AGAINST_PEAK = {
  effectiveOverPeak: { label: 'Effective over peak cost', decimals: 3 },
  peakCost: { label: 'Cost with peak allocation', unit: 'cost' },
} satisfies Record<string, Measure>;

export type MeasureKey =
  keyof typeof OF_PLAN | keyof typeof OF_FAILURES | keyof typeof ITEMISED | keyof typeof AGAINST_PEAK;
export type Measures = { cost: number } & Partial<Record<MeasureKey, number | null>>;

export const MEASURES: Record<MeasureKey, Measure> = { ...AGAINST_PEAK, ...OF_PLAN, ...OF_FAILURES, ...ITEMISED };

export const measureKeys = (againstPeak: boolean, itemised = true): MeasureKey[] =>
  Object.keys({
    ...(againstPeak && AGAINST_PEAK),
    ...OF_PLAN,
    ...OF_FAILURES,
    ...(itemised && ITEMISED),
  }) as MeasureKey[];

/** What a sweep records of a design with a plan. */
export function resultOf(figures: PlanFigures, errors: Diagnostic[], failures?: FailureSummary): DesignResult {
  const { shortcomings } = figures;
  const caveats = [
    ...(shortcomings.length ? [`Not ready. ${shortcomings.join(' ')}`] : []),
    ...errors.map(diagnosticText),
  ];
  const measures = {
    ...measuresOf(figures),
    ...(failures && {
      worstCutShare: failures.worstCut?.share ?? 0,
      worstFailureShare: failures.worst?.share ?? 0,
      downMinutesPerYear: failures.downMinutesPerYear,
    }),
  };
  return { status: 'planned', measures, ...(caveats.length > 0 && { caveats }) };
}

function measuresOf(figures: PlanFigures): Measures {
  const { cost, lowerBound, provenGap, vc4Km, unusedShare, meanHops, longestHops, meanKm } = figures;
  return {
    cost: cost.total,
    switchCost: cost.switches,
    accessCost: cost.access,
    trunkCost: cost.trunks,
    ...(cost.other !== undefined && { otherCost: cost.other, oneOffCost: cost.oneOff, yearlyCost: cost.perYear }),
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
  if (isFailureMeasure(key)) return lostPercent(value);
  return key === 'provenGap' ? gapPercent(value) : 100 * value;
}
