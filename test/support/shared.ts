/** Reference data that is kept beside the repository. Tests that need it are skipped where it is absent. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '../../../shared');

export const hasShared = existsSync(join(folder, 'data'));

export function sharedPath(path: string): string {
  return join(folder, path);
}

export function readSharedJson(path: string): unknown {
  return JSON.parse(readFileSync(sharedPath(path), 'utf8'));
}
