import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** A start with this asks the app that has the same library open to quit. Windows has no signal that does. */
export const QUIT_SWITCH = '--quit';

/** The library's folder, from `--data DIR` or `--data=DIR` among Chromium's own switches. */
export function dataDirOf(args: string[], otherwise: string): string {
  const { data } = parseArgs({ args, options: { data: { type: 'string' } }, strict: false }).values;
  return resolve(typeof data === 'string' && data ? data : otherwise);
}

/**
 * Chromium's own files. The single-instance lock lives among them, so each library has its own folder. It is apart
 * from the library: were that read-only, the lock would fail, and the app would end without a word.
 */
export function shellDirOf(dataDir: string, appDataDir: string): string {
  return join(appDataDir, 'trunkline', 'shell', createHash('sha256').update(dataDir).digest('hex').slice(0, 12));
}
