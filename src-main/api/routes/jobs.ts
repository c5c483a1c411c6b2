import { Hono } from 'hono';
import { parseDesignOptions, parseProveOptions } from '../../model/design.ts';
import { ID, idOf, jsonBody, type Services } from '../http.ts';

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
