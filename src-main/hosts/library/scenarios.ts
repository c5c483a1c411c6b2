/** The library's calls that read, change and export scenarios. */
import { z } from 'zod';
import { withoutInService, withPlanInService } from '../../editing/in-service.ts';
import { parseTrafficRequest, withTraffic, type TrafficRequest } from '../../editing/traffic/with-traffic.ts';
import { importScenario as importFiles } from '../../formats/import.ts';
import { Source, withinFile } from '../../formats/source.ts';
import { boundFor } from '../../model/bound.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { validate } from '../../model/validate.ts';
import { readInput } from '../cli/input.ts';
import { checkedValid } from './calls.ts';

export interface ImportOptions {
  /** The scenario to add to. It is not changed. */
  into?: Scenario;
  demandScale?: number;
  /** The code page of text that is not Unicode. It is guessed by default. */
  encoding?: string;
  /** A map's line ends and sites that miss by up to this much are joined. By default it suits the map's scale. */
  snapMetres?: number;
  /** The cell Mbit/s for each Mbit/s of the files' traffic, such as 53 / 48 for AAL5. */
  overhead?: number;
  /** The layers of a Net2Plan design that give the links and the traffic, by name. */
  layer?: string;
  trafficLayer?: string;
}

const EXPORT_ENDINGS = { xlsx: '.xlsx', csv: '.csv', graphml: '.graphml', geojson: '.geojson', sndlib: '.txt' };

export interface ExportOptions {
  format: 'xlsx' | 'csv' | 'graphml' | 'geojson' | 'sndlib';
  /** A valid plan, whose ATM layer is written too. */
  plan?: PlanFile;
}

const exportOptions = z.object({ format: z.enum(['xlsx', 'csv', 'graphml', 'geojson', 'sndlib']) });

/** Makes one scenario of files in memory, of any known format. What had to be assumed is in its `notes`. */
export async function importScenario(
  files: { name: string; bytes: Uint8Array }[],
  { into, demandScale, encoding, snapMetres, overhead, layer, trafficLayer }: ImportOptions = {},
): Promise<Scenario> {
  const options = { demandScale, encoding, snapMetres, overhead, layer, trafficLayer };
  return (await importFiles(files, { into: into && parseScenario(into), ...options })).scenario;
}

/** As `importScenario`, from one path or several. */
export async function readScenario(paths: string | string[], options?: ImportOptions): Promise<Scenario> {
  return importScenario(await Promise.all([paths].flat().map(readInput)), options);
}

export async function readPlan(path: string): Promise<PlanFile> {
  const { name, json } = new Source(await readInput(path));
  return withinFile(name, () => parsePlan(json));
}

/** A copy of the scenario with uniform or gravity traffic, or with its traffic grown. */
export function traffic(scenario: Scenario, options: TrafficRequest): Scenario {
  return withTraffic(structuredClone(parseScenario(scenario)), parseTrafficRequest(options)).scenario;
}

/** A copy of the scenario in which a valid plan is the network in service, and the plan priced for it. */
export function putInService(scenario: Scenario, plan: PlanFile): { scenario: Scenario; plan: PlanFile } {
  return withPlanInService(...checkedValid(scenario, plan));
}

/** A copy of the scenario with nothing in service. */
export function clearInService(scenario: Scenario): Scenario {
  return withoutInService(parseScenario(scenario));
}

/** The bytes of a file that other tools read, and that imports as the same scenario. */
export async function exportScenario(scenario: Scenario, options: ExportOptions): Promise<Uint8Array> {
  const { format } = validate(exportOptions, options, 'Export options');
  const { exportFormatOf } = await import('../../formats/export.ts');
  const { write } = exportFormatOf(EXPORT_ENDINGS[format]);
  if (options.plan === undefined) return write(parseScenario(scenario));
  const [, plan] = checkedValid(scenario, options.plan);
  return write(scenario, { ...plan, lowerBound: boundFor(scenario, plan) });
}
