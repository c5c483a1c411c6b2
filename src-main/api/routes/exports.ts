import { Hono, type Context } from 'hono';
import { EXPORT_FORMATS } from '../../formats/export.ts';
import { BUY_LIST_TYPES, buyListFile } from '../../formats/results/buy-tables.ts';
import { buyList } from '../../model/buy-list.ts';
import { fault, InputError } from '../../model/diagnostic.ts';
import type { PlanFile } from '../../model/plan.ts';
import { currencyOf, type Scenario } from '../../model/scenario.ts';
import { ConflictError } from '../../store/errors.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import { download, ID, idOf, type Services } from '../http.ts';

/** A plan is written with the scenario it was made from, under that scenario's present name. */
export function exportRoutes({ store: { scenarios, plans } }: Services): Hono {
  const routes = new Hono();
  for (const { ending, mediaType, write } of EXPORT_FORMATS) {
    const send = async (c: Context, scenario: Scenario, plan?: PlanFile): Promise<Response> =>
      download(c, scenario.name, ending, mediaType, new Uint8Array(await write(scenario, plan)));
    routes.get(`/scenarios/${ID}/export/network${ending}`, (c) => send(c, scenarios.get(idOf(c)).scenario));
    routes.get(`/plans/${ID}/export/network${ending}`, (c) => {
      const { scenarioId, scenario, plan, stale, faultCount } = plans.get(idOf(c));
      if (faultCount)
        throw new ConflictError('The plan is invalid. Correct it first, or export it as JSON, which says so.');
      // The present scenario may have other locks.
      if (!stale) return send(c, scenarios.get(scenarioId).scenario, plan);
      const { faults } = checkPlan(scenario, plan);
      if (faults.length)
        throw new InputError([fault('A plan that breaks a rule cannot be exported in this format.'), ...faults]);
      return send(c, { ...scenario, name: scenarios.summary(scenarioId).name }, plan);
    });
  }
  for (const format of ['csv', 'xlsx'] as const) {
    routes.get(`/plans/${ID}/export/buy-list.${format}`, async (c) => {
      const { scenarioId, scenario, plan, faultCount } = plans.get(idOf(c));
      if (faultCount) throw new ConflictError('The plan is invalid, so it has no buy list. Correct it first.');
      const { name, currency } = scenarios.summary(scenarioId);
      const bytes = await buyListFile(buyList(scenario, plan), currencyOf({ currency }), format);
      return download(c, name, `.buy-list.${format}`, BUY_LIST_TYPES[format], new Uint8Array(bytes));
    });
  }
  return routes;
}
