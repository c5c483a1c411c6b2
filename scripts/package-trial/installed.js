/** Installs Trunkline in an empty folder, and uses its commands and its library there. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isSuitable } from '../../bin/suitable-node.js';
import { ROOT } from '../tools.js';
import { designs, isWholeReport, SCENARIO, servesWindow, withBackend } from './backend.js';
import { check, NEW_NODE, output } from './trial.js';

const MANUAL = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');

const GLOBALS_TRIAL = `
  import assert from 'node:assert/strict';
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  const builtIns = [Object, Array, Map, Set, Promise, String, Function].flatMap((it) => [it, it.prototype]);
  const state = () => [
    Object.getOwnPropertyNames(globalThis),
    ...[iterator, ...builtIns].map(Object.getOwnPropertyDescriptors),
  ];
  const before = state();
  const { check, importScenario, readPlan, readScenario } = await import('trunkline');
  assert.ok(check(await readScenario('my network.json'), await readPlan('my plan.json')).valid);
  const bytes = Buffer.from('From,To,km\\nAachen,Bonn,90\\nBonn,Celle,300\\n');
  assert.equal((await importScenario([{ name: 'links.csv', bytes }])).links.length, 2);
  assert.deepEqual(state(), before);
`;

/**
 * @param {string} folder
 * @param {string} trunkline the command
 */
async function tryCommands(folder, trunkline) {
  await check('trunkline plan', async () => {
    await output(folder, [trunkline, 'plan', 'my network.json', '--method', 'classic', '--out', 'my plan.json']);
    assert.ok(JSON.parse(readFileSync(join(folder, 'my plan.json'), 'utf8')).cost.total > 0);
  });
  await check('trunkline report: a PDF with its fonts and country outlines', async () => {
    await output(folder, [trunkline, 'report', 'my network.json', 'my plan.json', '--out', 'my report.pdf']);
    await isWholeReport(readFileSync(join(folder, 'my report.pdf')));
  });
  await check('trunkline serve: the window, and a design that is stored', () =>
    withBackend(folder, [trunkline, 'serve', '--data', 'my library'], async (request) => {
      await servesWindow(request);
      await designs(request, SCENARIO, 'classic');
    }),
  );
}

/**
 * Leaves the examples compiled, as example.mjs.
 * @param {string} folder
 */
async function tryTypes(folder) {
  const examples = [...MANUAL.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
  writeFileSync(join(folder, 'example.mts'), examples.join('\n'));
  await check("the library's types and the manual's examples pass tsc --strict", () => {
    const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
    const options = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022', ...types];
    return output(folder, [NEW_NODE, join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'example.mts']);
  });
}

/**
 * Takes away the "node" package's program, as an install without scripts would, and then SQLite.
 * @param {string} folder
 * @param {string} trunkline
 */
async function tryOnSystemNode(folder, trunkline) {
  const version = (await output(folder, ['node', '-p', 'process.versions.node'])).trim();
  rmSync(join(folder, 'node_modules/node/bin'), { recursive: true, force: true });
  if (!isSuitable(version) && Number(await output(folder, ['node', '-p', 'process.versions.napi'])) < 10) {
    await check(`on Node ${version} alone, check works and serve refuses in words`, async () => {
      await output(folder, [trunkline, 'check', 'my network.json', 'my plan.json']);
      const serving = output(folder, [trunkline, 'serve', '--data', 'my library']);
      await assert.rejects(serving, { code: 2, stderr: /need Node\.js 22/ });
    });
  }
  rmSync(join(folder, 'node_modules/better-sqlite3'), { recursive: true });

  await check(`importing and calling the library changes no global of Node ${version}`, async () => {
    writeFileSync(join(folder, 'globals.mjs'), GLOBALS_TRIAL);
    await output(folder, ['node', 'globals.mjs']);
  });
  await check(`the examples run on Node ${version} without SQLite, and end by themselves`, async () => {
    const printed = await output(folder, ['node', 'example.mjs']);
    assert.equal(printed, /^```text\n([^]*?)^```/m.exec(MANUAL)?.[1]);
  });
}

/** @typedef {{ git?: boolean, global?: boolean }} Way */

/**
 * @param {string} folder
 * @param {Way} way
 */
async function install(folder, { git, global }) {
  const url = `git+file://${ROOT}`;
  const pack = ['npm', 'pack', '--silent', '--prefer-offline', ...(git ? [url] : [ROOT, '--ignore-scripts'])];
  // npm hands --global on to the install with which it prepares a clone, and the two collide. So that is packed first.
  const source = git && !global ? url : `./${(await output(folder, pack)).trim()}`;
  const where = ['--prefix', folder, ...(global ? ['--global'] : [])];
  await output(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...where, source]);
}

/**
 * @param {string} folder
 * @param {Way} way
 */
export async function tryInstalled(folder, { git, global }) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'my network.json'), JSON.stringify(SCENARIO));
  const name = `npm install${global ? ' --global' : ''} from ${git ? 'git' : 'npm pack'}`;
  if (!(await check(name, () => install(folder, { git, global })))) return;
  const trunkline = join(folder, global ? 'bin' : 'node_modules/.bin', 'trunkline');
  await Promise.all([tryCommands(folder, trunkline), global || tryTypes(folder)]);
  if (!global) await tryOnSystemNode(folder, trunkline);
}
