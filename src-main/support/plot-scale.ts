/** The extent and ticks of a plot's axes, and the colours of a heat map. */

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
/** Decades between labelled ticks. */
const STRIDES = [1, 2, 3, 5, 10, 20, 50, 100];
/** Exact, which 10 ** n is not. */
const decade = (exponent: number): number => Number(`1e${exponent}`);

/** "2.5K", "0.01", "1e-15". */
export function tickText(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e12)) return compact.format(value);
  return Number(value.toPrecision(4)).toExponential().replace('+', '');
}

export interface AxisScale {
  domain: [number, number];
  ticks: number[];
}

/** Whole decades around the positive `values`, unless `domain` is given, with about `count` ticks at most. */
export function logScale(values: number[], count: number, domain?: [number, number]): AxisScale {
  const positive = (domain ?? values).filter((value) => value > 0 && value < Infinity);
  const exponents = (positive.length ? positive : [1]).map(Math.log10);
  const high = Math.ceil(exponents.reduce((a, b) => Math.max(a, b)) - 1e-9);
  const low = Math.max(-323, Math.min(high - 1, Math.floor(exponents.reduce((a, b) => Math.min(a, b)) + 1e-9)));
  const stride = STRIDES.find((step) => (high - low) / step <= Math.max(2, count)) ?? 200;
  const factors = 3 * (high - low) <= count ? [1, 2, 5] : [1];
  const [from, to] = domain && positive.length === 2 ? domain : [decade(low), decade(high)];
  const ticks = Array.from({ length: high - low + 1 }, (_, n) => low + n)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
    .filter((tick) => tick >= from && tick <= to);
  return { domain: [from, to], ticks };
}

/** From a round number to a round number around the `values`, with about `count` ticks. */
export function linearScale(values: number[], count: number): AxisScale {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const rough = (max - min || Math.abs(max) || 1) / count;
  const unit = decade(Math.floor(Math.log10(rough)));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.floor(min / step + 1e-9);
  const steps = Math.max(1, Math.ceil(max / step - 1e-9) - first);
  const ticks = Array.from({ length: steps + 1 }, (_, n) => Number(((first + n) * step).toPrecision(12)));
  return { domain: [ticks[0], ticks[steps]], ticks };
}

/** Little to much: ever further from the theme's ground. */
export const RAMPS = {
  light: ['#dcecf4', '#b3d7ea', '#82bbdf', '#5599d2', '#3574bf', '#27509e', '#1b2f6e'],
  dark: ['#212f55', '#27477f', '#2c63a6', '#3a84c2', '#5ea7d6', '#97cbe6', '#dbeff8'],
};
/** The colour of figures written on a step of the ramp. */
export const inkOn = (step: number, theme: keyof typeof RAMPS): string =>
  (theme === 'light' ? step > 3 : step < 3) ? '#ffffff' : '#0b0f1a';
