import { Hono } from 'hono';
import { downloadJson, ID, idOf, type Services } from '../http.ts';

export function planRoutes({ store: { scenarios, plans }, changes }: Services): Hono {
  return new Hono()
    .get(`/plans/${ID}`, (c) => c.json(plans.get(idOf(c))))
    .post(`/plans/${ID}/choose`, (c) => {
      const { scenarioId } = plans.choose(idOf(c));
      changes.emit('change', 'scenarios');
      return c.json(scenarios.summary(scenarioId));
    })
    .post(`/plans/${ID}/withdraw`, (c) => {
      const { scenarioId } = plans.withdraw(idOf(c));
      changes.emit('change', 'scenarios');
      return c.json(scenarios.summary(scenarioId));
    })
    .get(`/plans/${ID}/export/plan.json`, (c) => {
      const { scenarioId, plan } = plans.get(idOf(c));
      return downloadJson(c, scenarios.summary(scenarioId).name, '.plan.json', plan);
    })
    .get(`/plans/${ID}/export/scenario.json`, (c) => {
      const { scenario } = plans.get(idOf(c));
      return downloadJson(c, scenario.name, '.as-designed.json', scenario);
    });
}
