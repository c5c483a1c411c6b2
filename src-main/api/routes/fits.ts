import { Hono } from 'hono';
import { parseJson } from '../../formats/json.ts';
import { withinFile } from '../../formats/source.ts';
import { runTask } from '../../jobs/pool.ts';
import { InputError } from '../../model/diagnostic.ts';
import { fitSettingsSchema } from '../../model/queues/fit.ts';
import { validate } from '../../model/validate.ts';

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
