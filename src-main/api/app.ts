/** The backend as one request handler: the guard, the routes under /api, and the window's files. */
import { existsSync } from 'node:fs';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { except } from 'hono/combine';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { InputError } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { ConflictError, NotFoundError, StorageError } from '../store/errors.ts';
import { packagePath } from '../store/package-root.ts';
import { guard, securityHeaders, type Access } from './guard.ts';
import type { Services } from './http.ts';
import { comparisonRoutes, planComparer } from './routes/comparisons.ts';
import { eventRoutes } from './routes/events.ts';
import { exampleRoutes } from './routes/examples.ts';
import { exportRoutes } from './routes/exports.ts';
import { failureRoutes } from './routes/failures.ts';
import { historyRoutes } from './routes/history.ts';
import { importRoutes } from './routes/imports.ts';
import { libraryRoutes, RESTORE_PATH } from './routes/library.ts';
import { performanceRoutes } from './routes/performance.ts';
import { jobRoutes, planRoutes } from './routes/plans.ts';
import { preferenceRoutes } from './routes/preferences.ts';
import { reportRoutes } from './routes/reports.ts';
import { roadmapRoutes } from './routes/roadmaps.ts';
import { scenarioRoutes } from './routes/scenarios.ts';
import { fitRoutes, studyRoutes } from './routes/studies.ts';
import { sweepRoutes } from './routes/sweeps.ts';
import type { ApiFailure } from './types.ts';

const ROUTES = [
  scenarioRoutes,
  planRoutes,
  historyRoutes,
  performanceRoutes,
  failureRoutes,
  importRoutes,
  fitRoutes,
  exportRoutes,
  exampleRoutes,
  jobRoutes,
  eventRoutes,
  preferenceRoutes,
  studyRoutes,
  sweepRoutes,
  roadmapRoutes,
  libraryRoutes,
];

/** Room for the multipart wrapping of a file of the largest size. */
const ENVELOPE_BYTES = 64 * 1024;

function statusOf(error: Error): ContentfulStatusCode {
  if (error instanceof HTTPException) return error.status;
  if (error instanceof StorageError) return error.fault === 'full' ? 507 : 503;
  if (error instanceof InputError) return 400;
  if (error instanceof NotFoundError) return 404;
  return error instanceof ConflictError ? 409 : 500;
}

function answerFailure(error: Error, c: Context): Response {
  const status = statusOf(error);
  if (status >= 500) console.error(`${c.req.method} ${c.req.path} failed: ${error.message}`);
  if (!c.req.path.startsWith('/api/')) return c.text(error.message, status);
  const diagnostics = error instanceof InputError ? error.diagnostics : undefined;
  return c.json({ error: error.message, diagnostics } satisfies ApiFailure, status);
}

function refuseLarge(): never {
  throw new HTTPException(413, { message: `The upload is too large: the limit is ${LIMITS.fileBytes / 2 ** 20} MB.` });
}

export function createApp(services: Services, access: Access): Hono {
  const { file } = services.store;
  const app = new Hono().onError((error, c) => answerFailure(file.explain(error), c));
  app.use(securityHeaders, guard(access), async (c, next) => {
    await next();
    c.header('Cache-Control', 'no-store');
  });
  const limit = bodyLimit({ maxSize: LIMITS.fileBytes + ENVELOPE_BYTES, onError: refuseLarge });
  app.use('/api/*', except(`/api${RESTORE_PATH}`, limit), async (c, next) => {
    if (c.req.method !== 'GET') await file.writable();
    const edition = c.req.header('Trunkline-Edition');
    if (edition) file.refuseOtherEdition(Number(edition));
    return next();
  });
  for (const routes of ROUTES) app.route('/api', routes(services));
  // A report of a comparison has the figures that the window has already asked for.
  const compare = planComparer(services);
  app.route('/api', comparisonRoutes(compare)).route('/api', reportRoutes(services, compare));

  const root = packagePath('dist', 'renderer');
  if (existsSync(root)) app.get('*', serveStatic({ root }));
  else app.get('/', (c) => c.text('The window has not been built. Run "npm run build" and start again.', 503));
  return app.notFound((c) => answerFailure(new NotFoundError(`There is no ${c.req.method} ${c.req.path}.`), c));
}
