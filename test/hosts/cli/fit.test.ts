import { expect, test } from 'vitest';
import { scratchFolder, trunkline } from '../../support/processes.ts';
import { expectFigures } from '../../support/queues.ts';

const scratch = scratchFolder();

test('a mean and a variation give fields that a model takes', async () => {
  const { code, stdout } = await trunkline('fit', '--mean', '0.5', '--cv', '2', '--correlation', '0.2');
  expect(code).toBe(0);
  // A GE stream has batch = (c² − 1) / (c² + 1).
  expect(stdout).toContain('"arrivals": [{"rate": 0.8, "batch": 0.6}]');
  expect(stdout).toMatch(/Correlation at lag 1 +0.200 +0.000 +0.200/);
  const model = { model: 'hetsigma', servers: [{ rate: 5 }], ...JSON.parse(`{${/"Q".*/.exec(stdout)[0]}}`) };
  const solved = await trunkline('queue', scratch('fitted.json', model), '--json');
  expectFigures(JSON.parse(solved.stdout), { offeredRate: 2 }, 1e-6);
});

test('the example trace gives the rate of the MMPP that made it, per second', async () => {
  const { stdout } = await trunkline('fit', 'examples/traces/calls.csv', '--json');
  expectFigures(JSON.parse(stdout), { unit: 'second', target: { samples: 1999, mean: 1 / 0.65 } }, 0.15);
});

test.each([
  [['--mean', '1'], 'both --mean and --cv'],
  [['examples/traces/calls.csv', '--column', 'end'], 'there is no column "end"'],
])('%j is refused', async (args, cause) => {
  expect(await trunkline('fit', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
