/** A simulation's result as labelled figures with their confidence intervals. */
import { figuresOf, figureText } from './figures.ts';
import type { Figure } from './kind.ts';
import type { QueueModel } from './parse.ts';
import type { QueueResult } from './result.ts';

export interface EstimatedFigure extends Figure {
  value: number;
  /** Null where the run gives no bound. */
  lower: number | null;
  upper: number | null;
}

/** Figures that only a solver gives are left out. */
export function estimatedFigures(model: QueueModel, result: QueueResult): EstimatedFigure[] {
  const [lower, upper] = [result.simulation?.lower, result.simulation?.upper].map(
    (ends) =>
      new Map(figuresOf(model, { ...result, ...ends } as QueueResult).map(({ label, value }) => [label, value])),
  );
  return figuresOf(model, result).flatMap(({ value, ...figure }) =>
    value == null
      ? []
      : { ...figure, value, lower: lower.get(figure.label) ?? null, upper: upper.get(figure.label) ?? null },
  );
}

/** The estimate and its interval, with no more digits than the interval's width deserves. */
export function estimateTexts({ label, value, unit, lower, upper }: EstimatedFigure): [string, string] {
  const width = lower === null || upper === null ? 0 : upper - lower;
  const step = width > 1e-9 * value ? 10 ** (Math.floor(Math.log10(width)) - 1) : 0;
  const text = (number: number, unit?: string): string =>
    figureText({ label, unit, value: step ? Math.round(number / step) * step : number });
  const unbounded = value === 0 ? 'never seen' : lower === null && upper === 1 ? 'always seen' : 'no interval';
  return [
    text(value, unit),
    lower === null || upper === null || upper < value ? unbounded : `${text(lower)} to ${text(upper)}`,
  ];
}
