import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { cellsOf, designsPerCell, namedScenario } from '../../comparison/sweep/grid.ts';
import { csvFile } from '../../formats/tables/csv.ts';
import { runTask } from '../../jobs/pool.ts';
import { InputError } from '../../model/diagnostic.ts';
import { scenarioWarnings } from '../../model/scenario-warnings.ts';
import { currencyOf } from '../../model/scenario.ts';
import { measureKeys } from '../../model/sweeps/measures.ts';
import type { SweepCell } from '../../model/sweeps/sweep.ts';
import { validate } from '../../model/validate.ts';
import { REPORT_TYPES } from '../../reports/write-report.ts';
import { reportStamp } from '../../store/package-root.ts';
import { sweepRows } from '../../wording/sweep.ts';
import { download, ID, idOf, jsonBody, validBody, type Services } from '../http.ts';

const cellSchema = z.object({ cell: z.int().min(0), peak: z.boolean().optional() });

export function sweepRoutes({ store: { sweeps, scenarios, plans }, sweepJobs, changes }: Services): Hono {
  const answer = (c: Context, id = idOf(c), status: 200 | 202 = 200): Response => {
    changes.emit('change', 'sweeps');
    return c.json(sweepJobs.get(id), status);
  };
  const cells = (id: number): SweepCell[] => cellsOf(sweeps.get(id), sweeps.results(id));

  const routes = new Hono()
    .get(`/scenarios/${ID}/sweeps`, (c) => {
      const { id } = scenarios.summary(idOf(c));
      return c.json(sweepJobs.list().filter(({ scenarioId }) => scenarioId === id));
    })
    .post(`/scenarios/${ID}/sweeps`, async (c) => answer(c, sweepJobs.start(idOf(c), await jsonBody(c)), 202))
    .get(`/sweeps/${ID}`, (c) => c.json({ ...sweepJobs.get(idOf(c)), cells: cells(idOf(c)) }))
    .post(`/sweeps/${ID}/stop`, (c) => {
      sweepJobs.stop({ id: idOf(c) });
      return answer(c);
    })
    .delete(`/sweeps/${ID}`, (c) => {
      sweepJobs.stop({ id: idOf(c) });
      sweeps.setDeleted(idOf(c), true);
      return answer(c);
    })
    .post(`/sweeps/${ID}/restore`, (c) => {
      sweeps.setDeleted(idOf(c), false);
      return answer(c);
    })
    .get(`/sweeps/${ID}/table.csv`, (c) => {
      const sweep = sweeps.get(idOf(c));
      const { name } = scenarios.summary(sweep.scenarioId);
      return download(c, name, '-sweep.csv', 'text/csv; charset=utf-8', csvFile([sweepRows(sweep, cells(sweep.id))]));
    })
    .post(`/sweeps/${ID}/scenarios`, async (c) => {
      const { cell, peak = false } = await validBody(c, cellSchema);
      const sweep = sweeps.get(idOf(c));
      if (peak && !sweep.againstPeak) throw new InputError('This sweep has one design a cell, and none against peak.');
      const place = cell * designsPerCell(sweep) + Number(peak);
      const { name, currency } = scenarios.get(sweep.scenarioId).scenario;
      const base = { ...sweeps.scenario(sweep.id), name, currency };
      const result = sweeps.results(sweep.id)[place];
      const scenario = namedScenario(base, sweep, place, result?.borrowed?.from, result?.way);
      const [added, plan] = [scenarios.add(scenario), sweeps.plan(sweep.id, place)];
      if (plan) plans.add(added.id, { ...scenario, name: added.name }, plan, scenarioWarnings(scenario));
      changes.emit('change', 'scenarios');
      return c.json(scenarios.summary(added.id), 201);
    });
  for (const format of ['pdf', 'html'] as const) {
    routes.get(`/sweeps/${ID}/report.${format}`, async (c) => {
      const { id, scenarioId, status, settled, axes, againstPeak, options, measure: first } = sweeps.get(idOf(c));
      const querySchema = z.object({ measure: z.enum(measureKeys(againstPeak)).optional() });
      const { measure = first } = validate(querySchema, c.req.query(), 'Request');
      const scenario = scenarios.summary(scenarioId);
      const [{ name }, currency] = [scenario, currencyOf(scenario)];
      const sweep = { name, currency, status, settled, axes, againstPeak, measure, options, cells: cells(id) };
      const bytes = await runTask('sweepReport', { sweep, format, ...reportStamp() }, c.req.raw.signal);
      return download(c, name, `.sweep.${format}`, REPORT_TYPES[format], new Uint8Array(bytes));
    });
  }
  return routes;
}
