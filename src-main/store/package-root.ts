import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readFileSync } from 'node:fs';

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

export const { version: VERSION } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

/** What a report says of its making. The date is the local one. */
export function reportStamp(): { version: string; date: string } {
  return { version: VERSION, date: new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }) };
}
