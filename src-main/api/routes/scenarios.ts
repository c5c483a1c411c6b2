import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { DEFAULT_COST, defaultRates, defaultSwitchTypes } from '../../formats/draft/price-list.ts';
import { patchSchema } from '../../editing/patch.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION, type Scenario } from '../../model/scenario.ts';
import { validate } from '../../model/validate.ts';
import { downloadJson, ID, idOf, jsonBody, STEP_FIELDS, validBody, type Services } from '../http.ts';
import type { ScenarioSummary } from '../types.ts';

const revision = z.int().min(1);
const saveSchema = z.object({ revision, scenario: z.looseObject({}) });
const stepSchema = z.object({
  ...STEP_FIELDS,
  patch: patchSchema,
  direction: z.enum(['undo', 'redo']).optional(),
});
const editSchema = stepSchema.extend({ revision });
const editsSchema = z.object({ revision, steps: z.array(stepSchema) });
const renameSchema = z.object({ revision, name: z.string().trim().min(1) });

/** No network yet, and the default price list. */
function blankScenario(): Scenario {
  const blank: Scenario = {
    format: SCENARIO_FORMAT,
    version: SCENARIO_VERSION,
    name: 'Untitled',
    nodes: [],
    links: [],
    rates: defaultRates([]),
    switchTypes: [],
    cost: DEFAULT_COST,
    users: [],
    demands: [],
  };
  return { ...blank, switchTypes: defaultSwitchTypes(blank) };
}

export function scenarioRoutes({ store: { scenarios, plans }, jobs, sweepJobs, roadmapJobs, changes }: Services): Hono {
  const changed = (c: Context, summary: ScenarioSummary, status: 200 | 201 = 200): Response => {
    changes.emit('change', 'scenarios');
    return c.json(summary, status);
  };
  return new Hono()
    .get('/scenarios', (c) => c.json(scenarios.list()))
    .post('/scenarios', async (c) => changed(c, scenarios.add(parseScenario(await jsonBody(c))), 201))
    .post('/scenarios/new', (c) => changed(c, scenarios.add(blankScenario()), 201))
    .get(`/scenarios/${ID}`, (c) => c.json(scenarios.get(idOf(c))))
    .put(`/scenarios/${ID}`, async (c) => {
      const body = await validBody(c, saveSchema);
      return changed(c, scenarios.save(idOf(c), body.revision, parseScenario(body.scenario)));
    })
    .post(`/scenarios/${ID}/edits`, async (c) => {
      const json = await jsonBody(c);
      const body =
        'steps' in Object(json) ? validate(editsSchema, json, 'Request') : validate(editSchema, json, 'Request');
      const steps = ('steps' in body ? body.steps : [body]).map((step) => ({ label: 'Edit', ...step }));
      return changed(c, scenarios.editInSteps(idOf(c), body.revision, steps));
    })
    .patch(`/scenarios/${ID}`, async (c) => {
      const body = await validBody(c, renameSchema);
      return changed(c, scenarios.rename(idOf(c), body.revision, body.name.trim()));
    })
    .delete(`/scenarios/${ID}`, (c) => {
      jobs.stop(idOf(c));
      sweepJobs.stop({ scenarioId: idOf(c) });
      roadmapJobs.stop(idOf(c));
      return changed(c, scenarios.delete(idOf(c)));
    })
    .post(`/scenarios/${ID}/restore`, (c) => changed(c, scenarios.restore(idOf(c))))
    .post(`/scenarios/${ID}/duplicate`, (c) => changed(c, scenarios.duplicate(idOf(c)), 201))
    .get(`/scenarios/${ID}/plans`, (c) => c.json(plans.list(scenarios.summary(idOf(c)).id)))
    .get(`/scenarios/${ID}/export/scenario.json`, (c) => {
      const { name, scenario } = scenarios.get(idOf(c));
      return downloadJson(c, name, '.json', scenario);
    });
}
