/** A sweep's cells as the lines of a plot and as the shades of a heat map, for the window and for reports. */
import type { SweepAxis, SweepCell, SweepSetup } from '../model/sweeps/sweep.ts';
import { MEASURES, shownValue, type MeasureKey } from '../model/sweeps/measures.ts';
import { headingOf } from './sweep.ts';
import { valueText } from '../model/sweeps/values.ts';
import type { Point } from '../map/geometry.ts';
import { RAMPS } from '../support/plot-scale.ts';

/** Values further apart than this are spaced by their logarithms. */
const LOGARITHMIC_RATIO = 30;

export interface Shown {
  setup: SweepSetup;
  cells: SweepCell[];
  measure: MeasureKey;
  currency: string;
}

interface Axis {
  label: string;
  log?: boolean;
  /** The axis has these words at 0, 1, 2… in place of numbers. */
  categories?: string[];
}

export interface SweepLines {
  x: Axis;
  y: Axis;
  /** The y of a cell without a value is NaN. */
  series: { label: string; points: Point[] }[];
  formatX(at: number): string;
}

const isWide = (values: number[]): boolean =>
  Math.min(...values) > 0 && Math.max(...values) > LOGARITHMIC_RATIO * Math.min(...values);

const numbersOf = ({ values }: SweepAxis): number[] | undefined =>
  values.every((value) => typeof value === 'number') ? values : undefined;

/** The first input runs along x, unless only the second has numbers. The other gets a line for each value. */
export function sweepLines({ setup: { axes }, cells, measure, currency }: Shown): SweepLines {
  const [along, across]: SweepAxis[] = axes[1] && !numbersOf(axes[0]) && numbersOf(axes[1]) ? axes.toReversed() : axes;
  const numbers = numbersOf(along);
  // A logarithmic axis has no place for 0, and a linear one would crowd the small values.
  const spaced = numbers?.includes(0) && isWide(numbers.filter(Boolean)) ? undefined : numbers;
  const places = numbers?.toSorted((a, b) => a - b) ?? along.values;
  const x = {
    label: headingOf(along, currency),
    log: spaced && isWide(spaced),
    categories: spaced ? undefined : places.map(valueText),
  };
  const formatX = (at: number): string => `${along.label} = ${valueText(spaced ? at : places[at])}`;
  const heights = cells.flatMap(({ measures }) => shownValue(measures, measure) ?? []);
  const y = {
    label: headingOf(MEASURES[measure], currency),
    log: isWide(heights),
  };
  const lines = Map.groupBy(cells, ({ inputs }) =>
    across ? `${across.label} = ${valueText(inputs[across.path])}` : MEASURES[measure].label,
  );
  const series = [...lines].map(([label, own]) => ({
    label,
    points: own
      .map(({ inputs: { [along.path]: at }, measures }) => ({
        x: spaced ? Number(at) : places.indexOf(at as number),
        y: shownValue(measures, measure) ?? NaN,
      }))
      .sort((a, b) => a.x - b.x),
  }));
  return { x, y, series, formatX };
}

/** Each cell's step on the colour ramp, from the least value to the most. Null where it has no value. */
export function shadesOf({ cells, measure }: Shown): (number | null)[] {
  const values = cells.map(({ measures }) => shownValue(measures, measure));
  const known = values.filter((value) => value !== null);
  const spread = isWide(known) ? Math.log : Number;
  const [least, most] = [spread(Math.min(...known)), spread(Math.max(...known))];
  const range = most - least > 1e-9 * Math.abs(most) ? most - least : Infinity;
  return values.map((value) =>
    value === null ? null : Math.round(((spread(value) - least) / range) * (RAMPS.light.length - 1)),
  );
}
