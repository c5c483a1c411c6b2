import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { smallScenario, triangle } from '../../support/documents.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';

const [SCENARIO, PLAN] = ['examples/small-1.json', 'test/fixtures/small-1.plan.json'];
const scratch = scratchFolder();

test('an exported plan imports as its scenario', async () => {
  const out = scratch('small.GraphML');
  expect((await trunkline('export', SCENARIO, PLAN, '--out', out)).code).toBe(0);
  expect(JSON.parse((await trunkline('import', out, '--json')).stdout)).toEqual(smallScenario());
});

test('an unknown ending is bad input', async () => {
  const result = await trunkline('export', SCENARIO, '--out', scratch('small.doc'));
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('.graphml, .geojson') });
});

test("another scenario's plan is refused", async () => {
  const out = scratch('wrong.geojson');
  const result = await trunkline('export', SCENARIO, scratch('plan.json', triangle().plan), '--out', out);
  expect([result.code, existsSync(out)]).toEqual([1, false]);
  expect(result.stderr).toContain('The plan breaks');
});
