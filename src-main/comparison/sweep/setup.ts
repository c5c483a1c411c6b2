/** Checks a request against its scenario, so that nothing is refused once the work has begun. */
import { DESIGN_DEFAULTS } from '../../model/design.ts';
import { InputError } from '../../model/diagnostic.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { Scenario } from '../../model/scenario.ts';
import {
  SWEEP_LIMITS,
  SWEEP_SECONDS,
  sweepRequestSchema,
  type SweepAxis,
  type SweepSetup,
} from '../../model/sweeps/sweep.ts';
import { CHOICE_RULES } from '../../model/survival-choices.ts';
import { ALLOCATION, findInput, SURVIVE, TRAFFIC } from '../../model/sweeps/inputs.ts';
import { measureKeys } from '../../model/sweeps/measures.ts';
import { checkedValues, inputsText } from '../../model/sweeps/values.ts';
import { NO_ON_OFF } from '../../wording/sweep.ts';
import { hasTargets } from '../../model/verdict.ts';
import { validate } from '../../model/validate.ts';
import { designInputs, scenarioAt } from './grid.ts';

/** Paths on which no other field depends. Checking a large scenario at each of their values would take seconds. */
const INDEPENDENT = /^survive$|^cost\.|^design\.(?!levels)|\.(g1|g2|cost|km|vc4|capacityMbps)$/;

function refuseShape(axes: SweepAxis[]): void {
  if (!axes.length || axes.length > SWEEP_LIMITS.inputs)
    throw new InputError(`A sweep varies one or two inputs, not ${axes.length}.`);
  if (axes[0].path === axes[1]?.path)
    throw new InputError(`${axes[0].path} is varied twice. Choose two inputs that differ.`);
  const rule = axes.find(({ path }) => CHOICE_RULES.some((name) => path === `design.${name}`));
  if (rule && axes.some(({ path }) => path === SURVIVE))
    throw new InputError(`${SURVIVE} sets ${rule.path} itself. Vary one of the two.`);
  const cells = axes.reduce((count, { values }) => count * values.length, 1);
  if (cells > SWEEP_LIMITS.cells)
    throw new InputError(`The sweep has ${cells} cells; the limit is ${SWEEP_LIMITS.cells}.`);
}

/** A value may suit its field and still contradict another, as a payload above the line rate does, or break a limit. */
function refuseContradictions(scenario: Scenario, axes: SweepAxis[]): void {
  const entangled = axes
    .filter(({ path }) => !INDEPENDENT.test(path))
    .map((axis) => (axis.path === TRAFFIC ? { ...axis, values: [Math.max(...axis.values.map(Number))] } : axis));
  for (const inputs of designInputs({ axes: entangled, againstPeak: false })) {
    try {
      parseScenario(scenarioAt(scenario, inputs));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`At ${inputsText(axes, inputs)}: ${error.diagnostics[0].message}`);
    }
  }
}

/** Throws an InputError. */
export function sweepSetup(scenario: Scenario, request: unknown): SweepSetup {
  const { vary, againstPeak = false, measure: wanted, options = {} } = validate(sweepRequestSchema, request, 'Sweep');
  const axes = vary.map(({ path: written, values }): SweepAxis => {
    const input = findInput(scenario, written);
    return { path: input.path, label: input.label, unit: input.unit, values: checkedValues(input, values) };
  });
  refuseShape(axes);
  if (!scenario.users.length) throw new InputError('There is nothing to design yet: the scenario has no users.');
  if (!hasTargets(scenario) && (againstPeak || axes.some(({ path }) => path.startsWith('demands.*.onOff.'))))
    throw new InputError(NO_ON_OFF);
  if (againstPeak && axes.some(({ path }) => path === ALLOCATION))
    throw new InputError('A sweep against peak designs both allocations already. Vary another input.');
  const keys = measureKeys(againstPeak);
  const measure = wanted === undefined ? keys[0] : keys.find((key) => key === wanted);
  if (!measure) throw new InputError(`There is no measure "${wanted}". The measures are ${keys.join(', ')}.`);
  refuseContradictions(scenario, axes);

  const { method = DESIGN_DEFAULTS.method, seed = DESIGN_DEFAULTS.seed, iterations } = options;
  // The classic method ends by itself, and a tight limit would only cut its rounds short.
  const usual = method === 'classic' ? DESIGN_DEFAULTS.seconds : SWEEP_SECONDS;
  const seconds = options.seconds ?? (method === 'search' && iterations ? undefined : usual);
  return { axes, againstPeak, measure, options: { method, seconds, seed, iterations } };
}
