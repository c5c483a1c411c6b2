import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchSchema } from '../../src-main/editing/patch.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { scenarioSchema } from '../../src-main/model/scenario-schema.ts';
import { eachIssue } from '../../src-main/model/schema-issues.ts';
import { validate } from '../../src-main/model/validate.ts';
import { triangle } from '../support/documents.ts';

function large() {
  const { scenario } = triangle();
  return { ...scenario, demands: Array.from({ length: 4000 }, () => ({ ...scenario.demands[0] })) };
}

test('a large document, taken part by part, has the issues that zod finds in the whole', () => {
  const change = fc.tuple(fc.nat(3999), fc.constantFrom('from', 'mbps', 'count', 'onOff'), fc.jsonValue());
  const field = fc.constantFrom('name', 'links', 'cost', 'design', 'locked', 'unknown');
  const agrees = fc.property(
    fc.array(change, { maxLength: 3 }),
    field,
    fc.option(fc.jsonValue(), { nil: undefined }),
    (changes, key, value) => {
      const scenario = { ...large(), [key]: value };
      for (const [i, name, given] of changes) scenario.demands[i][name] = given;
      const issues = [];
      const valid = eachIssue(scenarioSchema, scenario, (issue) => issues.push(issue) > 0);
      const { success, error } = scenarioSchema.safeParse(scenario);
      expect([valid, issues]).toEqual([success, error?.issues ?? []]);
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 30 });
});

test('checking stops at 1,000 errors, of shape or of reference', () => {
  const stopped = /^Demand 1[^]*\nChecking stopped at 1,000 errors\. The others are not shown\.$/;
  const withDemands = (demand) => ({ ...large(), demands: Array(4000).fill(demand) });
  expect(() => parseScenario(withDemands({ from: 1, to: 2, mbps: -1 }))).toThrow(stopped);
  expect(() => parseScenario(withDemands({ from: 'x', to: 'y', mbps: 1 }))).toThrow(stopped);
});

test('a large value must fit one form of a union, with no field to spare', () => {
  const change = { list: 'demands', splices: [{ at: 0, remove: 0, insert: large().demands }] };
  expect(validate(patchSchema, [change], 'Patch')).toEqual([change]);
  expect(() => validate(patchSchema, [{ ...change, spare: 1 }], 'Patch')).toThrow('has none of the forms allowed');
});
