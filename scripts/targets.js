/** What is built, from what, and whether it needs building again. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { suitableNode } from '../bin/suitable-node.js';
import { ROOT, run, runTool, TO_STANDARD_ERROR } from './tools.js';

const TARGETS = {
  main: {
    inputs: ['src-main', 'tsconfig.json', 'tsconfig.build.json', 'package-lock.json', 'scripts/bundle.js'],
    // Types are checked by `npm test`, and need not hold up a start.
    make: () =>
      runTool('typescript', ['tsc', '-p', 'tsconfig.build.json', '--noCheck'], TO_STANDARD_ERROR) &&
      assembleKernel() &&
      run(suitableNode() ?? process.execPath, [join(ROOT, 'scripts/bundle.js')], TO_STANDARD_ERROR),
  },
  renderer: {
    inputs: [
      'src-renderer',
      ...['support', 'model', 'map', 'editing', 'wording'].map((folder) => `src-main/${folder}`),
      'vite.config.ts',
      'package-lock.json',
    ],
    make: () => runTool('vite', ['vite', 'build', '--logLevel', 'warn'], TO_STANDARD_ERROR),
  },
};

/** Replaces the built text of the WebAssembly kernel with its bytes, so that the package needs no assembler. */
function assembleKernel() {
  const file = join(ROOT, 'dist/main/queueing/linear/assembly.js');
  const { kernelBytes } = createRequire(import.meta.url)(file);
  const [fused, plain] = [true, false].map((choice) => `[${kernelBytes(choice).join()}]`);
  writeFileSync(file, `export const kernelBytes = (fused) => Uint8Array.from(fused ? ${fused} : ${plain});\n`);
  return true;
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Changes when a file is edited, added, renamed or deleted.
 * @param {string[]} paths
 */
export function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * Builds those of the named targets whose inputs have changed since they were last built.
 * @param {string[]} [names] all by default
 * @returns {boolean} whether that succeeded
 */
export function buildStale(names = []) {
  return Object.entries(TARGETS).every(([name, { inputs, make }]) => {
    if (names.length && !names.includes(name)) return true;
    const [output, stamp] = [join(ROOT, 'dist', name), join(ROOT, 'dist', `${name}.stamp`)];
    const current = fingerprint(inputs.map((input) => join(ROOT, input)));
    if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return true;
    console.error(`Building dist/${name}…`);
    for (const path of [stamp, output]) rmSync(path, { recursive: true, force: true });
    if (!make()) return false;
    writeFileSync(stamp, current);
    return true;
  });
}
