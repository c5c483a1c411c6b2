/** The backend's routes as typed functions. A refusal becomes an Error with the backend's own words. */
import type * as Api from '../../src-main/api/types.ts';
import type { DesignOptions } from '../../src-main/model/design.ts';
import type { PlanEdit } from '../../src-main/model/plan-edit.ts';
import type { TraceFit } from '../../src-main/model/queues/fit.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import type { Verdict } from '../../src-main/model/verdict.ts';

export class ApiError extends Error {
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

/** Another window has changed, deleted or replaced what the request was about. */
export const isConflict = (error: unknown): boolean => error instanceof ApiError && [404, 409].includes(error.status);

let edition: string | undefined;

/** Ties the window to the first edition of the library that it sees. False for any other. */
export function isOwnEdition(seen: string): boolean {
  return (edition ??= seen) === seen;
}

async function request(method: string, path: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const headers = new Headers();
  // After a restore, the ids that this window knows may stand for other things.
  if (edition !== undefined && method !== 'GET' && /\/\d|empty-bin/.test(path))
    headers.set('Trunkline-Edition', edition);
  const asItIs = !body || body instanceof FormData || body instanceof Blob;
  if (!asItIs) headers.set('Content-Type', 'application/json');
  const init = { headers, body: asItIs ? body : JSON.stringify(body) };
  const response = await fetch(`/api/${path}`, { method, signal, ...init }).catch(() => {
    throw new Error('Trunkline is not answering. Start it again; everything saved is still there.');
  });
  if (!response.ok) throw new ApiError(((await response.json()) as Api.ApiFailure).error, response.status);
  return response;
}

export async function call<T>(method: string, path: string, body?: object, signal?: AbortSignal): Promise<T> {
  return (await request(method, path, body, signal)).json();
}

export function saveFile(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

type Summary = Promise<Api.ScenarioSummary>;

export const api = {
  scenario: (id: number): Promise<Api.StoredScenario> => call('GET', `scenarios/${id}`),
  create: (): Summary => call('POST', 'scenarios/new'),
  add: (scenario: Scenario): Summary => call('POST', 'scenarios', scenario),
  edit: (id: number, revision: number, steps: Api.EditStep[]): Summary =>
    call('POST', `scenarios/${id}/edits`, { revision, steps }),
  travel: (id: number, revision: number, direction: 'undo' | 'redo'): Promise<Api.Travelled> =>
    call('POST', `scenarios/${id}/${direction}`, { revision }),
  history: (id: number): Promise<Api.HistoryEntry[]> => call('GET', `scenarios/${id}/history`),
  duplicate: (id: number): Summary => call('POST', `scenarios/${id}/duplicate`),
  delete: (id: number): Summary => call('DELETE', `scenarios/${id}`),
  restore: (id: number): Summary => call('POST', `scenarios/${id}/restore`),
  examples: (): Promise<Api.Example[]> => call('GET', 'examples'),
  copyExample: (id: string): Summary => call('POST', `examples/${id}/copy`),
  plan: (id: number): Promise<Api.StoredPlan> => call('GET', `plans/${id}`),
  verdict: (id: number, signal: AbortSignal): Promise<Verdict> =>
    call('GET', `plans/${id}/verdict?current=true`, undefined, signal),
  plans: (id: number): Promise<Api.PlanSummary[]> => call('GET', `scenarios/${id}/plans`),
  choosePlan: (id: number): Summary => call('POST', `plans/${id}/choose`),
  editPlan: (
    id: number,
    revision: number,
    planId: number | null,
    edits: PlanEdit[],
    step: Api.StepOptions,
  ): Promise<Api.PlanEditResult> => call('POST', `scenarios/${id}/plan-edits`, { revision, planId, edits, ...step }),
  design: (id: number, options: DesignOptions): Promise<Api.DesignJob> =>
    call('POST', `scenarios/${id}/design`, options),
  prove: (planId: number, seconds: number): Promise<Api.DesignJob> =>
    call('POST', `plans/${planId}/prove`, { seconds }),
  stop: (jobId: number): Promise<Api.DesignJob> => call('POST', `jobs/${jobId}/stop`),
  preferences: (): Promise<Api.Preferences> => call('GET', 'preferences'),
  setPreferences: (changes: Api.Preferences): Promise<Api.Preferences> => call('PATCH', 'preferences', changes),
  fit: (form: FormData): Promise<TraceFit> => call('POST', 'fits', form),
  import: (form: FormData): Promise<Api.ImportResult> => call('POST', 'imports', form),
  importInto: (form: FormData, id: number): Promise<Api.MergedImport> => call('POST', `scenarios/${id}/imports`, form),
  previewImport: (form: FormData, id?: number): Promise<Api.ImportPreview> =>
    call('POST', `${id === undefined ? '' : `scenarios/${id}/`}imports/preview`, form),

  /** Saves what an export route sends, under the name it gives. */
  async download(path: string): Promise<void> {
    const response = await request('GET', path);
    const name = decodeURIComponent(response.headers.get('Content-Disposition')?.split("''")[1] ?? '');
    saveFile(name, await response.blob());
  },
};
