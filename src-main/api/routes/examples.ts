import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { parseScenario } from '../../model/parse-scenario.ts';
import { NotFoundError } from '../../store/errors.ts';
import { packagePath } from '../../store/package-root.ts';
import type { Services } from '../http.ts';
import type { Example } from '../types.ts';

/** Each is the file examples/<id>.json. */
const EXAMPLES: Example[] = [
  { id: 'metro-42', title: 'Metro rings', description: '42 users with bursty traffic on 24 nodes' },
  { id: 'hungary-42', title: 'Hungary', description: 'A backbone for uniform traffic between 42 cities' },
  {
    id: 'metro-42-protected',
    title: 'Protected metro',
    description: '42 users, with 1+1 protection on every trunk',
  },
  { id: 'core-84', title: 'Two-level core', description: '252 users in regions joined by transit switches' },
  { id: 'backhaul-400', title: 'Mobile backhaul', description: '400 base stations on E1 lines to three controllers' },
  {
    id: 'broadband-120',
    title: 'Broadband aggregation',
    description: '120 DSLAMs fed from two sites, mostly downstream',
  },
  { id: 'metro-growing', title: 'Growing network', description: 'More traffic on full rings: what to buy' },
  { id: 'metro-shrinking', title: 'Shrinking network', description: 'Users have left: what to switch off' },
  { id: 'river-10', title: 'River crossing', description: 'Survives any fibre cut, with two links in one duct' },
  { id: 'small-1', title: 'Small network', description: '6 nodes and 10 users, easy to follow by hand' },
];

export function exampleRoutes({ store, changes }: Services): Hono {
  return new Hono()
    .get('/examples', (c) => c.json(EXAMPLES))
    .post('/examples/:id/copy', async (c) => {
      const example = EXAMPLES.find(({ id }) => id === c.req.param('id'));
      if (!example) throw new NotFoundError(`There is no example "${c.req.param('id')}".`);
      const text = await readFile(packagePath('examples', `${example.id}.json`), 'utf8');
      const summary = store.scenarios.add(parseScenario(JSON.parse(text)));
      changes.emit('change', 'scenarios');
      return c.json(summary, 201);
    });
}
