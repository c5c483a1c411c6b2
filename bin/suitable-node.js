/** Finds a Node.js that Trunkline runs on. Like everything in bin/, it needs no build and runs on older ones. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes the process before 22.14, and TypeScript runs without a flag from 22.18. */
const OLDEST = [22, 18];

export const NO_SUITABLE_NODE =
  `Trunkline needs Node.js ${OLDEST.join('.')} or later. This is ${process.version}, and the optional "node" package ` +
  'that stands in for it is not installed. Install a newer Node.js, or install Trunkline again with optional ' +
  'dependencies and install scripts allowed.';

/** @param {string} version as in "24.1.0" */
export function isSuitable(version) {
  const [major, minor] = version.split('.').map(Number);
  // The 23 line got the same features at 23.6.
  if (major === 23) return minor >= 6;
  return major > OLDEST[0] || (major === OLDEST[0] && minor >= OLDEST[1]);
}

/** @returns {string | undefined} the folder of the "node" package, which is there even if its install script was skipped */
function nodePackageFolder() {
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  const manifest = folders.map((folder) => join(folder, 'node', 'package.json')).find(existsSync);
  return manifest && dirname(manifest);
}

/** @returns {string | undefined} this Node.js if it will do, else that of the "node" package */
export function suitableNode() {
  if (isSuitable(process.versions.node)) return process.execPath;
  const folder = nodePackageFolder();
  const binary = folder && join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return binary && existsSync(binary) ? binary : undefined;
}
