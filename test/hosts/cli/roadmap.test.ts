import { expect, test } from 'vitest';
import { trunkline } from '../../support/processes.ts';

test('roadmap prints the result format, with a negative growth too, and refuses one below −99', async () => {
  const args = ['roadmap', 'examples/small-1.json', '--years', '2', '--iterations', '20', '--json', '--growth'];
  const { format, version, options, years } = JSON.parse((await trunkline(...args, '-20')).stdout);
  expect([format, version, options.growthPercent, years.length]).toEqual(['trunkline-roadmap', 1, -20, 2]);
  expect((await trunkline(...args, '-100')).stderr).toContain('a number from -99 to 1000');
}, 60_000);
