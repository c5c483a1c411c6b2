/**
 * Offers each design's plan to the others until none gains, so that the noise of a search never shows as a trend. At that
 * fixed point no cell is dearer than one in its row or column that has higher prices, more traffic or stricter rules.
 */
import { checkedBound } from '../../model/bound.ts';
import { pricing } from '../../model/cost.ts';
import type { Diagnostic } from '../../model/diagnostic.ts';
import { fitPlan } from '../../editing/fit-plan.ts';
import { PLAN_FORMAT, PLAN_VERSION, type Plan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { keptWay, SURVIVAL_CHOICES, withWay, type WayName } from '../../model/survival-choices.ts';
import type { SweepInputs } from '../../model/sweeps/sweep.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import { trimmed } from '../../planning/edit/follow.ts';
import { choiceAt, scenarioAt } from './grid.ts';

/** Every pair is tried while pairs times the scenario's size stay below this. Beyond it, rows and columns are. */
const ALL_PAIRS_EFFORT = 2e6;
/** A smaller gain is rounding. */
const MIN_GAIN = 1e-12;

export interface Designed {
  inputs: SweepInputs;
  /** Null where the design found none. */
  plan: Plan | null;
}

export interface Borrowed {
  plan: Plan;
  /** The inputs that the plan was first designed for. */
  from: SweepInputs;
  /** Says so if the plan refutes the design's own bound. */
  errors: Diagnostic[];
}

const inLine = (a: SweepInputs, b: SweepInputs): boolean =>
  Object.keys(a).filter((key) => a[key] !== b[key]).length < 2;

/** A bound proven under the rules of one way says nothing of another's. */
const provenUnder = (own: Plan | null, way?: WayName): Plan | null => (keptWay(own) === way ? own : null);

/** For each design, the plan that beats its own, or null. Bound, classic cost and time stay the design's own. */
export function borrowPlans(
  base: Scenario,
  designs: Designed[],
  allPairsEffort = ALL_PAIRS_EFFORT,
): (Borrowed | null)[] {
  const cells = designs.map(({ inputs, plan }) => {
    const [choice, ownWay] = [choiceAt(inputs), keptWay(plan)];
    const scenario = scenarioAt(base, inputs, ownWay);
    // A plain choice is met by any of its ways.
    const ways = (choice ? SURVIVAL_CHOICES[choice].ways : [undefined]).map((way) => ({
      way,
      scenario: way ? withWay(scenario, way) : scenario,
    }));
    return { inputs, scenario, ways, prices: pricing(scenario), own: plan, plan, from: inputs };
  });
  const size = base.links.length + base.users.length + base.demands.length;
  const allPairs = cells.length ** 2 * size <= allPairsEffort;
  // A cell that gains is queued again: a set's iterator visits what is added on the way.
  const waiting = new Set(cells);
  for (const lender of waiting) {
    waiting.delete(lender);
    for (const cell of cells) {
      if (!lender.plan || cell === lender || !(allPairs || inLine(cell.inputs, lender.inputs))) continue;
      const fitted = fitPlan(lender.plan, lender.scenario, cell.scenario);
      for (const { way, scenario } of cell.ways) {
        const network = trimmed(scenario, fitted);
        const cost = cell.prices.plan(network);
        if (cost.total >= (cell.plan?.cost.total ?? Infinity) * (1 - MIN_GAIN)) continue;
        const { lowerBound = null, provenFor, classicCost } = provenUnder(cell.own, way) ?? {};
        const plan: Plan = {
          format: PLAN_FORMAT,
          version: PLAN_VERSION,
          ...network,
          cost,
          lowerBound: checkedBound(lowerBound, cost.total).lowerBound,
          provenFor,
          method: lender.plan.method,
          seconds: cell.own?.seconds ?? 0,
          classicCost,
          ...(way && { ways: [{ way, status: 'planned', cost: cost.total, kept: true }] }),
        };
        if (checkPlan(scenario, plan).faults.length) continue;
        [cell.plan, cell.from] = [plan, lender.from];
        waiting.add(cell);
      }
    }
  }
  return cells.map(({ own, plan, from }) => {
    if (!plan || plan === own) return null;
    const bound = provenUnder(own, keptWay(plan))?.lowerBound ?? null;
    return { plan, from, errors: checkedBound(bound, plan.cost.total).errors };
  });
}
