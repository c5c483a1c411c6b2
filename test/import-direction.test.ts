import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { repoPath } from './support/documents.ts';

const eslint = new ESLint({ cwd: repoPath('.') });

async function isRefused(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: repoPath(`${folder}/probe.ts`) });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.some(({ ruleId }) => ruleId?.includes('no-restricted'));
}

test.each([
  ['src-main/model', "import '../planning/run.ts';"],
  ['src-main/model', "import 'node:fs';"],
  ['src-main/planning/sdh', "import '../../queueing/solve.ts';"],
  ['src-main/planning', 'export const now = Date.now();'],
  ['src-main/planning', 'export const chance = Math.random();'],
  ['src-main/support', "import '../model/plan.ts';"],
  ['src-main/formats', "export * from '../store/store.ts';"],
  ['src-main/store', "import type { App } from '../api/app.ts';"],
  ['src-main/api', "import '../hosts/server.ts';"],
  ['src-main/hosts', "import '../../src-renderer/main.ts';"],
  ['src-renderer', "import '../src-main/planning/run.ts';"],
  ['src-renderer', "import { createApp } from '../src-main/api/app.ts';"],
])('lint refuses in %s: %s', async (folder, code) => {
  expect(await isRefused(folder, code)).toBe(true);
});

test.each([
  ['src-main/planning/sdh', "import '../../model/plan.ts';"],
  ['src-main/hosts/cli', "import '../../formats/import.ts';"],
  ['src-renderer', "import '../src-main/model/plan.ts';"],
  ['src-renderer', "import type { App } from '../src-main/api/app.ts';"],
])('lint allows in %s: %s', async (folder, code) => {
  expect(await isRefused(folder, code)).toBe(false);
});
