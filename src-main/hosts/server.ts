/** Starts the backend on a loopback port, for the desktop window and the browser alike. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import envPaths from 'env-paths';
import { createApp } from '../api/app.ts';
import { DesignJobs } from '../api/design-jobs.ts';
import { Changes, recoverDesigns, stopJobs, watchLibrary } from '../api/library-watch.ts';
import { RoadmapJobs } from '../api/roadmap-jobs.ts';
import { StudyJobs } from '../api/study-jobs.ts';
import { SweepJobs } from '../api/sweep-jobs.ts';
import { closeWorkers } from '../jobs/pool.ts';
import { startDesignRun } from '../jobs/target-job.ts';
import { InputError } from '../model/diagnostic.ts';
import type { PreferenceStore } from '../store/preferences.ts';
import { openStore } from '../store/store.ts';

const LOOPBACK = '127.0.0.1';

export interface ServerOptions {
  /** Any free port by default. */
  port?: number;
  /** Where the library lives; the user's data folder by default. */
  dataDir?: string;
}

export interface RunningServer {
  /** Carries this launch's token. */
  url: string;
  preferences: PreferenceStore;
  /** Stores the best plans of running designs before it returns. They go on running. */
  checkpoint(): void;
  /** Stops running designs, stores their best plans, and closes the library. */
  close(): Promise<void>;
}

export function defaultDataDir(): string {
  return envPaths('trunkline', { suffix: '' }).data;
}

function warn(messages: string[]): void {
  for (const message of messages) console.error(`warning: ${message}`);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`;
    throw new InputError(`Port ${port} ${cause}. Choose another, or 0 for any free one.`);
  }
}

export async function startServer({
  port = 0,
  dataDir = defaultDataDir(),
}: ServerOptions = {}): Promise<RunningServer> {
  const store = openStore(dataDir);
  const server = createServer();
  const boundPort = await listen(server, port).catch((error) => {
    store.close();
    throw error;
  });
  const token = randomBytes(24).toString('base64url');
  const changes = new Changes();
  const services = {
    store,
    changes,
    jobs: new DesignJobs(store, changes, startDesignRun),
    studyJobs: new StudyJobs(store, changes),
    sweepJobs: new SweepJobs(store, changes),
    roadmapJobs: new RoadmapJobs(store, changes),
  };
  server.on('request', getRequestListener(createApp(services, { port: boundPort, token }).fetch));
  recoverDesigns(store);
  const { damage, notices } = store.file.health;
  warn(damage ? [...notices, `Nothing can be saved. ${damage}`] : notices);
  const told = notices.length;
  const backedUp = store.file.backUpDaily().then(() => warn(store.file.health.notices.slice(told)));
  const endWatch = watchLibrary(services);

  const shutDown = async (): Promise<void> => {
    services.jobs.checkpointAll();
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
    endWatch();
    await store.file.writable();
    await stopJobs(services);
    await backedUp;
    warn(store.results.rescue());
    await closeWorkers();
    store.close();
  };
  let closing: Promise<void> | undefined;
  return {
    url: `http://${LOOPBACK}:${boundPort}/?token=${token}`,
    preferences: store.preferences,
    checkpoint: () => services.jobs.checkpointAll(),
    close: () => (closing ??= shutDown()),
  };
}
