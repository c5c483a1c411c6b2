import { Hono } from 'hono';
import { z } from 'zod';
import { designOptionsSchema } from '../../model/design.ts';
import { validBody, type Services } from '../http.ts';
import type { Preferences } from '../types.ts';

const preferencesSchema = z
  .strictObject({
    theme: z.enum(['system', 'light', 'dark']),
    scenarioId: z.int().nullable(),
    layer: z.enum(['sdh', 'atm', 'both']),
    libraryOpen: z.boolean(),
    tablesOpen: z.boolean(),
    tablesHeightPx: z.number().min(0).max(10_000),
    design: designOptionsSchema.omit({ survive: true }),
    plainChoices: z.record(z.string(), z.boolean()),
    labOpen: z.boolean(),
    studyId: z.int().nullable(),
  })
  .partial() satisfies z.ZodType<Preferences>;

export function preferenceRoutes({ store: { preferences } }: Services): Hono {
  // The desktop shell keeps its own keys in the same table.
  const read = (): Preferences =>
    Object.fromEntries(Object.entries(preferences.all()).filter(([key]) => key in preferencesSchema.shape));
  return new Hono()
    .get('/preferences', (c) => c.json(read()))
    .patch('/preferences', async (c) => {
      preferences.update(await validBody(c, preferencesSchema));
      return c.json(read());
    });
}
