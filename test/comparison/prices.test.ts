import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scenarioDifferences } from '../../src-main/comparison/inputs.ts';
import { matchPlaces } from '../../src-main/comparison/places.ts';
import { borrowPlans } from '../../src-main/comparison/sweep/borrow.ts';
import { scenarioAt } from '../../src-main/comparison/sweep/grid.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { findInput } from '../../src-main/model/sweeps/inputs.ts';
import { SWEEP_PRESETS } from '../../src-main/model/sweeps/presets.ts';

const json = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
const [ring, plan] = [parseScenario(json('ring-in-service')), json('ring-in-service.plan')];
const changes = (other) =>
  scenarioDifferences(ring, other, matchPlaces(ring, other)).map(({ label, change }) => `${label}: ${change}`);

test('further prices are swept, and reported as inputs', () => {
  expect(changes(scenarioAt(ring, { discount: 0.07, 'links.*.expansion.cost': 5, 'nodes.B.siteCost': 9 }))).toEqual([
    'Discount rate: 25 → 7 %',
    'Node B: site cost 0 → 9',
    'SDH link C – D: expansion price 20,000 → 5',
  ]);
  expect(changes({ ...ring, existing: { ...ring.existing, trunks: [] } })).toEqual([
    'In service: STM-1 trunk A – B: removed',
  ]);
  expect(() => findInput(ring, 'links.AB.expansion.cost')).toThrow('no such expansion');
});

test('a preset varies the yearly prices of transport that is only leased', () => {
  const leased = { ...ring, cost: { perHop: 0, perKm: 0, perKmPerYear: 10 } };
  const [lambda] = SWEEP_PRESETS['table-2.1'].request(leased).vary;
  expect(lambda).toEqual({ path: 'cost.perKmPerYear', values: [1, 10, 100, 300, 1000] });
});

test('a borrowed plan buys the expansions that its own cell needs', () => {
  const cells = [0, 4].map((vc4) => ({ 'links.CD.vc4': vc4 }));
  const [, { plan: roomy }] = borrowPlans(ring, [
    { inputs: cells[0], plan },
    { inputs: cells[1], plan: null },
  ]);
  const [{ plan: tight }] = borrowPlans(ring, [
    { inputs: cells[0], plan: null },
    { inputs: cells[1], plan: roomy },
  ]);
  expect([roomy.expansions ?? [], tight.expansions]).toEqual([[], [{ link: 'CD', count: 1 }]]);
  expect(tight.cost.total - roomy.cost.total).toBeCloseTo(20_000);
});
