import { Hono, type Context } from 'hono';
import { z } from 'zod';
import type { ImportOptions } from '../../formats/import.ts';
import { parseJson } from '../../formats/json.ts';
import { withinFile, type InputFile } from '../../formats/source.ts';
import { TABLE_KINDS } from '../../formats/tables/kinds.ts';
import { readFiles } from '../../jobs/import-job.ts';
import { InputError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { validate } from '../../model/validate.ts';
import { ID, idOf, type Services } from '../http.ts';
import type { ImportResult, ImportSettings, MergedImport } from '../types.ts';

const settingsSchema: z.ZodType<ImportSettings> = z.strictObject({
  encoding: z.string().optional(),
  snapMetres: z.number().min(0).max(LIMITS.snapMetres).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  overhead: z.number().positive().max(100).optional(),
  joinSpans: z.boolean().optional(),
  inService: z.boolean().optional(),
  linkPrices: z.boolean().optional(),
  layer: z.string().optional(),
  trafficLayer: z.string().optional(),
  choices: z
    .array(
      z.strictObject({
        table: z.string().optional(),
        kind: z.enum([...TABLE_KINDS, 'ignore']).optional(),
        headerRow: z.int().min(0).optional(),
        columns: z.record(z.string(), z.string()).optional(),
      }),
    )
    .optional(),
});

function demandScaleOf(form: FormData): number | undefined {
  if (!form.has('demandScale')) return undefined;
  const scale = Number(form.get('demandScale'));
  if (!(scale > 0 && Number.isFinite(scale))) throw new InputError('demandScale must be a number above 0.');
  return scale;
}

async function uploadOf(c: Context): Promise<{ files: InputFile[]; options: ImportOptions }> {
  const form = await c.req.formData().catch(() => new FormData());
  const uploads = form.getAll('file').filter((entry) => typeof entry !== 'string');
  if (!uploads.length) throw new InputError('No file came. Send multipart form data with one or more "file" parts.');
  const files = await Promise.all(uploads.map(async (file) => ({ name: file.name, bytes: await file.bytes() })));
  const json = withinFile('settings', () => parseJson(String(form.get('settings') ?? '{}')));
  return { files, options: { ...validate(settingsSchema, json, 'settings'), demandScale: demandScaleOf(form) } };
}

export function importRoutes({ store, changes }: Services): Hono {
  return new Hono()
    .post('/imports', async (c) => {
      const { files, options } = await uploadOf(c);
      const { scenario, notes } = await readFiles({ kind: 'import', files, options }, c.req.raw.signal);
      const result: ImportResult = { ...store.scenarios.add(scenario), notes };
      changes.emit('change', 'scenarios');
      return c.json(result, 201);
    })
    .post('/imports/preview', async (c) => {
      const { files, options } = await uploadOf(c);
      return c.json(await readFiles({ kind: 'preview', files, options }, c.req.raw.signal));
    })
    .post(`/scenarios/${ID}/imports/preview`, async (c) => {
      const { files, options } = await uploadOf(c);
      options.into = store.scenarios.get(idOf(c)).scenario;
      return c.json(await readFiles({ kind: 'preview', files, options }, c.req.raw.signal));
    })
    .post(`/scenarios/${ID}/imports`, async (c) => {
      const { files, options } = await uploadOf(c);
      options.into = store.scenarios.get(idOf(c)).scenario;
      const merged: MergedImport = await readFiles({ kind: 'import', files, options }, c.req.raw.signal);
      return c.json(merged);
    });
}
