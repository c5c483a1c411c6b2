import { expect, test } from 'vitest';
import { pricing } from '../../src-main/model/cost.ts';
import { smallPlan, smallScenario, triangle } from '../support/documents.ts';

test('a plan costs what equation 2.1 gives, worked out term by term', () => {
  const { scenario, plan } = triangle();
  const access = 2 * (1 * (5 + 2 * 10) + 7) + 11;
  const trunks = 3 * (5 + 2 * 20) + 11;
  expect(pricing(scenario).plan(plan)).toEqual({ switches: 2000, access, trunks, total: 2000 + access + trunks });
});

test('a protected circuit pays transport on both routes and g2 once', () => {
  const { scenario, plan } = triangle();
  const trunk = { ...plan.trunks[0], protectionRoute: ['AB', 'CA'] };
  expect(pricing(scenario).trunk(trunk)).toBe(3 * (5 * 3 + 2 * (20 + 10 + 40)) + 11);
});

test('the reference plan of small-1 costs its proven optimum', () => {
  expect(pricing(smallScenario()).plan(smallPlan()).total).toBeCloseTo(755_440, 6);
});
