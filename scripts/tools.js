/** Runs the project's tools. These scripts start before anything is installed, so they import no package. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NO_SUITABLE_NODE, suitableNode } from '../bin/suitable-node.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @typedef {import('node:child_process').SpawnSyncOptions} RunOptions */

/**
 * Keeps standard output for the result of the command that follows.
 * @type {RunOptions}
 */
export const TO_STANDARD_ERROR = { stdio: ['inherit', 2, 2] };

/**
 * @param {string} message
 * @returns {never}
 */
export function giveUp(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {boolean} whether it succeeded
 */
export function run(program, args, options) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/**
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function runNpm(args, options) {
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) return run(process.execPath, [npm, ...args], options);
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

/**
 * Runs an installed package's command under a Node.js that is new enough, whichever one runs this script.
 * @param {string} packageName
 * @param {string[]} commandLine the command's name and its arguments
 * @param {RunOptions} [options]
 */
export function runTool(packageName, [command, ...args], options) {
  const node = suitableNode() ?? giveUp(NO_SUITABLE_NODE);
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  const env = { ...process.env, ...options?.env, PATH: dirname(node) + delimiter + process.env.PATH };
  return run(node, [join(folder, typeof bin === 'string' ? bin : bin[command]), ...args], { ...options, env });
}
