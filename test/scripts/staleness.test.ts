import { mkdirSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagesAreCurrent } from '../../scripts/packages.js';
import { fingerprint } from '../../scripts/targets.js';
import { scratchFolder } from '../support/processes.ts';

const scratch = scratchFolder();

test('an edit or a rename makes a build stale, and saving the same text does not', () => {
  mkdirSync(scratch('src/deep'), { recursive: true });
  const steps = [
    () => scratch('src/deep/a.ts', 'one'),
    () => scratch('src/deep/a.ts', 'one'),
    () => scratch('src/deep/a.ts', 'two'),
    () => renameSync(scratch('src/deep/a.ts'), scratch('src/b.ts')),
  ];
  const prints = steps.map((step) => (step(), fingerprint([scratch('src')])));
  expect(prints.map((print) => prints.indexOf(print))).toEqual([0, 0, 2, 3]);
});

test('packages are current when every required one has its locked version', () => {
  const packages = {
    '': {},
    'node_modules/a': { version: '2.0.0' },
    'node_modules/b': { version: '1.0.0', optional: true },
  };
  scratch('package-lock.json', { packages });
  expect(packagesAreCurrent(scratch('.'))).toBe(false);
  mkdirSync(scratch('node_modules/a'), { recursive: true });
  scratch('node_modules/a/package.json', { version: '1.0.0' });
  expect(packagesAreCurrent(scratch('.'))).toBe(false);
  scratch('node_modules/a/package.json', { version: '2.0.0' });
  expect(packagesAreCurrent(scratch('.'))).toBe(true);
});
