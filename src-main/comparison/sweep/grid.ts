/** The cells of a sweep, row by row, and the designs that they take: one each, or two against peak allocation. */
import { withLinesKept } from '../../editing/follow-existing.ts';
import { fittingMbps } from '../../editing/traffic/connections.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { Demand, Scenario } from '../../model/scenario.ts';
import {
  SURVIVAL_CHOICE_NAMES,
  withChoice,
  withWay,
  type SurvivalChoice,
  type WayName,
} from '../../model/survival-choices.ts';
import { ALLOCATION, findInput, SURVIVE, TRAFFIC, withValue } from '../../model/sweeps/inputs.ts';
import type { DesignResult, SweepCell, SweepInputs, SweepSetup } from '../../model/sweeps/sweep.ts';
import { inputsText } from '../../model/sweeps/values.ts';

type Grid = Pick<SweepSetup, 'axes' | 'againstPeak'>;

export const designsPerCell = ({ againstPeak }: Grid): number => (againstPeak ? 2 : 1);

function combinations(axes: Pick<Grid['axes'][number], 'path' | 'values'>[]): SweepInputs[] {
  return axes.reduce<SweepInputs[]>(
    (all, { path, values }) => all.flatMap((inputs) => values.map((value) => ({ ...inputs, [path]: value }))),
    [{}],
  );
}

export function designInputs({ axes, againstPeak }: Grid): SweepInputs[] {
  return combinations(againstPeak ? [...axes, { path: ALLOCATION, values: ['effective', 'peak'] }] : axes);
}

export const choiceAt = (inputs: SweepInputs): SurvivalChoice | undefined =>
  SURVIVAL_CHOICE_NAMES.find((choice) => choice === inputs[SURVIVE]);

/** `way` is one of those of the plain choice. The traffic is scaled last, as that may add demands and so shift their places. */
export function scenarioAt(base: Scenario, inputs: SweepInputs, way?: WayName): Scenario {
  const [{ [TRAFFIC]: factor, ...fields }, choice] = [inputs, choiceAt(inputs)];
  let scenario = !choice ? base : way ? withWay(base, way) : withChoice(base, choice);
  for (const [path, value] of Object.entries(fields))
    if (path !== SURVIVE) scenario = withValue(scenario, findInput(base, path).keys, value);
  scenario = withLinesKept(base, scenario);
  if (typeof factor !== 'number') return scenario;
  return { ...scenario, demands: nestedDemands(scenario, factor, fittingMbps(base)) };
}

/** One design's scenario under a name of its own, with a note of where it and its plan came from. */
export function namedScenario(
  base: Scenario,
  grid: Grid,
  design: number,
  borrowedFrom?: SweepInputs,
  way?: WayName,
): Scenario {
  const inputs = designInputs(grid).at(design);
  if (!inputs) throw new InputError('The sweep has no such cell.');
  const at = inputsText(grid.axes, inputs);
  const origin = borrowedFrom
    ? ` The sweep's plan for it was adapted from that for ${inputsText(grid.axes, borrowedFrom)}.`
    : '';
  const notes = [...(base.notes ?? []), `From a sweep of "${base.name}", at ${at}.${origin}`];
  return { ...scenarioAt(base, inputs, way), name: `${base.name}, ${at}`, notes };
}

/** `results` is by design, and lacks those that have not run. */
export function cellsOf(grid: Grid, results: (DesignResult | undefined)[]): SweepCell[] {
  const resultOf = (design: number): DesignResult => results[design] ?? { status: 'stopped' };
  return combinations(grid.axes).map((inputs, cell) => {
    if (!grid.againstPeak) return { inputs, ...resultOf(cell) };
    const [effective, peak] = [resultOf(2 * cell), resultOf(2 * cell + 1)];
    const peakCost = peak.measures?.cost ?? null;
    const measures = effective.measures && {
      ...effective.measures,
      peakCost,
      effectiveOverPeak: peakCost === null ? null : peakCost ? effective.measures.cost / peakCost : 1,
    };
    return { inputs, ...effective, measures, peak };
  });
}

/**
 * Traffic at a multiple of a scenario's, nested: every connection at one factor has its own connection, at least as
 * large, at any higher factor. A plan for more traffic therefore carries less on the same paths. `scaledDemands` rounds
 * more evenly, but does not promise that.
 */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A constant connection grows up to `largestMbps`, or its own size if that is more, and the rest goes into new ones. */
function grownConstant(demand: Demand, factor: number, largestMbps: number): Demand[] {
  const { mbps = 0, count = 1 } = demand;
  const [fullMbps, totalMbps] = [Math.max(mbps, largestMbps), Number((mbps * factor).toPrecision(12))];
  if (totalMbps <= fullMbps) return [{ ...demand, mbps: totalMbps }];
  const full = Math.floor(totalMbps / fullMbps + 1e-9);
  const restMbps = Number((totalMbps - full * fullMbps).toFixed(9));
  return [{ ...demand, mbps: fullMbps, count: count * full }, ...(restMbps > 0 ? [{ ...demand, mbps: restMbps }] : [])];
}

/** On-off demands keep their profile and change by whole connections, like ones rounding at evenly spread thresholds. */
export function nestedDemands({ demands }: Scenario, factor: number, largestMbps: number): Demand[] {
  if (factor === 1) return demands;
  const seen = new Map<string, number>();
  return demands.flatMap((demand) => {
    if (!demand.onOff) return grownConstant(demand, factor, largestMbps);
    const kind = `${demand.count ?? 1} ${demand.onOff.peakMbps}`;
    const place = seen.get(kind) ?? 0;
    seen.set(kind, place + 1);
    const count = Math.floor((demand.count ?? 1) * factor + ((0.5 + place * GOLDEN) % 1));
    return count ? { ...demand, count } : [];
  });
}
