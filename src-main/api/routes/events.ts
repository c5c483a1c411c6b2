import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { Services } from '../http.ts';
import { libraryState } from '../library-watch.ts';
import type { ServerEvents } from '../types.ts';

type List = keyof ServerEvents;

/** Changes that come faster than this are sent as one. */
const PAUSE_MS = 50;

export function eventRoutes({ store, jobs, studyJobs, sweepJobs, roadmapJobs, changes }: Services): Hono {
  const lists: { [L in List]: () => ServerEvents[L] } = {
    scenarios: () => store.scenarios.list(),
    jobs: () => jobs.list(),
    studies: () => studyJobs.list(),
    sweeps: () => sweepJobs.list(),
    roadmaps: () => roadmapJobs.list(),
    library: () => libraryState(store),
  };
  const names = Object.keys(lists) as List[];
  /** A list that cannot be read must not end the stream, which also carries the news of the damage. */
  const read = (name: List): string | undefined => {
    try {
      const data = JSON.stringify(lists[name]());
      // Afterwards, so that a list of a library just restored by another backend never has the old edition.
      store.file.edition();
      return data;
    } catch (error) {
      console.error(`The ${name} could not be read: ${store.file.explain(error).message}`);
      return name === 'library' ? JSON.stringify(lists.library()) : undefined;
    }
  };

  return new Hono().get('/events', (c) =>
    streamSSE(c, async (stream) => {
      const unsent = new Set(names);
      let wake = (): void => {};
      const onChange = (list: List): void => {
        unsent.add(list);
        // Sweeps and roadmaps go stale with their scenario.
        if (list === 'scenarios') unsent.add('sweeps').add('roadmaps');
        wake();
      };
      changes.on('change', onChange);
      stream.onAbort(() => {
        changes.off('change', onChange);
        wake();
      });
      while (!stream.aborted) {
        for (const name of names) {
          const data = unsent.delete(name) && read(name);
          if (data) await stream.writeSSE({ event: name, data, id: String(store.file.health.edition) });
        }
        await stream.sleep(PAUSE_MS);
        if (!unsent.size && !stream.aborted) await new Promise<void>((resolve) => (wake = resolve));
      }
    }),
  );
}
