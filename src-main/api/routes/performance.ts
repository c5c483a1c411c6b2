import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { demandTable, portTable } from '../../formats/results/evaluation-tables.ts';
import { csvFile } from '../../formats/tables/csv.ts';
import { runTask } from '../../jobs/pool.ts';
import { InputError } from '../../model/diagnostic.ts';
import { FAILED_ELEMENT_FORMS, parseFailedElement, type FailedElement } from '../../model/failures.ts';
import type { Evaluation } from '../../model/performance.ts';
import type { Plan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { hasTargets, planVerdict } from '../../model/verdict.ts';
import { download, downloadJson, ID, idOf, presentScenario, validBody, type Services } from '../http.ts';

const placeSchema = z.object({ switch: z.string(), trunk: z.string().optional(), user: z.string().optional() });
const MAX_KEPT = 6;

function failureOf(c: Context): FailedElement | undefined {
  const text = c.req.query('failure');
  if (text === undefined) return undefined;
  const failure = parseFailedElement(text);
  if (!failure) throw new InputError(`"failure" must be ${FAILED_ELEMENT_FORMS}.`);
  return failure;
}

export function performanceRoutes({ store }: Services): Hono {
  const kept = new Map<string, Evaluation>();

  /** The plan with its scenario as designed; under `?current=true` with the buffers that the scenario has now. */
  function planned(c: Context): { scenario: Scenario; plan: Plan } {
    const stored = store.plans.get(idOf(c));
    const scenario = c.req.query('current') === 'true' ? presentScenario(store, stored) : stored.scenario;
    return { scenario, plan: stored.plan };
  }

  async function evaluated(c: Context): Promise<{ name: string; evaluation: Evaluation }> {
    const request = { ...planned(c), failure: failureOf(c) };
    const key = JSON.stringify([
      idOf(c),
      request.plan.cost,
      request.plan.seconds,
      request.scenario.switchTypes,
      request.failure,
    ]);
    const evaluation = kept.get(key) ?? (await runTask('evaluation', request, c.req.raw.signal));
    kept.delete(key);
    kept.set(key, evaluation);
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value as string);
    return { name: request.scenario.name, evaluation };
  }

  const csvRoute = (ending: string, tableOf: typeof portTable) => async (c: Context) => {
    const { name, evaluation } = await evaluated(c);
    return download(c, name, ending, 'text/csv; charset=utf-8', csvFile([tableOf(evaluation)]));
  };

  return new Hono()
    .get(`/plans/${ID}/evaluation`, async (c) => c.json((await evaluated(c)).evaluation))
    .get(`/plans/${ID}/verdict`, async (c) => {
      const [{ stale, faultCount }, { scenario }] = [store.plans.get(idOf(c)), planned(c)];
      const evaluate = !stale && !faultCount && hasTargets(scenario);
      const failingDemands = evaluate ? (await evaluated(c)).evaluation.failingDemands : undefined;
      return c.json(planVerdict(scenario, { stale, faultCount, failingDemands }));
    })
    .post(`/plans/${ID}/port-detail`, async (c) => {
      const place = await validBody(c, placeSchema);
      return c.json(await runTask('port', { ...planned(c), place, failure: failureOf(c) }, c.req.raw.signal));
    })
    .get(`/plans/${ID}/export/evaluation.json`, async (c) => {
      const { name, evaluation } = await evaluated(c);
      return downloadJson(c, name, '.evaluation.json', evaluation);
    })
    .get(`/plans/${ID}/export/ports.csv`, csvRoute('.ports.csv', portTable))
    .get(`/plans/${ID}/export/demands.csv`, csvRoute('.demands.csv', demandTable));
}
