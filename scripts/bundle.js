/**
 * Makes dist/main independent of the development dependencies, whose packages are mostly builds for other platforms,
 * source maps and unused data. What the backend imports from them goes to dist/main/vendor, with their licences.
 */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { build } from 'rolldown';
import { readJson, ROOT } from './tools.js';

const MAIN = join(ROOT, 'dist/main');
const VENDOR = join(MAIN, 'vendor');
const { resolve } = createRequire(import.meta.url);
const { dependencies, devDependencies } = readJson(join(ROOT, 'package.json'));

const IMPORT = /(?<=\bfrom |\bimport\()['"]([@\w][\w./-]*)['"]/g;
/** A data file, such as a font, that the code finds with `require.resolve`. */
const DATA_FILE = /(?<=\bresolve\()'([@\w][\w./-]*\.(?:json|ttf|woff))'/g;
/** What bundled code reads from beside itself. No report uses pdfkit's standard fonts or its colour profile. */
const SIDE_FILES = ['unicode-properties/data.trie', 'glpk.js/dist/glpk.wasm'];

/** @param {string} specifier */
const packageOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
/** @param {string} specifier */
const isBundled = (specifier) => specifier !== 'electron' && packageOf(specifier) in devDependencies;

/** @type {Record<string, string>} */
const entries = {};
/** The folders of the packages that something is taken from. */
const packages = new Set();

/** @param {string} file a built module or its declarations */
function rewrite(file) {
  const vendor = `./${relative(dirname(file), VENDOR).replaceAll('\\', '/')}`;
  const given = readFileSync(file, 'utf8');
  if (file.endsWith('.d.ts')) {
    const zod = `'${vendor}/zod-types/index.js'`;
    return writeFileSync(
      file,
      given.replace(IMPORT, (all, specifier) => (specifier === 'zod' ? zod : all)),
    );
  }
  let code = given.replace(IMPORT, (all, specifier) => {
    if (!isBundled(specifier)) return all;
    const name = specifier.replace(/\W/g, '-');
    entries[name] = specifier;
    return `'${vendor}/${name}.js'`;
  });
  code = code.replace(DATA_FILE, (all, specifier) => {
    if (!isBundled(specifier)) return all;
    cpSync(resolve(specifier), join(VENDOR, basename(specifier)));
    packages.add(join(ROOT, 'node_modules', packageOf(specifier)));
    return `'${vendor}/${basename(specifier)}'`;
  });
  // Node 20 has no `groupBy`, and the library must not add it to its user's globals.
  const grouped = code.replace(/\b(Map|Object)\.groupBy\(/g, 'groupInto$1(');
  if (grouped !== code) code = `${grouped}import { groupIntoMap, groupIntoObject } from '${vendor}/group-by.js';\n`;
  writeFileSync(file, code);
}

const GROUP_BY = `export const groupIntoMap = Map.groupBy ?? ((items, keyOf) => {
  const groups = new Map();
  let index = 0;
  for (const item of items) {
    const key = keyOf(item, index++);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
});
export const groupIntoObject = Object.groupBy ?? ((items, keyOf) =>
  Object.assign(Object.create(null), Object.fromEntries(groupIntoMap(items, (item, at) => String(keyOf(item, at))))));
`;

/** The library's types are inferred from zod's. */
function copyZodTypes() {
  const folder = join(ROOT, 'node_modules/zod');
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    if (/^(index|v4[\\/](classic|core|locales).*)\.d\.ts$/.test(name))
      cpSync(join(folder, name), join(VENDOR, 'zod-types', name));
}

/** @param {string} folder */
function licenceOf(folder) {
  const { name, version, license, author } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  const by = author ? `, by ${author.name ?? author}` : '';
  return [`==== ${name} ${version} (${license ?? 'see below'})${by}`, ...texts].join('\n\n');
}

mkdirSync(VENDOR);
for (const name of readdirSync(MAIN, { recursive: true, encoding: 'utf8' }))
  if (/\.(js|d\.ts)$/.test(name)) rewrite(join(MAIN, name));
writeFileSync(join(VENDOR, 'group-by.js'), GROUP_BY);
copyZodTypes();
for (const file of SIDE_FILES) cpSync(join(ROOT, 'node_modules', file), join(VENDOR, basename(file)));

const { output } = await build({
  cwd: ROOT,
  input: entries,
  platform: 'node',
  external: (specifier) => packageOf(specifier) in dependencies,
  plugins: [
    {
      // zod keeps its settings in globals, which would tie this copy to that of the library's user.
      name: 'private-zod',
      transform: (code) => (code.includes('globalThis.__zod_') ? `const globalThis = {};\n${code}` : null),
    },
  ],
  transform: { target: 'node20.19', define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' } },
  output: { dir: VENDOR, chunkFileNames: 'shared-[hash].js', comments: { legal: true, jsdoc: false } },
});
for (const id of output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []))) {
  const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
  if (folder && existsSync(folder)) packages.add(folder);
}
writeFileSync(join(VENDOR, 'LICENSES.txt'), [...packages].sort().map(licenceOf).join('\n\n'));
