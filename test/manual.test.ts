/** The manual's examples run as printed, and its links lead somewhere. */
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseLocationFile } from '../src-main/model/location.ts';
import { parseQueueModel } from '../src-main/model/queues/parse.ts';
import { solveQueue } from '../src-main/queueing/solve-queue.ts';
import { readRepoText, repoPath } from './support/documents.ts';
import { scratchFolder, startTrunkline } from './support/processes.ts';

const PAGES = [
  'README.md',
  ...readdirSync(repoPath('docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
/** These are given a few moves in place of a time, whatever the page says. */
const SEARCHING = ['plan', 'compare', 'sweep', 'roadmap'];
/** These run until they are stopped. */
const ENDLESS = ['serve', 'open', undefined];

const scratch = scratchFolder();
const blocks = (page, language) =>
  [...readRepoText(page).matchAll(/^```(\w*)\n([^]*?)^```/gm)].flatMap(([, name, text]) =>
    name === language ? text : [],
  );

function commandsOf(page) {
  const lines = blocks(page, 'sh').flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'));
  return lines
    .filter((line) => /^(npx )?trunkline\b/.test(line))
    .map((line) => line.replace(/^(npx )?trunkline|\s+#.*/g, '').match(/"[^"]*"|'[^']*'|\S+/g) ?? [])
    .map((words) => words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2')))
    .filter(([command]) => !ENDLESS.includes(command));
}

function hurried(words) {
  if (!SEARCHING.includes(words[0])) return words;
  const threads = ['sweep', 'roadmap'].includes(words[0]) ? [] : ['--threads', '1'];
  return [
    ...words.filter((word, w) => word !== '--time' && words[w - 1] !== '--time'),
    '--iterations',
    '20',
    ...threads,
  ];
}

test.each(PAGES.filter((page) => commandsOf(page).length))(
  'the commands of %s succeed, in their order',
  async (page) => {
    const folder = scratch(page);
    cpSync(repoPath('examples'), join(folder, 'examples'), { recursive: true });
    const home = { HOME: folder, XDG_DATA_HOME: folder, LOCALAPPDATA: folder };
    for (const words of commandsOf(page)) {
      const { code, stderr } = await startTrunkline(hurried(words), home, folder).ended;
      expect(code, `trunkline ${words.join(' ')}\n${stderr}`).toBe(0);
    }
  },
);

test('the models and problems that are printed in full are valid', () => {
  const documents = PAGES.flatMap((page) => blocks(page, 'json')).map((text) => JSON.parse(text));
  const [models, problems] = ['model', 'sites'].map((field) => documents.filter((document) => field in document));
  expect([models.length, problems.length]).not.toContain(0);
  for (const model of models) expect(solveQueue(parseQueueModel(model)).meanJobs).toBeGreaterThan(0);
  for (const problem of problems) expect(parseLocationFile(problem).sites).toEqual(problem.sites);
});

describe('links', () => {
  const linksOf = (page) =>
    [...readRepoText(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
      file: path ? join(dirname(page), path) : page,
      anchor,
    }));
  const anchorsOf = (page) =>
    [...readRepoText(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, '')
        .replaceAll(' ', '-'),
    );

  test('lead to a file and a heading that exist', () => {
    const broken = PAGES.flatMap((page) =>
      linksOf(page)
        .filter(({ file, anchor }) => !existsSync(repoPath(file)) || (anchor && !anchorsOf(file).includes(anchor)))
        .map(({ file, anchor }) => `${page}: ${file}#${anchor}`),
    );
    expect(broken).toEqual([]);
  });

  test('of the README lead to every page', () => {
    const linked = linksOf('README.md').map(({ file }) => file);
    expect(PAGES.slice(1).filter((page) => !linked.includes(join(page)))).toEqual([]);
  });
});
