/**
 * An unbounded QBD-M without re-blocking and without subtraction. The levels above one level are eliminated again and
 * again, each time with the latest chances of coming back down, until these no longer change. Converges linearly. The
 * levels are then listed by Ramaswami's recursion. It suits long jumps.
 *
 * A slow iteration is sped up by a preconditioner and by Anderson's acceleration. These do subtract, but only to
 * propose the next G: the iteration ends when every entry has settled relative to its own size.
 */
import type { Level } from '../chain.ts';
import type { SolveControl, Solved } from '../control.ts';
import { SolverError } from '../errors.ts';
import { Landings, risesFrom } from '../levels/descent.ts';
import { distribution } from '../levels/distribution.ts';
import { Listing } from '../levels/listing.ts';
import { lowerLevels, reduceLevel, type Reduced } from '../levels/reduction.ts';
import { runPreconditioner } from '../levels/runs.ts';
import { accelerated, type Iterate } from '../linear/anderson.ts';
import { zeros, type Matrix } from '../linear/matrix.ts';
import { iterate, relativeChange } from './iteration.ts';
import type { Problem } from './solver.ts';

/** An iteration that has not ended after this many sweeps is accelerated. */
const PLAIN_SWEEPS = 40;
/** Anderson's acceleration takes this many sweeps as one step, looks back on this many steps, and tries this many. */
const ACCELERATION = { sweeps: 4, memory: 10, steps: 400 };
/** Above this change the iteration is too far from linear for Anderson's acceleration. */
const NEAR = 0.1;
const TOLERANCE = 2e-13;
/** A run magnifies rounding by its length, which may keep the change from falling below this. */
const NOISE = 1e-10;
const STALLED_STEPS = 8;

export function levelReduction({ chain, control }: Problem): Solved {
  if (chain.capacity !== null) throw new SolverError('not-applicable', 'it needs an unbounded queue');
  const landings = new Landings([chain.repeating, ...chain.boundary]);
  const { reduced, iterations } = reduceRepeating(landings, chain.repeating, control);
  const first = Math.max(1, chain.boundary.length);
  const { levels, inflows } = lowerLevels(chain, landings, first - 1, control, reduced.passage);
  const sequence = new Listing(inflows, reduced, control);
  return { stationary: distribution(chain, levels, { first, span: 1, count: Infinity, sequence }), iterations };
}

function reduceRepeating(
  landings: Landings,
  level: Level,
  control: SolveControl,
): { reduced: Reduced; iterations: number } {
  const [falls, rises] = [landings.join(level.down), landings.rises(risesFrom(level))];
  const reduce = (from: Matrix, withEntries: boolean): Reduced => {
    const reduced = reduceLevel(
      landings,
      level.local,
      falls,
      landings.excursions(rises, () => from, withEntries),
    );
    if (!reduced) throw new SolverError('not-applicable', 'from some phases the queue never leaves its level');
    return reduced;
  };
  let iterations = 0;
  const sweep = (from: Matrix): Matrix => {
    iterations++;
    control.onProgress?.({ stage: 'iterations', done: iterations });
    return reduce(from, false).passage;
  };
  let passage = zeros(falls.rows, falls.columns);
  iterate({ ...control, onProgress: undefined }, 'linear', () => {
    if (iterations === PLAIN_SWEEPS) {
      const improve = runPreconditioner(level, landings, passage);
      const step = (from: Matrix): Matrix => improve(from, sweep(from));
      const found = acceleratedLimit(step, passage, {
        ...control,
        maxIterations: (control.maxIterations ?? Infinity) - iterations,
      });
      if (found) {
        passage = found;
        return 0;
      }
    }
    const before = passage;
    passage = sweep(before);
    return relativeChange(before, passage);
  });
  return { reduced: reduce(passage, true), iterations };
}

/** A point that `step` leaves as it is, entry by entry. Undefined if none is found, and the plain sweeps must go on. */
function acceleratedLimit(
  step: (from: Matrix) => Matrix,
  start: Matrix,
  { tolerance = TOLERANCE, maxIterations = Infinity }: SolveControl,
): Matrix | undefined {
  let history: Iterate[] = [];
  let best = { change: Infinity, image: start, done: 0 };
  const steps = Math.min(ACCELERATION.steps, Math.floor(maxIterations / ACCELERATION.sweeps));
  for (let done = 0, point = start; done < steps; done++) {
    let [image, change] = [point, 0];
    // The sum of the single changes cannot take a cycle for a limit.
    for (let n = 0; n < ACCELERATION.sweeps; n++) change += relativeChange(image, (image = step(image)));
    if (change < best.change) best = { change, image, done };
    if (change <= tolerance || (best.change <= NOISE && done - best.done >= STALLED_STEPS)) return best.image;
    history = change < NEAR ? [{ point: point.data, image: image.data }, ...history].slice(0, ACCELERATION.memory) : [];
    point = history.length ? { ...image, data: accelerated(history, 1e-290) } : image;
  }
  return undefined;
}
