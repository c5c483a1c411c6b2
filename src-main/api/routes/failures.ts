import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { csvFile } from '../../formats/tables/csv.ts';
import { availabilityTable, failureTable } from '../../formats/results/failure-tables.ts';
import { runTask } from '../../jobs/pool.ts';
import { FAILURE_KINDS, type FailureAnalysis } from '../../model/failures.ts';
import type { Plan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { download, downloadJson, ID, idOf, validBody, type Services } from '../http.ts';

const elementSchema = z.object({ kind: z.enum(FAILURE_KINDS), id: z.string() });

export function failureRoutes({ store: { scenarios, plans } }: Services): Hono {
  /** The plan with its scenario as designed, but for the failure rates, which are the present ones. */
  function planned(c: Context): { scenario: Scenario; plan: Plan } {
    const { scenario, plan, scenarioId } = plans.get(idOf(c));
    return { scenario: { ...scenario, reliability: scenarios.get(scenarioId).scenario.reliability }, plan };
  }

  const answer = (respond: (c: Context, analysis: FailureAnalysis, name: string) => Response) => async (c: Context) => {
    const request = planned(c);
    return respond(c, await runTask('failures', request, c.req.raw.signal), request.scenario.name);
  };
  const json = answer((c, analysis) => c.json(analysis));
  const jsonFile = answer((c, analysis, name) => downloadJson(c, name, '.failures.json', analysis));
  const csv = (ending: string, tableOf: typeof failureTable): typeof json =>
    answer((c, analysis, name) => download(c, name, ending, 'text/csv; charset=utf-8', csvFile([tableOf(analysis)])));

  return new Hono()
    .get(`/plans/${ID}/failures`, json)
    .get(`/plans/${ID}/trunk-loads`, async (c) => c.json(await runTask('trunkLoads', planned(c), c.req.raw.signal)))
    .post(`/plans/${ID}/failure-detail`, async (c) => {
      const element = await validBody(c, elementSchema);
      return c.json(await runTask('failure', { ...planned(c), element }, c.req.raw.signal));
    })
    .get(`/plans/${ID}/export/failures.json`, jsonFile)
    .get(`/plans/${ID}/export/failures.csv`, csv('.failures.csv', failureTable))
    .get(`/plans/${ID}/export/availability.csv`, csv('.availability.csv', availabilityTable));
}
