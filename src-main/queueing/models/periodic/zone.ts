/**
 * The users in a zone of the spatial loss queue: Breuer, "Two examples for computationally tractable periodic queues",
 * section 4. As accurate as the queue's own distribution. Where the zone's share is the same in all phases, the number in
 * it is a binomial thinning of the number in all; otherwise the two are followed together, as in Theorem 8.
 */
import { formatNumber } from '../../../support/numbers.ts';
import type { Stationary } from '../../chain.ts';
import { total, type Matrix } from '../../linear/matrix.ts';
import { admittedOf } from '../shared/flows.ts';
import { meanStationary } from './balance.ts';
import { refuseLargeStore } from './effort.ts';
import { Integrator } from './integrator.ts';
import { eachArrival, listed, processOf, type MoveList, type Process } from './process.ts';
import { periodicRegime } from './regime.ts';
import type { Distributions, Problem } from './routes.ts';

/** The joint states are many, and only sums of them are reported. */
const FLOOR = 1e-8;

export interface ZoneUsers {
  /** Over the period. */
  users: Stationary;
  /** At each of the problem's times. */
  meansAt: number[];
}

export const meanOf = (jobs: Stationary): number => total(jobs.sum(0, Infinity).first);

/** The distribution of how many are chosen, each with the chance `share`, from a number with the given distribution. */
function thinned(numbers: number[], share: number): Float64Array {
  const chosen = new Float64Array(numbers.length);
  const most = numbers.findLastIndex((p) => p > 0);
  for (let n = most; n >= 0; n--) {
    for (let k = most - n; k > 0; k--) chosen[k] = chosen[k] * (1 - share) + chosen[k - 1] * share;
    chosen[0] = chosen[0] * (1 - share) + numbers[n];
  }
  return chosen;
}

/** Calls `visit` for each state in order. */
function eachState(
  capacity: number,
  phases: number,
  visit: (state: number, jobs: number, inZone: number, phase: number) => void,
): void {
  for (let jobs = 0, state = 0; jobs <= capacity; jobs++)
    for (let inZone = 0; inZone <= jobs; inZone++)
      for (let phase = 0; phase < phases; phase++) visit(state++, jobs, inZone, phase);
}

function zoneProcess({ station, day, mean, effort }: Problem, capacity: number, shares: number[]): Process {
  const phases = shares.length;
  const stateOf = (jobs: number, inZone = 0, phase = 0): number => ((jobs * (jobs + 1)) / 2 + inZone) * phases + phase;
  const [size, sizes, width] = [stateOf(capacity + 1), mean.D.length, (capacity + 1) * phases];
  const what = `its ${formatNumber(size)} joint states`;
  refuseLargeStore(size * (day.traffic.length * sizes * (sizes + 1) * phases + (sizes + 1) * width), what);
  effort.expect((size * sizes * width ** 2) / 4, `solving ${what}`);
  const splits = shares.map((share) =>
    mean.D.map((_, admitted) => thinned([...Array<number>(admitted).fill(0), 1], share)),
  );
  const arrivalList =
    (D: Matrix[]): MoveList =>
    (move) =>
      eachState(capacity, phases, (state, jobs, inZone, phase) =>
        eachArrival(D, phase, (batch, next, rate) => {
          const admitted = admittedOf(batch, capacity - jobs, station.acceptance);
          splits[phase][admitted].forEach((p, landing) =>
            move(state, stateOf(jobs + admitted, inZone + landing, next), rate * p),
          );
        }),
      );
  const starts = Array.from({ length: capacity + 2 }, (_, jobs) => stateOf(jobs));
  return processOf(starts, day.traffic.map(arrivalList), (move) =>
    eachState(capacity, phases, (state, jobs, inZone, phase) => {
      move(state, stateOf(jobs - 1, inZone - 1, phase), inZone);
      move(state, stateOf(jobs - 1, inZone, phase), jobs - inZone);
    }),
  );
}

/** `shares` are by phase. Throws a `TooLargeError`. */
export function zoneUsers(problem: Problem, { jobs, at, route }: Distributions, shares: number[]): ZoneUsers {
  const { station, day, times, effort } = problem;
  const capacity = station.capacity as number;
  if (shares.every((share) => share === shares[0])) {
    effort.expect(capacity ** 2, `thinning ${formatNumber(capacity)} users`);
    const numbers = Array.from({ length: capacity + 1 }, (_, level) => total(jobs.level(level)));
    const meansAt = times.map((_, n) => shares[0] * meanOf(at[n]));
    return { users: listed(thinned(numbers, shares[0]), 1), meansAt };
  }
  const process = zoneProcess(problem, capacity, shares);
  const usersOf = (joint: Float64Array): Stationary => {
    const users = new Float64Array(capacity + 1);
    eachState(capacity, shares.length, (state, _, inZone) => (users[inZone] += joint[state]));
    return listed(users, 1, total(users));
  };
  if (route === 'theorem-6') {
    const users = usersOf(meanStationary(process, day, effort));
    return { users, meansAt: times.map(() => meanOf(users)) };
  }
  const integrator = new Integrator(process, day, FLOOR, effort);
  const { time, stops } = periodicRegime(integrator, meanStationary(process, day, effort), times);
  return { users: usersOf(time), meansAt: stops.map((joint) => meanOf(usersOf(joint))) };
}
