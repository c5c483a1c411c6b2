import { expect, test } from 'vitest';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { DesignRecord } from '../../src-main/jobs/design-record.ts';
import { boundFor, checkedBound, fingerprintOf, gapText } from '../../src-main/model/bound.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { triangle } from '../support/documents.ts';

const changed = (change) => {
  const { scenario } = triangle();
  change(scenario);
  return scenario;
};
const proven = { lowerBound: 2000, provenFor: fingerprintOf(triangle().scenario) };
const lock = { switches: [{ node: 'B', type: 'small' }], trunks: [] };

test.each([
  ['less traffic', (s) => (s.demands[0].mbps = 25)],
  ['a price', (s) => (s.cost.perKm = 1.999999)],
  ['a length', (s) => (s.links[0].km = 9)],
  ['a rule', (s) => (s.design.maxHops = 2)],
  ['overhead', (s) => (s.design.overhead = 53 / 48)],
  ['a direction', (s) => (s.demands[0].duplex = true)],
  ['two lengths exchanged', (s) => ([s.links[0].km, s.links[1].km] = [20, 10])],
])('a bound does not survive %s', (_, change) => {
  expect(boundFor(changed(change), proven)).toBeNull();
});

test.each([
  ['names and places', (s) => Object.assign(s, { name: 'x', currency: 'EUR' }).nodes.forEach((n) => (n.x = n.y = 3))],
  ['buffers', (s) => (s.switchTypes[0].bufferCells = 5)],
  ['defaults written out', (s) => (s.design = { levels: 1, maxHops: null, overhead: 1, protection: 'none' })],
  ['the order of fields', (s) => (s.cost = { perKm: 2, perHop: 5 })],
  ['a new lock', (s) => (s.locked = lock)],
])('a bound survives %s', (_, change) => {
  expect(boundFor(changed(change), proven)).toBe(2000);
});

test('a bound proven under a lock goes with the lock', () => {
  const provenFor = fingerprintOf(changed((s) => (s.locked = lock)));
  expect(boundFor(triangle().scenario, { lowerBound: 2000, provenFor })).toBeNull();
});

test('a bound that a valid plan refutes is withdrawn and reported, wherever it is met', async () => {
  const bounds = [90, 100 + 1e-9, 101, Infinity, NaN];
  expect(bounds.map((bound) => checkedBound(bound, 100).lowerBound)).toEqual([90, 100, null, null, null]);
  expect(gapText(100, 101)).toBeNull();
  const error = [expect.objectContaining({ message: expect.stringContaining('Internal error') })];
  const { scenario, plan } = triangle();

  const record = new DesignRecord();
  record.take({ lowerBound: 3000, provenFor: '' }, 0);
  record.take({ plan }, 0);
  expect([record.plan.lowerBound, record.optimal, record.errors]).toEqual([null, false, error]);

  const edited = await editPlan({ scenario, plan, edits: [], lowerBound: 3000 });
  expect([edited.plan.lowerBound, edited.warnings]).toEqual([null, error]);

  const dear = (await editPlan({ scenario, plan, edits: [{ op: 'add-switch', node: 'A' }] })).plan;
  const compared = (provenFor) => {
    const entries = [{ ...dear, lowerBound: 3221, provenFor }, plan].map((plan) => ({ name: '', scenario, plan }));
    const [first] = comparePlans(entries, { loss: false }).plans;
    return [first.figures.provenGap, first.refutedBound];
  };
  expect(compared(fingerprintOf(scenario))).toEqual([null, expect.stringContaining('Internal error')]);
  // A bound that names no scenario may have been proven for another, so it is withdrawn without an error.
  expect(compared(undefined)).toEqual([null, undefined]);
});

test('the gap is a share of the bound, rounded up', () => {
  expect([gapText(125, 100), gapText(100.001, 100), gapText(100.001, 100, 2)]).toEqual([
    'at most 25 % above optimal',
    'at most 0.1 % above optimal',
    'at most 0.01 % above optimal',
  ]);
});

test('a gap of over 100 % gives way to the bound, rounded down', () => {
  expect([gapText(200, 100), gapText(99_100, 10_000.9)]).toEqual([
    'at most 100 % above optimal',
    'no plan costs under 10,000',
  ]);
});
