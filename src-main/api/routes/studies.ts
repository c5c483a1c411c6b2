import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { readStudies } from '../../formats/queue-models.ts';
import { csvFile } from '../../formats/tables/csv.ts';
import { InputError } from '../../model/diagnostic.ts';
import { TASKS, type Task } from '../../model/studies/requests.ts';
import { noteOf, studySchema, type StudyRun, type StudySummary } from '../../model/studies/study.ts';
import { runRows } from '../../wording/study.ts';
import { NotFoundError } from '../../store/errors.ts';
import { download, downloadJson, ID, idOf, jsonBody, validBody, type Services } from '../http.ts';
import { parseJson } from '../../formats/json.ts';
import { withinFile } from '../../formats/source.ts';
import { runTask } from '../../jobs/pool.ts';
import { fitSettingsSchema } from '../../model/queues/fit.ts';
import { validate } from '../../model/validate.ts';

const saveSchema = z.object({ revision: z.int().min(1), study: studySchema });

function taskOf(c: Context): Task {
  const task = TASKS.find((name) => name === c.req.param('task'));
  if (!task) throw new NotFoundError(`There is no such task. The tasks are ${TASKS.join(', ')}.`);
  return task;
}

export function studyRoutes({ store: { studies }, studyJobs, changes }: Services): Hono {
  const changed = (ids: number[]): StudySummary[] => {
    changes.emit('change', 'studies');
    return studyJobs.list().filter(({ id }) => ids.includes(id));
  };
  const answer = (c: Context, id = idOf(c), status: 200 | 201 | 202 = 200): Response =>
    c.json(changed([id])[0], status);

  return new Hono()
    .get('/studies', (c) => c.json(studyJobs.list()))
    .post('/studies', async (c) => answer(c, studies.add(await validBody(c, studySchema)), 201))
    .post('/studies/imports', async (c) => {
      const file = (await c.req.formData().catch(() => undefined))?.get('file');
      if (!(file instanceof File)) throw new InputError('No file came. Send multipart form data with a "file" part.');
      const read = readStudies({ name: file.name, bytes: await file.bytes() });
      return c.json(changed(read.map((study) => studies.add(study))), 201);
    })
    .get(`/studies/${ID}`, (c) => c.json(studies.get(idOf(c))))
    .put(`/studies/${ID}`, async (c) => {
      const { revision, study } = await validBody(c, saveSchema);
      studies.save(idOf(c), revision, study);
      return answer(c);
    })
    .delete(`/studies/${ID}`, (c) => {
      studyJobs.stop(idOf(c));
      studies.setDeleted(idOf(c), true);
      return answer(c);
    })
    .post(`/studies/${ID}/restore`, (c) => {
      studies.setDeleted(idOf(c), false);
      return answer(c);
    })
    .post(`/studies/${ID}/duplicate`, (c) => answer(c, studies.duplicate(idOf(c)), 201))
    .get(`/studies/${ID}/runs`, (c) => c.json(studyJobs.runs(idOf(c))))
    .post(`/studies/${ID}/runs/:task`, async (c) => {
      studyJobs.start(idOf(c), taskOf(c), await jsonBody(c));
      return answer(c, idOf(c), 202);
    })
    .post(`/studies/${ID}/runs/:task/stop`, (c) => {
      studyJobs.stop(studies.get(idOf(c)).id, taskOf(c));
      return answer(c);
    })
    .get(`/studies/${ID}/runs/:task/table.csv`, (c) => {
      const [{ id, name }, task] = [studies.get(idOf(c)), taskOf(c)];
      const run = studyJobs.runs(id)[task] as StudyRun | undefined;
      if (!run) throw new NotFoundError(`"${name}" has no result of the task ${task} yet.`);
      return download(c, name, `-${task}.csv`, 'text/csv; charset=utf-8', csvFile([runRows(run)]));
    })
    .get(`/studies/${ID}/export/model.json`, (c) => {
      const { name, study } = studies.get(idOf(c));
      return downloadJson(c, name, '.json', { ...study.model, name, description: noteOf(study) });
    });
}

export function fitRoutes(): Hono {
  return new Hono().post('/fits', async (c) => {
    const form = await c.req.formData().catch(() => new FormData());
    const [upload, ...more] = form.getAll('file').filter((entry) => typeof entry !== 'string');
    if (!upload || more.length) throw new InputError('Send multipart form data with the trace as its one "file" part.');
    const json = withinFile('settings', () => parseJson(String(form.get('settings') ?? '{}')));
    const options = validate(fitSettingsSchema, json, 'settings');
    const file = { name: upload.name, bytes: await upload.bytes() };
    return c.json(await runTask('fit', { file, options }, c.req.raw.signal));
  });
}
