import { Hono, type Context } from 'hono';
import { EXPORT_FORMATS } from '../../formats/export.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { download, ID, idOf, type Services } from '../http.ts';

/** A plan is written with the scenario it was made from, under that scenario's present name. */
export function exportRoutes({ store: { scenarios, plans } }: Services): Hono {
  const routes = new Hono();
  for (const { ending, mediaType, write } of EXPORT_FORMATS) {
    const send = async (c: Context, scenario: Scenario, plan?: PlanFile): Promise<Response> =>
      download(c, scenario.name, ending, mediaType, new Uint8Array(await write(scenario, plan)));
    routes.get(`/scenarios/${ID}/export/network${ending}`, (c) => send(c, scenarios.get(idOf(c)).scenario));
    routes.get(`/plans/${ID}/export/network${ending}`, (c) => {
      const { scenarioId, scenario, plan } = plans.get(idOf(c));
      return send(c, { ...scenario, name: scenarios.summary(scenarioId).name }, plan);
    });
  }
  return routes;
}
