import { Hono } from 'hono';
import { importScenario } from '../../formats/import.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { Services } from '../http.ts';
import type { ImportResult } from '../types.ts';

function demandScaleOf(form: FormData): number | undefined {
  if (!form.has('demandScale')) return undefined;
  const scale = Number(form.get('demandScale'));
  if (!(scale > 0 && Number.isFinite(scale))) throw new InputError('demandScale must be a number above 0.');
  return scale;
}

export function importRoutes({ store, changes }: Services): Hono {
  return new Hono().post('/imports', async (c) => {
    const form = await c.req.formData().catch(() => new FormData());
    const uploads = form.getAll('file').filter((entry) => typeof entry !== 'string');
    if (!uploads.length) throw new InputError('No file came. Send multipart form data with one or more "file" parts.');
    const files = await Promise.all(uploads.map(async (file) => ({ name: file.name, bytes: await file.bytes() })));
    const { scenario, notes } = await importScenario(files, { demandScale: demandScaleOf(form) });
    const result: ImportResult = { ...store.scenarios.add(scenario), notes };
    changes.emit('change', 'scenarios');
    return c.json(result, 201);
  });
}
