/**
 * How the classes of one chain share its loss. The chain knows only their total rate. At an overflow each source is on
 * more often than usual, by its weight on the likeliest way to that overflow, and the sources stay independent under
 * those weights. A class then loses in proportion to the mean overflow with one of its sources on.
 */
import { tiltedMoments } from './deviations.ts';
import { threshold } from './minimise.ts';
import { totalPeak, type OnOffClass } from './mix.ts';

/** Rates are blurred by this share of their standard deviation, which ends the integral below. */
const BLUR = 0.15;
const MAX_POINTS = 400;
/** 1 − e^(−this · excess / line) is in proportion to the share excess / (line + excess) that is lost, within 15 % up to 4 lines. */
const SATURATION = 1.5;

/**
 * For each class, the mean share of cells that a bufferless line loses while one of its sources is on, up to a common
 * factor. It is an inverse Laplace transform, taken by the trapezoidal rule through the saddle point.
 */
export function overflowWhileOn(classes: OnOffClass[], drain: number, line: number): Float64Array {
  const bend = SATURATION / line;
  const edge = Math.min(drain, totalPeak(classes) * (1 - 1e-6));
  const isAbove = (tilt: number): boolean => tiltedMoments(classes, tilt).mean > edge + 1 / tilt + 1 / (tilt + bend);
  const tilt = threshold(isAbove, 1e-3 / totalPeak(classes), 1e9 / line, 0.02);
  const deviation = Math.sqrt(tiltedMoments(classes, tilt).variance + 1 / tilt ** 2);
  const on = classes.map(({ peak, activity }) => activity / (activity + (1 - activity) * Math.exp(-tilt * peak)));
  const reach = Math.min(Math.max(...classes.map(({ peak }) => peak)), 50 * deviation);
  const step = (2 * Math.PI) / (7 * deviation + reach);
  const blur = BLUR * Math.min(deviation, 2 / tilt);
  const points = Math.min(MAX_POINTS, Math.ceil(3 / (blur * step)));

  const count = classes.length;
  const [sums, real, imaginary] = [0, 1, 2].map(() => new Float64Array(count));
  let plain = 0;
  for (let point = 0; point < points; point++) {
    const y = (point + 0.5) * step;
    let logSize = -4.5 * ((point + 0.5) / points) ** 2 - Math.log(Math.hypot(tilt, y) * Math.hypot(tilt + bend, y));
    let angle = -y * edge - Math.atan2(y, tilt) - Math.atan2(y, tilt + bend);
    for (let k = 0; k < count; k++) {
      const [cos, sin] = [Math.cos(y * classes[k].peak), Math.sin(y * classes[k].peak)];
      const [re, im] = [1 - on[k] + on[k] * cos, on[k] * sin];
      const square = re * re + im * im + 1e-300;
      logSize += 0.5 * classes[k].count * Math.log(square);
      angle += classes[k].count * Math.atan2(im, re);
      // What puts a source that is on in the place of one that may be.
      real[k] = (cos * re + sin * im) / square;
      imaginary[k] = (sin * re - cos * im) / square;
    }
    const [re, im] = [Math.exp(logSize) * Math.cos(angle), Math.exp(logSize) * Math.sin(angle)];
    plain += re;
    for (let k = 0; k < count; k++) sums[k] += re * real[k] - im * imaginary[k];
  }
  // A source that is on never lowers the overflow.
  return sums.map((own, k) => (plain > 0 ? Math.max(1, (own / plain) * (on[k] / classes[k].activity)) : 1));
}
