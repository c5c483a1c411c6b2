/** Expected values are worked out by hand on the triangle, unless a test says otherwise. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { planFigures } from '../../src-main/comparison/figures.ts';
import { differenceText, figureRows } from '../../src-main/wording/comparison.ts';
import { pricing } from '../../src-main/model/cost.ts';
import { smallPlan, smallScenario, triangle } from '../support/documents.ts';

/** The triangle after a change, with its cost brought up to date. */
function variant(change = () => {}) {
  const { scenario, plan } = triangle();
  change(scenario, plan);
  return { name: 'Variant', scenario, plan: { ...plan, cost: pricing(scenario).plan(plan) } };
}
const against = (change, base = variant()) => comparePlans([base, variant(change)]).plans[1];
const inputsOf = (change, base?) => against(change, base).inputs.map(({ label, change }) => `${label}: ${change}`);
const changesOf = (change, base?) =>
  against(change, base).changes.map(({ item, kind, place, detail }) => `${item} ${kind}, ${place}: ${detail}`);

/** The switch at B moves to A, where its user is. */
function switchAtA(_, plan) {
  plan.switches[0].node = 'A';
  plan.access[0].route = [];
  plan.trunks[0].route = ['AB', 'BC'];
}

describe('figures', () => {
  test('of the triangle', () => {
    const { scenario, plan } = variant();
    expect(planFigures(scenario, { ...plan, lowerBound: 2000 })).toEqual({
      valid: true,
      faultCount: 0,
      shortcomings: [],
      cost: { total: 2221, switches: 2000, access: 2 * (25 + 7) + 11, trunks: 3 * 45 + 11 },
      lowerBound: 2000,
      provenGap: expect.closeTo(0.1105),
      switchCount: 2,
      switchesByType: [{ id: 'small', count: 2 }],
      trunkCount: 1,
      trunksByRate: [{ id: 'STM-4', count: 1 }],
      vc4Km: 2 * 10 + 4 * 20,
      unusedMbps: expect.closeTo(2 * 599.04 - 200),
      unusedShare: expect.closeTo(1 - 100 / 599.04),
      meanHops: 1,
      longestHops: 1,
      meanKm: 30,
      longestKm: 30,
    });
  });

  test('means are over connections, and protection takes capacity but adds no length', () => {
    const { figures } = against((scenario, plan) => {
      scenario.users.push({ id: 'd', node: 'C', rate: 'STM-1' });
      scenario.demands.push({ from: 'c', to: 'd', mbps: 1, count: 6 });
      plan.access.push({ user: 'd', switch: 'SC', route: [] });
      plan.pvcs.push({ demand: 1, count: 6, trunks: [] });
      plan.trunks[0].protectionRoute = ['AB', 'CA'];
    });
    expect(figures).toMatchObject({ valid: true, meanHops: 0.25, meanKm: 7.5, longestKm: 30, vc4Km: 100 + 4 * 50 });
  });

  test('a plan without its trunk is invalid, and has neither gap nor loss', () => {
    const { figures, worstLoss } = against((_, plan) => Object.assign(plan, { trunks: [], pvcs: [], lowerBound: 1 }));
    expect([figures.valid, figures.provenGap, worstLoss]).toEqual([false, null, null]);
  });

  test('rows cover the rates of every plan', () => {
    const rows = figureRows(comparePlans([variant(), variant((_, plan) => (plan.trunks[0].rate = 'STM-1'))]));
    const trunks = rows.filter(({ partOf }) => partOf === 'Trunks');
    expect(trunks.map((row) => [row.label, ...row.values, differenceText(row, 1)])).toEqual([
      ['STM-1', 0, 1, '+1'],
      ['STM-4', 1, 0, '−1'],
    ]);
  });
});

describe('inputs', () => {
  test('a few are named, and defaults written out are no difference', () => {
    const inputs = inputsOf((scenario) => {
      scenario.name = 'Other';
      scenario.cost.perKm = 2.005;
      scenario.switchTypes[0].cost = 1500;
      scenario.design = { allocation: 'peak', maxHops: 3, maxUtilisation: 0.7 };
      scenario.links[2].km = 41;
      scenario.demands[0].mbps = 50;
    });
    expect(inputs).toEqual([
      'Price per km (λ): 2 → 2.005',
      'Switch type small, price: 1,000 → 1,500',
      'Fill trunks up to: 100 → 70 %',
      'Hop limit: no limit → 3',
      'SDH link C – A: length 40 → 41 km',
      'Demand a → c: rate 100 → 50 Mbit/s',
    ]);
  });

  test('thousands are summed up', () => {
    const many = (mbps) => (scenario) => scenario.demands.push(...Array(4000).fill({ from: 'c', to: 'a', mbps }));
    // 200 + 4000 × 0.05 = 400, then 480.
    expect(inputsOf(many(0.07), variant(many(0.05)))).toEqual(['Demands: 4,000 changed (rate), traffic +20 %']);
  });

  test('design options count only where the method uses them', () => {
    const run = (method, options) => (_, plan) => Object.assign(plan, { method, options });
    expect(inputsOf(run('search', { seconds: 60, seed: 1 }), variant(run('search', {})))).toEqual([
      'Search time: 10 s → 60 s',
    ]);
    expect(inputsOf(run('search', { seconds: 60 }), variant(run('classic', {})))).toEqual(['Method: classic → search']);
  });
});

describe('changes', () => {
  test('a moved switch, whose id stays', () => {
    expect(changesOf(switchAtA)).toEqual([
      'switch added, A: small',
      'switch removed, B: small',
      'trunk added, A – C: STM-4',
      'trunk removed, B – C: STM-4',
      'homing changed, a: 2 × STM-1 to B → 2 × STM-1 to A',
    ]);
  });

  test('equal parallel trunks are paired first', () => {
    const extra = (rate, route) => (_, plan) => plan.trunks.unshift({ id: 'U', a: 'SC', b: 'SB', rate, route });
    expect(changesOf(extra('STM-1', ['BC']))).toEqual(['trunk added, B – C: STM-1']);
    const base = variant(extra('STM-1', ['BC']));
    expect(changesOf(extra('STM-4', ['BC']), base)).toEqual(['trunk changed, B – C: STM-1 → STM-4']);
    expect(changesOf(extra('STM-1', ['CA', 'AB']), base)).toEqual([
      'trunk changed, B – C: STM-1, on another SDH route',
    ]);
  });

  test('unrelated networks that share ids share nothing', () => {
    const placed = (y) => (scenario) => scenario.nodes.forEach((node, x) => Object.assign(node, { x, y }));
    const { changes, formerNodes } = against(
      (scenario, plan) => {
        placed(9)(scenario);
        scenario.links = [scenario.links[2]];
        switchAtA(scenario, plan);
        plan.trunks[0].route = ['CA'];
        scenario.nodes[1].id = 'D';
        scenario.nodes.push({ id: 'E', x: 5, y: 5 });
        scenario.links.push({ id: 'DE', a: 'D', b: 'E', km: 1 });
      },
      variant(placed(0)),
    );
    expect(formerNodes.map(({ id, name }) => [id, name].join())).toEqual(['A′,A', 'B,B', 'C′,C']);
    expect(changes.map(({ kind }) => kind).sort()).toEqual([...Array(5).fill('added'), ...Array(5).fill('removed')]);
  });

  test('other ids and another order are no change', () => {
    const base = { name: 'Base', scenario: smallScenario(), plan: smallPlan() };
    const { nodes, links, users } = base.scenario;
    const ids = [...new Set([nodes, links, users, base.plan.switches, base.plan.trunks].flat().map(({ id }) => id))];
    const property = fc.property(fc.shuffledSubarray(ids, { minLength: ids.length }), (shuffled) => {
      const renamed = (_, value) => (ids.includes(value) ? `#${shuffled.indexOf(value)}` : value);
      const other = JSON.parse(JSON.stringify(base, renamed));
      for (const list of [other.scenario.nodes, other.scenario.links, other.plan.switches, other.plan.trunks])
        list.sort((a, b) => a.id.localeCompare(b.id));
      const { inputs, changes } = comparePlans([base, other], { loss: false }).plans[1];
      expect([...inputs, ...changes]).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('search noise', () => {
  test('the plan that is cheaper at these prices is pointed out', () => {
    // A switch at A saves two access lines over AB, and lengthens a trunk of factor 3: it costs 5 + 10 λ more.
    const dearer = variant((scenario, plan) => ((scenario.cost.perKm = 4), switchAtA(scenario, plan)));
    const [base, other] = comparePlans([variant(), dearer]).plans;
    expect([base.cheaper, other.cheaper]).toEqual([null, { plan: 0, cost: other.figures.cost.total - 45 }]);
  });

  test('but not one that breaks these rules, or has the same inputs', () => {
    const pinned = against((scenario, plan) => ((scenario.users[0].switchAt = 'A'), switchAtA(scenario, plan)));
    expect([pinned.cheaper, against(switchAtA).cheaper]).toEqual([null, null]);
  });
});
