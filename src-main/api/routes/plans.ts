import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { runTask } from '../../jobs/pool.ts';
import { parseDesignOptions, parseProveOptions } from '../../model/design.ts';
import { planEditSchema } from '../../model/plan-edit.ts';
import { ConflictError } from '../../store/errors.ts';
import { downloadJson, ID, idOf, jsonBody, STEP_FIELDS, validBody, type Services } from '../http.ts';
import type { PlanEditResult, ScenarioSummary } from '../types.ts';

const editsSchema = z.object({
  revision: z.int().min(1),
  planId: z.int().nullable(),
  edits: z.array(planEditSchema),
  ...STEP_FIELDS,
});

function refuseOtherPlan({ name, deletedAt, currentPlan }: ScenarioSummary, planId: number | null): void {
  if (deletedAt) throw new ConflictError(`"${name}" has been deleted. Restore it to edit its plan.`);
  if ((currentPlan?.id ?? null) !== planId)
    throw new ConflictError(`"${name}" has another plan by now. Look at it, and edit again.`);
}

export function planRoutes({ store: { scenarios, plans }, changes }: Services): Hono {
  const change = (c: Context, label: string, action: 'choose' | 'withdraw'): Response => {
    const scenarioId = plans.scenarioIdOf(idOf(c));
    scenarios.changePlans(scenarioId, { label }, () => plans[action](idOf(c)));
    changes.emit('change', 'scenarios');
    return c.json(scenarios.summary(scenarioId));
  };
  return new Hono()
    .post(`/scenarios/${ID}/plan-edits`, async (c) => {
      const { revision, planId, edits, label = 'Edit plan', joined } = await validBody(c, editsSchema);
      const stored = scenarios.get(idOf(c));
      const { id, name, scenario } = stored;
      refuseOtherPlan(stored, planId);
      if (stored.revision !== revision)
        throw new ConflictError(`"${name}" has changed since. Look at it, and edit again.`);
      const parent = planId === null ? null : plans.get(planId);
      const edited = await runTask('edit', {
        scenario,
        edits,
        plan: parent?.plan ?? null,
        designed: parent?.stale ? parent.scenario : undefined,
        lowerBound: parent && plans.boundFor(parent, scenario),
      });
      refuseOtherPlan(scenarios.summary(id), planId);
      scenarios.changePlans(id, { label, joined }, () => plans.addEdited(id, scenario, parent, edited));
      changes.emit('change', 'scenarios');
      return c.json({ ...scenarios.summary(id), made: edited.made } satisfies PlanEditResult, 201);
    })
    .get(`/plans/${ID}`, (c) => c.json(plans.get(idOf(c))))
    .post(`/plans/${ID}/choose`, (c) => change(c, 'Choose plan', 'choose'))
    .post(`/plans/${ID}/withdraw`, (c) => change(c, 'Withdraw plan', 'withdraw'))
    .get(`/plans/${ID}/export/plan.json`, (c) => {
      const { scenarioId, plan } = plans.get(idOf(c));
      return downloadJson(
        c,
        scenarios.summary(scenarioId).name,
        plan.valid === false ? '.invalid.plan.json' : '.plan.json',
        plan,
      );
    })
    .get(`/plans/${ID}/export/scenario.json`, (c) => {
      const { scenario } = plans.get(idOf(c));
      return downloadJson(c, scenario.name, '.as-designed.json', scenario);
    });
}

export function jobRoutes({ jobs }: Services): Hono {
  return new Hono()
    .post(`/scenarios/${ID}/design`, async (c) =>
      c.json(jobs.start(idOf(c), parseDesignOptions(await jsonBody(c))), 202),
    )
    .post(`/plans/${ID}/prove`, async (c) => c.json(jobs.prove(idOf(c), parseProveOptions(await jsonBody(c))), 202))
    .get('/jobs', (c) => c.json(jobs.list()))
    .get(`/jobs/${ID}`, (c) => c.json(jobs.get(idOf(c))))
    .post(`/jobs/${ID}/stop`, (c) => {
      const job = jobs.get(idOf(c));
      jobs.stop(job.scenarioId);
      return c.json(job, 202);
    });
}
