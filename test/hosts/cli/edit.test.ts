import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { classic, pinnedUsers, scenarioOn, STM1, STM4 } from '../../support/planning.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const file = scratchFolder();
const read = (name) => JSON.parse(readFileSync(file(name), 'utf8'));
// By hand: two switches at 100, two access lines at 8, and a trunk at 18 as STM-1 or 50 as STM-4.
const scenario = scenarioOn('A-B,x:10', {
  rates: [STM1, STM4],
  users: pinnedUsers(['A', 'B,x']),
  demands: [{ from: 'A', to: 'B,x', mbps: 100 }],
});
const files = [file('scenario.json', scenario), file('plan.json', (await classic(scenario)).plan)];

test('edits apply in order, and what is then locked cannot be changed until it is unlocked', async () => {
  const edits = ['--remove-trunk', 'T1', '--add-trunk', 'A,B\\,x,STM-4', '--lock', 'T1'];
  const done = await trunkline('edit', ...files, ...edits, '--out', file('p.json'), '--scenario-out', file('s.json'));
  expect(done).toMatchObject({ code: 0, stdout: expect.stringContaining('the cost rises by 32.') });
  expect(read('p.json').cost.total).toBe(266);
  expect(read('s.json').locked).toMatchObject({
    switches: [{ node: 'A' }, { node: 'B,x' }],
    trunks: [{ rate: 'STM-4' }],
  });

  const again = ['edit', file('s.json'), file('p.json'), '--set-rate', 'T1,STM-1'];
  expect(await trunkline(...again)).toMatchObject({
    code: 2,
    stderr: 'error: The trunk "T1" is locked. Unlock it first.\n',
  });
  expect(JSON.parse((await trunkline(...again, '--unlock', 'A', '--json')).stdout).cost.total).toBe(234);
});

test('an invalid result is written, marked, and ends with exit code 1', async () => {
  const { code, stdout } = await trunkline('edit', ...files, '--remove-trunk', 'T1', '--out', file('bad.json'));
  expect([code, read('bad.json').valid]).toEqual([1, false]);
  expect(stdout).toMatch(/Invalid plan[^]*0 of 1 connection routed/);
});

test.each([
  [['--set-rate', 'T1'], 'It must be TRUNK,RATE.'],
  [['--lock-all'], '--scenario-out'],
])('%j is bad input', async (flags, cause) => {
  expect(await trunkline('edit', ...files, ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});
