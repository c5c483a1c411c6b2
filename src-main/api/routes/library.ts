import { createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { inThread } from '../../store/backup-thread.ts';
import { backupFolder, listBackups } from '../../store/backups.ts';
import { NotFoundError } from '../../store/errors.ts';
import { withScratchFile } from '../../store/restore.ts';
import { attachment, ID, idOf, validBody, type Services } from '../http.ts';
import { libraryState, recoverDesigns, stopJobs } from '../library-watch.ts';
import type { Restored } from '../types.ts';

/** Its upload goes to the disk as it comes, so it needs no limit. */
export const RESTORE_PATH = '/library/restore';

const binSchema = z.object({ scenarios: z.array(z.int()).optional(), studies: z.array(z.int()).optional() });

export function libraryRoutes(services: Services): Hono {
  const { store, jobs, changes } = services;
  const { file, results } = store;

  const restore = (c: Context, name: string, stage: (staged: string) => unknown): Promise<Response> =>
    withScratchFile(async (staged) => {
      await stage(staged);
      await inThread('checkAndMigrate', staged, name);
      const keptAs = await file.restore(staged, () => stopJobs(services));
      const edition = file.edition();
      recoverDesigns(store);
      jobs.forgetEnded();
      changes.emitAll();
      return c.json({ keptAs, edition } satisfies Restored);
    });

  return new Hono()
    .get('/library', (c) => c.json(libraryState(store)))
    .get('/library/backup', (c) =>
      withScratchFile(async (copy) => {
        await inThread('copyLibrary', file.path, copy);
        // An open file outlasts its name.
        const handle = await open(copy);
        return c.body(Readable.toWeb(handle.createReadStream()) as ReadableStream, 200, {
          ...attachment(`trunkline-${new Date().toLocaleDateString('sv')}.sqlite`, 'application/vnd.sqlite3'),
          'Content-Length': String((await handle.stat()).size),
        });
      }),
    )
    .post(RESTORE_PATH, (c) =>
      restore(c, 'This file', (staged) => pipeline(c.req.raw.body ?? [], createWriteStream(staged))),
    )
    .post('/library/backups/:name/restore', (c) => {
      const backup = listBackups(file.path).find(({ name }) => name === c.req.param('name'));
      if (!backup) throw new NotFoundError('There is no such backup.');
      return restore(c, 'This backup', (staged) =>
        inThread('stageCopy', join(backupFolder(file.path), backup.name), staged),
      );
    })
    .post('/library/empty-bin', async (c) => {
      const { scenarios = [], studies = [] } = await validBody(c, binSchema);
      const removed = store.emptyBin({ scenarios, studies });
      changes.emitAll();
      return c.json(removed);
    })
    .get(`/library/unsaved/${ID}`, (c) => {
      const { fileName, document } = results.get(idOf(c));
      return c.body(JSON.stringify(document()), 200, attachment(fileName, 'application/json'));
    })
    .delete(`/library/unsaved/${ID}`, (c) => {
      results.discard(idOf(c));
      changes.emit('change', 'library');
      return c.json(libraryState(store));
    });
}
