/** Mixed-integer programs, minimised by the branch and cut of HiGHS. The solver is loaded on first use. */
import type { CallbackData, Highs, Model, ModelData, OptionValue } from 'highs';
import { memo } from '../support/collections.ts';

export type Term = readonly [variable: number, coefficient: number];

/** By default a variable is continuous, free of cost and not negative. */
export interface Variable {
  cost?: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
}

export class Program {
  readonly variables: Required<Variable>[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  /** Returns the new variable's position. */
  variable({ cost = 0, lower = 0, upper = Infinity, integer = false }: Variable = {}): number {
    return this.variables.push({ cost, lower, upper, integer }) - 1;
  }

  binary(cost = 0): number {
    return this.variable({ cost, upper: 1, integer: true });
  }

  atMost(terms: Iterable<Term>, most: number): void {
    this.row(terms, -Infinity, most);
  }

  atLeast(terms: Iterable<Term>, least: number): void {
    this.row(terms, least, Infinity);
  }

  equal(terms: Iterable<Term>, value: number): void {
    this.row(terms, value, value);
  }

  /** The variable is at most the sum of the others. */
  implies(variable: number, others: number[]): void {
    this.atMost([[variable, 1], ...others.map((other): Term => [other, -1])], 0);
  }

  /** Terms of one variable add up. */
  private row(terms: Iterable<Term>, lower: number, upper: number): void {
    const merged = new Map<number, number>();
    for (const [variable, coefficient] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
    for (const [variable, coefficient] of merged) {
      if (coefficient === 0) continue;
      this.indices.push(variable);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  toModel(): ModelData {
    const { variables, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: variables.length, numRows: rowLower.length };
    return {
      ...size,
      colCost: variables.map(({ cost }) => cost),
      colLower: variables.map(({ lower }) => lower),
      colUpper: variables.map(({ upper }) => upper),
      integrality: variables.map(({ integer }) => (integer ? 1 : 0)),
      rowLower,
      rowUpper,
      matrix: { format: 'csr', ...size, starts, indices, values },
    };
  }
}

export interface SolveOptions {
  /** May be Infinity. */
  seconds: number;
  /** Values of some or all variables; HiGHS tries to complete them into its first solution. */
  start?: Map<number, number>;
  /** Only solutions cheaper than this are looked for. */
  cutoff?: number;
  /** HiGHS options by their own names. The default gap is zero. */
  tuning?: Record<string, OptionValue>;
  /** Polled during the search; true ends it. */
  stopped?(): boolean;
  /** Gets each better solution. It may solve another program, but only with the nested solver. */
  improved?(values: Float64Array, objective: number): void;
  /** Gets each better proven bound. */
  bounded?(bound: number): void;
}

export interface Solution {
  /** `infeasible` means that there is no solution below the cutoff; `unfinished` that the search ended early. */
  status: 'optimal' | 'infeasible' | 'unfinished';
  /** The best solution found. Integers are whole only to within 1e-6. */
  values: Float64Array | null;
  /** Infinity without a solution. */
  objective: number;
  /** No solution is cheaper. −Infinity when nothing is proven yet. */
  bound: number;
}

export type Solver = (program: Program, options: SolveOptions) => Solution;

function solutionOf({ constants }: Highs, model: Model, integer: boolean, cutoff: number): Solution {
  const { optimal, infeasible, unboundedOrInfeasible, objectiveBound, timeLimit, interrupted, solutionLimit } =
    constants.modelStatus;
  const status = model.getModelStatus();
  const feasible = model.info.get('primal_solution_status') === constants.solutionStatus.feasible;
  const objective = feasible && model.getObjectiveValue() < cutoff ? model.getObjectiveValue() : Infinity;
  const values = objective < Infinity ? model.getSolution().colValue : null;
  const proven = (): number => Math.min(Number(model.info.get('mip_dual_bound')), objective, cutoff);
  if (status === optimal && values)
    return { status: 'optimal', values, objective, bound: integer ? proven() : objective };
  if ([optimal, infeasible, unboundedOrInfeasible, objectiveBound].some((code) => code === status)) {
    return { status: 'infeasible', values: null, objective: Infinity, bound: cutoff };
  }
  const orderly = [timeLimit, interrupted, solutionLimit].some((code) => code === status);
  return { status: 'unfinished', values, objective, bound: integer && orderly ? proven() : -Infinity };
}

function solve(highs: Highs, program: Program, options: SolveOptions): Solution {
  const { seconds, start, cutoff = Infinity, tuning } = options;
  if (seconds <= 0) return { status: 'unfinished', values: null, objective: Infinity, bound: -Infinity };
  // HiGHS does not look at the rows of a program without variables.
  if (!program.variables.length) program.variable({ upper: 0 });
  return highs.withModel(program.toModel(), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, ...tuning });
    if (seconds < Infinity) model.options.set('time_limit', seconds);
    if (cutoff < Infinity) model.options.set('objective_bound', cutoff);
    if (start?.size) model.setSolution({ indices: [...start.keys()], values: [...start.values()] });

    // While HiGHS completes a start, the bounds it reports hold for that start alone.
    const trusted = !start?.size || start.size === program.variables.length;
    let best = -Infinity;
    const noteBound = ({ mip_dual_bound: bound = -Infinity }: CallbackData): void => {
      if (trusted && bound > best && bound < cutoff) options.bounded?.((best = bound));
    };
    const { mipInterrupt, mipImprovingSolution } = highs.constants.callbackType;
    model.run({
      [mipInterrupt](event) {
        noteBound(event.data);
        if (options.stopped?.()) event.interrupt();
      },
      [mipImprovingSolution]({ data: { mip_solution: values, objective_function_value: objective = Infinity } }) {
        if (values && objective < cutoff) options.improved?.(values, objective);
      },
    });
    const integer = program.variables.some((variable) => variable.integer);
    return solutionOf(highs, model, integer, cutoff);
  });
}

const solvers = new Map<string, Promise<Solver>>();

/**
 * A solver blocks its thread while it runs, and the program's objective must be bounded below. Ending one solve tears
 * down state that all solves of a HiGHS instance share, so a callback must use the `nested` instance.
 */
export function loadSolver(use: 'main' | 'nested' | 'bound' = 'main'): Promise<Solver> {
  return memo(solvers, use, async (): Promise<Solver> => {
    const module = await import('highs');
    // The package's types describe its CommonJS build, where the loader lies one `default` deeper.
    const highs = await (module.default as unknown as typeof module.default.default)();
    return (program, options) => solve(highs, program, options);
  });
}
