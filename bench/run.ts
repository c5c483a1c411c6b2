/** `npm run bench` runs every file in suites/; `npm run bench -- classic` runs those named. */
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join } from 'node:path';

const suites = readdirSync(join(import.meta.dirname, 'suites')).map((file) => basename(file, '.ts'));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of asked.length ? asked : suites) {
  const suite = (await import(`./suites/${name}.ts`)) as { default: () => void | Promise<void> };
  await suite.default();
}
