import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src-main, lowest first. A folder may import from the rows above its own only. */
const LAYERS = [
  ['support'],
  ['model'],
  ['map'],
  ['editing', 'wording'],
  ['planning', 'queueing'],
  ['performance'],
  ['comparison', 'formats'],
  ['reports'],
  ['jobs', 'store'],
  ['api'],
  ['hosts'],
];
/** These hold pure functions: no files, no clock and no unseeded chance. */
const PURE = ['support', 'model', 'map', 'editing', 'wording', 'planning', 'queueing', 'performance', 'comparison'];

const folderPattern = (folders) => `^(\\.\\./)+(src-main/)?(${folders.join('|')})/`;
const noNode = { regex: '^node:', message: 'This folder runs without Node.' };

const layerRules = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const forbidden = [...LAYERS.slice(level).flat(), 'src-renderer'].filter((other) => other !== folder);
    const patterns = [{ regex: folderPattern(forbidden), message: 'Imports point one way: see docs/architecture.md.' }];
    return {
      files: [`src-main/${folder}/**`],
      rules: {
        'no-restricted-imports': ['error', { patterns: PURE.includes(folder) ? [...patterns, noNode] : patterns }],
      },
    };
  }),
);

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-main/**', 'src-renderer/**', 'bench/**'],
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layerRules,
  {
    files: PURE.map((folder) => `src-main/${folder}/**`),
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: ['src-main/planning/check-plan.ts', 'src-main/planning/check/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/(network|rules|sdh|search|failures|survivable)/|/(cost|usage|bandwidth|design-rules)\\.ts',
              message: 'The plan check stands apart from the methods.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src-renderer/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            noNode,
            {
              regex: 'src-main/(?!support/|model/|map/|editing/|wording/|api/)',
              message: "The window imports the folders below planning, and the API's types.",
            },
            { regex: 'src-main/api/', allowTypeImports: true, message: 'Import only types from the API.' },
          ],
        },
      ],
    },
  },
);
