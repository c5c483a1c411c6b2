/** Reads the files named on the command line. */
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { ImportOptions } from '../../formats/import.ts';
import { refuseLargeFile, Source, withinFile, type InputFile } from '../../formats/source.ts';
import { boundFor } from '../../model/bound.ts';
import { LIMITS } from '../../model/limits.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { PlanFile } from '../../model/plan.ts';
import { SCENARIO_FORMAT, type Scenario } from '../../model/scenario.ts';
import { attempt } from './file-errors.ts';
import { tellNotes } from './terminal.ts';

/** "-" is standard input. A pipe has no size to ask for, so it is read to just past the limit. */
export function readInput(path: string): Promise<InputFile> {
  const name = path === '-' ? 'standard input' : path;
  return attempt(`read ${name}`, async () => {
    if (path !== '-') refuseLargeFile(name, (await stat(path)).size);
    const chunks: Buffer[] = [];
    let byteCount = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { end: LIMITS.fileBytes })) {
      refuseLargeFile(name, (byteCount += chunk.length));
      chunks.push(chunk);
    }
    return { name, bytes: Buffer.concat(chunks) };
  });
}

/** A scenario file as Trunkline writes it. It needs none of the importers, which take a fifth of a second to load. */
function ownScenario(
  [file, ...others]: InputFile[],
  { demandScale = 1, ...options }: ImportOptions,
): Scenario | undefined {
  if (!file || others.length || demandScale !== 1 || Object.values(options).some((value) => value !== undefined))
    return undefined;
  const start = Buffer.from(file.bytes.subarray(0, 100)).toString().replace(/\s/g, '');
  if (!start.startsWith(`{"format":"${SCENARIO_FORMAT}"`) || !isUtf8(file.bytes)) return undefined;
  const { name, json } = new Source(file);
  return withinFile(name, () => parseScenario(json));
}

/** Imports files of any known format, and tells what was assumed. */
export async function readScenario(paths: string[], options: ImportOptions = {}): Promise<Scenario> {
  const files = await Promise.all(paths.map(readInput));
  const own = ownScenario(files, options);
  if (own) return own;
  const { importScenario } = await import('../../formats/import.ts');
  const { scenario, notes, warnings } = await importScenario(files, options);
  tellNotes(notes, warnings);
  return scenario;
}

/** Reads a JSON file, which `parse` checks. */
export async function readJson<T>(path: string, parse: (json: unknown) => T): Promise<T> {
  const { name, json, notes } = new Source(await readInput(path));
  tellNotes(notes);
  return withinFile(name, () => parse(json));
}

export function readPlan(path: string): Promise<PlanFile> {
  return readJson(path, parsePlan);
}

/** The plan without a bound that was proven for another scenario, as under another `--demand-scale`. */
export function withOwnBound(scenario: Scenario, plan: PlanFile, { demandScale = 1 }: ImportOptions): PlanFile {
  const holds = plan.provenFor ? boundFor(scenario, plan) !== null : demandScale === 1;
  if (holds || plan.lowerBound == null) return plan;
  tellNotes(["The plan's lower bound is not known to hold for this scenario, and is left out."]);
  return { ...plan, lowerBound: null };
}
