const GOLDEN = 0.382;
const MAX_STEPS = 40;
const TOLERANCE = 0.004;

export interface Point {
  x: number;
  y: number;
}

/** A local minimum of a smooth function whose argument is a logarithm: downhill to a bracket, then by parabolas. */
export function minimise(f: (x: number) => number, start: number, step: number): Point {
  const at = (x: number): Point => ({ x, y: f(x) });
  let [a, b] = [at(start), at(start + step)];
  if (b.y > a.y) [a, b] = [b, a];
  let c = at(2 * b.x - a.x);
  for (let i = 0; i < MAX_STEPS && c.y < b.y; i++) {
    const stride = 2 * (c.x - b.x);
    [a, b, c] = [b, c, at(c.x + Math.sign(stride) * Math.min(2, Math.abs(stride)))];
  }
  if (c.y < b.y) return c;
  if (a.x > c.x) [a, c] = [c, a];
  for (let i = 0; i < MAX_STEPS && c.x - a.x > TOLERANCE; i++) {
    const [left, right] = [(b.x - a.x) * (b.y - c.y), (b.x - c.x) * (b.y - a.y)];
    let x = b.x - ((b.x - a.x) * left - (b.x - c.x) * right) / (2 * (left - right));
    // A parabola through a point on a steep wall says little of the floor.
    const rises = [(a.y - b.y) / (b.x - a.x), (c.y - b.y) / (c.x - b.x)];
    if (
      Math.abs(x - b.x) < TOLERANCE &&
      (c.x - a.x < 0.1 || (i > 0 && c.x - a.x < 1 && rises[0] + rises[1] < Math.abs(b.y)))
    )
      break;
    const far = c.x - b.x > b.x - a.x ? c : a;
    if (!(x > a.x && x < c.x) || Math.abs(x - b.x) < TOLERANCE) x = b.x + GOLDEN * (far.x - b.x);
    const next = at(x);
    if (next.y < b.y) [a, b, c] = x < b.x ? [a, next, b] : [b, next, c];
    else [a, c] = x < b.x ? [next, c] : [a, next];
  }
  return b;
}

/** The point between `low` and `high`, both positive, where `isAbove` turns true. */
export function threshold(isAbove: (x: number) => boolean, low: number, high: number, precision = 1e-7): number {
  while (high > low * (1 + precision)) {
    const middle = Math.sqrt(low * high);
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return high;
}
