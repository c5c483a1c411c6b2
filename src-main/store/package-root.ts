import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation is incomplete: package.json is missing.');
  return findRoot(dirname(folder));
}

const root = findRoot(import.meta.dirname);

/** A file shipped with Trunkline, whether the code runs from src-main or from dist/main. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
