import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '../../..');

/** The built `trunkline serve`, on a library of its own. */
export class Backend {
  url = '';
  readonly dataDir = mkdtempSync(join(tmpdir(), 'trunkline-e2e-'));
  #process?: ChildProcess;

  async start() {
    const args = [join(ROOT, 'bin/trunkline.js'), 'serve', '--port', '0', '--data', this.dataDir];
    const child = (this.#process = spawn(process.execPath, args));
    let errors = '';
    child.stderr.on('data', (text) => (errors += text));
    for await (const line of createInterface(child.stdout)) {
      this.url = line.match(/http:\S+/)?.[0] ?? '';
      if (this.url) return;
    }
    throw new Error(`The backend did not start. Has "npm run build" been run?\n${errors}`);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.#process?.kill(signal)) await once(this.#process, 'exit');
    this.#process = undefined;
  }

  async dispose() {
    await this.stop();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}
