/** A scenario with generated or grown traffic, as the command line and the library ask for it. */
import { z } from 'zod';
import { InputError } from '../../model/diagnostic.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import { portShortfalls, remediedUsers } from '../../model/ports.ts';
import type { Scenario } from '../../model/scenario.ts';
import { validate } from '../../model/validate.ts';
import { withLinesKept } from '../follow-existing.ts';
import { fittingLoad, generateTraffic, type TrafficOptions } from './generate.ts';

export interface TrafficRequest extends Partial<TrafficOptions> {
  model: TrafficOptions['model'];
  /** Gives users the ports that their traffic needs. */
  fitPorts?: boolean;
}

const requestSchema = z.object({
  model: z.enum(['uniform', 'gravity', 'growth']),
  users: z.array(z.string()).optional(),
  largestMbps: z.number().positive().optional(),
  fitPorts: z.boolean().optional(),
  amount: z.object({ of: z.enum(['total', 'demand', 'load']), value: z.number().positive() }).optional(),
  add: z.boolean().optional(),
  oneWay: z.boolean().optional(),
  partners: z.int().min(1).max(20_000).optional(),
  seed: z.int().min(0).optional(),
  size: z.enum(['ports', 'traffic', 'equal']).optional(),
  distanceExponent: z.number().min(0).max(4).optional(),
  percentPerYear: z.number().min(-99).max(1000).optional(),
  years: z.number().min(0).max(50).optional(),
});

const MATRIX_OPTIONS = ['amount', 'add', 'oneWay', 'partners', 'seed'];
/** The options that only some models take. */
const OPTIONS_OF: Record<TrafficRequest['model'], string[]> = {
  uniform: MATRIX_OPTIONS,
  gravity: [...MATRIX_OPTIONS, 'size', 'distanceExponent'],
  growth: ['percentPerYear', 'years'],
};

/** Throws an InputError. An option that is undefined is left out, so that it keeps its default. */
export function parseTrafficRequest(input: unknown): TrafficRequest {
  const { model, ...rest } = validate(requestSchema, input, 'Traffic options');
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  const particular = Object.values(OPTIONS_OF).flat();
  const stray = given.find(([name]) => particular.includes(name) && !OPTIONS_OF[model].includes(name));
  if (stray) throw new InputError(`Traffic options: ${stray[0]} does not apply to ${model} traffic.`);
  return { model, ...Object.fromEntries(given) };
}

/** `loadPercent` is how far the busiest user's ports were filled, where the request gave no amount. */
export function withTraffic(
  before: Scenario,
  { fitPorts, ...options }: TrafficRequest,
): { scenario: Scenario; loadPercent?: number } {
  const loadPercent = options.model === 'growth' || options.amount ? undefined : fittingLoad(before, options);
  if (loadPercent !== undefined) options.amount = { of: 'load', value: loadPercent };
  let scenario = { ...before, demands: generateTraffic(before, options) };
  if (fitPorts) {
    const users = remediedUsers(scenario, portShortfalls(scenario), 'ports');
    scenario = withLinesKept(scenario, { ...scenario, users });
  }
  return { scenario: parseScenario(scenario), loadPercent };
}
