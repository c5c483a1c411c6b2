/**
 * `npm run check [-- COMMIT]`: a quick check of what has changed since a commit, by default of what is not committed.
 * It checks the format and lint of those files, the types, and the unit tests that import one of them directly.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ensurePackages } from './packages.js';
import { buildStale } from './targets.js';
import { giveUp, ROOT, runTool } from './tools.js';

/** A file that everything imports would otherwise bring in the whole suite. */
const MAX_TEST_FILES = 20;

/** @param {string[]} args */
function gitFiles(...args) {
  const listed = execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).split('\0');
  return listed.filter((file) => file && existsSync(join(ROOT, file)));
}

const added = gitFiles('ls-files', '-z', '--others', '--exclude-standard');
const changed = [...gitFiles('diff', '-z', '--name-only', process.argv[2] ?? 'HEAD', '--'), ...added];
const code = changed.filter((file) => /\.(js|ts|svelte)$/.test(file));

/**
 * How many of the changed files a test is, imports or is named after.
 * @param {string} test
 */
function relevance(test) {
  const imports = [...readFileSync(join(ROOT, test), 'utf8').matchAll(/'(\.[^']*\.[jt]s)'/g)];
  const subjects = [test, test.replace(/^test/, 'src-main').replace('.test', '')];
  const imported = imports.map(([, path]) => posix.join(posix.dirname(test), path));
  return [...subjects, ...subjects, ...imported].filter((file) => code.includes(file)).length;
}

const related = [...gitFiles('ls-files', '-z', 'test'), ...added]
  .filter((file) => file.endsWith('.test.ts') && relevance(file))
  .sort((a, b) => relevance(b) - relevance(a));
const tests = related.slice(0, MAX_TEST_FILES);

/** @param {string} project */
function typesPass(project) {
  const cache = `node_modules/.cache/check-${project.replace(/\W/g, '')}.tsbuildinfo`;
  return runTool('typescript', ['tsc', '-p', project, '--incremental', '--tsBuildInfoFile', cache]);
}

/** @param {RegExp} pattern */
const touches = (pattern) => code.some((file) => pattern.test(file));

/** @type {[title: string, needed: unknown, passes: () => boolean][]} */
const STEPS = [
  ['Format', changed.length, () => runTool('prettier', ['prettier', '--check', '--log-level=warn', '-u', ...changed])],
  ['Lint', code.length, () => runTool('eslint', ['eslint', '--max-warnings=0', '--no-warn-ignored', ...code])],
  ['Types of the backend', touches(/^(src-main|bench|electron)/), () => typesPass('tsconfig.json')],
  ['Types of the scripts', touches(/^(scripts|bin)\//), () => typesPass('scripts')],
  [
    'Types of the window',
    touches(/^src-renderer\//),
    () => runTool('svelte-check', ['svelte-check', '--tsconfig', 'src-renderer/tsconfig.json', '--fail-on-warnings']),
  ],
  [
    `Tests: ${tests.length} of ${related.length} related files`,
    tests.length,
    () => buildStale() && runTool('vitest', ['vitest', 'run', ...tests]),
  ],
];

ensurePackages();
const failed = STEPS.filter(([title, needed, passes]) => {
  if (needed) console.log(`== ${title}`);
  return needed && !passes();
});
if (failed.length) giveUp(`Failed: ${failed.map(([title]) => title).join('; ')}.`);
console.log(changed.length ? 'The quick check passed.' : 'Nothing has changed. Name a commit to compare with.');
