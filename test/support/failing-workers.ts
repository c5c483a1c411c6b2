/** Loaded with --import. While the file FAULT_FILE names a fault, every task that a worker starts meets it. */
import { registerHooks } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const source = (url) => `
  import { readFileSync } from 'node:fs';
  export default async function (context) {
    const fault = readFileSync(process.env.FAULT_FILE, 'utf8');
    if (fault === 'crash') process.exit(9);
    if (fault === 'memory') for (const heap = []; ; ) heap.push(new Array(100_000).fill(0.5));
    return (await import(${JSON.stringify(`${url}?real`)})).default(context);
  }`;

if (!isMainThread) {
  registerHooks({
    load: (url, context, next) =>
      /jobs\/tasks\.ts$/.test(url) ? { format: 'module', source: source(url), shortCircuit: true } : next(url, context),
  });
}
