import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { runTask } from '../../jobs/pool.ts';
import type { Scenario } from '../../model/scenario.ts';
import { ID, idOf, validBody, type Services } from '../http.ts';
import type { EarlierState, ScenarioSummary } from '../types.ts';

const STEP = `/scenarios/${ID}/history/:step{[0-9]{1,15}}`;
const stepOf = (c: Context): number => Number(c.req.param('step'));
const revisionOf = async (c: Context): Promise<number> =>
  (await validBody(c, z.object({ revision: z.int().min(1) }))).revision;

export function historyRoutes({ store: { scenarios, plans }, changes }: Services): Hono {
  const changed = (c: Context, summary: ScenarioSummary): Response => {
    changes.emit('change', 'scenarios');
    return c.json(summary);
  };
  const show = async (c: Context, scenarioId: number, scenario: Scenario): Promise<Response> => {
    const request = { before: scenarios.get(scenarioId).scenario, after: scenario };
    const differences = await runTask('differences', request, c.req.raw.signal);
    return c.json({ scenario, differences } satisfies EarlierState);
  };
  return new Hono()
    .post(`/scenarios/${ID}/undo`, async (c) => changed(c, scenarios.travel(idOf(c), await revisionOf(c), 'undo')))
    .post(`/scenarios/${ID}/redo`, async (c) => changed(c, scenarios.travel(idOf(c), await revisionOf(c), 'redo')))
    .get(`/scenarios/${ID}/history`, (c) => c.json(scenarios.history(idOf(c))))
    .get(STEP, (c) => show(c, idOf(c), scenarios.stateAfter(idOf(c), stepOf(c))))
    .post(`${STEP}/restore`, async (c) => changed(c, scenarios.restoreState(idOf(c), await revisionOf(c), stepOf(c))))
    .get(`/plans/${ID}/as-designed`, (c) => {
      const { scenarioId, scenario } = plans.get(idOf(c));
      return show(c, scenarioId, scenario);
    })
    .post(`/plans/${ID}/as-designed/restore`, async (c) =>
      changed(c, scenarios.restoreAsDesigned(idOf(c), await revisionOf(c))),
    );
}
