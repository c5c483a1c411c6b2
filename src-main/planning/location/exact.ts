/** Model-B of Tran's thesis (2.4.1.1) as an integer program in HiGHS. Exact, given the time. */
import { sum } from '../../support/numbers.ts';
import { loadSolver, Program, type Term } from '../highs.ts';
import { hasWholeCosts, locationCost, optionFor, siteLoads, type LocationProblem } from './problem.ts';

export interface ExactControl {
  /** A valid assignment to improve on. */
  start?: number[];
  secondsLeft(): number;
  stopped(): boolean;
  /** Gets each better valid assignment. */
  improved(assignment: number[]): void;
  /** Gets each better proven bound; Infinity when there is no valid assignment. */
  bounded(bound: number): void;
}

interface Formulation {
  program: Program;
  /** The variables, per site and option, and per user and permitted site. */
  built: number[][];
  homed: Map<number, number>[];
}

function formulate({ sites, sizes, costs }: LocationProblem): Formulation {
  const program = new Program();
  const built = sites.map((options) => options.map(({ cost }) => program.binary(cost)));
  const loads: Term[][] = sites.map(() => []);
  const ones = (variables: Iterable<number>): Term[] => Array.from(variables, (variable) => [variable, 1]);
  const homed = costs.map((row, user) => {
    const choices = new Map<number, number>();
    row.forEach((cost, site) => {
      if (cost === Infinity || !optionFor(sites[site], sizes[user])) return;
      const variable = program.binary(cost);
      choices.set(site, variable);
      loads[site].push([variable, sizes[user]]);
      program.implies(variable, built[site]);
    });
    program.equal(ones(choices.values()), 1);
    return choices;
  });
  const capacities = sites.map((options, site) => options.map(({ capacity }, k): Term => [built[site][k], -capacity]));
  capacities.forEach((capacity, site) => {
    program.atMost([...loads[site], ...capacity], 0);
    if (capacity.length > 1) program.atMost(ones(built[site]), 1);
  });
  // Implied by the rest, but a source of cover cuts.
  program.atMost(capacities.flat(), -sum(sizes, (size) => size));
  return { program, built, homed };
}

function startValues(
  problem: LocationProblem,
  { program, built, homed }: Formulation,
  start: number[],
): Map<number, number> {
  const values = new Map(program.variables.map((_, variable) => [variable, 0]));
  const loads = siteLoads(problem, start);
  start.forEach((site, user) => {
    const options = problem.sites[site];
    const needed = optionFor(options, loads[site]);
    values.set(built[site][options.findIndex((option) => option === needed)], 1);
    values.set(homed[user].get(site) as number, 1);
  });
  return values;
}

/** Results leave through `control` as they come, since HiGHS may overrun its time and have to be ended by force. */
export async function locateExactly(problem: LocationProblem, control: ExactControl): Promise<void> {
  const solve = await loadSolver();
  const formulation = formulate(problem);
  const whole = hasWholeCosts(problem);
  const improved = (values: Float64Array): void => {
    const assignment = formulation.homed.map((choices) => [...choices].find(([, x]) => values[x] > 0.5)?.[0] ?? 0);
    if (locationCost(problem, assignment) < Infinity) control.improved(assignment);
  };
  const bounded = (bound: number): void =>
    control.bounded(
      whole && Number.isFinite(bound) ? Math.ceil(bound - Math.min(0.5, 1e-6 * (1 + Math.abs(bound)))) : bound,
    );
  const start = control.start && startValues(problem, formulation, control.start);
  const { values, bound } = solve(formulation.program, {
    seconds: control.secondsLeft(),
    start,
    stopped: control.stopped,
    improved,
    bounded,
  });
  if (values) improved(values);
  bounded(bound);
}
