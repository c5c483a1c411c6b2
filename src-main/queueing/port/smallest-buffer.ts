type Sample = [buffer: number, loss: number];

const PRECISION = 0.01;
const SHORT_SECANT = 0.2;

/**
 * The smallest whole buffer from 1 to `most` at which a falling loss is `target` or less, to within a cell or 1 %.
 * Each loss takes a solve, so it goes by secants of the logarithm, which is nearly straight, and uses those `known`.
 */
export function smallestBuffer(
  lossAt: (buffer: number) => number,
  target: number,
  known: Sample[],
  guess: number,
  most: number,
): number | null {
  const samples = [...known];
  const distance = ([, loss]: Sample): number => Math.abs(Math.log(loss / target));
  for (let round = 0; ; round++) {
    const high = Math.min(...samples.flatMap(([buffer, loss]) => (buffer > 0 && loss <= target ? buffer : [])));
    const low = Math.max(0, ...samples.flatMap(([buffer, loss]) => (loss > target && buffer < high ? buffer : [])));
    if (low >= most) return null;
    if (high - low <= Math.max(1, PRECISION * low)) return high;

    const [near, next] = samples.filter(([, loss]) => loss > 0).sort((a, b) => distance(a) - distance(b));
    let estimate = round ? NaN : guess;
    if (next) estimate = near[0] + ((next[0] - near[0]) * Math.log(near[1] / target)) / Math.log(near[1] / next[1]);
    if (near?.[0] === high && estimate <= high && estimate >= high * (1 - PRECISION / 2)) {
      // A short secant is good to far less than the precision. A long one is tested.
      if (next && Math.abs(next[0] - high) < SHORT_SECANT * high) return high;
      estimate = high * (1 - PRECISION);
    }
    if (!(estimate > low && estimate < high) || (round > 5 && round % 2))
      estimate = high === Infinity ? Math.max(guess, 4 * low) : low ? Math.sqrt(low * high) : Math.min(guess, high / 4);
    const buffer = Math.max(low + 1, Math.min(high - 1, most, Math.ceil(estimate * (1 + PRECISION / 4))));
    samples.push([buffer, lossAt(buffer)]);
  }
}
