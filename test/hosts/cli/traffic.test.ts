import { expect, test } from 'vitest';
import { triangle } from '../../support/documents.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const file = scratchFolder()('triangle.json', triangle().scenario);

test('traffic is generated, split, and given the ports it needs', async () => {
  const { code, stdout } = await trunkline(
    'traffic',
    'gravity',
    file,
    '--total=400',
    '--largest=50',
    '--fit-ports',
    '--json',
  );
  const { demands, users } = JSON.parse(stdout);
  expect([code, demands]).toEqual([0, [{ from: 'a', to: 'c', duplex: true, mbps: 50, count: 8 }]]);
  // 400 Mbit/s is 2.7 STM-1 payloads.
  expect(users[0].ports).toBe(3);
});

test('a flag of another model is refused', async () => {
  const { code, stderr } = await trunkline('traffic', 'growth', file, '--total', '5');
  expect([code, stderr]).toEqual([2, 'error: --total does not apply to growth traffic.\n']);
});
