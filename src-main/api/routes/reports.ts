import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { runTask } from '../../jobs/pool.ts';
import type { NamedPlan } from '../../model/comparison.ts';
import { MAP_LAYERS, MAX_CURRENCY_CHARACTERS } from '../../model/report-options.ts';
import { validate } from '../../model/validate.ts';
import { REPORT_TYPES, type ReportFormat } from '../../reports/write-report.ts';
import { reportStamp } from '../../store/package-root.ts';
import { download, ID, idOf, presentScenario, withProof, type Services } from '../http.ts';
import { requestedPlans, type Comparer } from './comparisons.ts';

const querySchema = z.object({
  layer: z.enum(MAP_LAYERS).optional(),
  currency: z.string().max(MAX_CURRENCY_CHARACTERS).optional(),
});

export function reportRoutes({ store }: Services, compare: Comparer): Hono {
  const routes = new Hono();
  for (const format of Object.keys(REPORT_TYPES) as ReportFormat[]) {
    const send = async (c: Context, kind: string, plans: NamedPlan[]): Promise<Response> => {
      const { layer, currency } = validate(querySchema, c.req.query(), 'Request');
      const comparison = plans.length > 1 && format !== 'svg' ? await compare(c) : undefined;
      const bytes = await runTask(
        'report',
        { plans, comparison, format, layer, currency, ...reportStamp() },
        c.req.raw.signal,
      );
      return download(c, plans[0].name, `.${kind}.${format}`, REPORT_TYPES[format], new Uint8Array(bytes));
    };
    routes.get(`/plans/${ID}/report.${format}`, (c) => {
      const stored = store.plans.get(idOf(c));
      const scenario = presentScenario(store, stored);
      const plan = withProof(stored);
      return send(c, format === 'svg' ? 'map' : 'report', [{ name: scenario.name, scenario, plan }]);
    });
    routes.get(`/comparisons/report.${format}`, (c) => send(c, 'comparison', requestedPlans(c, store)));
  }
  return routes;
}
