import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { runTask } from '../../jobs/pool.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { RoadmapList } from '../../model/roadmap.ts';
import { scenarioWarnings } from '../../model/scenario-warnings.ts';
import { REPORT_TYPES } from '../../reports/write-report.ts';
import { reportStamp } from '../../store/package-root.ts';
import { download, downloadJson, ID, idOf, jsonBody, validBody, type Services } from '../http.ts';

const yearSchema = z.object({ year: z.int().min(0) });

export function roadmapRoutes({ store: { roadmaps, scenarios, plans }, roadmapJobs, changes }: Services): Hono {
  const listOf = (c: Context): RoadmapList => {
    const [{ id }, { stored, runs }] = [scenarios.summary(idOf(c)), roadmapJobs.list()];
    const isOwn = ({ scenarioId }: { scenarioId: number }): boolean => scenarioId === id;
    return { stored: stored.filter(isOwn), runs: runs.filter(isOwn) };
  };
  const mark = (c: Context, deleted: boolean): Response => {
    roadmaps.setDeleted(idOf(c), deleted);
    changes.emit('change', 'roadmaps');
    return c.json(roadmaps.summary(idOf(c)));
  };
  const nameOf = (c: Context): string => scenarios.summary(roadmaps.summary(idOf(c)).scenarioId).name;

  const routes = new Hono()
    .get(`/scenarios/${ID}/roadmaps`, (c) => c.json(listOf(c)))
    .post(`/scenarios/${ID}/roadmaps`, async (c) => c.json(roadmapJobs.start(idOf(c), await jsonBody(c)), 202))
    .post(`/scenarios/${ID}/roadmaps/stop`, (c) => {
      roadmapJobs.stop(idOf(c));
      return c.json(listOf(c));
    })
    .get(`/roadmaps/${ID}`, (c) => c.json(roadmaps.get(idOf(c))))
    .get(`/roadmaps/${ID}/roadmap.json`, (c) => downloadJson(c, nameOf(c), '.roadmap.json', roadmaps.get(idOf(c))))
    .delete(`/roadmaps/${ID}`, (c) => mark(c, true))
    .post(`/roadmaps/${ID}/restore`, (c) => mark(c, false))
    .post(`/roadmaps/${ID}/scenarios`, async (c) => {
      const [{ year }, { years }] = [await validBody(c, yearSchema), roadmaps.get(idOf(c))];
      if (year >= years.length)
        throw new InputError(`The roadmap has no year ${year}: its last is ${years.length - 1}.`);
      const { scenario, plan } = years[year];
      const { id, name } = scenarios.add(scenario);
      plans.add(id, { ...scenario, name }, plan, scenarioWarnings(scenario));
      changes.emit('change', 'scenarios');
      return c.json(scenarios.summary(id), 201);
    });
  for (const format of ['pdf', 'html', 'xlsx'] as const) {
    routes.get(`/roadmaps/${ID}/report.${format}`, async (c) => {
      const request = { roadmap: roadmaps.get(idOf(c)), format, ...reportStamp() };
      const bytes = await runTask('roadmapReport', request, c.req.raw.signal);
      return download(c, nameOf(c), `.roadmap.${format}`, REPORT_TYPES[format], new Uint8Array(bytes));
    });
  }
  return routes;
}
