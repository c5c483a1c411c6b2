/** What the routes share: their services, and the ways in and out for documents. */
import type { Context } from 'hono';
import { z } from 'zod';
import { refuseOversizeJson } from '../formats/json-limits.ts';
import { withinFile } from '../formats/source.ts';
import { fingerprintOf } from '../model/bound.ts';
import { InputError } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { validate } from '../model/validate.ts';
import type { Store } from '../store/store.ts';
import { byId } from '../support/collections.ts';
import { fileNameOf } from '../support/file-names.ts';
import type { DesignJobs } from './design-jobs.ts';
import type { Changes } from './library-watch.ts';
import type { RoadmapJobs } from './roadmap-jobs.ts';
import type { StudyJobs } from './study-jobs.ts';
import type { SweepJobs } from './sweep-jobs.ts';
import type { StoredPlan } from './types.ts';

export interface Services {
  store: Store;
  jobs: DesignJobs;
  studyJobs: StudyJobs;
  sweepJobs: SweepJobs;
  roadmapJobs: RoadmapJobs;
  changes: Changes;
}

/** The path segment of a record's number, read by `idOf`. */
export const ID = ':id{[0-9]{1,15}}';

/** How a request names the step that it adds to a scenario's history. */
export const STEP_FIELDS = { label: z.string().min(1).max(200).optional(), joined: z.boolean().optional() };

export function idOf(c: Context): number {
  return Number(c.req.param('id'));
}

/** An empty body reads as an empty object. */
export async function jsonBody(c: Context): Promise<unknown> {
  const text = await c.req.text();
  withinFile('Request', () => refuseOversizeJson(text));
  try {
    return text ? JSON.parse(text) : {};
  } catch (error) {
    throw new InputError(`The request is not JSON: ${(error as Error).message}.`);
  }
}

export async function validBody<T>(c: Context, schema: z.ZodType<T>): Promise<T> {
  return validate(schema, await jsonBody(c), 'Request');
}

/** The headers of a download. */
export function attachment(fileName: string, mediaType: string): Record<string, string> {
  return {
    'Content-Type': mediaType,
    'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(fileName)}`,
  };
}

/** Sends a file as a download. */
export function download(
  c: Context,
  name: string,
  ending: string,
  mediaType: string,
  body: string | Uint8Array<ArrayBuffer>,
): Response {
  return c.body(body, 200, attachment(fileNameOf(name, ending), mediaType));
}

export function downloadJson(c: Context, name: string, ending: string, document: unknown): Response {
  return download(c, name, ending, 'application/json', `${JSON.stringify(document, null, 2)}\n`);
}

/** The library knows which scenario a plan was designed for, even where the plan does not say. */
export function withProof({ plan, scenario }: StoredPlan): Plan {
  return plan.provenFor || plan.lowerBound === null ? plan : { ...plan, provenFor: fingerprintOf(scenario) };
}

/** A plan's scenario as designed, with the present values of what no design depends on, the buffers among them. */
export function presentScenario({ scenarios }: Store, { scenario, scenarioId }: StoredPlan): Scenario {
  const { name, currency, reliability, switchTypes } = scenarios.get(scenarioId).scenario;
  const now = byId(switchTypes);
  const buffered = scenario.switchTypes.map((type) => ({
    ...type,
    bufferCells: (now.get(type.id) ?? type).bufferCells,
  }));
  return { ...scenario, name, currency, reliability, switchTypes: buffered };
}
